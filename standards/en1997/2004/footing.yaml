# Bearing resistance of a spread footing: Annex A for the factors and Annex D for the formulas.

rules:
  gamma_G:
    label: {en: Factor on permanent loads, ja: 固定荷重の部分係数}
    symbol: gamma_G
    cite: &A {source: en1997-restated, at: {en: Annex A, ja: 附属書A}}
    basis: secondary
    note:
      en: The recommended value; a national annex may differ. Every load is taken as unfavourable.
      ja: 推奨値であり、各国の附属書とは異なる場合がある。荷重はすべて不利に作用するものとする。
    table:
      of: combination
      rows:
        - {combination: [DA1-1, DA2, DA3], value: 1.35}
        - {combination: DA1-2, value: 1.0}
  gamma_Q:
    label: {en: Factor on variable loads, ja: 変動荷重の部分係数}
    symbol: gamma_Q
    cite: *A
    basis: secondary
    note: &recommended {en: The recommended value., ja: 推奨値。}
    table:
      of: combination
      rows:
        - {combination: [DA1-1, DA2, DA3], value: 1.5}
        - {combination: DA1-2, value: 1.3}
  gamma_phi:
    label: {en: Factor on tan φ′ and c′, ja: tanφ′ と c′ の部分係数}
    symbol: gamma_phi
    cite: *A
    basis: secondary
    note: *recommended
    table:
      of: combination
      rows:
        - {combination: [DA1-1, DA2], value: 1.0}
        - {combination: [DA1-2, DA3], value: 1.25}
  gamma_cu:
    label: {en: Factor on cu, ja: cu の部分係数}
    symbol: gamma_cu
    cite: *A
    basis: secondary
    note: *recommended
    table:
      of: combination
      rows:
        - {combination: [DA1-1, DA2], value: 1.0}
        - {combination: [DA1-2, DA3], value: 1.4}
  gamma_R:
    label: {en: Factor on resistance, ja: 抵抗の部分係数}
    symbol: gamma_R
    cite: *A
    basis: secondary
    note: *recommended
    table:
      of: combination
      rows:
        - {combination: [DA1-1, DA1-2, DA3], value: 1.0}
        - {combination: DA2, value: 1.4}
    examples:
      - {given: {combination: DA1-1}, expect: 1.0}

  # Loads and the effective area

  V_d:
    label: {en: Design vertical load, ja: 設計鉛直荷重}
    symbol: V_d
    unit: kN
    cite: *A
    basis: secondary
    formula: gamma_G * G + gamma_Q * Q
    examples:
      - {given: {combination: DA1-1, G: 100, Q: 10}, expect: 150.0}
  HB_d:
    label: {en: Design horizontal load along B, ja: B 方向の設計水平荷重}
    symbol: H_Bd
    unit: kN
    cite: *A
    basis: secondary
    formula: gamma_G * H_G + gamma_Q * H_Q
  HL_d:
    label: {en: Design horizontal load along L, ja: L 方向の設計水平荷重}
    symbol: H_Ld
    unit: kN
    cite: *A
    basis: secondary
    formula: gamma_G * HL_G + gamma_Q * HL_Q
  H_d:
    label: {en: Design horizontal load, ja: 設計水平荷重}
    symbol: H_d
    unit: kN
    cite: *A
    basis: secondary
    formula: sqrt(HB_d^2 + HL_d^2)
  e_B:
    label: {en: Eccentricity along B, ja: B 方向の偏心量}
    symbol: e_B
    unit: m
    cite: &D {source: en1997-restated, at: {en: Annex D, ja: 附属書D}}
    basis: secondary
    cases:
      - {when: M_G == 0 and M_Q == 0, then: 0}
      - {when: V_d > 0, then: abs(gamma_G * M_G + gamma_Q * M_Q) / V_d}
      - &lifted {otherwise: {refuse: {en: With no vertical load the resultant is outside the footing., ja: 鉛直荷重がないため、合力が基礎の外に出ます。}}}
    examples:
      - {given: {combination: DA1-2, G: 0, M_G: 1}, refused: true}
      - {given: {combination: DA1-2, G: 1, M_G: 0.2}, expect: 0.20}
  e_L:
    label: {en: Eccentricity along L, ja: L 方向の偏心量}
    symbol: e_L
    unit: m
    cite: *D
    basis: secondary
    cases:
      - {when: ML_G == 0 and ML_Q == 0, then: 0}
      - {when: V_d > 0, then: abs(gamma_G * ML_G + gamma_Q * ML_Q) / V_d}
      - *lifted
    examples:
      - {given: {combination: DA1-2, G: 100, ML_Q: -50}, expect: 0.65}
      - {given: {combination: DA1-2, G: 0, ML_G: 1}, refused: true}
      - {given: {combination: DA1-2, G: 1, ML_G: 0.2}, expect: 0.20}
  B_effective:
    label: {en: Effective side along B, ja: B 方向の有効幅}
    symbol: B_e
    unit: m
    cite: *D
    basis: secondary
    formula: B - 2 * e_B
    require:
      that: B_effective > 0
      message: &outside {en: The resultant is outside the footing., ja: 合力が基礎の外に出ます。}
    warn:
      when: e_B > B / 3
      message: &far {en: The eccentricity is more than a third of the side., ja: 偏心量が辺長の 1/3 を超えています。}
    examples:
      - {given: {combination: DA1-1, B: 2, G: 100, M_G: 25}, expect: 1.5}
      - {given: {B: 2, e_B: 0.8}, expect: 0.4, warns: true}
      - {given: {B: 2, e_B: 1}, refused: true}
      - {given: {B: 3, e_B: 1}, expect: 1}
  L_effective:
    label: {en: Effective side along L, ja: L 方向の有効幅}
    symbol: L_e
    unit: m
    cite: *D
    basis: secondary
    formula: L - 2 * e_L
    require: {that: L_effective > 0, message: *outside}
    warn: {when: e_L > L / 3, message: *far}
    examples:
      - {given: {L: 3, e_L: 0.5}, expect: 2}
      - {given: {L: 3, e_L: 1}, expect: 1}
      - {given: {L: 3, e_L: 1.2}, expect: 0.6, warns: true}
      - {given: {L: 2, e_L: 1}, refused: true}
  area:
    label: {en: Effective area, ja: 有効面積}
    symbol: A'
    unit: m2
    cite: *D
    basis: secondary
    formula: B_effective * L_effective
  breadth:
    label: {en: Shorter effective side, ja: 有効幅の短辺}
    symbol: B'
    unit: m
    cite: *D
    basis: secondary
    formula: min(B_effective, L_effective)
  aspect:
    label: {en: Shorter over longer side, ja: 短辺と長辺の比}
    symbol: r_BL
    cite: *D
    basis: secondary
    formula: breadth / max(B_effective, L_effective)

  # Drained

  phi_d:
    label: {en: Design friction angle, ja: せん断抵抗角の設計値}
    cite: *A
    basis: secondary
    require:
      that: phi > 0
      message: {en: A drained check needs a friction angle above zero. Give cu for an undrained one., ja: 排水条件にはせん断抵抗角が必要です。非排水条件では cu を指定してください。}
    formula: atan(tan(phi) / gamma_phi)
    examples:
      - {given: {combination: DA1-2, phi: 1}, expect: 0.8000}
      - {given: {combination: DA1-2, phi: 0}, refused: true}
  c_d:
    label: {en: Design cohesion, ja: 粘着力の設計値}
    symbol: c'_d
    unit: kN/m2
    cite: *A
    basis: secondary
    formula: c / gamma_phi
  Nc:
    label: {en: Bearing factor for cohesion, ja: 粘着力に関する支持力係数}
    symbol: N_c
    cite: *D
    basis: secondary
    formula: (Nq - 1) * cot(phi_d)
  N_gamma:
    label: {en: Bearing factor for weight, ja: 自重に関する支持力係数}
    symbol: N_gamma
    cite: *D
    basis: secondary
    formula: 2 * (Nq - 1) * tan(phi_d)
  s_q:
    label: {en: Shape factor for overburden, ja: 上載荷重項の形状係数}
    symbol: s_q
    cite: *D
    basis: secondary
    formula: 1 + aspect * sin(phi_d)
  s_gamma:
    label: {en: Shape factor for weight, ja: 自重項の形状係数}
    symbol: s_gamma
    cite: *D
    basis: secondary
    formula: 1 - 0.3 * aspect
  s_c:
    label: {en: Shape factor for cohesion, ja: 粘着力項の形状係数}
    symbol: s_c
    cite: *D
    basis: secondary
    formula: (s_q * Nq - 1) / (Nq - 1)
  inclination:
    label: {en: Horizontal load over its limit, ja: 水平荷重の限界値に対する比}
    symbol: x
    cite: *D
    basis: secondary
    require:
      that: H_d < V_d + area * c_d * cot(phi_d)
      message: &beyond {en: The horizontal load is beyond the limit of the formula., ja: 水平荷重が支持力式の限界を超えています。}
    formula: H_d / (V_d + area * c_d * cot(phi_d))
    examples:
      - {given: {H_d: 100, V_d: 100, area: 4, c_d: 0, phi_d: 30}, refused: true}
  exponent:
    label: {en: Exponent for inclination, ja: 荷重傾斜の指数}
    symbol: m
    cite: *D
    basis: secondary
    formula: >-
      ((2 + B_effective / L_effective) / (1 + B_effective / L_effective) * HB_d^2
      + (2 + L_effective / B_effective) / (1 + L_effective / B_effective) * HL_d^2) / H_d^2
    examples:
      - {given: {B_effective: 1, L_effective: 2, HB_d: 3, HL_d: 4}, expect: 1.4533, note: 5/3 × 0.36 + 4/3 × 0.64}
  i_q:
    label: {en: Inclination factor for overburden, ja: 上載荷重項の傾斜係数}
    symbol: i_q
    cite: *D
    basis: secondary
    cases: [{when: H_d == 0, then: 1}, {otherwise: (1 - inclination)^exponent}]
  i_gamma:
    label: {en: Inclination factor for weight, ja: 自重項の傾斜係数}
    symbol: i_gamma
    cite: *D
    basis: secondary
    cases: [{when: H_d == 0, then: 1}, {otherwise: (1 - inclination)^(exponent + 1)}]
  i_c:
    label: {en: Inclination factor for cohesion, ja: 粘着力項の傾斜係数}
    symbol: i_c
    cite: *D
    basis: secondary
    formula: i_q - (1 - i_q) / (Nc * tan(phi_d))

  # Undrained

  cu_d:
    label: {en: Design undrained strength, ja: 非排水せん断強さの設計値}
    symbol: c_ud
    unit: kN/m2
    cite: *A
    basis: secondary
    formula: cu / gamma_cu
  i_undrained:
    label: {en: "Inclination factor, undrained", ja: 非排水条件の傾斜係数}
    symbol: i_cu
    cite: *D
    basis: secondary
    require: {that: H_d <= area * cu_d, message: *beyond}
    formula: (1 + sqrt(max(1 - H_d / (area * cu_d), 0))) / 2
    examples:
      - {given: {H_d: 75, area: 2, cu_d: 50}, expect: 0.75}
      - {given: {H_d: 101, area: 2, cu_d: 50}, refused: true}
      - {given: {H_d: 2.1, area: 3, cu_d: 0.7}, expect: 0.5000}

  # Resistance

  drainage:
    label: {en: Condition, ja: 排水条件}
    one_of: {drained: {en: drained, ja: 排水}, undrained: {en: undrained, ja: 非排水}}
    cite: *D
    basis: secondary
    cases: [{when: given(cu), then: undrained}, {otherwise: drained}]
    warn:
      when: given(cu) and given(phi)
      message:
        en: With cu given, only the undrained condition is checked. Check the drained one in a case without cu.
        ja: cu が入力されているため、非排水条件のみを照査します。排水条件は cu のないケースで照査してください。
    examples:
      - {given: {cu: 50, phi: 25}, expect: undrained, warns: true}
  q_ult:
    label: {en: Bearing pressure at failure, ja: 極限支持力度}
    symbol: q_ult
    unit: kN/m2
    cite: *D
    basis: secondary
    note:
      en: As open implementations have Annex D, checked against published examples. Base and ground are level, and sliding is not checked.
      ja: 附属書D を公開実装から採り、公表された計算例と照合した。基礎底面と地表は水平とし、滑動は照査しない。
    cases:
      - when: drainage == "undrained"
        then: (pi + 2) * cu_d * (1 + 0.2 * aspect) * i_undrained + q_total
      - otherwise: c_d * Nc * s_c * i_c + q_effective * Nq * s_q * i_q + gamma_effective * breadth * N_gamma * s_gamma * i_gamma / 2
    require: {that: q_ult > 0, message: *beyond}
    examples:
      - given: {combination: DA1-1, B: 1.5, L: 2.5, Df: 0.5, phi: 35, gamma: 18}
        expect: 903.5
        note: Bond and Harris, example 10.1.
      - {given: {combination: DA1-2, B: 1.5, L: 2.5, Df: 0.5, phi: 35, gamma: 18}, expect: 394.4}
      - {given: {combination: DA3, B: 2, Df: 1, cu: 70, gamma: 18}, expect: 326.5, note: 5.1416 × 50 × 1.2 + 18}
      - given: {combination: DA1-1, B: 2, Df: 1, phi: 45, c: 10, gamma: 20, G: 160, H_G: 20, Nq: 101}
        expect: 6484
        note: "With Nq rounded for hand calculation: x = 27/256, so 1447.6 + 2917.5 + 2119.1."
      - {given: {combination: DA2, B: 1, L: 2, Df: 0, cu: 10, gamma: 18}, expect: 56.56, note: 5.1416 × 10 × 1.1}
      - {given: {combination: DA2, B: 1, Df: 0, cu: 0.1, gamma: 18}, expect: 0.6170}
      - {given: {combination: DA2, B: 1, Df: 0, phi: 30, gamma: 18, i_gamma: 0}, refused: true}
  Ru:
    label: {en: Bearing resistance, ja: 極限支持力}
    symbol: R_u
    unit: kN
    cite: *D
    basis: secondary
    formula: q_ult * area
  utilisation:
    label: {en: Bearing, ja: 支持力の照査}
    unit: kN
    cite: *A
    basis: secondary
    check: {demand: V_d, capacity: Ru / gamma_R}
    warn: {when: H_d > 0, message: {en: "There is a horizontal load, and sliding is not checked.", ja: 水平荷重がありますが、滑動は照査していません。}}
    examples:
      - {given: {combination: DA2, G: 100, Q: 10, Ru: 280, H_G: 0.5}, expect: 0.75, warns: true}
      - {given: {combination: DA2, G: 100, Q: 10, Ru: 280}, expect: 0.75}
      - {given: {combination: DA1-2, G: 100, Q: 10, Ru: 226}, expect: 0.5}
  utilisation_permanent:
    label: {en: Bearing without the variable loads, ja: 変動荷重がない場合の支持力の照査}
    unit: kN
    cite: *A
    basis: inferred
    note:
      en: Variable loads may bring the resultant nearer to the centre, and they may be absent.
      ja: 変動荷重は合力を中心に近づけることがあり、作用しない場合もある。
    check: {demand: V_d(Q=0), capacity: "Ru(Q=0, H_Q=0, HL_Q=0, M_Q=0, ML_Q=0) / gamma_R"}
    examples:
      - {given: {combination: DA2, G: 100, Q: 10, Ru: 280}, expect: 0.675}
      - {given: {combination: DA2, B: 2, Df: 1, gamma: 18, phi: 32, G: 300, M_G: 310, Q: 600}, refused: true}
      - given: {combination: DA2, B: 2, Df: 1, gamma: 18, phi: 30, G: 100, H_G: 12, HL_G: 16, Q: 50, H_Q: 9, HL_Q: 9, M_Q: 9, ML_Q: 9}
        expect: 0.09442
