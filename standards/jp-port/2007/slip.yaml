# Circular slip on factored values. The section holds characteristic values.

rules:
  c_variable:
    label: {en: Row for cohesion, ja: 粘着力の設計因子}
    one_of: {clay-c: {en: cohesion of clay, ja: 原地盤粘土の粘着力}, fill-c: {en: cohesion of fill, ja: 埋立土の粘着力}}
    cite: &table36 {source: kitazume-nagao, at: {en: Table 3.6, ja: 表-3.6}}
    cases:
      - {when: section.role == "clay" or section.role == "scp", then: clay-c}
      - {when: section.role == "fill", then: fill-c}
      - otherwise: {refuse: {en: The source has no factor for the cohesion of a mound., ja: 出典には敷砂・捨石の粘着力の部分係数がありません。}}
  c_factor:
    cite: *table36
    cases:
      - {when: section.c == 0 and section.k == 0 and not consolidates, then: 1}
      - {otherwise: partial_factor(variable=c_variable)}
    examples:
      - given:
          structure: quay-high
          section: &soils
            base: -9
            soils:
              - {role: fill, gamma: 18, c: 5, phi: 30, top: [[0, 0], [9, 0]]}
              - {role: mound, gamma: 18, phi: 40, top: [[0, -1], [9, -1]]}
              - {role: scp, gamma: 18, c: 5, phi: 30, area_ratio: 0.7, top: [[0, -2], [9, -2]]}
              - {role: clay, gamma: 15, c: 5, top: [[0, -3], [9, -3]]}
              - {role: caisson, gamma: 21, outline: [[0, 0], [1, 0], [1, 1]]}
        expect: [1.00, 1, 0.95, 0.95, 1]
      - {given: {structure: quay, section: {base: -9, soils: [{role: mound, c: 5, top: [[0, 0], [9, 0]]}]}}, refused: true}
  tan_phi_variable:
    label: {en: Row for friction, ja: 摩擦の設計因子}
    one_of: {fill-tanphi: {en: tan φ of fill and rubble, ja: 埋立土・捨石等の tanφ}, scp-tanphi: {en: tan φ of sand piles, ja: 砂杭の tanφ}}
    cite: *table36
    cases:
      - {when: section.role == "fill" or section.role == "mound", then: fill-tanphi}
      - {when: section.role == "scp", then: scp-tanphi}
      - otherwise: {refuse: {en: The source has no factor for the friction of clay., ja: 出典には粘土の摩擦係数の部分係数がありません。}}
  tan_phi_factor:
    cite: *table36
    cases:
      - {when: section.phi == 0 or uncut, then: 1}
      - {otherwise: partial_factor(variable=tan_phi_variable)}
    examples:
      - {given: {structure: quay-high, section: *soils}, expect: [0.95, 0.95, 0.80, 1, 1]}
      - {given: {structure: quay, section: {base: -9, soils: [{role: clay, phi: 5, top: [[0, 0], [9, 0]]}]}}, refused: true}
  weight_variable:
    label: {en: Row for weight, ja: 重量の設計因子}
    one_of:
      clay-weight:    {en: weight of clay, ja: 原地盤粘土の重量}
      scp-weight:     {en: weight of SCP ground, ja: SCP の重量}
      fill-weight:    {en: weight of fill, ja: 埋立土の重量}
      mound-weight:   {en: weight of sand mat and rubble, ja: 敷砂・捨石等の重量}
      caisson-weight: {en: weight of a caisson, ja: ケーソンの重量}
    cite: *table36
    table:
      of: section.role
      rows:
        - {role: clay,    value: clay-weight}
        - {role: scp,     value: scp-weight}
        - {role: fill,    value: fill-weight}
        - {role: mound,   value: mound-weight}
        - {role: caisson, value: caisson-weight}
  weight_factor:
    cite: *table36
    formula: partial_factor(variable=weight_variable)
    examples:
      - {given: {structure: quay-high, section: *soils}, expect: [1.00, 1.05, 1.00, 1.00, 1.00]}
  load_factor:
    cite: *table36
    require:
      that: not given(kh)
      message:
        en: The partial factors are for the static check. The source has none for an earthquake.
        ja: 部分係数は常時の照査に対するものです。出典には地震時の部分係数がありません。
    cases:
      - {when: given(section.heaviest_load), then: partial_factor(variable="surcharge")}
      - {otherwise: 1}
    examples:
      - {given: {structure: quay, section.heaviest_load: 30}, expect: 1.30}
      - {given: {structure: quay}, expect: 1}
      - {given: {structure: quay, kh: 0.1}, refused: true}
  stability:
    unit: kN*m/m
    cite: {source: kitazume-nagao, at: {en: Eq. 3.2, ja: 式(3.2)}}
    basis: inferred
    note:
      en: The equation is lost from our copy. The moments are those of factored values, on the circle that is critical for them.
      ja: 手元の資料では式が欠落している。モーメントは設計用値によるもので、設計用値に対して最も危険な円で照査する。
    check: {demand: MD, capacity: MR}
    examples:
      - {given: {MR: 125, MD: 100}, expect: 0.8}
