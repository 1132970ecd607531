# The seismic coefficient of a gravity quay wall, from a record at the surface behind it.

inputs:
  record:
    type: record
    label: {en: Record at the surface, ja: 地表面の加速度記録}
    rows_shown: 3
    columns:
      time: {label: {en: Time, ja: 時間}, symbol: t, unit: s}
      acceleration: {label: {en: Acceleration, ja: 加速度}, symbol: a_i, unit: gal}
  H: {label: {en: Height of the wall, ja: 壁高}, symbol: H, unit: m, above: 0}
  D_a: {label: {en: Allowable displacement of the crest, ja: 天端の許容変位量}, symbol: D_a, unit: cm, above: 0}
  layers_behind:
    label: {en: "Layers behind the wall, down to the bedrock", ja: 背後地盤の土層（工学的基盤まで）}
    columns: &layers
      thickness: {label: {en: Thickness, ja: 層厚}, symbol: H_i, unit: m, above: 0}
      Vs: {label: {en: S-wave velocity, ja: せん断波速度}, symbol: V_si, unit: m/s, above: 0}
  layers_under:
    label: {en: "Layers under the wall, before any improvement", ja: ケーソン下地盤の土層（改良前）}
    columns: *layers
  ground:
    label: {en: Ground under the wall, ja: ケーソン下地盤}
    one_of:
      unimproved: {en: unimproved, ja: 未改良地盤}
      scp:        {en: improved by SCP, ja: SCP改良地盤}
    default: unimproved
  route:
    label: {en: Allowance for the improvement, ja: 改良効果の考慮方法}
    one_of:
      reduction: {en: reduce the acceleration, ja: 加速度を低減}
      period:    {en: shorten the period, ja: 固有周期を短縮}
    default: reduction
  soil:
    label: {en: Soil that is improved, ja: 改良する原地盤}
    one_of: {sand: {en: sand, ja: 砂地盤}, clay: {en: clay, ja: 粘土地盤}}
  area_ratio: {label: {en: Area ratio of the piles, ja: 改良率}, symbol: a_s, min: 0, max: 1, optional: true}
  water_depth: {label: {en: Depth of water at the wall, ja: 前面水深}, symbol: h, unit: m, min: 0, optional: true}
  f: {label: {en: Frequency, ja: 周波数}, symbol: f, unit: Hz, min: 0}
  quiet_time: {label: {en: Silence added after the record, ja: 記録の後に加える無振動の時間}, symbol: t_pad, unit: s, min: 0, default: 60}
  N: {label: {en: N value, ja: N値}, symbol: N, above: 0}
  rho: {label: {en: Density, ja: 密度}, symbol: rho, unit: t/m3, above: 0}
  nu: {label: {en: Poisson's ratio, ja: ポアソン比}, symbol: nu, min: 0, below: 0.5}

rules:
  # The filter

  T_b:
    label: {en: Natural period of the ground behind, ja: 背後地盤の初期固有周期}
    symbol: T_b
    unit: s
    above: 0
    cite: &eq45 {source: kitazume-nagao, at: {en: Eq. 4.5, ja: 式(4.5)}}
    formula: 4 * sum(layers_behind.thickness / layers_behind.Vs)
    examples:
      - given: {layers_behind: [{thickness: 10.5, Vs: 120}, {thickness: 4.5, Vs: 120}, {thickness: 10.5, Vs: 150}, {thickness: 11.0, Vs: 150}]}
        expect: 1.073
        cite: &table45 {source: kitazume-nagao, at: {en: Table 4.5, ja: 表-4.5}}
      - given: {layers_behind: [{thickness: 10.5, Vs: 120}, {thickness: 4.5, Vs: 120}, {thickness: 10.5, Vs: 73}, {thickness: 11.0, Vs: 73}]}
        expect: 1.678
        cite: &table411 {source: kitazume-nagao, at: {en: Table 4.11, ja: 表-4.11}}
  T_u:
    label: {en: Natural period of the ground under the wall, ja: ケーソン下地盤の初期固有周期}
    symbol: T_u
    unit: s
    above: 0
    cite: *eq45
    note: {en: "That of the unimproved ground, also where it is improved.", ja: 改良する場合も、未改良地盤の値とする。}
    formula: 4 * sum(layers_under.thickness / layers_under.Vs)
    examples:
      - {given: {layers_under: [{thickness: 4.2, Vs: 150}, {thickness: 6.3, Vs: 150}, {thickness: 11.0, Vs: 150}]}, expect: 0.573, cite: *table45}
      - {given: {layers_under: [{thickness: 4.2, Vs: 150}, {thickness: 6.3, Vs: 73}, {thickness: 11.0, Vs: 73}]}, expect: 1.060, cite: *table411}
      - given: {layers_under: [{thickness: 4.2, Vs: 150}, {thickness: 6.3, Vs: 255}, {thickness: 5.5, Vs: 255}, {thickness: 5.5, Vs: 150}]}
        expect: 0.444
        cite: *table45
  period_factor:
    label: {en: Factor on that period, ja: 固有周期に関する係数}
    symbol: beta
    cite: {source: kitazume-nagao, at: {en: "§4.4(2), Table 4.10", ja: 4.4(2)、表-4.10}}
    cases:
      - {when: ground == "unimproved" or route == "reduction", then: 1}
      - {when: soil == "sand", then: 0.85}
      - {otherwise: 0.75}
    examples:
      - {given: {ground: scp}, expect: 1}
      - {given: {ground: scp, route: period, soil: sand}, expect: 0.85}
      - {given: {ground: scp, route: period, soil: clay}, expect: 0.75}
  b:
    label: {en: Height of the filter, ja: フィルターの b 値}
    symbol: b
    empirical: true
    cite: &eq43 {source: kitazume-nagao, at: {en: "Eqs. 4.3, 4.4", ja: 式(4.3)、式(4.4)}}
    basis: inferred
    note:
      en: >-
        The equation is lost from our copy, and this one gives all three printed values. The official text is understood
        to bound b, p and kh. The source prints no bounds and itself uses b = 1.518, so none is applied.
      ja: >-
        手元の資料では式が欠落しており、掲載された3つの値をすべて再現する式とした。基準の本文には b、p、kh の上下限があるとされるが、出典には記載がなく b = 1.518 も用いているため、上下限は適用しない。
    formula: 1.05 * H / 15 - 0.88 * T_b / 0.8 + 0.96 * period_factor * T_u / 0.4 - 0.23
    require:
      that: b > 0
      message: {en: The height of the filter is not above zero., ja: b 値が正になりません。}
    warn:
      when: b < b_least
      message: &low
        en: b is below the lower bound that the official text is understood to set, so the result may be on the unsafe side.
        ja: b 値が基準の本文にあるとされる下限値を下回っており、結果が危険側となる可能性があります。
    examples:
      - {given: {H: 15, T_b: 1.073, T_u: 0.573}, expect: 1.015, cite: *table45}
      - {given: {H: 15, T_b: 1.678, T_u: 1.060}, expect: 1.518, cite: *table411}
      - {given: {H: 15, T_b: 1.0733, T_u: 0.4438}, expect: 0.704, cite: *table45, note: "The improved layers' own period, which the source rejects."}
      - {given: {H: 15, T_b: 1.073, T_u: 0.4}, expect: 0.5997, warns: true}
      - {given: {H: 5, T_b: 2, T_u: 0.2}, refused: true}
      - {given: {H: 5, T_b: 1, T_u: 0.2}, refused: true}
  b_least:
    label: {en: Value of b below which a warning is given, ja: 警告を出す b 値の下限}
    symbol: b_min
    empirical: true
    cite: &official {source: port-practice}
    basis: unconfirmed
    note: &limit {en: "Not checked against the official text. It is only warned of, not applied.", ja: 基準の本文と未照合。警告のみに用い、値には適用しない。}
    formula: max(0.04 * H + 0.08, 0.28)
    examples:
      - {given: {H: 15}, expect: 0.68}
      - {given: {H: 4}, expect: 0.28}
  filter_g:
    label: {en: Frequency beyond the flat part, ja: フィルターの変数}
    symbol: g_f
    empirical: true
    cite: *eq43
    basis: unconfirmed
    note:
      en: The filter's equation is lost from our copy. The form is that of a sister rule for double sheet-pile walls.
      ja: 手元の資料ではフィルターの式が欠落している。二重矢板式の同種の規定の形を用いた。
    formula: 0.34 * max(f - 1, 0)
  filter_damping:
    label: {en: Damping of the filter, ja: フィルターの減衰に関する係数}
    symbol: c_f
    cite: *eq43
    basis: unconfirmed
    note: {en: Not checked against the standard., ja: 基準と未照合。}
    value: 6.8
  filter_real:
    label: {en: "Filter, real part", ja: フィルターの実部}
    symbol: a_re
    cite: *eq43
    note: {en: "The filter is b up to 1 Hz, and b / (1 − g² + c·g·i) beyond.", ja: フィルターは 1 Hz 以下で b、それを超えると b / (1 − g² + c·g·i)。}
    formula: b * (1 - filter_g^2) / ((1 - filter_g^2)^2 + (filter_damping * filter_g)^2)
    examples:
      - {given: {b: 1.2, f: 0.5}, expect: 1.2}
      - {given: {b: 1, f: 2}, expect: 0.14433, note: "0.8844 / (0.8844² + 2.312²)"}
  filter_imaginary:
    label: {en: "Filter, imaginary part", ja: フィルターの虚部}
    symbol: a_im
    cite: *eq43
    formula: -b * filter_damping * filter_g / ((1 - filter_g^2)^2 + (filter_damping * filter_g)^2)
    examples:
      - {given: {b: 1, f: 2}, expect: -0.37731}

  # The record

  dt:
    label: {en: Time step, ja: 時間間隔}
    symbol: Δt
    unit: s
    cite: &filtering {source: kitazume-nagao, at: "§4.3"}
    formula: (max(record.time) - min(record.time)) / (count(record.time) - 1)
    examples:
      - {given: {record: [{time: 1, acceleration: 0}, {time: 1.02, acceleration: 1}]}, expect: 0.020}
  padded:
    label: {en: "Record less its mean, followed by silence", ja: 平均を引き、無振動の区間を加えた記録}
    cite: *filtering
    rows_shown: 3
    method: {use: pad, with: {signal: record.acceleration - mean(record.acceleration), dt: dt, silence: quiet_time}}
    columns:
      time: {label: {en: Time, ja: 時間}, symbol: t, unit: s}
      signal: {label: {en: Acceleration, ja: 加速度}, symbol: alpha_i, unit: gal}
  spectrum:
    label: {en: Fourier spectrum of the record, ja: 記録のフーリエスペクトル}
    cite: *filtering
    rows_shown: 3
    method: {use: fourier-spectrum, with: {signal: padded.signal, dt: dt}}
    columns:
      frequency: {label: {en: Frequency, ja: 周波数}, symbol: f, unit: Hz}
      amplitude: {label: {en: Amplitude, ja: 振幅}, symbol: A, unit: cm/s}
  filtered:
    label: {en: Filtered record, ja: フィルター処理後の加速度}
    symbol: alpha_fi
    unit: gal
    cite: *filtering
    method:
      use: fourier-filter
      with: {signal: padded.signal, dt: dt, real: {rule: filter_real, of: f}, imaginary: {rule: filter_imaginary, of: f}}
    warn: {when: given(b) and given(H) and b < b_least, message: *low}
  alpha_f:
    label: {en: Peak of the filtered record, ja: フィルター処理後の加速度最大値}
    symbol: alpha_f
    unit: gal
    above: 0
    cite: &eq46 {source: kitazume-nagao, at: {en: Eq. 4.6, ja: 式(4.6)}}
    formula: max(abs(filtered))
    require:
      that: alpha_f > 0
      message: {en: The record has no motion., ja: 記録に振動がありません。}
    examples:
      - given: &slow
          b: 1
          quiet_time: 0
          record: [{time: 0, acceleration: 0}, {time: 1, acceleration: 0.5}, {time: 2, acceleration: 0}, {time: 3, acceleration: -0.5}]
        expect: 0.500
        note: A wave of 0.25 Hz passes the filter as it is.
      - {given: {b: 1, record: [{time: 0, acceleration: 0}, {time: 1, acceleration: 0}]}, refused: true}
  S:
    label: {en: Root of the sum of its squares, ja: フィルター処理後の加速度の二乗和平方根}
    symbol: S
    unit: gal
    above: 0
    empirical: true
    cite: *eq46
    basis: unconfirmed
    note:
      en: The source does not give the sampling rate. The sum is taken as at 100 Hz, so that it does not depend on the record's.
      ja: 出典にはサンプリング周波数の記載がない。記録の時間間隔によらないよう、100 Hz 相当の和とする。
    formula: sqrt(sum(filtered^2) * dt / 0.01)
    examples:
      - {given: *slow, expect: 7.071}
  p:
    label: {en: Correction for duration, ja: 継続時間による低減率}
    symbol: p
    cite: *eq46
    formula: 0.36 * ln(S / alpha_f) - 0.29
    require:
      that: p > 0
      message: {en: The record is too short for the correction for duration., ja: 記録が短すぎるため、継続時間補正を適用できません。}
    examples:
      - {given: {S: 953.0, alpha_f: 93.60}, expect: 0.5454}
      - {given: {S: 200, alpha_f: 100}, refused: true}
  alpha_c:
    label: {en: Corrected peak acceleration, ja: 最大加速度補正値}
    symbol: alpha_c
    unit: gal
    min: 0
    cite: *eq46
    formula: p * alpha_f

  # The coefficient

  reduction:
    label: {en: Reduction on improved ground, ja: SCP改良による低減係数}
    symbol: r_SCP
    cite: {source: kitazume-nagao, at: "§4.4(3), §4.5"}
    cases:
      - when: ground == "scp" and route == "reduction"
        then: 0.75
        note:
          en: The source studied only an area ratio of 70%, and found 0.8 on sand and 0.6 on clay.
          ja: 出典の検討は改良率 70% のみで、砂地盤で 0.8、粘土地盤で 0.6 程度であった。
      - otherwise: 1
    warn:
      when: ground == "scp" and given(area_ratio) and area_ratio < 0.7
      message: {en: "The area ratio is below 70%, the only one that the source studied.", ja: 改良率が、出典で検討された 70% を下回っています。}
    examples:
      - {given: {ground: scp}, expect: 0.75}
      - {given: {ground: scp, area_ratio: 0.3}, expect: 0.75, warns: true}
      - {given: {ground: scp, route: period}, expect: 1}
      - {given: {ground: scp, area_ratio: 0.70}, expect: 0.75}
      - {given: {ground: scp, area_ratio: 0.69}, expect: 0.75, warns: true}
  D_r:
    label: {en: Reference displacement, ja: 基準変位量}
    symbol: D_r
    unit: cm
    cite: &eq41 {source: kitazume-nagao, at: {en: Eq. 4.1, ja: 式(4.1)}}
    value: 10
  g_nominal:
    label: {en: Gravity, ja: 重力加速度}
    symbol: g
    unit: gal
    cite: *eq41
    value: 980
  kh:
    label: {en: Seismic coefficient of the wall, ja: 本体工の照査用震度}
    symbol: k_h
    cite: {source: kitazume-nagao, at: {en: "Eqs. 4.1, 4.8", ja: 式(4.1)、式(4.8)}}
    require:
      that: ground == "unimproved" or route == "reduction" or reduction == 1
      message: {en: The shorter period and the reduction are never used together., ja: 固有周期の短縮と低減係数は併用しません。}
    formula: 1.78 * (D_a / D_r)^-0.55 * reduction * alpha_c / g_nominal + 0.04
    warn:
      - when: kh < kh_least
        message:
          en: kh is below the lower bound that the official text is understood to set, so it may be on the unsafe side.
          ja: 照査用震度が基準の本文にあるとされる下限値を下回っており、危険側となる可能性があります。
      - when: given(water_depth) and water_depth >= depth_limit
        message: {en: The formula is not meant for water this deep., ja: この水深は算定式の適用範囲外です。}
    examples:
      - {given: {alpha_c: 200, D_a: 20}, expect: 0.2881}
      - {given: {alpha_c: 200, D_a: 20, ground: scp}, expect: 0.2261}
      - {given: {alpha_c: 200, D_a: 20, water_depth: 16}, expect: 0.2881, warns: true}
      - {given: {alpha_c: 0, D_a: 10}, expect: 0.04, warns: true}
      - {given: {alpha_c: 200, D_a: 20, water_depth: 15.9}, expect: 0.2881}
      - {given: {alpha_c: 6, D_a: 10}, expect: 0.0509}
      - {given: {alpha_c: 200, D_a: 20, ground: scp, route: period}, expect: 0.2881}
      - {given: {alpha_c: 200, D_a: 20, ground: scp, route: period, reduction: 0.75}, refused: true}
  kh_least:
    label: {en: Value of kh below which a warning is given, ja: 警告を出す照査用震度の下限}
    symbol: k_hmin
    cite: *official
    basis: unconfirmed
    note: *limit
    value: 0.05
  depth_limit:
    label: {en: Depth of water from which the formula does not apply, ja: 算定式の適用外となる水深}
    symbol: h_lim
    unit: m
    cite: {source: nilim979}
    basis: secondary
    note: {en: From a later report's account of the formula., ja: 後年の資料の記述による。}
    value: 16
  kh_ground:
    label: {en: Seismic coefficient for earth pressure, ja: 地震時土圧の算定に用いる照査用震度}
    symbol: k_hg
    cite: {source: kitazume-nagao, at: "§5"}
    note: {en: As for unimproved ground., ja: 未改良地盤と同じとする。}
    cases:
      - {when: ground == "unimproved", then: kh}
      - {when: route == "reduction", then: kh(reduction=1)}
      - when: given(b) or given(alpha_f) or given(alpha_c)
        refuse: {en: A given b or acceleration may already allow for the improvement., ja: 指定された b 値や加速度には改良効果が含まれている可能性があります。}
      - {otherwise: kh(ground="unimproved")}
    examples:
      - {given: {alpha_c: 200, D_a: 20}, expect: 0.2881}
      - {given: {alpha_c: 200, D_a: 20, ground: scp}, expect: 0.2881}
      - {given: {alpha_c: 200, D_a: 20, ground: scp, route: period}, refused: true}
      - given: {p: 1, filtered: 200, record: [{time: 0, acceleration: 0}, {time: 1, acceleration: 1}], D_a: 20, ground: scp, route: period}
        expect: 0.2881
  kh1:
    label: {en: "Seismic coefficient of the wall, as Eq. 4.8 prints it", ja: 本体工の照査用震度（式(4.8)のとおり）}
    symbol: k_h1
    empirical: true
    cite: {source: kitazume-nagao, at: {en: Eq. 4.8, ja: 式(4.8)}}
    note: {en: "1.78 × 10^0.55 is 6.316, so this is a little above kh.", ja: 1.78 × 10^0.55 は 6.316 であるため、kh よりわずかに大きくなる。}
    formula: 6.33 * D_a^-0.55 * reduction * alpha_c / g_nominal + 0.04
    examples:
      - {given: {alpha_c: 980, D_a: 1, ground: scp}, expect: 4.7875}
      - {given: {alpha_c: 200, D_a: 20}, expect: 0.2887}

  # Stiffness of the ground

  G0:
    label: {en: Shear modulus of a sand pile, ja: 砂杭のせん断弾性係数}
    symbol: G_0
    unit: kN/m2
    empirical: true
    cite: &table46 {source: kitazume-nagao, at: {en: Table 4.6, ja: 表-4.6}}
    formula: 14100 * N^0.68
    examples:
      - {given: {N: 27}, expect: 1.33e5, cite: *table46}
      - {given: {N: 10}, expect: 67486.8}
  Vs:
    label: {en: S-wave velocity, ja: せん断波速度}
    symbol: V_s
    unit: m/s
    above: 0
    cite: *table46
    formula: sqrt(G0 / rho)
    examples:
      - {given: {N: 27, rho: 2.04}, expect: 255, within: 0.5, cite: *table46}
  Gma:
    label: {en: Shear modulus, ja: せん断弾性係数}
    symbol: G_ma
    unit: kN/m2
    cite: &eq42 {source: kitazume-nagao, at: {en: Eq. 4.2, ja: 式(4.2)}}
    formula: rho * Vs^2
    examples:
      - {given: {Vs: 120, rho: 1.8}, expect: 25.9e3, cite: &table43 {source: kitazume-nagao, at: {en: Table 4.3, ja: 表-4.3}}}
  Kma:
    label: {en: Bulk modulus, ja: 体積弾性係数}
    symbol: K_ma
    unit: kN/m2
    cite: *eq42
    formula: 2 * (1 + nu) * Gma / (3 * (1 - 2 * nu))
    examples:
      - {given: {Vs: 120, rho: 1.8, nu: 0.33}, expect: 67.6e3, cite: *table43}
