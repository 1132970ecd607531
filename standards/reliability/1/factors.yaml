inputs:
  beta_target: {label: {en: Target reliability index, ja: 目標信頼性指標}, symbol: beta_T}
  distribution:
    label: {en: Distribution of both terms, ja: 荷重項と抵抗項の分布型}
    one_of: {normal: {en: normal, ja: 正規分布}, lognormal: {en: lognormal, ja: 対数正規分布}}
  R_k: {label: {en: Characteristic resistance, ja: 抵抗の特性値}, symbol: R_k, above: 0}
  R_mean: {label: {en: Mean resistance, ja: 抵抗の平均値}, symbol: mu_R, above: 0}
  V_R: {label: {en: Coefficient of variation of the resistance, ja: 抵抗の変動係数}, symbol: V_R, min: 0}
  S_k: {label: {en: Characteristic load, ja: 荷重の特性値}, symbol: S_k, above: 0}
  S_mean: {label: {en: Mean load, ja: 荷重の平均値}, symbol: mu_S, above: 0}
  V_S: {label: {en: Coefficient of variation of the load, ja: 荷重の変動係数}, symbol: V_S, min: 0}
  bias: {label: {en: Bias of the resistance, ja: 抵抗の偏差}, symbol: lambda_R, above: 0}
  load_factor: {label: {en: Load factor, ja: 荷重係数}, symbol: gamma_S, above: 0}
  sensitivity: {label: {en: Size of the resistance's sensitivity, ja: 抵抗の感度係数の絶対値}, symbol: alpha, min: 0, max: 1}
  tests:
    label: {en: Load tests, ja: 載荷試験}
    columns:
      ratio: {label: {en: Measured over calculated, ja: 実測値と計算値の比}, symbol: lambda_i}
  beta: {label: {en: Reliability index, ja: 信頼性指標}, symbol: beta}
  sources:
    label: {en: Sources of uncertainty, ja: 不確実性要因}
    columns:
      beta: {label: {en: Index without it, ja: その要因を除いた信頼性指標}, symbol: beta_i}

rules:
  spread_R:
    label: {en: Scatter of the resistance, ja: 抵抗のばらつき}
    symbol: s_R
    cite: &method {source: bridge-report, at: {en: "Manual §6.1.3, Eqs. 2-4", ja: マニュアル 6.1.3、式(2)～(4)}}
    cases: [{when: distribution == "normal", then: V_R * R_mean}, {otherwise: V_R}]
  spread_S:
    label: {en: Scatter of the load, ja: 荷重のばらつき}
    symbol: s_S
    cite: *method
    cases: [{when: distribution == "normal", then: V_S * S_mean}, {otherwise: V_S}]
  alpha_R:
    label: {en: Sensitivity of the resistance, ja: 抵抗の感度係数}
    symbol: alpha_R
    cite: *method
    formula: -spread_R / sqrt(spread_R^2 + spread_S^2)
    examples:
      - given: &pile {distribution: lognormal, R_k: 10330, R_mean: 11356, V_R: 0.460, S_k: 3991, S_mean: 6755, V_S: 0.125, beta_target: 0.981}
        expect: -0.965
        cite: &example {source: bridge-report, at: {en: Manual §5.2.5, ja: マニュアル 5.2.5}}
  alpha_S:
    label: {en: Sensitivity of the load, ja: 荷重の感度係数}
    symbol: alpha_S
    cite: *method
    formula: spread_S / sqrt(spread_R^2 + spread_S^2)
    examples:
      - {given: *pile, expect: 0.263, within: 0.001, cite: *example}
  gamma_R:
    label: {en: Resistance factor, ja: 抵抗係数}
    symbol: gamma_R
    cite: *method
    cases:
      - {when: distribution == "normal", then: R_mean / R_k * (1 + alpha_R * beta_target * V_R)}
      - {otherwise: R_mean / R_k * exp(alpha_R * beta_target * V_R) / sqrt(1 + V_R^2)}
    require:
      that: gamma_R > 0
      message: {en: A normal resistance with this scatter cannot reach the target., ja: このばらつきの正規分布では目標信頼性指標に達しません。}
    examples:
      - {given: *pile, expect: 0.646, note: The source prints 0.64.}
      - given: &normal {distribution: normal, R_k: 180, R_mean: 200, V_R: 0.2, S_k: 120, S_mean: 100, V_S: 0.3, beta_target: 2}
        expect: 0.7556
        note: The deviations are 40 and 30, and the design point is 136.
      - {given: {distribution: normal, R_k: 200, R_mean: 200, V_R: 0.6, S_mean: 100, V_S: 0, beta_target: 2}, refused: true}
  gamma_S:
    label: {en: Load factor, ja: 荷重係数}
    symbol: gamma_S
    cite: *method
    cases:
      - {when: distribution == "normal", then: S_mean / S_k * (1 + alpha_S * beta_target * V_S)}
      - {otherwise: S_mean / S_k * exp(alpha_S * beta_target * V_S) / sqrt(1 + V_S^2)}
    examples:
      - {given: *pile, expect: 1.734, note: The source prints 1.74.}
      - {given: *normal, expect: 1.1333}

  phi_updated:
    label: {en: Updated resistance factor, ja: 更新後の抵抗係数}
    symbol: phi_R
    cite: {source: bridge-report, at: "§5.3"}
    basis: inferred
    note:
      en: The equation is lost from our copy. This solves the source's condition for normal load and resistance.
      ja: 手元の資料では式が欠落している。荷重と抵抗を正規分布として、出典の条件式を解いた。
    require:
      that: beta_target >= 0 and beta_target * V_R < 1 and beta_target * V_S < 1
      message: {en: The formula needs β·V below 1 for both load and resistance., ja: この式は荷重、抵抗ともに βV が 1 未満の場合に限ります。}
    formula: >-
      bias * load_factor * (1 - sqrt(1 - (1 - beta_target^2 * V_R^2) * (1 - beta_target^2 * V_S^2)))
      / (1 - beta_target^2 * V_S^2)
    examples:
      - {given: {bias: 1, load_factor: 1, beta_target: 1.64, V_R: 0.3, V_S: 0}, expect: 0.508}
      - {given: {bias: 1, load_factor: 1, beta_target: 1.64, V_R: 0.3, V_S: 0.2}, expect: 0.4831}
      - {given: {bias: 1, load_factor: 1, beta_target: 2, V_R: 0.5, V_S: 0}, refused: true}
      - {given: {bias: 1, load_factor: 1, beta_target: 0, V_R: 0.3, V_S: 0.2}, expect: 1}
      - {given: {bias: 1, load_factor: 1, beta_target: -0.5, V_R: 0.3, V_S: 0.2}, refused: true}
      - {given: {bias: 1, load_factor: 1, beta_target: 2, V_R: 0.3, V_S: 0.6}, refused: true}

  test_cov:
    label: {en: Coefficient of variation of the tests, ja: 試験結果の変動係数}
    symbol: V_R
    cite: &count {source: bridge-report, at: "§5.4"}
    require: mean(tests.ratio) > 0
    formula: sd(tests.ratio) / mean(tests.ratio)
    examples:
      - {given: {tests: [{ratio: -0.2}, {ratio: -0.4}]}, refused: true}
  phi_tests:
    label: {en: Factor on the mean resistance, ja: 平均値に対する抵抗係数}
    symbol: phi_R
    cite: *count
    formula: 1 - sensitivity * beta_target * test_cov
    examples:
      - {given: {sensitivity: 0.7, beta_target: 1.64, tests: [{ratio: 0.7}, {ratio: 1}, {ratio: 1.3}]}, expect: 0.6556, cite: *count}

  share:
    label: {en: Share of the variance, ja: 分散に占める割合}
    symbol: s_i
    cite: &shares {source: bridge-report, at: {en: "Manual §6.1.2, Eq. 1", ja: マニュアル 6.1.2、式(1)}}
    formula: 1 - beta^2 / sources.beta^2
  contribution:
    label: {en: Contribution, ja: 寄与率}
    symbol: c_i
    cite: *shares
    formula: share / sum(share)
    examples:
      - given: {beta: 0.981, sources: [{beta: 0.992}, {beta: 3.23}, {beta: 0.981}, {beta: 0.938}, {beta: 2.49}, {beta: 1.07}]}
        expect: [0.012, 0.496, 0, -0.052, 0.462, 0.083]
        within: 0.004
        cite: *example
