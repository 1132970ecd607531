# The confidence limit of the mean. en1997@2004 inherits this file.

inputs:
  confidence:
    label: {en: Confidence level, ja: 信頼水準}
    symbol: p
    default: 0.95
    min: 0.5
    below: 1
    cite: {source: watabe2009, at: "§2, §4"}
    note:
      en: One-sided. Eurocode 7 takes 95%, and JGS 4001 does not single out a level.
      ja: 片側の信頼水準。Eurocode 7 は 95% を採用し、JGS4001 は特定の水準を推奨していない。

rules:
  t:
    label: {en: Quantile of the t distribution, ja: t 分布の分位点}
    cite: {source: watabe2009, at: {en: Eq. 2, ja: 式(2)}}
    require:
      that: n >= 2
      message: {en: At least two tests are needed., ja: データは 2 個以上必要です。}
    formula: t_inv(confidence, n - 1)
    examples:
      - {given: {n: 2}, expect: 6.314}
      - {given: {n: 9}, expect: 1.860}
      - {given: {n: 9, confidence: 0.90}, expect: 1.397}
      - {given: {n: 1}, refused: true}

  correction:
    cite: {source: watabe2009, at: {en: Eq. 3, ja: 式(3)}}
    cases:
      - when: side == "resistance"
        then: 1 - t * cov / sqrt(n)
      - when: side == "action"
        then: 1 + t * cov / sqrt(n)
      - otherwise: 1
    examples:
      - given:
          parameter: cu
          side: resistance
          model: uniform
          tests: [
            {depth: 28.1, value: 40.8}, {depth: 28.1, value: 53.4}, {depth: 28.1, value: 59.5}, {depth: 28.1, value: 50.6},
            {depth: 29.6, value: 40.2}, {depth: 29.6, value: 57.0}, {depth: 29.6, value: 45.1}, {depth: 29.6, value: 47.5}]
        expect: 0.90279
        note: {en: "Kobe below 27.5 m, where 49.26 becomes 44.47.", ja: 神戸港の深度 27.5 m 以深。推定値 49.26 に対し特性値は 44.47。}
      - {given: {side: action, n: 9, cov: 0.3}, expect: 1.1860}
      - {given: {side: resistance, n: 9, cov: 0.3, confidence: 0.90}, expect: 0.8603}
      - {given: {side: balanced}, expect: 1}
      - {given: {side: resistance, n: 1, cov: 0.3}, refused: true}
