# Every standard for spread footings takes all these inputs, so that one project runs under each.

inputs:
  B: {label: {en: Width, ja: 基礎幅}, symbol: B, unit: m, above: 0, optional: true}
  L: {label: {en: Length, ja: 基礎の奥行き}, symbol: L, unit: m, above: 0, default: B}
  Df: {label: {en: Depth of the base, ja: 根入れ深さ}, symbol: D_f, unit: m, min: 0}
  gamma: {label: {en: Unit weight, ja: 単位体積重量}, symbol: gamma, unit: kN/m3, above: 0}
  gamma_sat: {label: {en: Unit weight below water, ja: 飽和単位体積重量}, symbol: gamma_sat, unit: kN/m3, above: 0, default: gamma}
  gamma_water: {label: {en: Unit weight of water, ja: 水の単位体積重量}, symbol: gamma_w, unit: kN/m3, above: 0, default: 9.81}
  water_depth: {label: {en: Depth of the water table, ja: 地下水位の深さ}, symbol: z_w, unit: m, min: 0, optional: true}
  phi: {label: {en: Friction angle, ja: せん断抵抗角}, symbol: phi', unit: deg, min: 0, below: 90, optional: true}
  c: {label: {en: Cohesion, ja: 粘着力}, symbol: c', unit: kN/m2, min: 0, default: 0}
  cu: {label: {en: Undrained shear strength, ja: 非排水せん断強さ}, symbol: c_u, unit: kN/m2, above: 0, optional: true}
  G:
    label: {en: Permanent load, ja: 固定荷重}
    symbol: G
    unit: kN
    min: 0
    optional: true
    note: {en: "With the footing's own weight, less any uplift if the check is drained.", ja: 基礎の自重を含む。排水条件では揚圧力を差し引く。}
  Q: {label: {en: Variable load, ja: 変動荷重}, symbol: Q, unit: kN, min: 0, default: 0}
  H_G: {label: {en: Permanent horizontal load along B, ja: B 方向の固定水平荷重}, symbol: H_G, unit: kN, default: 0}
  H_Q: {label: {en: Variable horizontal load along B, ja: B 方向の変動水平荷重}, symbol: H_Q, unit: kN, default: 0}
  M_G: {label: {en: Permanent moment that tilts along B, ja: B 方向の固定モーメント}, symbol: M_G, unit: kN*m, default: 0}
  M_Q: {label: {en: Variable moment that tilts along B, ja: B 方向の変動モーメント}, symbol: M_Q, unit: kN*m, default: 0}
  HL_G: {label: {en: Permanent horizontal load along L, ja: L 方向の固定水平荷重}, symbol: H_LG, unit: kN, default: 0}
  HL_Q: {label: {en: Variable horizontal load along L, ja: L 方向の変動水平荷重}, symbol: H_LQ, unit: kN, default: 0}
  ML_G: {label: {en: Permanent moment that tilts along L, ja: L 方向の固定モーメント}, symbol: M_LG, unit: kN*m, default: 0}
  ML_Q: {label: {en: Variable moment that tilts along L, ja: L 方向の変動モーメント}, symbol: M_LQ, unit: kN*m, default: 0}
  Fs_required: {label: {en: Required factor of safety, ja: 所要安全率}, symbol: F_req, above: 0, optional: true}
  combination:
    label: {en: Design approach, ja: 設計アプローチ}
    one_of: [DA1-1, DA1-2, DA2, DA3]
    optional: true

rules:
  q_total:
    label: {en: Total overburden at the base, ja: 基礎底面の全土被り圧}
    symbol: q_t
    unit: kN/m2
    cite: &usual {source: soil-mechanics}
    cases:
      - {when: given(water_depth) and water_depth < Df, then: gamma * water_depth + gamma_sat * (Df - water_depth)}
      - {otherwise: gamma * Df}
  q_effective:
    label: {en: Effective overburden at the base, ja: 基礎底面の有効土被り圧}
    symbol: q'
    unit: kN/m2
    cite: *usual
    cases:
      - {when: given(water_depth) and water_depth < Df, then: q_total - gamma_water * (Df - water_depth)}
      - {otherwise: q_total}
    require: q_effective >= 0
    examples:
      - {given: {gamma: 18, Df: 2}, expect: 36}
      - {given: {gamma: 18, gamma_sat: 20, gamma_water: 10, Df: 2, water_depth: 0.5}, expect: 24}
      - {given: {gamma: 18, Df: 1, water_depth: 0}, expect: 8.19}
      - {given: {gamma: 9.5, Df: 1, water_depth: 0}, refused: true}
  dry_share:
    label: {en: Share of the failure zone above water, ja: 支持地盤のうち地下水位より上の割合}
    symbol: r_w
    cite: *usual
    basis: inferred
    note:
      en: The sources say only that water makes the weights effective. The zone is taken to reach one width below the base.
      ja: 出典には有効重量を用いるとのみある。支持地盤の範囲は基礎底面から基礎幅の深さまでとした。
    formula: min(max((water_depth - Df) / min(B, L), 0), 1)
    examples:
      - {given: {Df: 1, B: 2, water_depth: 0}, expect: 0}
      - {given: {Df: 1, B: 2, water_depth: 5}, expect: 1}
  gamma_effective:
    label: {en: Effective unit weight below the base, ja: 支持地盤の有効単位体積重量}
    symbol: gamma'
    unit: kN/m3
    cite: *usual
    cases:
      - {when: given(water_depth), then: dry_share * gamma + (1 - dry_share) * (gamma_sat - gamma_water)}
      - {otherwise: gamma}
    require: gamma_effective > 0
    examples:
      - {given: {gamma: 18}, expect: 18}
      - {given: {gamma: 18, gamma_sat: 20, gamma_water: 10, Df: 1, B: 2, water_depth: 2}, expect: 14}
      - {given: {gamma: 10, Df: 1, B: 2, water_depth: 0}, expect: 0.19}
      - {given: {gamma: 9.81, Df: 1, B: 2, water_depth: 0}, refused: true}
  phi_d:
    label: {en: Friction angle used, ja: 計算に用いるせん断抵抗角}
    symbol: phi'_d
    unit: deg
    cite: *usual
    formula: phi
  Nq:
    label: {en: Bearing factor for overburden, ja: 上載荷重に関する支持力係数}
    symbol: N_q
    cite: *usual
    formula: exp(pi * tan(phi_d)) * tan(45 deg + phi_d / 2)^2
    examples:
      - {given: {phi_d: 30}, expect: 18.40}
