# The deformation modulus at a reference strain, from N or from a test.

inputs:
  soil:
    label: {en: Soil, ja: 土質}
    one_of: {clay: {en: clay, ja: 粘性土}, sand: {en: sand, ja: 砂質土}, gravel: {en: gravel, ja: 礫質土}}
  test:
    label: {en: Test, ja: 試験法}
    one_of:
      pressuremeter:       {en: pressuremeter, ja: 孔内水平載荷試験}
      pressuremeter-depth: {en: "pressuremeter, with depth", ja: 孔内水平載荷試験（深度を考慮）}
      unconfined:          {en: unconfined compression, ja: 一軸圧縮試験}
      triaxial:            {en: triaxial compression, ja: 三軸圧縮試験}
    default: usual_test
  N: {label: {en: N value, ja: N値}, symbol: N, min: 0}
  depth: {label: {en: Depth, ja: 深度}, symbol: z, unit: m, min: 0}
  strain: {label: {en: Axial strain, ja: 軸ひずみ}, symbol: epsilon, above: 0, optional: true}
  strain_m: {label: {en: Strain of the measurement, ja: 計測時のひずみ}, symbol: epsilon_m, above: 0, optional: true}
  stress: {label: {en: "Axial, deviator or wall stress at that strain", ja: そのひずみでの軸応力・軸差応力・孔壁圧力}, symbol: q, unit: kN/m2, above: 0}
  Vs: {label: {en: S-wave velocity, ja: せん断波速度}, symbol: V_s, unit: m/s, above: 0, optional: true}
  Vp: {label: {en: P-wave velocity, ja: 粗密波速度}, symbol: V_p, unit: m/s, above: Vs}
  rho: {label: {en: Density, ja: 密度}, symbol: rho, unit: t/m3, above: 0}

