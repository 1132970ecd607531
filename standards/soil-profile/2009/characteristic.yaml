# From test results to a characteristic value. A standard that extends this one supplies `correction`.

inputs:
  parameter:
    label: {en: Soil parameter, ja: 地盤定数}
    one_of:
      rho_t:      {en: wet density, ja: 湿潤密度}
      gamma:      {en: unit weight, ja: 単位体積重量}
      w:          {en: water content, ja: 含水比}
      rho_s:      {en: density of soil particles, ja: 土粒子密度}
      e:          {en: void ratio, ja: 間隙比}
      D10:        {en: grain size at 10% passing, ja: 10%粒径}
      w_L:        {en: liquid limit, ja: 液性限界}
      w_P:        {en: plastic limit, ja: 塑性限界}
      qu:         {en: unconfined compressive strength, ja: 一軸圧縮強度}
      cu:         {en: undrained shear strength, ja: 非排水せん断強さ}
      c:          {en: cohesion, ja: 粘着力}
      phi:        {en: angle of shear resistance, ja: せん断抵抗角}
      Cc:         {en: compression index, ja: 圧縮指数}
      pc:         {en: consolidation yield stress, ja: 圧密降伏応力}
      mv:         {en: coefficient of volume compressibility, ja: 体積圧縮係数}
      cv:         {en: coefficient of consolidation, ja: 圧密係数}
      k_lab:      {en: permeability in the laboratory, ja: 透水係数（室内透水試験）}
      k_field:    {en: permeability in the field, ja: 透水係数（現地透水試験）}
      G:          {en: shear modulus, ja: せん断弾性係数}
      h:          {en: damping ratio, ja: 減衰定数}
      Vp:         {en: P-wave velocity, ja: 粗密波速度}
      Vs:         {en: S-wave velocity, ja: せん断波速度}
      N:          {en: N value, ja: N値}
      qc:         {en: Dutch cone resistance, ja: コーン貫入抵抗力}
      qt:         {en: electric cone tip resistance, ja: コーン先端の貫入抵抗力}
      vane:       {en: vane shear strength, ja: ベーンせん断強さ}
      E_borehole: {en: deformation modulus from a borehole load test, ja: 変形係数（孔内水平載荷試験）}
      K_plate:    {en: subgrade reaction from a plate load test, ja: 地盤反力係数（平板載荷試験）}
      P_load:     {en: greatest static axial resistance from a load test, ja: 静的最大軸方向押し込み抵抗力}
    note:
      en: cu is half of qu, or the mean of the recompression tests in compression and in extension.
      ja: cu は qu の1/2、または再圧縮三軸試験による圧縮強さと伸張強さの平均値とする。
  side:
    label: {en: Effect on the design, ja: 設計への寄与}
    one_of:
      resistance: {en: resistance, ja: 耐力側}
      action:     {en: action, ja: 作用側}
      balanced:   {en: balanced between action and resistance, ja: 作用側と耐力側がバランス}
  model:
    label: {en: Depth model, ja: 深度分布のモデル}
    one_of:
      uniform:        {en: uniform, ja: 一様分布}
      linear:         {en: linear, ja: 直線分布}
      through-origin: {en: linear through the origin, ja: 原点を通る直線分布}
  top:
    label: {en: Top of the layer, ja: 層の上端深度}
    symbol: z_top
    unit: m
    optional: true
  bottom:
    label: {en: Bottom of the layer, ja: 層の下端深度}
    symbol: z_bottom
    unit: m
    above: top
    optional: true
  top_elevation:
    label: {en: Elevation of the top of the layer, ja: 層の上端標高}
    symbol: EL_top
    unit: m
    optional: true
  bottom_elevation:
    label: {en: Elevation of the bottom of the layer, ja: 層の下端標高}
    symbol: EL_bottom
    unit: m
    below: top_elevation
    optional: true
  tests:
    label: {en: Tests, ja: 試験結果}
    columns:
      depth:
        label: {en: Depth of a test, ja: 試験の深度}
        symbol: z_i
        unit: m
      elevation:
        label: {en: Elevation of a test, ja: 試験の標高}
        symbol: EL_i
        unit: m
        optional: true
      value:
        label: {en: Test result, ja: 導出値}
        symbol: a_i
        min: 0
        # The logarithmic scale depends on the unit, so pc, cv and mv are in those of the source.
        unit:
          by: parameter
          rho_t: g/cm3
          gamma: kN/m3
          w: "%"
          rho_s: g/cm3
          e: ""
          D10: mm
          w_L: "%"
          w_P: "%"
          qu: kN/m2
          cu: kN/m2
          c: kN/m2
          phi: deg
          Cc: ""
          pc: kN/m2
          mv: m2/kN
          cv: cm2/day
          k_lab: m/s
          k_field: m/s
          G: kN/m2
          h: ""
          Vp: m/s
          Vs: m/s
          N: ""
          qc: kN/m2
          qt: kN/m2
          vane: kN/m2
          E_borehole: kN/m2
          K_plate: kN/m3
          P_load: kN
    keep:
      - not given(top) or tests.depth >= top
      - not given(bottom) or tests.depth < bottom
      - not given(top_elevation) or tests.elevation <= top_elevation
      - not given(bottom_elevation) or tests.elevation > bottom_elevation
    skip_without: value
    if_unkept: {en: Tests in no layer, ja: どの層にも属さない試験}
    if_empty: {en: No test lies in the layer., ja: 層内に試験結果がありません。}
  at:
    label: {en: Depth of the values, ja: 値を求める深度}
    symbol: z
    unit: m
    default: mean_depth
  correction:
    label: {en: Correction, ja: 補正係数}
    symbol: b

