# The method of slices on a circle. A standard that extends this one may supply the four factors and `stability`.

inputs:
  section:
    type: section
    label: {en: Section, ja: 断面}
    tabulate: [c_factor, tan_phi_factor, weight_factor, soil_tan_phi]
    columns:
      role:
        label: {en: Role, ja: 区分}
        optional: true
        one_of:
          clay:    {en: clay, ja: 原地盤粘土}
          scp:     {en: SCP ground, ja: SCP改良地盤}
          fill:    {en: fill, ja: 埋立土}
          mound:   {en: mound, ja: 敷砂・捨石}
          caisson: {en: caisson, ja: ケーソン}
      gamma: {label: {en: Unit weight, ja: 単位体積重量}, symbol: gamma, unit: kN/m3, above: 0}
      gamma_sat: {label: {en: Below water, ja: 飽和単位体積重量}, symbol: gamma_sat, unit: kN/m3, above: 0, default: section.gamma}
      c: {label: {en: Cohesion, ja: 粘着力}, symbol: c, unit: kN/m2, default: 0}
      k: {label: {en: Growth with depth, ja: 粘着力の深度勾配}, symbol: k, unit: kN/m3, default: 0}
      level:
        label: {en: Level at which c holds, ja: c の基準標高}
        symbol: y_0
        unit: m
        optional: true
        note: {en: "Without it, c holds at the soil's own top.", ja: 省略した場合は、その土層の上面で c とする。}
      phi: {label: {en: Friction angle, ja: せん断抵抗角}, symbol: phi, unit: deg, min: 0, below: 90, default: 0}
      area_ratio: {label: {en: Area ratio, ja: 改良率}, symbol: a_s, min: 0, max: 1, optional: true}
      stress_ratio: {label: {en: Stress ratio, ja: 応力分担比}, symbol: n, min: 1, optional: true}
      gamma_s: {label: {en: Buoyant weight of the piles, ja: 砂杭の水中単位体積重量}, symbol: gamma_s, unit: kN/m3, above: 0, optional: true}
      strength_ratio: {label: {en: Strength ratio, ja: 強度増加率}, symbol: m, min: 0, optional: true}
      consolidation: {label: {en: Degree of consolidation, ja: 圧密度}, symbol: U, min: 0, max: 1, optional: true}
    fields:
      base: {label: {en: Base of the section, ja: 断面の下端}, symbol: y_base, unit: m}
      gamma_water: {label: {en: Unit weight of water, ja: 水の単位体積重量}, symbol: gamma_w, unit: kN/m3, above: 0, default: 9.81}
      heaviest_load: {label: {en: Load, ja: 載荷重}, symbol: q, unit: kN/m2, optional: true}
      highest_water: {label: {en: Water, ja: 水位}, symbol: y_w, unit: m, optional: true}
  method:
    label: {en: Method, ja: 計算法}
    one_of:
      modified-fellenius: {en: modified Fellenius, ja: 修正フェレニウス法}
      fellenius:          {en: Fellenius, ja: フェレニウス法}
      bishop:             {en: simplified Bishop, ja: 簡易ビショップ法}
    default: modified-fellenius
  circle:
    label: {en: Circle, ja: すべり円}
    optional: true
    fields:
      x: {label: {en: Given centre, ja: 指定した円の中心}, symbol: x, unit: m}
      y: {label: {en: Given centre, ja: 指定した円の中心}, symbol: y, unit: m}
      r: {label: {en: Given radius, ja: 指定した半径}, symbol: r, unit: m, above: 0}
  kh: {label: {en: Seismic coefficient, ja: 震度}, symbol: k_h, min: 0, optional: true}
  below:
    label: {en: Level that every searched circle reaches, ja: 探索する円が達する標高}
    symbol: y_reach
    unit: m
    optional: true
  slice_count: {label: {en: Equal arcs, ja: 円弧の等分数}, symbol: n_arcs, integer: true, min: 5, max: 10000, default: 50}
  Fs_required: {label: {en: Required factor of safety, ja: 所要安全率}, symbol: F_req, above: 0}

