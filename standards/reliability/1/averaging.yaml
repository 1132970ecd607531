inputs:
  theta: {label: {en: Autocorrelation distance, ja: 自己相関距離}, symbol: theta, unit: m, above: 0}
  V: {label: {en: Length of the average, ja: 局所平均サイズ}, symbol: V, unit: m, above: 0}
  n: {label: {en: Number of tests, ja: サンプル数}, symbol: n, integer: true, min: 1, optional: true}
  spacing: {label: {en: Spacing of the tests, ja: 計測間隔}, symbol: Δz, unit: m, above: 0}
  sd: {label: {en: Standard deviation at a point, ja: 点の標準偏差}, symbol: sigma, min: 0, optional: true}

rules:
  rho:
    label: {en: Correlation of neighbouring tests, ja: 隣り合う計測値の相関係数}
    symbol: rho
    cite: &footing {source: bridge-report, at: {en: "Manual §5.3.1, Eqs. 2, 3", ja: マニュアル 5.3.1、式(2)、式(3)}}
    formula: exp(-spacing / theta)
  spaced_variance:
    label: {en: Variance function of spaced tests, ja: 推定分散関数}
    symbol: Lambda_G
    cite: *footing
    basis: inferred
    note:
      en: The source gives only values. This is the mean correlation over all pairs of tests, summed in closed form.
      ja: 出典には値のみが示されている。すべての計測点の組の相関係数の平均を閉じた形で表した。
    formula: ((1 + rho) / (1 - rho) - 2 * rho * (1 - rho^n) / (n * (1 - rho)^2)) / n
    examples:
      - {given: {spacing: 0.1, theta: 0.4, n: 10}, expect: 0.512, cite: *footing}
      - {given: {spacing: 0.1, theta: 0.4, n: 20}, expect: 0.323, cite: *footing}
  variance_function:
    label: {en: Variance function, ja: 分散関数}
    symbol: Gamma_2
    cite: &note1 {source: bridge-report, at: {en: "Manual, Table 5.2-1, note 1", ja: マニュアル 表 5.2-1 注1}}
    formula: 2 * (theta / V)^2 * (V / theta - 1 + exp(-V / theta))
  reduction:
    label: {en: Factor on the standard deviation, ja: 標準偏差の低減率}
    symbol: Gamma
    cite: *note1
    cases: [{when: given(n), then: sqrt(spaced_variance)}, {otherwise: sqrt(variance_function)}]
    examples:
      - {given: {V: 4, theta: 1}, expect: 0.614, cite: *note1}
      - {given: {V: 10, theta: 1}, expect: 0.424, cite: *note1}
      - {given: {V: 14, theta: 1}, expect: 0.364, cite: *note1}
      - {given: {V: 4, theta: 0.5}, expect: 0.468, cite: *note1}
      - {given: {V: 4.8, theta: 0.5}, expect: 0.432, cite: *note1}
      - {given: {spacing: 0.1, theta: 0.4, n: 10}, expect: 0.716, cite: *footing}
  sd_local:
    label: {en: Standard deviation of the average, ja: 局所平均の標準偏差}
    symbol: sigma_V
    cite: *note1
    formula: reduction * sd
    examples:
      - {given: {V: 4, theta: 1, sd: 0.64}, expect: 0.393, cite: *note1}