rules:
  scale:
    label: {en: Scale of scatter, ja: ばらつきを考える目盛}
    one_of:
      linear:      {en: linear, ja: 算術目盛}
      tangent:     {en: tangent, ja: 正接}
      logarithmic: {en: logarithmic, ja: 対数目盛}
    cite: {source: watabe2009, at: "§3.3"}
    cases:
      - when: parameter == "phi"
        then: tangent
      - when: parameter == "pc" or parameter == "cv" or parameter == "mv"
        then: logarithmic
      - otherwise: linear
    examples:
      - {given: {parameter: phi}, expect: tangent, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {parameter: pc}, expect: logarithmic, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {parameter: cv}, expect: logarithmic, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {parameter: mv}, expect: logarithmic, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {parameter: cu}, expect: linear, cite: {source: watabe2009, at: "§5.2"}}

  # The depth model

  n:
    label: {en: Number of tests, ja: データ数}
    integer: true
    min: 1
    cite: {source: watabe2009, at: "§5.2"}
    note: {en: "Each specimen counts, also those at one depth.", ja: 同一深度のものも含め、供試体の数をすべて数える。}
    formula: count(tests.value)
    examples:
      - given: &kobe-upper
          parameter: cu
          model: linear
          tests: [
            {depth: 1.1, value: 3.9}, {depth: 1.1, value: 4.3}, {depth: 1.1, value: 4.2}, {depth: 1.1, value: 3.3},
            {depth: 2.6, value: 2.1}, {depth: 2.6, value: 5.0}, {depth: 2.6, value: 3.6}, {depth: 2.6, value: 3.9},
            {depth: 4.1, value: 3.9}, {depth: 4.1, value: 4.1}, {depth: 4.1, value: 3.3}, {depth: 5.6, value: 4.4},
            {depth: 5.6, value: 2.0}, {depth: 5.6, value: 5.3}, {depth: 5.6, value: 2.1}, {depth: 7.1, value: 9.1}]
        expect: 16
        cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}
      - given: {parameter: cu, top: 1, bottom: 3, tests: &three [{depth: 1, value: 2}, {depth: 2, value: 5}, {depth: 3, value: 5}]}
        expect: 2
        note: A test at the top is in the layer, and one at the bottom is not.
      - {given: {parameter: cu, top: 4, tests: *three}, refused: true}
      - given:
          parameter: cu
          top_elevation: 1
          bottom_elevation: -1
          tests: [{depth: 1, elevation: 1, value: 2}, {depth: 2, elevation: 0, value: 5}, {depth: 3, elevation: -1, value: 5}]
        expect: 2

  mean_depth:
    label: {en: Mean depth of the tests, ja: 試験の平均深度}
    symbol: bar(z)
    unit: m
    cite: {source: watabe2009, at: "§3.3"}
    formula: sum(tests.depth) / count(tests.depth)
    examples:
      - {given: {parameter: cu, tests: *three}, expect: 2}

  fitted:
    label: {en: Quantity that is fitted, ja: 近似の対象とする量}
    symbol: y_i
    unit: {by: parameter, phi: "", otherwise: {like: tests.value}}
    cite: {source: watabe2009, at: "§3.3, §5.3"}
    cases:
      - when: scale == "tangent"
        then: tan(tests.value)
      - otherwise: tests.value
    require:
      that: scale != "tangent" or tests.value < 90
      message: &right-angle {en: An angle of shear resistance must be below 90°., ja: せん断抵抗角は 90° 未満でなければなりません。}
    examples:
      - {given: {parameter: phi, tests: [{depth: 1, value: 45}, {depth: 2, value: 30}]}, expect: [1.0000, 0.5774]}
      - {given: {parameter: phi, tests: [{depth: 1, value: 90}]}, refused: true}
      - {given: {parameter: phi, tests: [{depth: 1, value: 89}]}, expect: 57.29}

  mean_fitted:
    label: {en: Mean of the fitted quantity, ja: 近似の対象とする量の平均値}
    symbol: bar(y)
    unit: {like: fitted}
    cite: {source: watabe2009, at: "§3.3"}
    formula: sum(fitted) / count(fitted)

  tests_for_slope:
    label: {en: Fewest tests for a sloping line, ja: 直線分布に必要な最小データ数}
    symbol: n_min
    cite: {source: watabe2009, at: "§3.3"}
    basis: inferred
    note:
      en: A line needs more tests than it has coefficients, or it would show no scatter.
      ja: 係数の数より多いデータがなければ、ばらつきが現れない。
    cases:
      - when: model == "linear"
        then: 3
      - otherwise: 2

  slope:
    label: {en: Slope by least squares, ja: 最小二乗法による傾き}
    symbol: c_1
    unit: {like: fitted, per: m}
    cite: {source: watabe2009, at: "§3.1, §3.3"}
    require:
      - that: model == "uniform" or count(tests.value) >= tests_for_slope
        message:
          en: There are too few tests for a sloping line. Use the uniform model, or test more.
          ja: 直線分布とするにはデータが足りません。一様分布とするか、試験を追加してください。
      - that: model != "linear" or max(tests.depth) > min(tests.depth)
        message: {en: Tests at one depth give no slope., ja: 同一深度の試験結果からは傾きを求められません。}
      - that: model != "through-origin" or min(tests.depth) > 0
        message: {en: A line through the origin needs every test below depth zero., ja: 原点を通る直線では、すべての試験の深度が正でなければなりません。}
    cases:
      - when: model == "linear"
        then: sum((tests.depth - mean_depth) * (fitted - mean_fitted)) / sum((tests.depth - mean_depth)^2)
      - when: model == "through-origin"
        then: sum(tests.depth * fitted) / sum(tests.depth^2)
      - otherwise: 0
    examples:
      - {given: *kobe-upper, expect: 0.2638, note: The source prints 0.27.}
      - {given: {parameter: cu, model: through-origin, tests: *three}, expect: 1.9286, note: "27 / 14"}
      - {given: {parameter: cu, model: through-origin, bottom: 3, tests: *three}, expect: 2.4000, note: "12 / 5"}
      - {given: {parameter: cu, model: linear, tests: *three}, expect: 1.5000}
      - {given: {parameter: cu, model: uniform}, expect: 0}
      - {given: {parameter: cu, model: linear, bottom: 3, tests: *three}, refused: true}
      - {given: {parameter: cu, model: through-origin, bottom: 2, tests: *three}, refused: true}
      - given: {parameter: cu, model: linear, tests: [{depth: 2, value: 3}, {depth: 2, value: 4}, {depth: 2, value: 5}]}
        refused: true
      - {given: {parameter: cu, model: through-origin, tests: [{depth: 0, value: 3}, {depth: 2, value: 4}]}, refused: true}

  intercept:
    label: {en: Intercept by least squares, ja: 最小二乗法による切片}
    symbol: c_2
    unit: {like: fitted}
    cite: {source: watabe2009, at: "§3.1, §3.3"}
    cases:
      - when: model == "linear"
        then: mean_fitted - slope * mean_depth
      - when: model == "through-origin"
        then: 0
      - otherwise: mean_fitted
    examples:
      - {given: *kobe-upper, expect: 3.1, cite: {source: watabe2009, at: "§5.2"}}
      - {given: *kobe-upper, expect: 3.098}
      - {given: {parameter: cu, model: through-origin}, expect: 0}

  least_fit:
    label: {en: Least value of the fit at a test, ja: 試験深度における近似値の最小値}
    symbol: y_min
    unit: {like: fitted}
    cite: {source: watabe2009, at: "§3.3"}
    basis: inferred
    note:
      en: Scatter is a ratio to the fit, so the fit must be positive at every test and at the depth of the values.
      ja: ばらつきは近似値に対する比で表すため、近似値は各試験の深度と値を求める深度で正でなければならない。
    formula: min(slope * tests.depth + intercept)

  estimate:
    label: {en: Estimate, ja: 推定値}
    symbol: a^*
    unit: {like: tests.value}
    cite: {source: watabe2009, at: "§3.1"}
    cases:
      - when: scale == "tangent"
        then: atan(slope * at + intercept)
      - otherwise: slope * at + intercept
    require:
      - that: not given(tests) or least_fit > 0
        message: &not-positive
          en: The fitted line is not positive at every test. Divide the layer, or choose another depth model.
          ja: 近似直線が正とならない試験深度があります。層を分けるか、深度分布のモデルを見直してください。
      - that: estimate > 0
        message: {en: The estimate is not positive at this depth., ja: この深度では推定値が正になりません。}
    warn:
      - when: (given(top) and at < top) or (given(bottom) and at > bottom)
        message: {en: The depth of the values lies outside the layer., ja: 値を求める深度が層の外にあります。}
      - when: >-
          given(tests) and slope != 0
          and ((not given(top) and at < min(tests.depth)) or (not given(bottom) and at > max(tests.depth)))
        message:
          en: The line is extended beyond the tests, and the layer's boundary on that side is not given.
          ja: 試験の範囲を超えて直線を延長していますが、その側の層境界が指定されていません。
    examples:
      - given: &kobe-lower
          parameter: cu
          model: uniform
          tests: [
            {depth: 28.1, value: 40.8}, {depth: 28.1, value: 53.4}, {depth: 28.1, value: 59.5}, {depth: 28.1, value: 50.6},
            {depth: 29.6, value: 40.2}, {depth: 29.6, value: 57.0}, {depth: 29.6, value: 45.1}, {depth: 29.6, value: 47.5}]
        expect: 49.3
        cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}
      - {given: *kobe-lower, expect: 49.26}
      - given:
          parameter: pc
          model: linear
          at: 14.6
          tests: &kobe-pc [
            {depth: 2.6, value: 17.1}, {depth: 5.6, value: 19.6}, {depth: 8.6, value: 65.7}, {depth: 11.6, value: 71.6},
            {depth: 14.6, value: 90.2}, {depth: 17.6, value: 112.8}, {depth: 20.6, value: 120.6},
            {depth: 23.6, value: 147.1}, {depth: 26.6, value: 149.1}, {depth: 29.6, value: 188.3}]
        expect: 89.0
        cite: {source: watabe2009, at: {en: Table 3, ja: 表-3}}
      - {given: {parameter: pc, model: linear, at: 0, tests: *kobe-pc}, refused: true}
      - given: {parameter: phi, model: uniform, tests: &angles [{depth: 1, value: 30}, {depth: 2, value: 45}]}
        expect: 38.262
        note: atan((tan 30° + tan 45°) / 2)
      - given: {parameter: cu, model: linear, tests: [{depth: 1, value: 1}, {depth: 2, value: 1}, {depth: 3, value: 20}]}
        refused: true
        note: The line is at -2.17 at the first test.
      - {given: {parameter: cu, model: linear, bottom: 4, at: 5, tests: *three}, expect: 8.500, warns: true}
      - {given: {parameter: cu, model: linear, top: 1, at: 0, tests: *three}, expect: 1.000, warns: true}
      - {given: {parameter: cu, model: linear, at: 4, tests: *three}, expect: 7.000, warns: true}
      - {given: {parameter: cu, model: linear, bottom: 4, at: 4, tests: *three}, expect: 7.000}
      - {given: {parameter: cu, model: linear, n: 2, tests: *three}, expect: 4.000, note: A given n does not move the fit.}
      - given: {parameter: cu, model: linear, tests: &dipping [{depth: 1, value: 1}, {depth: 2, value: 1}, {depth: 3, value: 7}]}
        refused: true
        note: The line is at 0 at the first test.
      - {given: {parameter: cu, model: uniform, at: 9, tests: *three}, expect: 4.000}

  # Scatter

  estimate_at_tests:
    label: {en: Estimate at each test, ja: 各試験深度の推定値}
    symbol: a^*_i
    unit: {like: tests.value}
    cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}
    # Not a call of `estimate`: scatter is measured about the fit even where the engineer gives another estimate.
    require: {that: least_fit > 0, message: *not-positive}
    cases:
      - when: scale == "tangent"
        then: atan(slope * tests.depth + intercept)
      - otherwise: slope * tests.depth + intercept
    examples:
      - given: {parameter: pc, model: linear, tests: *kobe-pc}
        expect: [15.7, 34.1, 52.4, 70.7, 89.0, 107.4, 125.7, 144.0, 162.4, 180.7]
        note: As in Table 3, except that it prints 162.3 where its tests give 162.35.
      - {given: {parameter: cu, model: linear, tests: *dipping}, refused: true}

  ratio:
    label: {en: Test over estimate, ja: 推定値に対する導出値の比}
    symbol: r_i
    cite: {source: watabe2009, at: "§3.3"}
    empirical: true
    require:
      - that: scale != "logarithmic" or tests.value > 0
        message: {en: A test result of zero has no logarithm., ja: 導出値が 0 のため対数をとれません。}
      - that: scale != "logarithmic" or estimate_at_tests != 1
        message: &log-of-one
          en: On the logarithmic scale the rule is undefined for an estimate of exactly 1.
          ja: 対数目盛では、推定値がちょうど 1 のとき規定を適用できません。
    cases:
      - when: scale == "tangent"
        then: tan(tests.value) / tan(estimate_at_tests)
      - when: scale == "logarithmic"
        then: log10(tests.value) / log10(estimate_at_tests)
      - otherwise: tests.value / estimate_at_tests
    examples:
      - {given: {parameter: phi, model: uniform, tests: *angles}, expect: [0.7321, 1.2679]}
      - {given: {parameter: cv, model: uniform, tests: [{depth: 1, value: 0}, {depth: 2, value: 4}]}, refused: true}
      - {given: {parameter: cv, model: uniform, tests: [{depth: 1, value: 0.5}, {depth: 2, value: 1.5}]}, refused: true}

  cov:
    label: {en: Coefficient of variation, ja: 変動係数}
    symbol: COV
    min: 0
    cite: {source: watabe2009, at: "§3.3"}
    note: {en: "The sample standard deviation, with n − 1.", ja: 不偏分散（n − 1）による標準偏差。}
    require:
      that: n >= 2
      message: {en: At least two tests are needed., ja: データは 2 個以上必要です。}
    formula: sd(ratio)
    examples:
      - {given: *kobe-upper, expect: 0.3496, note: The source prints 0.349.}
      - {given: *kobe-lower, expect: 0.1451, note: The source prints 0.14.}
      - {given: {parameter: pc, model: linear, tests: *kobe-pc}, expect: 0.0566, note: The source prints 0.056.}
      - given:
          parameter: cv
          model: linear
          tests: [
            {depth: 2.6, value: 52.1}, {depth: 5.6, value: 72.4}, {depth: 8.6, value: 83.6}, {depth: 11.6, value: 78.8},
            {depth: 14.6, value: 103.0}, {depth: 17.6, value: 151.0}, {depth: 20.6, value: 44.3},
            {depth: 23.6, value: 60.5}, {depth: 26.6, value: 73.5}, {depth: 29.6, value: 72.5}]
        expect: 0.079
        cite: {source: watabe2009, at: {en: Table 3, ja: 表-3}}
      - given:
          parameter: mv
          model: linear
          tests: [
            {depth: 2.6, value: 0.00147}, {depth: 5.6, value: 0.00155}, {depth: 8.6, value: 0.00166},
            {depth: 11.6, value: 0.00167}, {depth: 14.6, value: 0.00158}, {depth: 17.6, value: 0.00170},
            {depth: 20.6, value: 0.00245}, {depth: 23.6, value: 0.00311}, {depth: 26.6, value: 0.00143},
            {depth: 29.6, value: 0.00107}]
        expect: 0.047
        cite: {source: watabe2009, at: {en: Table 3, ja: 表-3}}
      - {given: {parameter: cu, model: uniform, tests: [{depth: 1, value: 5}]}, refused: true}
      - {given: {parameter: cu, model: uniform, estimate: 100, tests: *three}, expect: 0.4330, note: √3 / 4}
      - {given: {parameter: cu, model: uniform, bottom: 3, tests: *three}, expect: 0.6061}
      - {given: {parameter: cu, model: uniform, n: 1, tests: *three}, refused: true}

  # The characteristic value

  corrected:
    label: {en: Estimate is corrected, ja: 補正の対象}
    cite: {source: watabe2009, at: "§3.3"}
    formula: side != "balanced"
    examples:
      - {given: {side: balanced}, expect: false, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {side: action, parameter: cu}, expect: true}

  factor:
    label: {en: Factor on the estimate, ja: 推定値に適用する係数}
    symbol: f
    cite: {source: watabe2009, at: {en: Table 4, ja: 表-4}}
    cases:
      - when: corrected
        then: correction
      - otherwise: 1
    require:
      that: factor > 0
      message: {en: The factor is not above zero., ja: 係数が正になりません。}
    examples:
      - {given: {corrected: true, correction: 0.85}, expect: 0.85}
      - {given: {corrected: false}, expect: 1}
      - {given: {corrected: true, correction: 0}, refused: true}

  mirrored_exponent:
    label: {en: Exponent for an estimate below 1, ja: 推定値が 1 未満のときの指数}
    symbol: f'
    cite: {source: watabe2009, at: "§3.3"}
    basis: inferred
    note:
      en: >-
        The source's exponent would move a value below 1 to the unsafe side.
        Mirroring it about 1 is a correction by kijun's authors, and is not in the source.
      ja: 出典の指数をそのまま用いると、1 未満の値は危険側に補正される。1 を中心に反転させるのは kijun の作成者による修正で、出典にはない。
    formula: 2 - factor

  characteristic:
    label: {en: Characteristic value, ja: 特性値}
    symbol: a_k
    unit: {like: tests.value}
    cite: {source: watabe2009, at: {en: "Eq. 1, §3.3", ja: 式(1)、§3.3}}
    empirical: true
    require:
      - {that: scale != "tangent" or estimate < 90, message: *right-angle}
      - {that: scale != "logarithmic" or estimate != 1, message: *log-of-one}
    cases:
      - when: scale == "linear"
        then: factor * estimate
      - when: scale == "tangent"
        then: atan(factor * tan(estimate))
      - when: estimate > 1
        then: estimate ^ factor
      - otherwise: estimate ^ mirrored_exponent
    examples:
      - {given: {parameter: cu, estimate: 3.4, factor: 0.85}, expect: 2.9, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {parameter: phi, estimate: 45, factor: 0.75}, expect: 36.870, note: "The angle of a 3, 4, 5 triangle."}
      - {given: {parameter: pc, estimate: 100, factor: 0.5}, expect: 10}
      - {given: {parameter: mv, estimate: 0.01, factor: 1.5}, expect: 0.1000}
      - {given: {parameter: cv, estimate: 1, factor: 0.9}, refused: true}
      - {given: {parameter: phi, estimate: 90, factor: 0.9}, refused: true}
      - {given: {parameter: phi, estimate: 89, factor: 0.5}, expect: 88.001}
      - {given: {parameter: cv, estimate: 2, factor: 0.5}, expect: 1.4142}

  characteristic_at_tests:
    label: {en: Characteristic value at each test, ja: 各試験深度の特性値}
    symbol: a_k,i
    unit: {like: tests.value}
    cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}
    formula: characteristic(estimate=estimate_at_tests)
    examples:
      - {given: {parameter: cu, model: linear, factor: 0.8, tests: *three}, expect: [2.000, 3.200, 4.400]}

  characteristic_slope:
    label: {en: Slope of the design line, ja: 特性値の傾き}
    symbol: c_1k
    unit: {like: slope}
    cite: {source: watabe2009, at: "§5.2"}
    require: &straight-line
      - that: scale == "linear"
        message: {en: Only on the linear scale is the characteristic value a straight line., ja: 特性値が直線となるのは算術目盛の場合に限られます。}
      - that: not given(tests) or least_fit > 0
        message: *not-positive
    formula: factor * slope
    examples:
      - {given: {parameter: cu, slope: 1.4, factor: 0.75}, expect: 1.050}
      - {given: {parameter: pc, slope: 1.4, factor: 0.75}, refused: true}
      - {given: {parameter: cu, model: through-origin, factor: 0.8, tests: [{depth: 1, value: 0.5}, {depth: 2, value: 1}]}, expect: 0.400}
      - {given: {parameter: cu, model: linear, factor: 0.8, tests: *dipping}, refused: true}

  characteristic_intercept:
    label: {en: Intercept of the design line, ja: 特性値の切片}
    symbol: c_2k
    unit: {like: intercept}
    cite: {source: watabe2009, at: "§5.2"}
    require: *straight-line
    formula: factor * intercept
    warn:
      when: (given(top) and slope * top + intercept < 0) or (given(bottom) and slope * bottom + intercept < 0)
      message: {en: The design line is negative in part of the layer., ja: 層の一部で特性値の直線が負になります。}
    examples:
      - {given: {parameter: cu, slope: 2, intercept: -4, factor: 0.5, top: 1}, expect: -2, warns: true}
      - {given: {parameter: cu, slope: -2, intercept: 4, factor: 0.5, bottom: 3}, expect: 2, warns: true}
      - {given: {parameter: cu, intercept: 3.1, factor: 0.85}, expect: 2.635}
      - {given: {parameter: cu, slope: 2, intercept: -4, factor: 0.5, top: 2}, expect: -2}
      - {given: {parameter: cu, slope: 2, intercept: -4, factor: 0.5, top: 1.9}, expect: -2, warns: true}
      - {given: {parameter: cu, slope: -2, intercept: 4, factor: 0.5, bottom: 2}, expect: 2}
      - {given: {parameter: cu, slope: -2, intercept: 4, factor: 0.5, bottom: 2.1}, expect: 2, warns: true}

  cu_from_qu:
    label: {en: Characteristic undrained shear strength, ja: 非排水せん断強さの特性値}
    symbol: c_uk
    unit: kN/m2
    cite: {source: watabe2009, at: "§6"}
    empirical: true
    require: parameter == "qu"
    formula: characteristic / 2
    examples:
      - {given: {parameter: qu, characteristic: 150.0}, expect: 75.0}
      - {given: {parameter: cu, characteristic: 150.0}, refused: true}

  # For the figure

  factor_95:
    label: {en: "Factor at the 95% confidence limit, for comparison", ja: 95%信頼水準の限界値を与える係数（参考）}
    symbol: f_95
    cite: {source: watabe2009, at: {en: Eq. 3, ja: 式(3)}}
    cases:
      - when: side == "resistance"
        then: 1 - t_inv(0.95, n - 1) * cov / sqrt(n)
      - when: side == "action"
        then: 1 + t_inv(0.95, n - 1) * cov / sqrt(n)
      - otherwise: 1
    examples:
      - {given: {side: resistance, n: 9, cov: 0.3}, expect: 0.8140, note: "t is 1.860 for 8 degrees of freedom."}
      - {given: {side: action, n: 9, cov: 0.3}, expect: 1.1860}
      - {given: {side: balanced}, expect: 1}

  drawn_top:
    label: {en: Depth from which the lines are drawn, ja: 図の線の上端深度}
    unit: m
    cite: {source: watabe2009, at: {en: Fig. 6, ja: 図-6}}
    cases:
      - when: given(top)
        then: top
      - otherwise: min(tests.depth)
    examples:
      - {given: {top: 0.5}, expect: 0.5}
      - {given: {parameter: cu, tests: *three}, expect: 1}

  drawn_bottom:
    label: {en: Depth to which the lines are drawn, ja: 図の線の下端深度}
    unit: m
    cite: {source: watabe2009, at: {en: Fig. 6, ja: 図-6}}
    cases:
      - when: given(bottom)
        then: bottom
      - otherwise: max(tests.depth)
    examples:
      - {given: {bottom: 7.5}, expect: 7.5}
      - {given: {parameter: cu, tests: *three}, expect: 3}
