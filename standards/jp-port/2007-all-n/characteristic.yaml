# The 2007 rules as the mooring case study applies them.

rules:
  cov:
    cite: {source: watabe-mooring, at: {en: Table 3, ja: 表-3}}
    basis: inferred
    note:
      en: >-
        For one test the source gives no coefficient of variation and takes b1 as 1. Zero stands in for it here,
        and does not mean that the soil is uniform. For more tests it is the sample standard deviation, with n − 1.
      ja: >-
        データが 1 個の場合、出典は変動係数を示さず b1 を 1 としている。ここでは便宜上 0 とするが、地盤が均質であることを意味しない。2 個以上の場合は不偏分散（n − 1）による標準偏差とする。
    cases:
      - when: n == 1
        then: 0
      - otherwise: sd(ratio)
    examples:
      - {given: {n: 1}, expect: 0}
      - {given: {parameter: cu, model: uniform, tests: [{depth: 1, value: 5}]}, expect: 0}
      - given:
          parameter: cu
          model: uniform
          tests: [
            {depth: 28.1, value: 40.8}, {depth: 28.1, value: 53.4}, {depth: 28.1, value: 59.5}, {depth: 28.1, value: 50.6},
            {depth: 29.6, value: 40.2}, {depth: 29.6, value: 57.0}, {depth: 29.6, value: 45.1}, {depth: 29.6, value: 47.5}]
        expect: 0.1451

  b2:
    cite: {source: watabe-mooring, at: {en: Table 3, ja: 表-3}}
    basis: inferred
    note:
      en: The source's table applies it to one test and to ten or more, where the standard does not.
      ja: 出典の表は、基準と異なり、データが 1 個の場合と 10 個以上の場合にもこの係数を適用している。
    cases:
      - when: side == "resistance"
        then: 1 - 0.5 / n
      - when: side == "action"
        then: 1 + 0.5 / n
      - otherwise: 1
    examples:
      - {given: {side: resistance, n: 1}, expect: 0.50, cite: {source: watabe-mooring, at: {en: Table 3, ja: 表-3}}}
      - {given: {side: resistance, n: 2}, expect: 0.75, cite: {source: watabe-mooring, at: {en: Table 3, ja: 表-3}}}
      - {given: {side: resistance, n: 37}, expect: 0.99, cite: {source: watabe-mooring, at: {en: Table 3, ja: 表-3}}}
      - {given: {side: action, n: 18}, expect: 1.03, cite: {source: watabe-mooring, at: {en: Table 3, ja: 表-3}}}
      - {given: {side: action, n: 1}, expect: 1.5000}
      - {given: {side: balanced}, expect: 1}
      - given: {side: resistance, n: 8}
        expect: 0.9375
        note: {en: "Kobe below 27.5 m, where 49.26 × 0.95 × 0.9375 is 43.87.", ja: 神戸港の深度 27.5 m 以深。特性値は 49.26 × 0.95 × 0.9375 = 43.87。}
