# Subgrade reaction from the modulus at the strain that the pile's displacement causes.

inputs:
  site:
    label: {en: Soil that mainly resists, ja: 主体となる土質}
    one_of: {clay: {en: clay, ja: 粘性土}, sand: {en: sand, ja: 砂質土}}
    default: main_soil
  estimate:
    label: {en: Estimate whose error is wanted, ja: 推定誤差の対象}
    one_of:
      regression: {en: "regression, y 0.01-0.035", ja: 回帰誤差（y = 0.01～0.035）}
      frame-1:    {en: "frame analysis, y 0.01", ja: フレーム計算（y = 0.01）}
      frame-2:    {en: "frame analysis, y 0.02", ja: フレーム計算（y = 0.02）}
      frame-3.5:  {en: "frame analysis, y 0.035", ja: フレーム計算（y = 0.035）}
      rule-2012:  {en: the 2012 rule, ja: 2012年の道路橋示方書}
    default: regression

rules:
  E1:
    label: {en: Modulus at the reference strain, ja: 基準ひずみの変形係数}
    symbol: E_1
    unit: kN/m2
    min: 0
    cite: {source: bridge-report, at: {en: "Ch. 4, Eqs. 23, 24", ja: 第4章、式(23)、式(24)}}
    cases:
      - when: layers.soil == "clay"
        then: E1_from_N(soil="clay", test="triaxial", N=layers.N, depth=layers.depth)
      - when: layers.soil == "rock"
        refuse: {en: The source has no correlation for rock., ja: 出典には岩の推定式がありません。}
      - otherwise: E1_from_N(soil="sand", test="pressuremeter-depth", N=layers.N, depth=layers.depth)
    examples:
      - given: &site1
          D: 0.6
          layers:
            - {depth: 1, N: 15, soil: sand}
            - {depth: 2, N: 16, soil: sand}
            - {depth: 3, N: 9, soil: sand}
            - {depth: 4, N: 9, soil: sand}
            - {depth: 5, N: 11, soil: sand}
        expect: [7299, 10776, 8993, 10384, 13272]
        cite: &table4 {source: bridge-report, at: "Ch. 4, Table 4"}
      - {given: {layers: [{thickness: 4, N: 4, soil: clay}]}, expect: 8000}
      - {given: {layers: [{thickness: 4, N: 50, soil: rock}]}, refused: true}
      - {given: {layers: [{thickness: 8, N: 8, soil: sand}]}, expect: 9600}
  resisting_depth:
    cite: {source: bridge-report, at: {en: "Ch. 4, Eq. 25", ja: 第4章、式(25)}}
    formula: 4 * D
    examples:
      - {given: {D: 1.2}, expect: 4.8}
  kH:
    cite: {source: bridge-report, at: {en: "Ch. 4, Eq. 26", ja: 第4章、式(26)}}
    formula: 2.6 * E1 / D * (y / 0.01)^(-1/2)
    warn:
      unless: 0.01 <= y <= 0.035
      message:
        en: "The displacement is outside 1-3.5% of the diameter, the range of the load tests."
        ja: 構造物変位率が載荷試験の範囲（1～3.5%）の外にあります。
    examples:
      - {given: *site1, expect: [31627, 46694, 38970, 44998, 57511], note: "Table 4 is 2% higher, as it uses 0.84 for 0.83."}
      - {given: {E1: 1000, D: 1, y: 0.04}, expect: 1300, warns: true}
      - {given: {E1: 1000, D: 1, y: 0.009}, expect: 2740.6, warns: true}
      - {given: {E1: 1000, D: 1, y: 0.035}, expect: 1389.8}
      - {given: {E1: 1000, D: 1, y: 0.036}, expect: 1370.3, warns: true}
  displacement:
    cite: {source: bridge-report, at: {en: "Ch. 4, Eqs. 20, 21", ja: 第4章、式(20)、式(21)}}
    formula: 1000 * P / head_stiffness
    warn:
      when: not given(kH) and not given(beta) and abs(displacement) > 1000 * y * D
      message:
        en: The displacement is more than that for which kH is taken, so kH is too high. Raise y.
        ja: 変位が kH の算定に用いた変位を超えており、kH が過大です。y を大きくしてください。
    examples:
      - {given: {beta: 0.5, EI: 1e5, L: 20, P: 100}, expect: 4}
      - {given: {kH_mean: 25000, D: 1, EI: 1e5, L: 20, P: 500}, expect: 20, warns: true}
  E_equivalent:
    label: {en: Modulus at the equivalent strain, ja: 等価ひずみでの変形係数}
    symbol: E_eq
    unit: kN/m2
    cite: &eq42 {source: bridge-report, at: {en: "Ch. 4, Eqs. 41, 42", ja: 第4章、式(41)、式(42)}}
    formula: E1 * (0.1 * y / reference_strain)^(-1/2)
    examples:
      - {given: *site1, expect: [23080, 34076, 28438, 32838, 41969], cite: *table4}
  kH_equivalent:
    label: {en: Subgrade reaction by the equivalent form, ja: 一般化した式による地盤反力係数}
    symbol: k_eq
    unit: kN/m3
    cite: *eq42
    formula: 0.83 * E_equivalent / D
    examples:
      - {given: {E_equivalent: 23080, D: 0.6}, expect: 31927}

  main_soil:
    label: {en: Soil of most of the depth that resists, ja: 抵抗範囲の過半を占める土質}
    one_of: {clay: {en: clay, ja: 粘性土}, sand: {en: sand, ja: 砂質土}}
    cite: &errors {source: bridge-report, at: {en: "Ch. 4, Tables 1, 2", ja: 第4章、表1、表2}}
    basis: inferred
    note: {en: The source classed its sites by judgement., ja: 出典は現場を主観的に分類している。}
    cases: [{when: sum(clay_part) >= sum(resisting_part) / 2, then: clay}, {otherwise: sand}]
    examples:
      - {given: {D: 1, layers: [{thickness: 1, soil: clay}, {thickness: 9, soil: sand}]}, expect: sand}
      - {given: {D: 1, layers: [{thickness: 3, soil: clay}, {thickness: 9, soil: sand}]}, expect: clay}
      - {given: {D: 1, layers: [{thickness: 1.9, soil: clay}, {thickness: 9, soil: sand}]}, expect: sand}
  clay_part:
    label: {en: Clay within that depth, ja: 抵抗範囲内の粘性土の層厚}
    symbol: t_ci
    unit: m
    cite: *errors
    cases: [{when: resisting_part > 0 and layers.soil == "clay", then: resisting_part}, {otherwise: 0}]
    examples:
      - {given: {D: 1, layers: [{thickness: 0.5, soil: clay}, {thickness: 9, soil: sand}, {thickness: 5}]}, expect: [0.5, 0, 0]}
  kH_bias:
    label: {en: Bias of the estimate, ja: 推定の偏り}
    symbol: lambda_k
    cite: *errors
    table:
      of: estimate
      by: site
      rows:
        - {estimate: regression, clay: 1.10, sand: 1.09}
        - {estimate: frame-1,    clay: 1.03, sand: 0.98}
        - {estimate: frame-2,    clay: 0.96, sand: 0.95}
        - {estimate: frame-3.5,  clay: 0.81, sand: 0.91}
        - {estimate: rule-2012,  clay: 2.51, sand: 0.92}
    examples:
      - {given: {estimate: regression, site: clay}, expect: 1.10}
      - {given: {estimate: regression, site: sand}, expect: 1.09}
      - {given: {estimate: frame-1, site: clay}, expect: 1.03}
      - {given: {estimate: frame-1, site: sand}, expect: 0.98}
      - {given: {estimate: frame-2, site: clay}, expect: 0.96}
      - {given: {estimate: frame-2, site: sand}, expect: 0.95}
      - {given: {estimate: frame-3.5, site: clay}, expect: 0.81}
      - {given: {estimate: frame-3.5, site: sand}, expect: 0.91}
      - {given: {estimate: rule-2012, site: clay}, expect: 2.51}
      - {given: {estimate: rule-2012, site: sand}, expect: 0.92}
  kH_cov:
    label: {en: Coefficient of variation of the estimate, ja: 推定の変動係数}
    symbol: COV_k
    cite: *errors
    table:
      of: estimate
      by: site
      rows:
        - {estimate: regression, clay: 0.46, sand: 0.44}
        - {estimate: frame-1,    clay: 0.47, sand: 0.41}
        - {estimate: frame-2,    clay: 0.43, sand: 0.42}
        - {estimate: frame-3.5,  clay: 0.28, sand: 0.51}
        - {estimate: rule-2012,  clay: 0.94, sand: 0.69}
    examples:
      - {given: {estimate: regression, site: clay}, expect: 0.46}
      - {given: {estimate: regression, site: sand}, expect: 0.44}
      - {given: {estimate: frame-1, site: clay}, expect: 0.47}
      - {given: {estimate: frame-1, site: sand}, expect: 0.41}
      - {given: {estimate: frame-2, site: clay}, expect: 0.43}
      - {given: {estimate: frame-2, site: sand}, expect: 0.42}
      - {given: {estimate: frame-3.5, site: clay}, expect: 0.28}
      - {given: {estimate: frame-3.5, site: sand}, expect: 0.51}
      - {given: {estimate: rule-2012, site: clay}, expect: 0.94}
      - {given: {estimate: rule-2012, site: sand}, expect: 0.69}