rules:
  # The soils

  c_factor:
    label: {en: Factor on cohesion, ja: 粘着力の部分係数}
    symbol: gamma_c
    cite: &Fs {source: kitazume-nagao, at: {en: Eq. 3.1, ja: 式(3.1)}}
    value: 1
  tan_phi_factor:
    label: {en: Factor on friction, ja: 摩擦係数の部分係数}
    symbol: gamma_phi
    cite: *Fs
    value: 1
  weight_factor:
    label: {en: Factor on weight, ja: 重量の部分係数}
    symbol: gamma_W
    cite: *Fs
    value: 1
  load_factor:
    label: {en: Factor on surcharge, ja: 上載荷重の部分係数}
    symbol: gamma_q
    cite: *Fs
    value: 1

  uncut:
    label: {en: No circle may cut it, ja: すべり円が切れない}
    cite: &slip {source: kitazume-nagao, at: "§3.3"}
    formula: given(section.role) and section.role == "caisson"
  is_scp:
    label: {en: Improved by SCP, ja: SCP改良}
    cite: *slip
    formula: >-
      given(section.area_ratio) or given(section.stress_ratio) or given(section.gamma_s)
      or (given(section.role) and section.role == "scp")
    require:
      - that: not is_scp or not given(section.role) or section.role == "scp"
        message: {en: A soil with piles has the role scp., ja: 砂杭をもつ土層の区分は scp とします。}
      - that: not is_scp or given(section.phi)
        message: {en: SCP ground needs the phi of its piles., ja: SCP改良地盤には砂杭の phi が必要です。}
  soil_tan_phi:
    label: {en: Friction used, ja: 計算に用いる摩擦係数}
    symbol: mu_d
    cite: *slip
    require:
      that: uncut or given(section.c) or given(section.phi)
      message: {en: "A soil needs c or phi, even if it is 0.", ja: 土層には c または phi が必要です（0 の場合も記入）。}
    formula: tan_phi_factor * tan(section.phi)
    examples:
      - {given: {section.phi: 45}, expect: 1.000}

  soil_c_factor:
    label: {en: Factor used on cohesion, ja: 計算に用いる粘着力の係数}
    symbol: gamma_cj
    cite: *slip
    cases: [{when: uncut, then: 1}, {otherwise: c_factor}]
    examples:
      - {given: {uncut: true}, expect: 1}
      - {given: {uncut: false, c_factor: 0.9}, expect: 0.9}
  has_level:
    label: {en: c holds at a given level, ja: c の基準標高の指定}
    cite: *slip
    formula: given(section.level)
  consolidates:
    label: {en: Gains strength by consolidation, ja: 圧密による強度増加}
    cite: *slip
    formula: given(section.strength_ratio) or given(section.consolidation)
  is_original:
    label: {en: Part of the original ground, ja: 原地盤}
    cite: *slip
    formula: is_scp or consolidates or (given(section.role) and section.role == "clay")
  soil_gamma_s:
    label: {en: Weight used for the piles, ja: 計算に用いる砂杭の重量}
    symbol: gamma_sd
    unit: kN/m3
    cite: *slip
    formula: weight_factor * section.gamma_s

  # The circle

  reach:
    label: {en: Level that every searched circle reaches, ja: 探索する円が達する標高}
    symbol: y_max
    unit: m
    cite: *slip
    cases:
      - {when: given(below), then: below}
      - {otherwise: 1e6, note: {en: Above any ground., ja: 制限しないことを表す。}}
    examples:
      - {given: {below: -12}, expect: -12}
  critical:
    label: {en: Search for the critical circle, ja: 最小安全率の円の探索}
    cite: *slip
    method:
      use: critical-circle
      with:
        section: section
        objective: {rule: Fs, of: [x_c, y_c, radius], skip: [slices, MD, F_iterated]}
        uncut: uncut
        below: reach
    fields:
      x: {label: {en: Centre, ja: 円の中心}, symbol: x, unit: m}
      y: {label: {en: Centre, ja: 円の中心}, symbol: y, unit: m}
      r: {label: {en: Radius, ja: 半径}, symbol: r, unit: m}
      tried: {label: {en: Circles compared, ja: 比較した円の数}, symbol: n_circles}
      unsolved: {label: {en: Circles that did not converge, ja: 収束しなかった円の数}, symbol: n_unsolved}
      at_side: {label: {en: At a side of the section, ja: 断面の側端に達する}, type: flag}
      at_base: {label: {en: At the base of the section, ja: 断面の下端に達する}, type: flag}
      at_level: {label: {en: At the level that it must reach, ja: 指定した標高に接する}, type: flag}
      at_surface: {label: {en: Among the smallest or flattest, ja: 最小または最も浅い円である}, type: flag}
      at_upright: {label: {en: Vertical at its upper end, ja: 上端で鉛直になる}, type: flag}
  x_c:
    label: {en: "Centre, across", ja: 円の中心の x 座標}
    symbol: x_c
    unit: m
    cite: *slip
    cases: [{when: given(circle), then: circle.x}, {otherwise: critical.x}]
  y_c:
    label: {en: "Centre, elevation", ja: 円の中心の標高}
    symbol: y_c
    unit: m
    cite: *slip
    cases: [{when: given(circle), then: circle.y}, {otherwise: critical.y}]
  radius:
    label: {en: Radius, ja: すべり円の半径}
    symbol: R
    unit: m
    cite: *slip
    cases: [{when: given(circle), then: circle.r}, {otherwise: critical.r}]
    warn:
      - when: not given(circle) and critical.at_side
        message:
          en: "The critical circle is on the edge of the search: it ends at a side of the section. Widen the section."
          ja: 最小安全率の円が探索範囲の端（断面の側端）にあります。断面を広げてください。
      - when: not given(circle) and critical.at_base
        message:
          en: >-
            The critical circle is on the edge of the search: it touches the base of the section.
            Deepen the section, unless the ground there is hard.
          ja: 最小安全率の円が探索範囲の端（断面の下端）にあります。下端が硬い地盤でなければ、断面を深くしてください。
      - when: not given(circle) and critical.at_level
        message:
          en: "The critical circle is on the edge of the search: it only just reaches the level `below`. A shallower circle is weaker."
          ja: 最小安全率の円が探索範囲の端（below の標高）にあります。より浅い円の安全率はさらに小さくなります。
      - when: not given(circle) and critical.at_surface
        message:
          en: >-
            The critical circle is on the edge of the search: it is among the smallest or flattest. If it is only the
            ravelling of a surface without cohesion, give `below` to check deeper slips as well.
          ja: 最小安全率の円が探索範囲の端（最小または最も浅い円）にあります。粘着力のない表層の崩れであれば、below を指定して深いすべりも照査してください。
      - when: not given(circle) and critical.at_upright
        message:
          en: "The critical circle is on the edge of the search: it is vertical at its upper end, where a crack may open."
          ja: 最小安全率の円が探索範囲の端（上端で鉛直になる円）にあります。引張亀裂が生じる可能性があります。
      - when: not given(circle) and critical.unsolved > 0
        message: {en: The iteration did not converge on some of the circles that were tried., ja: 探索した円の一部で反復計算が収束しませんでした。}
    examples:
      - {given: {circle: {x: 0, y: 5, r: 8}}, expect: 8}
      - given: {critical: {r: 8, unsolved: 1, at_side: false, at_base: false, at_level: false, at_surface: false, at_upright: false}}
        expect: 8
        warns: true

  slices:
    label: {en: Slices, ja: 分割片}
    cite: *slip
    note:
      en: The arc is cut into nearly equal parts, and again at each corner of the section and each change of soil.
      ja: 円弧をほぼ等分し、さらに断面の折れ点と土層の境界で分割する。
    require: [min(soil_tan_phi) >= 0, min(soil_c_factor) > 0]    # Also soils that this circle passes by need their factors.
    method:
      use: slices
      with:
        section: section
        x: x_c
        y: y_c
        r: radius
        count: slice_count
        uncut: uncut
        original: is_original
        gamma: weight_factor * section.gamma
        gamma_sat: weight_factor * section.gamma_sat
        permanent_gamma: section.gamma
        permanent_gamma_sat: section.gamma_sat
        gamma_water: section.gamma_water
        load_factor: load_factor
    tabulate: [slices.x, slices.soil, slices.width, slices.length, slices.alpha, slices.arm, vertical_force,
               slices.pore_pressure, c_clay, base_tan_phi, slices.stress, tau_scp, resisting_force]
    columns:
      x: {label: {en: Middle, ja: 中央の位置}, symbol: x_i, unit: m}
      y: {label: {en: Base level, ja: 底面の標高}, symbol: y_i, unit: m}
      soil: {label: {en: Soil at the base, ja: 底面の土層}, symbol: j}
      width: {label: {en: Width, ja: 幅}, symbol: b_i, unit: m}
      length: {label: {en: Base length, ja: 底面の長さ}, symbol: l_i, unit: m}
      alpha: {label: {en: Base angle, ja: 底面の傾き}, symbol: theta_i, unit: deg}
      arm: {label: {en: Arm, ja: アーム長}, symbol: a_i, unit: m}
      weight: {label: {en: Soil weight, ja: 土の重量}, symbol: W_s, unit: kN/m}
      water: {label: {en: Water above, ja: 地表より上の水の重量}, symbol: W_w, unit: kN/m}
      load: {label: {en: Surcharge, ja: 上載荷重}, symbol: Q, unit: kN/m}
      pore_pressure: {label: {en: Pore pressure, ja: 間隙水圧}, symbol: u, unit: kN/m2}
      weight_drop: {label: {en: Centroid below the centre, ja: 中心から重心までの鉛直距離}, symbol: d_s, unit: m}
      load_drop: {label: {en: Surface below the centre, ja: 中心から地表までの鉛直距離}, symbol: d_q, unit: m}
      soil_top: {label: {en: Top of that soil, ja: その土層の上面}, symbol: y_top, unit: m}
      original_top: {label: {en: Top of the original ground, ja: 原地盤の上面}, symbol: y_orig, unit: m}
      stress: {label: {en: Effective stress added on it, ja: 鉛直応力増分}, symbol: Δσ_z, unit: kN/m2}
      permanent_stress: {label: {en: "Its permanent, unfactored part", ja: そのうち永続分の特性値}, symbol: Δσ_p, unit: kN/m2}
    fields:
      thrust_moment: {label: {en: Moment of the water's horizontal thrust, ja: 水平水圧によるモーメント}, symbol: M_w, unit: kN*m/m}

  # The soil at the base of each slice

  base_c:
    label: {en: Cohesion of the soil, ja: 土層の粘着力}
    symbol: c_0
    unit: kN/m2
    cite: *slip
    pick: {value: section.c, row: slices.soil}
  base_k:
    label: {en: Growth with depth, ja: 粘着力の深度勾配}
    symbol: k_i
    unit: kN/m3
    cite: *slip
    pick: {value: section.k, row: slices.soil}
  base_tan_phi:
    label: {en: Friction of the soil, ja: 土層の摩擦係数}
    symbol: mu_i
    cite: *slip
    pick: {value: soil_tan_phi, row: slices.soil}
  base_c_factor:
    label: {en: Factor on cohesion, ja: 粘着力の係数}
    symbol: gamma_ci
    cite: *slip
    pick: {value: soil_c_factor, row: slices.soil}
  in_scp:
    label: {en: In SCP ground, ja: SCP改良地盤内}
    cite: *slip
    pick: {value: is_scp, row: slices.soil}
  from_level:
    label: {en: c holds at a given level, ja: c の基準標高の指定}
    cite: *slip
    pick: {value: has_level, row: slices.soil}
  base_level:
    label: {en: Level at which c holds, ja: c の基準標高}
    symbol: y_0i
    unit: m
    cite: *slip
    pick: {value: section.level, row: slices.soil}
  gains:
    label: {en: Gains strength by consolidation, ja: 圧密による強度増加}
    cite: *slip
    pick: {value: consolidates, row: slices.soil}
  cu_p:
    label: {en: Strength ratio, ja: 強度増加率}
    symbol: m_i
    cite: *slip
    pick: {value: section.strength_ratio, row: slices.soil}
  base_U:
    label: {en: Degree of consolidation, ja: 圧密度}
    symbol: U_i
    cite: *slip
    pick: {value: section.consolidation, row: slices.soil}
  base_area_ratio:
    label: {en: Area ratio, ja: 改良率}
    symbol: a_si
    cite: *slip
    pick: {value: section.area_ratio, row: slices.soil}
  base_stress_ratio:
    label: {en: Stress ratio, ja: 応力分担比}
    symbol: n_i
    cite: *slip
    pick: {value: section.stress_ratio, row: slices.soil}
  base_gamma_s:
    label: {en: Buoyant weight of the piles, ja: 砂杭の水中単位体積重量}
    symbol: gamma_si
    unit: kN/m3
    cite: *slip
    pick: {value: soil_gamma_s, row: slices.soil}

  # Strength

  base_z:
    label: {en: Depth in the soil, ja: 土層上面からの深さ}
    symbol: z
    unit: m
    cite: *slip
    formula: slices.soil_top - slices.y
  c_initial:
    label: {en: Cohesion at this depth, ja: この深さの粘着力}
    symbol: c_z
    unit: kN/m2
    cite: *slip
    cases:
      - {when: base_k == 0, then: base_c}
      - {when: from_level, then: base_c + base_k * (base_level - slices.y)}
      - {otherwise: base_c + base_k * base_z}
    examples:
      - {given: {base_c: 5, base_k: 0}, expect: 5}
      - {given: {base_c: 5, base_k: 1.5, from_level: false, base_z: 8}, expect: 17}
      - {given: {base_c: 5, base_k: 1.5, from_level: true, base_level: -10, slices.y: -14}, expect: 11}
  mu_c:
    label: {en: Share of stress on the clay, ja: 粘土の応力分担率}
    symbol: mu_c
    cite: *slip
    cases:
      - {when: in_scp, then: 1 / (1 + (base_stress_ratio - 1) * base_area_ratio)}
      - {otherwise: 1}
    examples:
      - {given: {in_scp: true, base_stress_ratio: 2, base_area_ratio: 0.7}, expect: 0.5882}
      - {given: {in_scp: false}, expect: 1}
  pile_depth:
    label: {en: Depth in the improved ground, ja: 改良地盤内の深度}
    symbol: z_s
    unit: m
    cite: *slip
    formula: slices.original_top - slices.y
  mu_s:
    label: {en: Share of stress on the piles, ja: 砂杭の応力分担率}
    symbol: mu_s
    cite: *slip
    formula: base_stress_ratio * mu_c
  c_clay:
    label: {en: Cohesion used, ja: 計算に用いる粘着力}
    symbol: c_d
    unit: kN/m2
    cite: *slip
    cases:
      - when: gains
        then: base_c_factor * max(c_initial + max(slices.permanent_stress, 0) * mu_c * cu_p * base_U, 0)
      - otherwise: base_c_factor * max(c_initial, 0)
    warn:
      when: c_initial < 0
      message: {en: "The line of cohesion is below zero here, and no cohesion below zero is used.", ja: この深さで粘着力の直線が負になります。負の粘着力は 0 とします。}
    examples:
      - {given: {gains: true, base_c_factor: 1, mu_c: 1, cu_p: 0.3, base_U: 1, c_initial: 5, slices.permanent_stress: -10}, expect: 5}
      - {given: {gains: true, base_c_factor: 1, mu_c: 1, cu_p: 0.3, base_U: 1, c_initial: -5, slices.permanent_stress: 10}, expect: 0, warns: true}
      - {given: {gains: false, base_c_factor: 1, c_initial: 0}, expect: 0}
      - {given: {gains: false, base_c_factor: 1, c_initial: -0.5}, expect: 0, warns: true}
  tau_scp:
    label: {en: Shear strength of SCP ground, ja: SCP改良地盤のせん断強さ}
    symbol: tau_SCP
    unit: kN/m2
    cite: &lost {source: kitazume-nagao, at: {en: Eq. 3.2, ja: 式(3.2)}}
    basis: unconfirmed
    note:
      en: >-
        The equation is lost from our copy. This form uses exactly the source's symbols. Only the permanent,
        unfactored part of the added stress consolidates the clay.
      ja: 手元の資料では式が欠落しており、出典の記号をすべて用いる形で復元した。粘土を圧密させるのは、鉛直応力増分のうち永続分の特性値のみとする。
    formula: (1 - base_area_ratio) * c_clay + (base_gamma_s * pile_depth + mu_s * max(slices.stress, 0)) * base_area_ratio * base_tan_phi * cos(slices.alpha)^2
    examples:
      - given: {base_area_ratio: 0.7, base_stress_ratio: 2, base_tan_phi: 0.70020754, base_c: 5, base_k: 1.5, base_z: 8, pile_depth: 8, slices.stress: 100, slices.permanent_stress: 100,
                cu_p: 0.3, base_U: 0.8, base_gamma_s: 10, slices.alpha: 20, in_scp: true, gains: true, from_level: false, base_c_factor: 1}
        expect: 94.88
        note: φs = 35°
      - given: {base_area_ratio: 0.3, base_stress_ratio: 3, base_tan_phi: 0.57735027, base_c: 5, base_k: 1.5, base_z: 8, pile_depth: 8, slices.stress: 100, slices.permanent_stress: 100,
                cu_p: 0.3, base_U: 0.8, base_gamma_s: 10, slices.alpha: 20, in_scp: true, gains: true, from_level: false, base_c_factor: 1}
        expect: 63.31
        note: φs = 30°
      - given: {base_area_ratio: 0.5, c_clay: 10, base_gamma_s: 10, pile_depth: 2, mu_s: 1, slices.stress: -10, base_tan_phi: 1, slices.alpha: 0}
        expect: 15

  # Forces and moments

  vertical_force:
    label: {en: Vertical force, ja: 鉛直力}
    symbol: W_i
    unit: kN/m
    cite: *slip
    formula: slices.weight + slices.water + slices.load
  W_effective:
    label: {en: Effective vertical force, ja: 有効鉛直力}
    symbol: W'_i
    unit: kN/m
    cite: {source: soil-mechanics}
    formula: max(vertical_force - slices.pore_pressure * slices.width, 0)
    examples:
      - {given: {vertical_force: 10, slices.pore_pressure: 20, slices.width: 1}, expect: 0}
  N_static:
    label: {en: Effective normal force, ja: 有効垂直力}
    symbol: N'_i
    unit: kN/m
    cite: {source: soil-mechanics}
    cases:
      - when: method == "fellenius"
        then: vertical_force * cos(slices.alpha) - slices.pore_pressure * slices.length
      - otherwise: W_effective * cos(slices.alpha)
    examples:
      - {given: {method: fellenius, vertical_force: 100, slices.alpha: 60, slices.pore_pressure: 10, slices.length: 2}, expect: 30}
      - {given: {vertical_force: 100, slices.alpha: 60, slices.pore_pressure: 10, slices.width: 1}, expect: 45}
  lean:
    label: {en: Friction along the vertical, ja: 摩擦の鉛直成分の係数}
    symbol: lambda_i
    cite: {source: soil-mechanics}
    cases:
      - {when: in_scp, then: 0}
      - {otherwise: base_tan_phi * tan(slices.alpha)}
  T_unreduced:
    label: {en: Resistance before Bishop's correction, ja: ビショップの補正前の抵抗力}
    symbol: T_0i
    unit: kN/m
    cite: {source: soil-mechanics}
    cases:
      - {when: in_scp, then: tau_scp * slices.length}
      - {otherwise: (c_clay + W_effective / slices.width * base_tan_phi) * slices.length}
  F_least:
    label: {en: Least factor at which every slice bears, ja: すべての分割片で垂直力が定まる安全率の下限}
    symbol: F_min
    cite: {source: soil-mechanics}
    formula: max(-min(lean), 0)
    examples:
      - {given: {lean: 0.5}, expect: 0}
  F_iterated:
    label: {en: Factor of safety by iteration, ja: 反復計算による安全率}
    symbol: F
    cite: {source: soil-mechanics}
    solve:
      equation: F_iterated == MR / MD
      between: [F_least, 1e12]
      start: F_least + radius * sum(T_unreduced) / MD
  resisting_force:
    label: {en: Resisting force, ja: 抵抗力}
    symbol: T_i
    unit: kN/m
    cite: {source: soil-mechanics}
    basis: secondary
    note:
      en: The source does not name its method of slices. A normal force below zero gives no friction.
      ja: 出典は分割法の種類を明記していない。垂直力が負の場合、摩擦は見込まない。
    cases:
      - {when: method == "bishop", then: T_unreduced / (1 + lean / F_iterated)}
      - {when: in_scp, then: tau_scp * slices.length}
      - when: given(kh)
        then: c_clay * slices.length + max(N_static - kh * (slices.weight + slices.load) * sin(slices.alpha), 0) * base_tan_phi
      - otherwise: c_clay * slices.length + max(N_static, 0) * base_tan_phi
    examples:
      - {given: {in_scp: false, c_clay: 5, slices.length: 2, base_tan_phi: 0.5, N_static: -10}, expect: 10}
      - given: {in_scp: false, c_clay: 5, slices.length: 2, base_tan_phi: 0.5, N_static: 5, kh: 0.2, slices.weight: 100, slices.load: 0, slices.alpha: 30}
        expect: 10
      - {given: {in_scp: true, tau_scp: 20, slices.length: 2}, expect: 40}
  MR:
    label: {en: Resisting moment, ja: 抵抗モーメント}
    symbol: M_R
    unit: kN*m/m
    cite: *slip
    formula: radius * sum(resisting_force)
  M_seismic:
    label: {en: Moment of inertia forces, ja: 慣性力によるモーメント}
    symbol: M_h
    unit: kN*m/m
    cite: {source: soil-mechanics}
    basis: inferred
    note:
      en: The coefficient acts on the soil with its pore water and on the surcharge, but not on free water.
      ja: 震度は間隙水を含む土と上載荷重に作用させ、地表より上の水には作用させない。
    formula: kh * sum(slices.weight * slices.weight_drop + slices.load * slices.load_drop)
  MD:
    label: {en: Driving moment, ja: 起動モーメント}
    symbol: M_D
    unit: kN*m/m
    cite: *slip
    cases:
      - {when: given(kh), then: sum(vertical_force * slices.arm) + slices.thrust_moment + M_seismic}
      - {otherwise: sum(vertical_force * slices.arm) + slices.thrust_moment}
    require:
      that: MD > 1e-6
      message: {en: Nothing drives this circle., ja: このすべり円には起動モーメントが生じません。}
  Fs:
    label: {en: Factor of safety, ja: 安全率}
    symbol: F_s
    cite: *Fs
    formula: MR / MD
    warn:
      - when: method == "bishop" and not given(MR) and F_least > 0.8 * Fs
        message:
          en: The arc rises so steeply at its toe that Bishop's method overrates it. Check it by another method.
          ja: すべり円の法先側が急なため、ビショップ法は安全率を過大に評価します。他の方法でも確認してください。
      - when: given(section.highest_water) and min(section.gamma_sat) <= section.gamma_water
        message:
          en: A soil is no heavier than water. Unit weights must be total, and not buoyant.
          ja: 水より軽い土層があります。単位体積重量は水中重量ではなく全重量としてください。
    examples:
      - given:
          section: &acads {base: 20, soils: [{gamma: 20, c: 3, phi: 19.6, top: [[0, 25], [30, 25], [50, 35], [90, 35]]}]}
          circle: &its {x: 29.532, y: 53.722, r: 28.716}
          method: bishop
        expect: 0.985
        note: ACADS problem 1(a).
      - {given: {section: *acads, circle: *its}, expect: 0.951, within: 0.001}
      - {given: {section: *acads, circle: {x: 30, y: 60, r: 10}}, refused: true}
      - given:
          section: {base: 0, soils: [{gamma: 18, c: 20, top: [[0, 20], [60, 20]]}]}
          circle: {x: 30, y: 20, r: 10}
          kh: 0.2
          slice_count: 400
        expect: 2.618
        note: "A half disc under level ground: π c / (2 kh γ r / 3)."
      - given:
          section: {base: 0, soils: [{gamma: 18, c: 20, phi: 30, area_ratio: 0, stress_ratio: 1, gamma_s: 10, top: [[0, 20], [60, 20]]}],
                    loads: [{from: 30, to: 40, q: 100}]}
          circle: &strip {x: 30, y: 24.2898, r: 10.8813}
        expect: 1.104
        note: A strip load on clay, for which Nc is 5.52.
      - given:
          section: {base: 0, soils: [{gamma: 18, c: 20, phi: 30, area_ratio: 0, stress_ratio: 1, gamma_s: 10, top: [[0, 20], [60, 20]]},
                                     {role: caisson, gamma: 50, outline: [[30, 20], [39, 20], [39, 22], [30, 22]]}]}
          circle: *strip
          method: bishop
        expect: 1.363
        note: "The same circle under a block 9 m wide: 1.104 × (10/9)²."
      - {given: {section: *acads, method: bishop}, expect: 0.985}
      - {given: {section: *acads, circle: *its, c_factor: 0}, refused: true}
      - {given: {section: *acads, circle: *its, tan_phi_factor: -1}, refused: true}
      - {given: {method: bishop, radius: 10, resisting_force: 10, MD: 100, F_least: 0.80}, expect: 1}
      - {given: {method: bishop, radius: 10, resisting_force: 10, MD: 100, F_least: 0.81}, expect: 1, warns: true}
      - {given: {MR: 130, MD: 100, section: {base: 0, water: 9, soils: [{gamma: 9.82, top: [[0, 5], [9, 5]]}]}}, expect: 1.3}
      - {given: {MR: 130, MD: 100, section: {base: 0, water: 9, soils: [{gamma: 9.81, top: [[0, 5], [9, 5]]}]}}, expect: 1.3, warns: true}
  stability:
    label: {en: Stability against circular slip, ja: 円弧すべりに対する安定}
    cite: *Fs
    check: {demand: Fs_required, capacity: Fs}
    examples:
      - {given: {MR: 130, MD: 100, Fs_required: 1.3}, expect: 1}
