# From a record at the outcrop of the bedrock to the record at the surface.
# For other soil curves, amend `modulus_ratio` and `damping`: as formulas, or as `interpolate` on `strain`.

inputs:
  record:
    type: record
    label: {en: Record at the outcrop of the bedrock, ja: 基盤（露頭）の加速度記録}
    rows_shown: 3
    columns:
      time: {label: {en: Time, ja: 時間}, symbol: t, unit: s}
      acceleration: {label: {en: Acceleration, ja: 加速度}, symbol: a_0, unit: gal}
  layers:
    label: {en: "Layers, from the surface down", ja: 土層（地表から順に）}
    tabulate: [middle, mean_stress, initial_modulus, reference_strain, peak_strain, modulus_ratio, damping, peak_acceleration]
    columns:
      thickness: {label: {en: Thickness, ja: 層厚}, symbol: H_i, unit: m, above: 0}
      gamma: {label: {en: Unit weight, ja: 単位体積重量}, symbol: gamma_t, unit: kN/m3, above: 0}
      Vs: {label: {en: S-wave velocity, ja: せん断波速度}, symbol: V_s, unit: m/s, above: 0, optional: true}
      Gma: {label: {en: Reference modulus, ja: 基準せん断弾性係数}, symbol: G_ma, unit: kN/m2, above: 0, optional: true}
      sigma_ma: {label: {en: Reference stress, ja: 基準拘束圧}, symbol: sigma_ma, unit: kN/m2, above: 0, optional: true}
      curve:
        label: {en: Curve, ja: 非線形特性}
        one_of: {hyperbolic: {en: hyperbolic, ja: 双曲線}, linear: {en: linear, ja: 線形}}
        default: hyperbolic
      gamma_r: {label: {en: Reference strain, ja: 規準ひずみ}, symbol: gamma_r, above: 0, optional: true}
      phi: {label: {en: Friction angle, ja: せん断抵抗角}, symbol: phi, unit: deg, min: 0, below: 90, default: 0}
      c: {label: {en: Cohesion, ja: 粘着力}, symbol: c, unit: kN/m2, min: 0, default: 0}
      h_min: {label: {en: Least damping, ja: 微小ひずみの減衰定数}, symbol: h_min, min: 0, below: 0.5, default: 0}
      h_max: {label: {en: Greatest damping, ja: 最大減衰定数}, symbol: h_max, min: 0, below: 0.5, optional: true}
  bedrock:
    label: {en: Bedrock, ja: 工学的基盤}
    fields:
      Vs: {label: {en: S-wave velocity of the bedrock, ja: 基盤のせん断波速度}, symbol: V_b, unit: m/s, above: 0}
      gamma: {label: {en: Unit weight of the bedrock, ja: 基盤の単位体積重量}, symbol: gamma_b, unit: kN/m3, above: 0}
      h: {label: {en: Damping of the bedrock, ja: 基盤の減衰定数}, symbol: h_b, min: 0, below: 0.5, default: 0}
  water_depth: {label: {en: Depth of the water table, ja: 地下水位の深さ}, symbol: z_w, unit: m, min: 0}
  gamma_water: {label: {en: Unit weight of water, ja: 水の単位体積重量}, symbol: gamma_w, unit: kN/m3, above: 0, default: 9.81}
  K0: {label: {en: Coefficient of earth pressure at rest, ja: 静止土圧係数}, symbol: K_0, above: 0, default: 0.5}
  quiet_time: {label: {en: Silence added after the record, ja: 記録の後に加える無振動の時間}, symbol: t_pad, unit: s, min: 0, default: 10}
  tolerance: {label: {en: Change in strain that ends the iteration, ja: ひずみの収束判定値}, symbol: epsilon, above: 0, default: 0.001}
  most_rounds: {label: {en: Most rounds of iteration, ja: 反復回数の上限}, symbol: n_max, integer: true, min: 1, max: 10000, default: 200}

