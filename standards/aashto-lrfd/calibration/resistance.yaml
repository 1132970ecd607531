inputs:
  ratio: {label: {en: Dead over live load, ja: 死荷重と活荷重の比}, symbol: r, min: 0}
  Fs: {label: {en: Factor of safety, ja: 安全率}, symbol: F_s, above: 0, optional: true}
  bias: {label: {en: Bias of the resistance, ja: 抵抗の偏り}, symbol: lambda_R, above: 0, optional: true}
  cov: {label: {en: Coefficient of variation of the resistance, ja: 抵抗の変動係数}, symbol: V_R, min: 0, optional: true}
  beta_target: {label: {en: Target reliability index, ja: 目標信頼性指標}, symbol: beta_T}
  soil:
    label: {en: Soil, ja: 土質}
    optional: true
    one_of: {clay: {en: clay, ja: 粘性土}, sand: {en: sand, ja: 砂質土}, mixed: {en: mixed, ja: 混合土}}
  part:
    label: {en: Resistance of a drilled shaft, ja: 場所打ち杭の抵抗}
    one_of: {side: {en: side, ja: 側面}, tip: {en: tip, ja: 先端}}

rules:
  dead_factor: {label: {en: Factor on dead load, ja: 死荷重の荷重係数}, symbol: gamma_D, value: 1.25, cite: &loads {source: bridge-report, at: "§2.6"}}
  live_factor: {label: {en: Factor on live load, ja: 活荷重の荷重係数}, symbol: gamma_L, value: 1.75, cite: *loads}
  dead_bias: {label: {en: Bias of dead load, ja: 死荷重の偏り}, symbol: lambda_D, value: 1.05, cite: *loads}
  live_bias: {label: {en: Bias of live load, ja: 活荷重の偏り}, symbol: lambda_L, value: 1.15, cite: *loads}
  dead_cov: {label: {en: Coefficient of variation of dead load, ja: 死荷重の変動係数}, symbol: V_D, value: 0.1, cite: *loads}
  live_cov: {label: {en: Coefficient of variation of live load, ja: 活荷重の変動係数}, symbol: V_L, value: 0.3, cite: *loads}
  phi_from_Fs:
    label: {en: Resistance factor from a factor of safety, ja: 安全率から逆算した抵抗係数}
    symbol: phi_Fs
    cite: {source: bridge-report, at: {en: "Ch. 2, Eq. 4", ja: 第2章、式(4)}}
    formula: (dead_factor * ratio + live_factor) / ((ratio + 1) * Fs)
    examples:
      - {given: {ratio: 3, Fs: 2.5}, expect: 0.5500, cite: &table2 {source: bridge-report, at: {en: "Ch. 2, Table 2", ja: 第2章、表-2}}}
      - {given: {ratio: 3, Fs: 2.75}, expect: 0.5000, cite: *table2}
  load_scatter:
    label: {en: Scatter of the load, ja: 荷重のばらつきの項}
    symbol: Q
    cite: &eq10 {source: bridge-report, at: {en: "Ch. 2, Eq. 10", ja: 第2章、式(10)}}
    formula: 1 + dead_cov^2 + live_cov^2
  resistance_scatter:
    label: {en: Scatter of the resistance, ja: 抵抗のばらつきの項}
    symbol: R
    cite: *eq10
    formula: 1 + cov^2
  phi_calibrated:
    label: {en: Resistance factor from statistics, ja: 統計量による抵抗係数}
    symbol: phi_cal
    cite: *eq10
    formula: >-
      bias * (dead_factor * ratio + live_factor) * sqrt(load_scatter / resistance_scatter)
      / ((dead_bias * ratio + live_bias) * exp(beta_target * sqrt(ln(load_scatter * resistance_scatter))))
    examples:
      - {given: {bias: 1, cov: 0.3, beta_target: 3, ratio: 3}, expect: 0.3580}
  phi_recommended:
    label: {en: Recommended factor for a drilled shaft, ja: 場所打ち杭の抵抗係数の奨励値}
    symbol: phi
    cite: *table2
    table:
      of: soil
      by: part
      rows:
        - {soil: clay,  side: 0.45, tip: 0.40}
        - {soil: sand,  side: 0.55, tip: 0.53, note: {en: Restatements of the code itself give 0.50 for the tip., ja: 基準そのものを紹介した資料では先端は 0.50 である。}}
        - {soil: mixed, side: 0.55, tip: 0.50}
    examples:
      - {given: {soil: clay, part: side}, expect: 0.45}
      - {given: {soil: clay, part: tip}, expect: 0.40}
      - {given: {soil: sand, part: side}, expect: 0.55}
      - {given: {soil: sand, part: tip}, expect: 0.53}
      - {given: {soil: mixed, part: side}, expect: 0.55}
      - {given: {soil: mixed, part: tip}, expect: 0.50}