rules:
  reference_strain:
    label: {en: Reference strain, ja: 基準ひずみ}
    symbol: epsilon_1
    cite: &law {source: bridge-report, at: "§3.3"}
    value: 0.01
  usual_test:
    label: {en: Usual correlation, ja: 標準とする推定式}
    one_of: {triaxial: {en: triaxial compression, ja: 三軸圧縮試験}, pressuremeter: {en: pressuremeter, ja: 孔内水平載荷試験}}
    cite: *law
    cases: [{when: soil == "clay", then: triaxial}, {otherwise: pressuremeter}]
  measured:
    label: {en: From a measured modulus, ja: 計測値による}
    cite: *law
    formula: given(strain_m) or given(Em) or given(stress) or given(Vs)

  # From a test

  G0:
    label: {en: Shear modulus from PS logging, ja: PS検層によるせん断剛性}
    symbol: G_0
    unit: kN/m2
    cite: {source: bridge-report, at: {en: "Ch. 3, Eq. 27", ja: 第3章、式(27)}}
    formula: rho * Vs^2
  nu_dynamic:
    label: {en: Dynamic Poisson's ratio, ja: 動的ポアソン比}
    symbol: nu_d
    cite: {source: bridge-report, at: {en: "Ch. 3, Eq. 29", ja: 第3章、式(29)}}
    formula: (1 - 2 * (Vs / Vp)^2) / (2 - 2 * (Vs / Vp)^2)
    require: nu_dynamic >= 0
    examples:
      - {given: {Vs: 100, Vp: 130}, refused: true}
  Em:
    label: {en: Measured modulus, ja: 計測された変形係数}
    symbol: E_m
    unit: kN/m2
    above: 0
    cite: {source: bridge-report, at: {en: "Ch. 3, Eqs. 12, 17, 24, 28", ja: 第3章、式(12)、(17)、(24)、(28)}}
    require:
      that: given(Vs) or given(test)
      message: {en: Say which test measured the stress., ja: 応力を計測した試験法（test）を指定してください。}
    cases:
      - {when: given(Vs), then: 2 * (1 + nu_dynamic) * G0}
      - {when: test == "unconfined" or test == "triaxial", then: stress / strain_m}
      - {otherwise: 1.5 * stress / strain_m}
    examples:
      - {given: {Vs: 100, Vp: 200, rho: 1.8}, expect: 48000}
      - {given: {test: triaxial, stress: 50, strain_m: 0.01}, expect: 5000}
      - {given: {test: pressuremeter, stress: 200, strain_m: 0.05}, expect: 6000}

  # From N

  E1_from_N:
    label: {en: Modulus at the reference strain from N, ja: N値による基準ひずみの変形係数}
    symbol: E_1N
    unit: kN/m2
    empirical: true
    cite: &eq47 {source: bridge-report, at: {en: "Ch. 3, Eqs. 47-51", ja: 第3章、式(47)～(51)}}
    table:
      of: [soil, test]
      rows:
        - {soil: clay,           test: pressuremeter,       value: 4000 * N^(2/3)}
        - {soil: clay,           test: unconfined,          value: 650 * N^(1/4) * depth^(2/3)}
        - {soil: clay,           test: triaxial,            value: 4000 * N^(1/2)}
        - {soil: [sand, gravel], test: pressuremeter,       value: 2700 * N^(3/4)}
        - {soil: [sand, gravel], test: pressuremeter-depth, value: 1200 * N^(2/3) * depth^(1/2)}
        - {soil: clay,           test: pressuremeter-depth, refuse: &none {en: The source has no correlation for this soil and test., ja: 出典にはこの土質と試験法の推定式がありません。}}
        - {soil: [sand, gravel], test: [unconfined, triaxial], refuse: *none}
    warn:
      - unless: 1 <= N <= N_most
        message: {en: N is outside the range of the correlation., ja: N値が推定式の適用範囲の外にあります。}
      - when: given(depth) and depth > depth_most
        message: {en: The depth is outside the range of the correlation., ja: 深度が推定式の適用範囲の外にあります。}
    examples:
      - {given: {soil: clay, test: pressuremeter, N: 8}, expect: 16000}
      - {given: {soil: clay, test: unconfined, N: 16, depth: 27}, expect: 11700}
      - {given: {soil: clay, N: 4}, expect: 8000}
      - {given: {soil: gravel, N: 16}, expect: 21600}
      - {given: {soil: sand, test: pressuremeter-depth, N: 15, depth: 1}, expect: 7299, cite: {source: bridge-report, at: "Ch. 4, Table 4"}}
      - {given: {soil: clay, N: 16}, expect: 16000, warns: true}
      - {given: {soil: clay, N: 0.25}, expect: 2000, warns: true}
      - {given: {soil: sand, N: 16, depth: 31}, expect: 21600, warns: true}
      - {given: {soil: clay, test: pressuremeter-depth, N: 4}, refused: true}
      - {given: {soil: sand, test: triaxial, N: 4}, refused: true}
      - {given: {soil: clay, N: 1}, expect: 4000}
  N_most:
    label: {en: Greatest N of the correlation, ja: 推定式の N値の上限}
    symbol: N_max
    cite: *eq47
    cases:
      - {when: soil != "clay", then: 50}
      - {when: test == "unconfined", then: 25}
      - {otherwise: 15}
    examples:
      - {given: {soil: sand}, expect: 50}
      - {given: {soil: clay, test: unconfined}, expect: 25}
      - {given: {soil: clay}, expect: 15}
  depth_most:
    label: {en: Greatest depth of the correlation, ja: 推定式の深度の上限}
    symbol: z_max
    unit: m
    cite: *eq47
    cases:
      - {when: soil != "clay", then: 30}
      - {when: test == "unconfined", then: 60}
      - {otherwise: 15}
    examples:
      - {given: {soil: sand}, expect: 30}
      - {given: {soil: clay, test: unconfined}, expect: 60}
      - {given: {soil: clay}, expect: 15}
  bias:
    label: {en: Bias of the correlation, ja: 推定式の偏り}
    symbol: lambda
    cite: *eq47
    table:
      of: [soil, test]
      rows:
        - {soil: clay,           test: pressuremeter,       value: 1.53}
        - {soil: clay,           test: unconfined,          value: 1.24}
        - {soil: clay,           test: triaxial,            value: 1.13}
        - {soil: [sand, gravel], test: pressuremeter,       value: 1.17}
        - {soil: [sand, gravel], test: pressuremeter-depth, value: 1.15}
        - {soil: clay,           test: pressuremeter-depth, refuse: *none}
        - {soil: [sand, gravel], test: [unconfined, triaxial], refuse: *none}
    examples:
      - {given: {soil: clay, test: pressuremeter}, expect: 1.53}
      - {given: {soil: clay, test: unconfined}, expect: 1.24}
      - {given: {soil: clay, test: triaxial}, expect: 1.13}
      - {given: {soil: sand, test: pressuremeter}, expect: 1.17}
      - {given: {soil: sand, test: pressuremeter-depth}, expect: 1.15}
      - {given: {soil: clay, test: pressuremeter-depth}, refused: true}
      - {given: {soil: sand, test: triaxial}, refused: true}
  cov:
    label: {en: Coefficient of variation of the correlation, ja: 推定式の変動係数}
    symbol: COV
    cite: *eq47
    table:
      of: [soil, test]
      rows:
        - {soil: clay,           test: pressuremeter,       value: 1.16}
        - {soil: clay,           test: unconfined,          value: 0.73}
        - {soil: clay,           test: triaxial,            value: 0.54}
        - {soil: [sand, gravel], test: pressuremeter,       value: 0.61}
        - {soil: [sand, gravel], test: pressuremeter-depth, value: 0.57}
        - {soil: clay,           test: pressuremeter-depth, refuse: *none}
        - {soil: [sand, gravel], test: [unconfined, triaxial], refuse: *none}
    examples:
      - {given: {soil: clay, test: pressuremeter}, expect: 1.16}
      - {given: {soil: clay, test: unconfined}, expect: 0.73}
      - {given: {soil: clay, test: triaxial}, expect: 0.54}
      - {given: {soil: sand, test: pressuremeter}, expect: 0.61}
      - {given: {soil: sand, test: pressuremeter-depth}, expect: 0.57}
      - {given: {soil: clay, test: pressuremeter-depth}, refused: true}
      - {given: {soil: sand, test: triaxial}, refused: true}

  # At any strain

  E1:
    label: {en: Modulus at the reference strain, ja: 基準ひずみの変形係数}
    symbol: E_1
    unit: kN/m2
    min: 0
    cite: *law
    cases:
      - {when: measured, then: Em * (strain_m / reference_strain)^(1/2)}
      - {otherwise: E1_from_N}
    examples:
      - {given: {Em: 5000, strain_m: 0.04}, expect: 10000}
      - {given: {soil: clay, N: 9}, expect: 12000}
  E:
    label: {en: Deformation modulus, ja: 変形係数}
    symbol: E
    unit: kN/m2
    cite: *law
    formula: E1 * (strain / reference_strain)^(-1/2)
    examples:
      - {given: {E1: 7298.6, strain: 0.001}, expect: 23080, cite: {source: bridge-report, at: "Ch. 4, Table 4"}}
