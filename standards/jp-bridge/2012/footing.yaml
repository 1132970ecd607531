# A square footing on sand, under a central vertical load.

inputs:
  qc: {label: {en: Cone resistance, ja: コーン貫入抵抗}, symbol: q_c, unit: kN/m2, above: 0}
  sigma_v: {label: {en: Effective overburden at the test, ja: 試験深度の有効土被り圧}, symbol: sigma'_v0, unit: kN/m2, above: 0}

rules:
  p_a:
    label: {en: Atmospheric pressure, ja: 大気圧}
    symbol: p_a
    unit: kN/m2
    cite: &cone {source: bridge-report, at: {en: "Manual §5.3, Eq. 1", ja: マニュアル 5.3、式(1)}}
    value: 100
  phi_cone:
    label: {en: Friction angle from a cone test, ja: コーン貫入抵抗によるせん断抵抗角}
    symbol: phi'_tc
    unit: deg
    empirical: true
    cite: *cone
    formula: 17.6 + 11 * log10(qc / p_a / sqrt(sigma_v / p_a))
    warn:
      unless: 35 <= phi_cone <= 40
      message: {en: "The angle is outside 35-40°, the range of the correlation.", ja: せん断抵抗角が推定式の適用範囲（35～40°）の外にあります。}
    examples:
      - {given: {qc: 10 MPa, sigma_v: 100}, expect: 39.6}
      - {given: {qc: 5 MPa, sigma_v: 2500}, expect: 28.6, warns: true}
      - {given: {qc: 3.8 MPa, sigma_v: 100}, expect: 34.978, warns: true}
      - {given: {qc: 4 MPa, sigma_v: 100}, expect: 35.223}
      - {given: {qc: 11 MPa, sigma_v: 100}, expect: 40.055, warns: true}

  N_gamma:
    label: {en: Bearing factor for weight, ja: 自重に関する支持力係数}
    symbol: N_gamma
    cite: &eq4 {source: bridge-report, at: {en: "Manual §5.3, Eq. 4", ja: マニュアル 5.3、式(4)}}
    require:
      that: 1.4 * phi_d < 90 deg
      message: {en: The friction angle is too high for the formula., ja: せん断抵抗角が支持力式の範囲を超えています。}
    formula: (Nq - 1) * tan(1.4 * phi_d)
    examples:
      - {given: {phi: 30}, expect: 15.668}
      - {given: {phi: 64}, expect: 1685297}
      - {given: {phi: 64.5}, refused: true}
  overburden_term:
    label: {en: Term for overburden, ja: 上載荷重による支持力度}
    symbol: q_q
    unit: kN/m2
    empirical: true
    cite: *eq4
    cases:
      - {when: q_effective == 0, then: 0}
      - {otherwise: (1 + 0.3 * Df / B) * q_effective * Nq * (q_effective / 10)^(-1/3)}
    warn:
      unless: 10 <= q_effective <= 100
      message: {en: "The overburden is outside 10-100 kN/m², the range of its scale factor.", ja: 土被り圧が寸法効果の補正の範囲（10～100 kN/m²）の外にあります。}
    examples:
      - {given: {Df: 0, gamma: 20}, expect: 0, warns: true}
      - {given: {Df: 1, B: 1, Nq: 10, q_effective: 9.9}, expect: 129.1, warns: true}
      - {given: {Df: 1, B: 1, Nq: 10, q_effective: 10}, expect: 130.0}
      - {given: {Df: 1, B: 1, Nq: 10, q_effective: 100}, expect: 603.4}
      - {given: {Df: 1, B: 1, Nq: 10, q_effective: 100.1}, expect: 603.8, warns: true}
  weight_term:
    label: {en: Term for weight, ja: 自重による支持力度}
    symbol: q_gamma
    unit: kN/m2
    empirical: true
    cite: *eq4
    formula: gamma_effective * 0.6 * B * N_gamma * B^(-1/3) / 2
  q_ult:
    label: {en: Bearing pressure at failure, ja: 極限支持力度}
    symbol: q_ult
    unit: kN/m2
    cite: *eq4
    basis: inferred
    note:
      en: The equation is lost from our copy. This form is within 0.4% of all of Table 5.3-3.
      ja: 手元の資料では式が欠落している。この式は表-5.3-3 のすべての値と 0.4% 以内で一致する。
    require:
      - that: L == B
        message: {en: The formula is for a square footing., ja: この式は正方形の基礎に対するものです。}
      - that: c == 0 and not given(cu) and phi > 0
        message: {en: "The formula is for sand, with friction and no cohesion.", ja: この式は粘着力のない砂地盤に対するものです。}
      - that: H_G == 0 and H_Q == 0 and HL_G == 0 and HL_Q == 0 and M_G == 0 and M_Q == 0 and ML_G == 0 and ML_Q == 0
        message: {en: The formula is for a central vertical load., ja: この式は偏心・傾斜のない鉛直荷重に対するものです。}
    formula: overburden_term + weight_term
    examples:
      - {given: {B: 2, L: 3}, refused: true}
      - {given: {B: 2, c: 5}, refused: true}
      - {given: {B: 2, phi: 30, M_Q: 1}, refused: true}
      - {given: {B: 2, Df: 1, gamma: 20, phi: 0}, refused: true}
      - {given: {B: 2, Df: 1, gamma: 20, phi: 1}, expect: 19.99}
  Ru:
    label: {en: Bearing resistance, ja: 極限支持力}
    symbol: R_u
    unit: kN
    cite: *eq4
    formula: q_ult * B^2
    examples:    # Each within 0.4%.
      - {given: {B: 1.0, Df: 0.8, gamma: 20, phi: 42.8}, expect: 2624, within: 10, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 1.2, Df: 0.8, gamma: 20, phi: 42.8}, expect: 3885, within: 15, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 1.4, Df: 0.8, gamma: 20, phi: 42.8}, expect: 5450, within: 21, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 1.6, Df: 0.8, gamma: 20, phi: 42.8}, expect: 7340, within: 29, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 1.8, Df: 0.8, gamma: 20, phi: 42.8}, expect: 9575, within: 38, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 1.9, Df: 0.8, gamma: 20, phi: 42.8}, expect: 10828, within: 43, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 2.0, Df: 0.8, gamma: 20, phi: 42.8}, expect: 12174, within: 48, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
      - {given: {B: 2.2, Df: 0.8, gamma: 20, phi: 42.8}, expect: 15157, within: 60, cite: {source: bridge-report, at: {en: Table 5.3-3, ja: 表-5.3-3}}}
  utilisation:
    label: {en: Bearing, ja: 支持力の照査}
    unit: kN
    cite: {source: bridge-restated}
    basis: secondary
    note: {en: The factor of safety is yours to give., ja: 所要安全率は入力値による。}
    check: {demand: G + Q, capacity: Ru / Fs_required}
    examples:
      - {given: {G: 100, Q: 50, Ru: 900, Fs_required: 3}, expect: 0.5}
