# The formula that the table of jp-port@2007 rounds into bands.

rules:
  b1:
    cite: {source: watabe2009, at: {en: "Eq. 1, Fig. 2", ja: 式(1)、図-2}}
    require:
      that: cov < 0.6
      message:
        en: Re-examine the data or the depth model, or survey again.
        ja: 試験結果の解釈や深度分布のモデル化を再検討するか、再調査してください。
    cases:
      - when: side == "resistance"
        then: 1 - cov / 2
      - when: side == "action"
        then: 1 + cov / 2
      - otherwise: 1
    examples:
      - given:
          parameter: cu
          side: resistance
          model: uniform
          tests: [
            {depth: 28.1, value: 40.8}, {depth: 28.1, value: 53.4}, {depth: 28.1, value: 59.5}, {depth: 28.1, value: 50.6},
            {depth: 29.6, value: 40.2}, {depth: 29.6, value: 57.0}, {depth: 29.6, value: 45.1}, {depth: 29.6, value: 47.5}]
        expect: 0.92744
        note: {en: "Kobe below 27.5 m, where 49.26 × 0.92744 × 0.9375 is 42.83.", ja: 神戸港の深度 27.5 m 以深。特性値は 49.26 × 0.92744 × 0.9375 = 42.83。}
      - {given: {side: resistance, cov: 0.05}, expect: 0.9750}
      - {given: {side: action, cov: 0.599}, expect: 1.2995}
      - {given: {side: balanced, cov: 0.3}, expect: 1}
      - {given: {side: resistance, cov: 0.6}, refused: true, cite: {source: watabe2009, at: "§3.3"}}

  b2:
    cite: {source: watabe2009, at: {en: "Eq. 1, Fig. 2", ja: 式(1)、図-2}}
    note: {en: It applies however many tests there are., ja: データ数によらず適用する。}
    require:
      that: n >= 2
      message: {en: At least two tests are needed., ja: データは 2 個以上必要です。}
    cases:
      - when: side == "resistance"
        then: 1 - 0.5 / n
      - when: side == "action"
        then: 1 + 0.5 / n
      - otherwise: 1
    examples:
      - {given: {side: resistance, n: 8}, expect: 0.9375}
      - {given: {side: resistance, n: 10}, expect: 0.9500}
      - {given: {side: action, n: 100}, expect: 1.0050}
      - {given: {side: balanced, n: 2}, expect: 1}
      - {given: {side: resistance, n: 1}, refused: true, cite: {source: watabe2009, at: "§3.3"}}
