# A long vertical pile: its subgrade reaction, its axial capacity, and a group of them under a rigid cap.

inputs:
  layers:
    label: {en: "Layers, from the surface down", ja: 土層（地表から順に）}
    columns:
      thickness: {label: {en: Thickness, ja: 層厚}, symbol: t_i, unit: m, above: 0}
      N: {label: {en: N value, ja: N値}, symbol: N_i, min: 0}
      soil:
        label: {en: Soil, ja: 土質}
        optional: true
        one_of: {clay: {en: clay, ja: 粘性土}, sand: {en: sand, ja: 砂質土}, gravel: {en: gravel, ja: 礫質土}, rock: {en: rock, ja: 岩}}
      depth: {label: {en: Depth, ja: 深度}, symbol: z_i, unit: m, above: 0, default: layer_bottom - layers.thickness / 2}
      top: {label: {en: Top in the boring log, ja: 柱状図での上端深度}, symbol: z_log, unit: m, min: 0, optional: true}
      gamma: {label: {en: Effective unit weight, ja: 有効単位体積重量}, symbol: gamma'_i, unit: kN/m3, above: 0, optional: true}
    keep: not given(L) or not given(layers.top) or layers.top < head_depth + L
    if_unkept: {en: Layers below the pile, ja: 杭先端より下の層}
  D: {label: {en: Diameter, ja: 杭径}, symbol: D, unit: m, above: 0}
  L: {label: {en: Length in the ground, ja: 杭の根入れ長}, symbol: L, unit: m, above: 0, optional: true}
  head_depth: {label: {en: Depth at which the pile enters the ground, ja: 設計上の地盤面の深度}, symbol: z_0, unit: m, min: 0, default: 0}
  E: {label: {en: Young's modulus of the pile, ja: 杭のヤング係数}, symbol: E_p, unit: kN/m2, above: 0, optional: true}
  situation:
    label: {en: Situation, ja: 設計状態}
    one_of: {normal: {en: normal, ja: 常時}, earthquake: {en: earthquake, ja: 地震時}}
    default: normal
  y: {label: {en: Displacement over diameter, ja: 構造物変位率}, symbol: y, above: 0, default: 0.01}
  P: {label: {en: Horizontal load on the head, ja: 杭頭の水平荷重}, symbol: P, unit: kN, optional: true}
  h: {label: {en: Free length, ja: 突出長}, symbol: h, unit: m, min: 0, default: 0}
  head:
    label: {en: Head, ja: 杭頭条件}
    one_of: {free: {en: free, ja: 自由}, fixed: {en: fixed, ja: 固定}}
    default: free
  qd: {label: {en: Bearing pressure at the tip, ja: 杭先端の極限支持力度}, symbol: q_d, unit: kN/m2, min: 0}
  Fs_push: {label: {en: Factor of safety for pushing, ja: 押込みに対する安全率}, symbol: n_push, above: 0}
  Fs_pull: {label: {en: Factor of safety for pulling, ja: 引抜きに対する安全率}, symbol: n_pull, above: 0}
  piles:
    label: {en: Rows of piles, ja: 杭の列}
    columns:
      x: {label: {en: Offset from the centre, ja: 図心からの距離}, symbol: x_i, unit: m}
      count: {label: {en: Piles in the row, ja: 本数}, symbol: n_i, integer: true, min: 1, default: 1}
  V: {label: {en: Vertical load on the cap, ja: 鉛直荷重}, symbol: V, unit: kN}
  H: {label: {en: Horizontal load on the cap, ja: 水平荷重}, symbol: H, unit: kN}
  M: {label: {en: Moment on the cap, ja: モーメント}, symbol: M, unit: kN*m}
  delta_limit: {label: {en: Allowable displacement, ja: 許容変位量}, symbol: delta_a, unit: mm, above: 0, optional: true}

rules:
  layer_bottom:
    label: {en: Bottom of the layer, ja: 層の下端深度}
    symbol: z_bi
    unit: m
    cite: &manual {source: bridge-report, at: {en: Manual §5.2.2, ja: マニュアル 5.2.2}}
    formula: cumsum(layers.thickness)
    require:
      that: not given(layers.top) or abs(layer_bottom - layers.thickness - layers.top) < 0.001
      message: {en: The layers must follow each other from the surface down., ja: 土層は地表から連続していなければなりません。}
    examples:
      - {given: {layers: [{top: 0, thickness: 2}, {top: 2.0009, thickness: 3}]}, expect: [2, 5]}
      - {given: {layers: [{top: 0, thickness: 2}, {top: 2.0011, thickness: 3}]}, refused: true}
  length:
    label: {en: Length in the ground, ja: 杭の根入れ長}
    symbol: L_p
    unit: m
    cite: *manual
    cases:
      - {when: given(L), then: L}
      - otherwise: sum(layers.thickness) - head_depth
        note: {en: The pile is taken to reach the bottom of the last layer., ja: 杭は最下層の下端に達するものとする。}
    require: length > 0
    examples:
      - {given: {layers: [{thickness: 5}], head_depth: 4}, expect: 1}
      - {given: {layers: [{thickness: 5}], head_depth: 5}, refused: true}
  EI:
    label: {en: Bending stiffness, ja: 曲げ剛性}
    symbol: EI
    unit: kN*m2
    above: 0
    cite: *manual
    formula: E * pi * D^4 / 64
    examples:
      - {given: {E: 2.5e7, D: 1.2}, expect: 2.545e6}

  # Subgrade reaction

  alpha:
    label: {en: Factor for the situation, ja: 地盤反力係数の換算係数}
    symbol: alpha
    above: 0
    cite: *manual
    cases: [{when: situation == "earthquake", then: 2}, {otherwise: 1}]
  E0:
    label: {en: Deformation modulus, ja: 変形係数}
    symbol: E_0
    unit: kN/m2
    empirical: true
    cite: &eq5 {source: bridge-report, at: {en: "Manual §5.2.2, Eq. 5", ja: マニュアル 5.2.2、式(5)}}
    formula: 2800 * layers.N
  resisting_depth:
    label: {en: Depth that resists, ja: 主たる抵抗範囲}
    symbol: z_r
    unit: m
    cite: *eq5
    note: {en: This is 1/β in the normal situation., ja: 常時の 1/β に等しい。}
    formula: BH^2 / D
  resisting_part:
    label: {en: Part of the layer within that depth, ja: 抵抗範囲内の層厚}
    symbol: t_ri
    unit: m
    cite: *eq5
    formula: max(min(layer_bottom, head_depth + resisting_depth) - max(layer_bottom - layers.thickness, head_depth), 0)
    examples:
      - {given: {resisting_depth: 4, layers: [{thickness: 5}, {thickness: 5}]}, expect: [4, 0]}
  BH:
    label: {en: Loaded width, ja: 換算載荷幅}
    symbol: B_H
    unit: m
    above: 0
    cite: *eq5
    basis: secondary
    note:
      en: That it keeps the normal α in an earthquake, and that E0 is averaged over 1/β, are from restatements.
      ja: 地震時も常時の α を用いること、E0 を 1/β の範囲で平均することは、基準を紹介した資料による。
    solve:
      equation: BH^2 * beta(alpha=1) == D
      between: [0.01 * D, 100 * D]
      start: 2 * D
    examples:
      - {given: &soft {D: 1.2, EI: 2.545e6, layers: [{thickness: 30, N: 2}]}, expect: 2.913}
      - {given: {D: 1.2, EI: 2.545e6, layers: [{thickness: 30, N: 2}], situation: earthquake}, expect: 2.913}
  kH:
    label: {en: Coefficient of horizontal subgrade reaction, ja: 水平方向地盤反力係数}
    symbol: k_H
    unit: kN/m3
    above: 0
    empirical: true
    cite: *eq5
    formula: alpha * E0 / 0.3 * (BH / 0.3)^(-3/4)
    examples:
      - {given: *soft, expect: 3394, within: 0.5, note: "The source's 22,030 multiplies by BH where it should raise it to −3/4."}
      - {given: {BH: 0.3, layers: [{N: 3}], situation: earthquake}, expect: 56000}
  kH_share:
    label: {en: Its share within that depth, ja: 抵抗範囲内の地盤反力係数と層厚の積}
    symbol: k_ti
    unit: kN/m2
    cite: *eq5
    cases: [{when: resisting_part > 0, then: kH * resisting_part}, {otherwise: 0}]
    examples:
      - {given: {BH: 2, D: 1, kH: 100, layers: [{thickness: 5}, {thickness: 5}]}, expect: [400, 0]}
      - {given: {resisting_part: 0.5, kH: 100}, expect: 50}
      - {given: {resisting_part: 0}, expect: 0}
  kH_mean:
    label: {en: Mean over the depth that resists, ja: 抵抗範囲の平均地盤反力係数}
    symbol: bar(k)_H
    unit: kN/m3
    above: 0
    cite: *eq5
    cases:
      - {when: given(kH), then: mean(kH)}
      - {when: sum(resisting_part) > 0, then: sum(kH_share) / sum(resisting_part)}
      - otherwise: {refuse: {en: No layer lies beside the pile., ja: 杭の周囲に土層がありません。}}
    examples:
      - {given: {kH: 5000}, expect: 5000}
      - {given: {BH: 3, D: 1, head_depth: 9, layers: [{thickness: 5, N: 2}]}, refused: true}
      - {given: {resisting_part: 0.5, kH_share: 50}, expect: 100}
  beta:
    label: {en: Characteristic value of the pile, ja: 杭の特性値}
    symbol: beta
    unit: 1/m
    above: 0
    cite: {source: bridge-report, at: {en: "Ch. 4, Eq. 22", ja: 第4章、式(22)}}
    require:
      that: kH_mean > 0
      message: {en: The ground gives no reaction over the depth that resists., ja: 主たる抵抗範囲の地盤反力係数が 0 です。}
    formula: (kH_mean * D / (4 * EI))^(1/4)
    examples:
      - {given: {kH: 22000, D: 1.2, EI: 2.545e6}, expect: 0.226, cite: *manual}
      - {given: {kH: 1, D: 1, EI: 4}, expect: 0.500}
      - {given: {BH: 1, D: 1, EI: 4, layers: [{thickness: 9, N: 0}]}, refused: true}
  long_pile:
    label: {en: Least βL of a long pile, ja: 半無限長の杭とみなせる βL}
    symbol: r_min
    cite: *manual
    value: 3
  beta_L:
    label: {en: Length in characteristic lengths, ja: 特性値と根入れ長の積}
    symbol: βL
    cite: *manual
    formula: beta * length
    require:
      that: beta_L >= long_pile
      message: {en: "The pile is too short to count as long: β·L is below 3.", ja: βL が 3 未満であり、半無限長の杭とみなせません。}
    warn:
      when: not given(beta) and not given(kH) and not given(kH_mean) and sum(layers.thickness) < head_depth + resisting_depth
      message: {en: The layers end above the depth that resists., ja: 土層が主たる抵抗範囲の下端に達していません。}
    examples:
      - {given: {beta: 0.226, L: 30}, expect: 6.78, cite: *manual}
      - {given: {beta: 0.1, L: 29}, refused: true}
      - {given: {D: 1.2, EI: 2.545e6, layers: [{thickness: 5, N: 2}], L: 30}, expect: 4.243, warns: true}
      - {given: {beta: 0.1, L: 30}, expect: 3}
  head_stiffness:
    label: {en: Stiffness of the head, ja: 杭頭の水平ばね定数}
    symbol: K_h
    unit: kN/m
    cite: &eq20 {source: bridge-report, at: {en: "Ch. 4, Eqs. 20, 21", ja: 第4章、式(20)、式(21)}}
    require: beta_L >= long_pile
    cases:
      - {when: head == "free", then: 3 * EI * beta^3 / ((1 + beta * h)^3 + 1/2)}
      - {otherwise: 12 * EI * beta^3 / ((1 + beta * h)^3 + 2)}
  displacement:
    label: {en: Displacement of the head, ja: 杭頭変位}
    symbol: delta_h
    unit: mm
    cite: *eq20
    formula: 1000 * P / head_stiffness
    examples:
      - {given: {beta: 0.5, EI: 1e5, L: 20, P: 100}, expect: 4}
      - {given: {beta: 0.5, EI: 1e5, L: 20, P: 150, h: 2, head: fixed}, expect: 10}
      - {given: {beta: 0.5, EI: 1e5, L: 20, P: 150, h: 2}, expect: 34}

  # Axial capacity

  A:
    label: {en: Area of the section, ja: 杭の断面積}
    symbol: A
    unit: m2
    cite: *manual
    formula: pi * D^2 / 4
  shaft_part:
    label: {en: Part of the layer beside the pile, ja: 杭周面の層厚}
    symbol: L_i
    unit: m
    cite: &eq1 {source: bridge-report, at: {en: "Manual §5.2.2, Eqs. 1, 2", ja: マニュアル 5.2.2、式(1)、式(2)}}
    require:
      that: sum(layers.thickness) >= head_depth + length
      message: {en: The layers end above the tip of the pile., ja: 土層が杭先端に達していません。}
    formula: max(min(layer_bottom, head_depth + length) - max(layer_bottom - layers.thickness, head_depth), 0)
    examples:
      - {given: {L: 2, layers: [{thickness: 3}, {thickness: 3}]}, expect: [2, 0]}
  friction:
    label: {en: Greatest skin friction, ja: 最大周面摩擦力度}
    symbol: f_i
    unit: kN/m2
    empirical: true
    cite: *eq1
    note: {en: "Other restatements cap sand at 200, not 150. Gravel counts as sand.", ja: 砂質土の上限を 200 とする資料もある。礫質土は砂質土として扱う。}
    cases:
      - {when: shaft_part == 0, then: 0}
      - {when: layers.soil == "clay" and layers.N <= 2, then: 0}
      - {when: layers.soil == "clay", then: "min(10 * layers.N, 150)"}
      - {when: layers.soil == "rock", refuse: {en: The source gives no friction for rock., ja: 出典には岩の周面摩擦力度がありません。}}
      - {otherwise: "min(5 * layers.N, 150)"}
    examples:
      - given: {L: 2, layers: [{thickness: 1, N: 20, soil: clay}, {thickness: 1, N: 20, soil: gravel}, {thickness: 1, N: 50, soil: rock}]}
        expect: [150, 100, 0]
      - {given: {layers: [{thickness: 1, N: 50, soil: rock}]}, refused: true}
      - {given: {layers: [{thickness: 1, N: 2, soil: clay}, {thickness: 1, N: 3, soil: clay}]}, expect: [0, 30]}
  R_tip:
    label: {en: Resistance of the tip, ja: 先端支持力}
    symbol: R_t
    unit: kN
    cite: *eq1
    formula: qd * A
  R_shaft:
    label: {en: Resistance of the shaft, ja: 周面摩擦力}
    symbol: R_f
    unit: kN
    cite: *eq1
    formula: pi * D * sum(shaft_part * friction)
  W:
    label: {en: Effective weight of the displaced soil, ja: 杭で置き換えられる土の有効重量}
    symbol: W
    unit: kN
    min: 0
    cite: *eq1
    formula: A * sum(shaft_part * layers.gamma)
    examples:
      - given: &example
          D: 1.2
          qd: 3000
          layers:
            - {thickness: 10, soil: clay, N: 2, gamma: 8}
            - {thickness: 14, soil: clay, N: 8, gamma: 9}
            - {thickness: 4, soil: sand, N: 16, gamma: 10}
            - {thickness: 2, soil: sand, N: 50, gamma: 11}
        expect: 303
        within: 0.5
        cite: *eq1
  R_push:
    label: {en: Ultimate resistance to pushing, ja: 極限押込み支持力}
    symbol: R_push
    unit: kN
    cite: *eq1
    formula: R_tip + R_shaft - W
    examples:
      - {given: *example, expect: 9649.5, note: "3392.9 + 6559.6 − 303.1. The source's sum skips the cap, and it prints 10,330."}
  R_pull:
    label: {en: Ultimate resistance to pulling, ja: 極限引抜き抵抗力}
    symbol: R_pull
    unit: kN
    cite: {source: bridge-report, at: {en: "Manual §5.2.2, Eq. 3", ja: マニュアル 5.2.2、式(3)}}
    formula: R_shaft + W
    examples:
      - {given: *example, expect: 6863}
  push_allowed:
    label: {en: Allowable push, ja: 許容押込み支持力}
    symbol: R_a
    unit: kN
    cite: &restated {source: bridge-restated}
    basis: inferred
    note: &whole
      en: The source gives only ultimate values. The whole of each is divided by the factor of safety that you give.
      ja: 出典には極限値のみが示されている。その全体を入力された安全率で除す。
    formula: R_push / Fs_push
    examples:
      - {given: {R_push: 900, Fs_push: 3}, expect: 300}
  pull_allowed:
    label: {en: Allowable pull, ja: 許容引抜き抵抗力}
    symbol: P_a
    unit: kN
    cite: *restated
    basis: inferred
    note: *whole
    formula: R_pull / Fs_pull
  Kv:
    label: {en: Axial spring, ja: 杭の軸方向ばね定数}
    symbol: K_V
    unit: kN/m
    above: 0
    cite: {source: bridge-report, at: {en: "Manual §5.2.2, Eq. 8", ja: マニュアル 5.2.2、式(8)}}
    formula: (0.031 * length / D - 0.15) * A * E / length
    require:
      that: Kv > 0
      message: {en: The pile is too short for the formula of its axial spring., ja: 杭が短すぎるため、軸方向ばね定数の式を適用できません。}
    examples:
      - {given: {L: 30, D: 1.2, E: 2.5e7}, expect: 589060, within: 20, cite: *manual, note: The source rounds the area to 1.131.}
      - {given: {L: 4, D: 1.2, E: 2.5e7}, refused: true}
      - {given: {L: 4.85, D: 1, E: 1000}, expect: 0.0567}
      - {given: {L: 4.83, D: 1, E: 1000}, refused: true}

  # The group

  pile_count:
    label: {en: Number of piles, ja: 杭の本数}
    symbol: n
    cite: &group {source: bridge-report, at: {en: Manual §5.2.3, ja: マニュアル 5.2.3}}
    require:
      that: abs(sum(piles.count * piles.x)) / sum(piles.count) <= 0.001
      message: {en: "Measure the offsets, and take the moment, from the centroid of the piles.", ja: 杭の位置とモーメントは、杭群の図心を基準としてください。}
    formula: sum(piles.count)
    examples:
      - {given: {piles: [{x: 0}, {x: 3}]}, refused: true}
      - {given: {piles: [{x: -1}, {x: 1.002}]}, expect: 2}
      - {given: {piles: [{x: -1}, {x: 1.003}]}, refused: true}
  K1:
    label: {en: Spring for sway, ja: 杭の軸直角方向ばね定数}
    symbol: K_1
    unit: kN/m
    cite: &eq10 {source: bridge-report, at: {en: "Manual §5.2.2, Eq. 10", ja: マニュアル 5.2.2、式(10)}}
    require:
      - beta_L >= long_pile
      - {that: h == 0, message: {en: These springs are for a cap on the ground., ja: このばね定数は突出長のない杭に対するものです。}}
    formula: 4 * EI * beta^3
  K2:
    label: {en: Spring between sway and rotation, ja: 連成ばね定数}
    symbol: K_2
    unit: kN
    cite: *eq10
    formula: 2 * EI * beta^2
  K4:
    label: {en: Spring for rotation, ja: 回転ばね定数}
    symbol: K_4
    unit: kN*m
    cite: *eq10
    formula: 2 * EI * beta
  K_rotation:
    label: {en: Stiffness of the group in rotation, ja: 杭群の回転剛性}
    symbol: K_r
    unit: kN*m
    cite: *group
    formula: Kv * sum(piles.count * piles.x^2) + pile_count * K4
  rotation:
    label: {en: Rotation of the cap, ja: フーチングの回転角}
    symbol: a
    cite: *group
    basis: inferred
    note:
      en: The source only names the displacement method. This is its solution for vertical piles fixed in a rigid cap.
      ja: 出典には変位法とのみある。剛体フーチングに剛結された鉛直杭に対するその解を用いた。
    formula: (K1 * M + K2 * H) / (K1 * K_rotation - pile_count * K2^2)
  delta:
    label: {en: Horizontal displacement of the cap, ja: フーチングの水平変位}
    symbol: delta
    unit: mm
    cite: *group
    formula: 1000 * (H / pile_count + K2 * rotation) / K1
    examples:
      - given: &pier
          piles: [{x: -3.5, count: 4}, {x: 0, count: 4}, {x: 3.5, count: 4}]
          D: 1.2
          L: 30
          E: 2.5e7
          kH: 6787
          V: 24037
          H: 4911
          M: 45886
        expect: 11.31
        note: "The source's layout is lost. It prints 9.34 mm and 3991 kN."
  P_pile:
    label: {en: Axial load on each pile, ja: 各杭の軸力}
    symbol: P_Ni
    unit: kN
    cite: *group
    formula: V / pile_count + Kv * rotation * piles.x
  P_max:
    label: {en: Greatest axial load, ja: 最大の杭軸力}
    symbol: P_max
    unit: kN
    cite: *group
    formula: max(P_pile)
    examples:
      - {given: *pier, expect: 3987}
  P_min:
    label: {en: Least axial load, ja: 最小の杭軸力}
    symbol: P_min
    unit: kN
    cite: *group
    formula: min(P_pile)
    examples:
      - {given: *pier, expect: 19, within: 0.5}
  pushing:
    label: {en: Pushing, ja: 押込みの照査}
    unit: kN
    cite: &checks {source: bridge-report, at: {en: Manual §5.2.4, ja: マニュアル 5.2.4}}
    check: {demand: P_max, capacity: push_allowed}
  pulling:
    label: {en: Pulling, ja: 引抜きの照査}
    unit: kN
    cite: *checks
    check: {demand: "max(-P_min, 0)", capacity: pull_allowed}
    examples:
      - {given: {P_min: -100, R_pull: 1200, Fs_pull: 3}, expect: 0.25}
      - {given: {P_min: 100, R_pull: 1200, Fs_pull: 3}, expect: 0}
  sway:
    label: {en: Displacement, ja: 水平変位の照査}
    unit: mm
    cite: *checks
    check: {demand: abs(delta), capacity: delta_limit}
