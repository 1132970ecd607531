# Least squares on logarithms. The coefficient is for the units in which the pairs are given.

inputs:
  model:
    label: {en: Equation, ja: 回帰方程式}
    one_of:
      proportional: {en: "y = β0·x", ja: 比例式 y = β0·x}
      power:        {en: "y = β0·x^β1", ja: べき乗式 y = β0·x^β1}
      power-depth:  {en: "y = β0·x^β1·depth^β2", ja: 深度を含むべき乗式 y = β0·x^β1·z^β2}
  pairs:
    label: {en: Pairs of tests, ja: 試験結果の組}
    columns:
      x: {label: {en: Known value, ja: 説明変数}, symbol: x_i, above: 0}
      y: {label: {en: Measured value, ja: 実測値}, symbol: y_i, above: 0}
      depth: {label: {en: Depth, ja: 深度}, symbol: z_i, unit: m, above: 0, optional: true}

rules:
  dx:
    label: {en: ln x about its mean, ja: ln x の偏差}
    symbol: X_i
    cite: &fit {source: bridge-report, at: {en: "Ch. 3, Eqs. 35-41", ja: 第3章、式(35)～(41)}}
    formula: ln(pairs.x) - mean(ln(pairs.x))
  dy:
    label: {en: ln y about its mean, ja: ln y の偏差}
    symbol: Y_i
    cite: *fit
    formula: ln(pairs.y) - mean(ln(pairs.y))
  dz:
    label: {en: ln z about its mean, ja: ln z の偏差}
    symbol: Z_i
    empirical: true
    cite: *fit
    formula: ln(pairs.depth) - mean(ln(pairs.depth))
  Sxx:
    label: {en: Sum of squares of X, ja: X の平方和}
    symbol: S_xx
    cite: *fit
    formula: sum(dx^2)
    require:
      that: Sxx > 1e-12
      message: {en: Every pair has the same x., ja: すべての組で x が同じです。}
  Sxy: {label: {en: Sum of X·Y, ja: X と Y の積和}, symbol: S_xy, cite: *fit, formula: sum(dx * dy)}
  Sxz: {label: {en: Sum of X·Z, ja: X と Z の積和}, symbol: S_xz, cite: *fit, formula: sum(dx * dz)}
  Szy: {label: {en: Sum of Z·Y, ja: Z と Y の積和}, symbol: S_zy, cite: *fit, formula: sum(dz * dy)}
  Szz: {label: {en: Sum of squares of Z, ja: Z の平方和}, symbol: S_zz, cite: *fit, formula: sum(dz^2)}
  depth_exponent:
    label: {en: Exponent of depth, ja: 深度の指数}
    symbol: beta_2
    cite: *fit
    require:
      that: Sxx * Szz - Sxz^2 > 1e-9 * Sxx * (Szz + 1)
      message: {en: The effects of x and of depth cannot be told apart., ja: x と深度の影響を分離できません。}
    formula: (Sxx * Szy - Sxz * Sxy) / (Sxx * Szz - Sxz^2)
    examples:
      - given: &square    # y = 3 x² √z, times 2 or 1/2
          model: power-depth
          pairs: [{x: 1, depth: 1, y: 6}, {x: 2, depth: 1, y: 6}, {x: 1, depth: 4, y: 3}, {x: 2, depth: 4, y: 48}]
        expect: 0.5000
      - {given: {pairs: [{x: 1, depth: 1, y: 6}, {x: 2, depth: 2, y: 6}]}, refused: true}
      - {given: {pairs: [{x: 1, depth: 1, y: 3}, {x: 2, depth: 1, y: 12}, {x: 2, depth: 2.25, y: 18}]}, expect: 0.5000, note: y = 3 x² √z}
  exponent:
    label: {en: Exponent of x, ja: x の指数}
    symbol: beta_1
    cite: *fit
    cases:
      - {when: model == "proportional", then: 1}
      - {when: model == "power", then: Sxy / Sxx}
      - {otherwise: (Sxy - depth_exponent * Sxz) / Sxx}
    examples:
      - {given: *square, expect: 2.000}
      - {given: {model: power, pairs: [{x: 2, y: 1}, {x: 2, y: 3}]}, refused: true}
  trend:
    label: {en: Estimate without its coefficient, ja: 係数を除いた推定値}
    symbol: t_i
    empirical: true
    cite: *fit
    cases:
      - {when: model == "power-depth", then: pairs.x^exponent * pairs.depth^depth_exponent}
      - {otherwise: pairs.x^exponent}
  coefficient:
    label: {en: Coefficient, ja: 回帰係数}
    symbol: beta_0
    cite: *fit
    formula: exp(mean(ln(pairs.y / trend)))
    examples:
      - {given: *square, expect: 3.000}
      - {given: &two {model: proportional, pairs: [{x: 1, y: 2}, {x: 2, y: 16}]}, expect: 4.000}
  fitted:
    label: {en: Estimate, ja: 推定値}
    symbol: f_i
    cite: *fit
    formula: coefficient * trend
  residual:
    label: {en: Residual, ja: 対数軸上の残差}
    symbol: d_i
    cite: {source: bridge-report, at: {en: "Ch. 3, Eq. 42", ja: 第3章、式(42)}}
    formula: ln(pairs.y / fitted)
  coefficient_count:
    label: {en: Coefficients fitted, ja: 回帰係数の数}
    symbol: m
    cite: &eq46 {source: bridge-report, at: {en: "Ch. 3, Eq. 46", ja: 第3章、式(46)}}
    table:
      of: model
      rows: [{model: proportional, value: 1}, {model: power, value: 2}, {model: power-depth, value: 3}]
    examples:
      - {given: {model: power}, expect: 2}
  sigma_ln:
    label: {en: Standard deviation of the residuals, ja: 残差の標準偏差}
    symbol: sigma_ln
    cite: &scatter {source: bridge-report, at: {en: "Ch. 3, Eqs. 43-45", ja: 第3章、式(43)～(45)}}
    basis: inferred
    note:
      en: The source does not say what it divides by. This is the estimate of greatest likelihood, as its AIC needs.
      ja: 出典には除数の記載がない。AIC と整合する最尤推定値とした。
    require:
      that: count(pairs.y) > coefficient_count
      message: {en: There must be more pairs than coefficients., ja: 組の数は回帰係数の数より多くなければなりません。}
    formula: sqrt(mean(residual^2))
  bias:
    label: {en: Bias, ja: 回帰誤差の平均}
    symbol: lambda
    cite: *scatter
    formula: exp(mean(residual) + sigma_ln^2 / 2)
    examples:
      - {given: *square, expect: 1.2715, note: σ is ln 2.}
  cov:
    label: {en: Coefficient of variation, ja: 回帰誤差の変動係数}
    symbol: V
    cite: *scatter
    formula: sqrt(exp(sigma_ln^2) - 1)
    examples:
      - {given: *square, expect: 0.7854}
  AIC:
    label: {en: Akaike's information criterion, ja: 情報量基準 AIC}
    symbol: AIC
    cite: *eq46
    require:
      that: sigma_ln > 1e-9
      message: {en: "The fit is exact, so it has no likelihood.", ja: 残差がないため、尤度が定まりません。}
    formula: count(pairs.y) * (ln(2 * pi * sigma_ln^2) + 1) + 2 * (coefficient_count + 1)
    examples:
      - {given: *square, expect: 16.419}
      - {given: *two, expect: 8.210}