rules:
  gravity:
    label: {en: Standard gravity, ja: 重力加速度}
    symbol: g
    unit: m/s2
    cite: &usual {source: soil-mechanics}
    value: 9.80665
  time_step:
    label: {en: Time step, ja: 時間間隔}
    symbol: Δt
    unit: s
    cite: *usual
    formula: (max(record.time) - min(record.time)) / (count(record.time) - 1)
  bedrock_peak:
    label: {en: Peak at the outcrop of the bedrock, ja: 基盤（露頭）の最大加速度}
    symbol: a_0max
    unit: gal
    cite: *usual
    formula: max(abs(record.acceleration))
  motion:
    label: {en: Record followed by silence, ja: 無振動の区間を加えた記録}
    cite: *usual
    rows_shown: 3
    method: {use: pad, with: {signal: record.acceleration, dt: time_step, silence: quiet_time}}
    columns:
      signal: {label: {en: Acceleration, ja: 加速度}, symbol: a_in, unit: gal}

  # The layers at rest

  middle:
    label: {en: Depth of the middle, ja: 層中央の深さ}
    symbol: z_i
    unit: m
    cite: *usual
    formula: cumsum(layers.thickness) - layers.thickness / 2
  density:
    label: {en: Density, ja: 密度}
    symbol: rho
    unit: t/m3
    cite: *usual
    formula: layers.gamma / gravity
    examples:
      - {given: {layers: [{gamma: 20}]}, expect: 2.039432}
  mean_stress:
    label: {en: Mean effective stress, ja: 平均有効応力}
    symbol: sigma'_m
    unit: kN/m2
    cite: &table43 {source: kitazume-nagao, at: {en: Table 4.3, ja: 表-4.3}}
    basis: inferred
    note: {en: The mean of the vertical and the horizontal stress., ja: 鉛直応力と水平応力の平均とする。}
    formula: >-
      (1 + K0) / 2 * (cumsum(layers.gamma * layers.thickness) - layers.gamma * layers.thickness / 2
      - gamma_water * max(middle - water_depth, 0))
    require:
      that: mean_stress > 0
      message: {en: The effective stress is not above zero. Give total unit weights., ja: 有効応力が正になりません。単位体積重量は水中重量ではなく全重量としてください。}
    examples:
      - given: {layers: [{thickness: 2, gamma: 18}, {thickness: 4, gamma: 20}], water_depth: 2, gamma_water: 10}
        expect: [13.50, 42.00]
      - {given: {layers: [{thickness: 2, gamma: 10}], water_depth: 0}, expect: 0.1425}
      - {given: {layers: [{thickness: 2, gamma: 10}], water_depth: 0, gamma_water: 10}, refused: true}
  initial_modulus:
    label: {en: Initial shear modulus, ja: 初期せん断弾性係数}
    symbol: G_0
    unit: kN/m2
    cite: *table43
    require:
      that: not (given(layers.Gma) and given(layers.Vs))
      message: {en: "A layer has Vs or Gma, and not both.", ja: 土層には Vs と Gma のどちらか一方を指定します。}
    cases:
      - {when: given(layers.Gma), then: layers.Gma * (mean_stress / layers.sigma_ma)^0.5}
      - {otherwise: density * layers.Vs^2}
    examples:
      - {given: {layers: [{Gma: 25900, sigma_ma: 89.8}], mean_stress: 22.45}, expect: 12950}
      - {given: {layers: [{Vs: 120}], density: 1.8}, expect: 25920}
  reference_strain:
    label: {en: Reference strain, ja: 規準ひずみ}
    symbol: gamma_ri
    cite: *table43
    basis: inferred
    note:
      en: The source gives the constants of its soils but not the equations. These are those of the usual hyperbolic model.
      ja: 出典には地盤定数のみが示され、式はない。一般的な双曲線モデルの式とした。
    cases:
      - {when: given(layers.gamma_r), then: layers.gamma_r}
      - {otherwise: (mean_stress * sin(layers.phi) + layers.c * cos(layers.phi)) / initial_modulus}
    require:
      that: reference_strain > 0
      message: {en: "A hyperbolic layer needs gamma_r, phi or c.", ja: 双曲線モデルの土層には gamma_r、phi、c のいずれかが必要です。}
    examples:
      - {given: {layers: [{phi: 30}], mean_stress: 100, initial_modulus: 50000}, expect: 0.001000}
      - {given: {layers: [{gamma_r: 0.002}]}, expect: 0.002}
      - {given: {layers: [{c: 50}], mean_stress: 100, initial_modulus: 50000}, expect: 0.001000}
      - {given: {layers: [{c: 0}], mean_stress: 100, initial_modulus: 50000}, refused: true}

  # The layers as they are strained

  strain_ratio:
    label: {en: Effective over peak strain, ja: 最大ひずみに対する有効ひずみの比}
    symbol: r_gamma
    cite: *usual
    basis: secondary
    note:
      en: The equivalent-linear method approximates the source's nonlinear analysis. This is its usual ratio.
      ja: 等価線形法は出典の非線形解析の近似である。比はその慣用値とする。
    value: 0.65
  peak_strain:
    label: {en: Peak shear strain, ja: 最大せん断ひずみ}
    symbol: gamma_max
    cite: *usual
    method:
      use: wave-strain
      with:
        signal: motion.signal
        dt: time_step
        thickness: layers.thickness
        density: density
        real: {rule: modulus_real, of: peak_strain}
        imaginary: {rule: modulus_imaginary, of: peak_strain}
        base_density: bedrock_density
        base_real: bedrock_real
        base_imaginary: bedrock_imaginary
        tolerance: tolerance
        most_rounds: most_rounds
    warn:
      - when: peak_strain > strain_limit
        message:
          en: The strain is beyond the reach of the equivalent-linear method. Use a nonlinear analysis.
          ja: ひずみが等価線形法の適用範囲を超えています。非線形解析を用いてください。
      - when: layers.curve != "linear" and layers.thickness > sqrt(initial_modulus / density) / (4 * resolved_frequency)
        message:
          en: A layer is too thick for one strain to stand for it. Divide it.
          ja: 一つのひずみで代表させるには層が厚すぎます。層を分割してください。
    examples:
      # A steady sine wave, a quarter of which fills a layer like its bedrock: the strain is a sin 45° / (ω Vs).
      - given: {layers: [{thickness: 10, gamma: 20, Vs: 100, curve: linear}], bedrock: {Vs: 100, gamma: 20}, quiet_time: 0,
                record: [{time: 0, acceleration: 0}, {time: 0.1, acceleration: 2200}, {time: 0.2, acceleration: 0}, {time: 0.3, acceleration: -2200}]}
        expect: 0.009903
      - given: {layers: [{thickness: 10, gamma: 20, Vs: 100, curve: linear}], bedrock: {Vs: 100, gamma: 20}, quiet_time: 0,
                record: [{time: 0, acceleration: 0}, {time: 0.1, acceleration: 2300}, {time: 0.2, acceleration: 0}, {time: 0.3, acceleration: -2300}]}
        expect: 0.01035
        warns: true
      - given: {layers: [{thickness: 2.5, gamma: 20, Vs: 100, gamma_r: 1e6, h_max: 0}], bedrock: {Vs: 100, gamma: 20}, quiet_time: 0,
                record: [{time: 0, acceleration: 0}, {time: 0.025, acceleration: 100}, {time: 0.05, acceleration: 0}, {time: 0.075, acceleration: -100}]}
        expect: 0.0001125
      - given: {layers: [{thickness: 2.6, gamma: 20, Vs: 100, gamma_r: 1e6, h_max: 0}], bedrock: {Vs: 100, gamma: 20}, quiet_time: 0,
                record: [{time: 0, acceleration: 0}, {time: 0.026, acceleration: 100}, {time: 0.052, acceleration: 0}, {time: 0.078, acceleration: -100}]}
        expect: 0.0001170
        warns: true
  strain_limit:
    label: {en: Reach of the method, ja: 等価線形法の適用限界ひずみ}
    symbol: gamma_lim
    cite: *usual
    basis: secondary
    note: {en: A usual limit. The method is less exact well before it., ja: 慣用的な限界値。これより小さいひずみでも精度は低下する。}
    value: 0.01
  resolved_frequency:
    label: {en: Frequency that the layers should resolve, ja: 層分割で表現する周波数}
    symbol: f_max
    unit: Hz
    cite: *usual
    basis: inferred
    note: {en: A layer should be at most a quarter of its wavelength., ja: 層厚はこの周波数の波長の 1/4 以下とする。}
    value: 10
  strain:
    label: {en: Effective strain, ja: 有効ひずみ}
    symbol: gamma_eff
    cite: *usual
    formula: strain_ratio * peak_strain
    examples:
      - {given: {peak_strain: 0.01}, expect: 0.00650}
  modulus_ratio:
    label: {en: Modulus over its initial value, ja: せん断剛性比}
    symbol: r_G
    cite: *usual
    cases:
      - {when: layers.curve == "linear", then: 1}
      - {otherwise: 1 / (1 + strain / reference_strain)}
    examples:
      - {given: {layers: [{gamma_r: 0.001}, {curve: linear}], strain: 0.003}, expect: [0.25, 1]}
  damping:
    label: {en: Damping ratio, ja: 減衰定数}
    symbol: h
    cite: *usual
    require: not given(layers.h_max) or layers.h_max >= layers.h_min
    cases:
      - {when: layers.curve == "linear", then: layers.h_min}
      - {otherwise: layers.h_min + (layers.h_max - layers.h_min) * (1 - modulus_ratio)}
    examples:
      - {given: {layers: [{h_max: 0.24}, {curve: linear, h_min: 0.05}], modulus_ratio: 0.25}, expect: [0.18, 0.05]}
  modulus_real:
    label: {en: "Complex modulus, real", ja: 複素剛性の実部}
    symbol: G_re
    unit: kN/m2
    cite: *usual
    formula: initial_modulus * modulus_ratio * sqrt(1 - 4 * damping^2)
    examples:
      - {given: {initial_modulus: 1000, modulus_ratio: 0.5, damping: 0.3}, expect: 400}
  modulus_imaginary:
    label: {en: "Complex modulus, imaginary", ja: 複素剛性の虚部}
    symbol: G_im
    unit: kN/m2
    cite: *usual
    formula: initial_modulus * modulus_ratio * 2 * damping
    examples:
      - {given: {initial_modulus: 1000, modulus_ratio: 0.5, damping: 0.3}, expect: 300}
  bedrock_density:
    label: {en: Density of the bedrock, ja: 基盤の密度}
    symbol: rho_b
    unit: t/m3
    cite: *usual
    formula: bedrock.gamma / gravity
  bedrock_real:
    label: {en: "Modulus of the bedrock, real", ja: 基盤の複素剛性の実部}
    symbol: G_bre
    unit: kN/m2
    cite: *usual
    formula: bedrock_density * bedrock.Vs^2 * sqrt(1 - 4 * bedrock.h^2)
    examples:
      - {given: {bedrock: {Vs: 100, h: 0.3}, bedrock_density: 2}, expect: 16000}
  bedrock_imaginary:
    label: {en: "Modulus of the bedrock, imaginary", ja: 基盤の複素剛性の虚部}
    symbol: G_bim
    unit: kN/m2
    cite: *usual
    formula: bedrock_density * bedrock.Vs^2 * 2 * bedrock.h
    examples:
      - {given: {bedrock: {Vs: 100, h: 0.3}, bedrock_density: 2}, expect: 12000}

  # The response

  surface:
    label: {en: Record at the surface, ja: 地表の加速度記録}
    cite: *usual
    rows_shown: 3
    method:
      use: wave-surface
      with: &ground
        signal: motion.signal
        dt: time_step
        thickness: layers.thickness
        density: density
        real: modulus_real
        imaginary: modulus_imaginary
        base_density: bedrock_density
        base_real: bedrock_real
        base_imaginary: bedrock_imaginary
    columns:
      time: {label: {en: Time, ja: 時間}, symbol: t, unit: s}
      acceleration: {label: {en: Acceleration, ja: 加速度}, symbol: a_s, unit: gal}
  transfer:
    label: {en: Amplification from the outcrop to the surface, ja: 基盤（露頭）から地表への増幅率}
    cite: *usual
    rows_shown: 3
    method: {use: wave-amplification, with: *ground}
    columns:
      frequency: {label: {en: Frequency, ja: 周波数}, symbol: f, unit: Hz}
      ratio: {label: {en: Amplification, ja: 増幅率}, symbol: A}
  peak_acceleration:
    label: {en: Peak acceleration, ja: 最大加速度}
    symbol: a_max
    unit: gal
    cite: *usual
    method: {use: wave-acceleration, with: *ground}
  surface_peak:
    label: {en: Peak at the surface, ja: 地表の最大加速度}
    symbol: a_smax
    unit: gal
    cite: *usual
    formula: max(abs(surface.acceleration))
    examples:
      - given:
          record: [{time: 0, acceleration: 0}, {time: 0.1, acceleration: 100}, {time: 0.2, acceleration: 0}]
          layers: [{thickness: 20, gamma: 20, Vs: 200, curve: linear}]
          bedrock: {Vs: 600, gamma: 20}
        expect: 150.0
        note: "A pulse passes into a layer with a third of the impedance: 2 / (1 + 1/3)."
  greatest_strain:
    label: {en: Greatest peak strain, ja: 最大せん断ひずみの最大値}
    symbol: gamma_peak
    unit: "%"
    cite: *usual
    formula: 100 * max(peak_strain)
