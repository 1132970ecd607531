# Partial factors for the static check of circular slip on SCP ground, and the statistics behind them.

inputs:
  structure:
    label: {en: Structure, ja: 構造形式}
    one_of:
      quay-high:  {en: earthquake-resistant quay, ja: 岸壁（耐震・準耐震）}
      quay:       {en: other quay, ja: 岸壁（その他）}
      breakwater: {en: caisson breakwater, ja: 防波堤（ケーソン式混成堤）}
  variable:
    label: {en: Variable, ja: 設計因子}
    one_of:
      fill-c:         {en: cohesion of fill, ja: 埋立土の粘着力}
      clay-c:         {en: cohesion of clay, ja: 原地盤粘土の粘着力}
      fill-tanphi:    {en: tan φ of fill and rubble, ja: 埋立土・捨石等の tanφ}
      scp-tanphi:     {en: tan φ of sand piles, ja: 砂杭の tanφ}
      caisson-weight: {en: weight of a caisson, ja: ケーソンの重量}
      mound-weight:   {en: weight of sand mat and rubble, ja: 敷砂・捨石等の重量}
      fill-weight:    {en: weight of fill, ja: 埋立土の重量}
      scp-weight:     {en: weight of SCP ground, ja: SCP の重量}
      clay-weight:    {en: weight of clay, ja: 原地盤粘土の重量}
      surcharge:      {en: surcharge, ja: 上載荷重}
      residual-water: {en: residual water level, ja: 残留水位}
  value:
    label: {en: Characteristic value, ja: 特性値}
    symbol: f_k
    unit: {by: variable, fill-c: kN/m2, clay-c: kN/m2, fill-tanphi: "", scp-tanphi: "", surcharge: kN/m2, residual-water: m, otherwise: kN/m3}
  quantity:
    label: {en: Quantity, ja: 設計因子}
    one_of:
      offshore-wave:       {en: offshore wave height, ja: 沖波波高推定精度}
      shoaling-gentle:     {en: "wave transformation, seabed up to 1/30", ja: 波浪変形計算精度（勾配 1/30 以下）}
      shoaling-steep:      {en: "wave transformation, seabed over 1/30", ja: 波浪変形計算精度（勾配 1/30 超）}
      breaking:            {en: wave breaking, ja: 砕波変形推定精度}
      wave-force-caisson:  {en: wave force on a composite breakwater, ja: 波力算定式（ケーソン式混成堤）}
      wave-force-blocks:   {en: wave force behind armour blocks, ja: 波力算定式（消波ブロック被覆堤）}
      tide-quay:           {en: tide at a quay, ja: 岸壁の前面潮位}
      residual-water:      {en: residual water level, ja: 残留水位}
      tide-breakwater-1.5: {en: "tide at a breakwater, HHWL/HWL 1.5", ja: 防波堤の設計潮位（HHWL/HWL = 1.5）}
      tide-breakwater-2:   {en: "tide at a breakwater, HHWL/HWL 2.0 or 2.5", ja: 防波堤の設計潮位（HHWL/HWL = 2.0、2.5）}
      base-friction:       {en: friction of concrete on rubble, ja: 静止摩擦係数}
      reinforced-concrete: {en: density of reinforced concrete, ja: 鉄筋コンクリートの密度}
      plain-concrete:      {en: density of plain concrete, ja: 無筋コンクリートの密度}
      caisson-sand:        {en: density of sand in a caisson, ja: 中詰め砂の密度}
      rubble-density:      {en: density of mound and backing stone, ja: 基礎マウンド・裏込石の密度}
      ground-density:      {en: "density of backfill and of any ground, treated or not", ja: 裏埋め土・改良体・未処理土・周辺地盤・基礎地盤の密度}
      water-density:       {en: density of water, ja: 水の密度}
      treated-strength:    {en: strength of treated soil, ja: 改良土の強度}
      ground-strength:     {en: strength of untreated ground, ja: 未処理土・基礎地盤の強度}
      scp-tanphi-30:       {en: friction of sand piles designed for 30°, ja: SCP の内部摩擦角（30度の時）}
      scp-tanphi-35:       {en: friction of sand piles designed for 35°, ja: SCP の内部摩擦角（35度の時）}
      scp-weight:          {en: weight of SCP ground, ja: SCP 改良地盤の重量}
      surcharge:           {en: surcharge, ja: サーチャージ}
      earth-pressure:      {en: static earth pressure, ja: 静的土圧}
      seismic-coefficient: {en: "seismic coefficient, on any ground", ja: 設計震度（全地盤種別）}

rules:
  partial_factor:
    label: {en: Partial factor, ja: 部分係数}
    symbol: gamma
    cite: &table36 {source: kitazume-nagao, at: {en: Table 3.6, ja: 表-3.6}}
    note:
      en: For the static check. For tan φ of sand piles at a quay Eq. 3.5 gives 0.85 and 0.90; the source chose 0.80, to be safe.
      ja: 常時の照査に用いる。岸壁の砂杭の tanφ は式(3.5)では 0.85 と 0.90 だが、出典は安全側に 0.80 とした。
    table:
      of: variable
      by: structure
      rows:
        - {variable: fill-c,         quay-high: 1.00,   quay: 1.00,   breakwater: &none {refuse: {en: Not given for a breakwater., ja: 防波堤の値は示されていません。}}}
        - {variable: clay-c,         quay-high: 0.95,   quay: 1.00,   breakwater: 0.90}
        - {variable: fill-tanphi,    quay-high: 0.95,   quay: 0.95,   breakwater: 1.00}
        - {variable: scp-tanphi,     quay-high: 0.80,   quay: 0.80,   breakwater: 0.90}
        - {variable: caisson-weight, quay-high: 1.00,   quay: 1.00,   breakwater: 1.00}
        - {variable: mound-weight,   quay-high: 1.05,   quay: 1.00,   breakwater: 1.05}
        - {variable: fill-weight,    quay-high: 1.00,   quay: 1.00,   breakwater: *none}
        - {variable: scp-weight,     quay-high: 1.00,   quay: 1.00,   breakwater: 1.00}
        - {variable: clay-weight,    quay-high: 1.00,   quay: 1.00,   breakwater: 1.00}
        - {variable: surcharge,      quay-high: 1.35,   quay: 1.30,   breakwater: *none}
        - {variable: residual-water, quay-high: 1.00,   quay: 1.00,   breakwater: *none}
    examples:
      - {given: {variable: scp-tanphi, structure: quay}, expect: 0.80, cite: *table36}
      - {given: {variable: caisson-weight, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: mound-weight, structure: breakwater}, expect: 1.05, cite: *table36}
      - {given: {variable: fill-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: scp-weight, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: residual-water, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: surcharge, structure: breakwater}, refused: true}
      - {given: {variable: fill-c, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-c, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-c, structure: breakwater}, expect: 0.90, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay}, expect: 0.95, cite: *table36}
      - {given: {variable: fill-tanphi, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: scp-tanphi, structure: breakwater}, expect: 0.90, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: mound-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: scp-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-weight, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: surcharge, structure: quay-high}, expect: 1.35, cite: *table36}
      - {given: {variable: residual-water, structure: quay-high}, expect: 1.00, cite: *table36}
  design:
    label: {en: Design value, ja: 設計用値}
    symbol: f_d
    unit: {like: value}
    cite: &eq35 {source: kitazume-nagao, at: {en: Eq. 3.5, ja: 式(3.5)}}
    formula: partial_factor * value
    warn:
      when: (variable == "fill-tanphi" or variable == "scp-tanphi") and value > 2
      message: {en: The value should be the tangent of the angle., ja: 値には角度ではなく、その正接を指定します。}
    examples:
      - {given: {variable: clay-c, structure: quay-high, value: 40}, expect: 38}
      - {given: {variable: scp-tanphi, structure: quay, value: 2}, expect: 1.60}
      - {given: {variable: scp-tanphi, structure: quay, value: 2.1}, expect: 1.68, warns: true}

  beta_t:
    label: {en: Target reliability index, ja: 目標信頼性指標}
    symbol: beta_t
    cite: &table35 {source: kitazume-nagao, at: {en: Table 3.5, ja: 表-3.5}}
    table:
      of: structure
      rows:
        - {structure: quay-high,  value: 3.1}
        - {structure: quay,       value: 2.7}
        - {structure: breakwater, value: 3.3}
    examples:
      - {given: {structure: quay-high}, expect: 3.1, cite: *table35}
      - {given: {structure: quay}, expect: 2.7, cite: *table35}
      - {given: {structure: breakwater}, expect: 3.3, cite: *table35}
  sensitivity:
    label: {en: Sensitivity, ja: 感度係数}
    symbol: alpha
    cite: *table36
    table:
      of: variable
      by: structure
      rows:
        - {variable: fill-c,         quay-high: 0.0,    quay: 0.0,    breakwater: *none}
        - {variable: clay-c,         quay-high: 0.092,  quay: 0.092,  breakwater: 0.484}
        - {variable: fill-tanphi,    quay-high: 0.218,  quay: 0.218,  breakwater: 0.060}
        - {variable: scp-tanphi,     quay-high: 0.861,  quay: 0.861,  breakwater: 0.664}
        - {variable: caisson-weight, quay-high: -0.041, quay: -0.041, breakwater: -0.140}
        - {variable: mound-weight,   quay-high: -0.041, quay: -0.041, breakwater: -0.140}
        - {variable: fill-weight,    quay-high: 0.0,    quay: 0.0,    breakwater: *none}
        - {variable: scp-weight,     quay-high: 0.069,  quay: 0.069,  breakwater: -0.110}
        - {variable: clay-weight,    quay-high: 0.009,  quay: 0.009,  breakwater: 0.115}
        - {variable: surcharge,      quay-high: -0.270, quay: -0.270, breakwater: *none}
        - {variable: residual-water, quay-high: -0.022, quay: -0.022, breakwater: *none}
    examples:
      - {given: {variable: clay-c, structure: quay-high}, expect: 0.092, cite: *table36}
      - {given: {variable: clay-c, structure: quay}, expect: 0.092, cite: *table36}
      - {given: {variable: clay-c, structure: breakwater}, expect: 0.484, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay-high}, expect: 0.218, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay}, expect: 0.218, cite: *table36}
      - {given: {variable: fill-tanphi, structure: breakwater}, expect: 0.060, cite: *table36}
      - {given: {variable: scp-tanphi, structure: quay-high}, expect: 0.861, cite: *table36}
      - {given: {variable: scp-tanphi, structure: quay}, expect: 0.861, cite: *table36}
      - {given: {variable: scp-tanphi, structure: breakwater}, expect: 0.664, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay-high}, expect: -0.041, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay}, expect: -0.041, cite: *table36}
      - {given: {variable: caisson-weight, structure: breakwater}, expect: -0.140, cite: *table36}
      - {given: {variable: mound-weight, structure: quay-high}, expect: -0.041, cite: *table36}
      - {given: {variable: mound-weight, structure: quay}, expect: -0.041, cite: *table36}
      - {given: {variable: mound-weight, structure: breakwater}, expect: -0.140, cite: *table36}
      - {given: {variable: fill-weight, structure: quay-high}, expect: 0.0, cite: *table36}
      - {given: {variable: fill-weight, structure: quay}, expect: 0.0, cite: *table36}
      - {given: {variable: scp-weight, structure: quay-high}, expect: 0.069, cite: *table36}
      - {given: {variable: scp-weight, structure: quay}, expect: 0.069, cite: *table36}
      - {given: {variable: scp-weight, structure: breakwater}, expect: -0.110, cite: *table36}
      - {given: {variable: clay-weight, structure: quay-high}, expect: 0.009, cite: *table36}
      - {given: {variable: clay-weight, structure: quay}, expect: 0.009, cite: *table36}
      - {given: {variable: clay-weight, structure: breakwater}, expect: 0.115, cite: *table36}
      - {given: {variable: surcharge, structure: quay-high}, expect: -0.270, cite: *table36}
      - {given: {variable: surcharge, structure: quay}, expect: -0.270, cite: *table36}
      - {given: {variable: residual-water, structure: quay-high}, expect: -0.022, cite: *table36}
      - {given: {variable: residual-water, structure: quay}, expect: -0.022, cite: *table36}
  variable_cov:
    label: {en: Coefficient of variation, ja: 変動係数}
    symbol: V
    cite: *table36
    table:
      of: variable
      by: structure
      rows:
        - {variable: fill-c,         quay-high: 0.10,   quay: 0.10,   breakwater: *none}
        - {variable: clay-c,         quay-high: 0.10,   quay: 0.10,   breakwater: 0.05,
           note: {en: For a thickness of 2.5 m., ja: 層厚 2.5 m を基準とする。}}
        - {variable: fill-tanphi,    quay-high: 0.10,   quay: 0.10,   breakwater: 0.10}
        - {variable: scp-tanphi,     quay-high: 0.05,   quay: 0.05,   breakwater: 0.05,
           note: {en: For a thickness of 10 m., ja: 層厚 10 m を基準とする。}}
        - {variable: caisson-weight, quay-high: 0.02,   quay: 0.02,   breakwater: 0.02}
        - {variable: mound-weight,   quay-high: 0.04,   quay: 0.04,   breakwater: 0.04}
        - {variable: fill-weight,    quay-high: 0.03,   quay: 0.03,   breakwater: 0.03}
        - {variable: scp-weight,     quay-high: 0.03,   quay: 0.03,   breakwater: 0.03}
        - {variable: clay-weight,    quay-high: 0.03,   quay: 0.03,   breakwater: 0.03}
        - {variable: surcharge,      quay-high: 0.40,   quay: 0.40,   breakwater: *none}
        - {variable: residual-water, quay-high: 0.05,   quay: 0.05,   breakwater: *none}
    examples:
      - {given: {variable: fill-c, structure: quay-high}, expect: 0.10, cite: *table36}
      - {given: {variable: fill-c, structure: quay}, expect: 0.10, cite: *table36}
      - {given: {variable: clay-c, structure: quay-high}, expect: 0.10, cite: *table36}
      - {given: {variable: clay-c, structure: quay}, expect: 0.10, cite: *table36}
      - {given: {variable: clay-c, structure: breakwater}, expect: 0.05, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay-high}, expect: 0.10, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay}, expect: 0.10, cite: *table36}
      - {given: {variable: fill-tanphi, structure: breakwater}, expect: 0.10, cite: *table36}
      - {given: {variable: scp-tanphi, structure: quay-high}, expect: 0.05, cite: *table36}
      - {given: {variable: scp-tanphi, structure: quay}, expect: 0.05, cite: *table36}
      - {given: {variable: scp-tanphi, structure: breakwater}, expect: 0.05, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay-high}, expect: 0.02, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay}, expect: 0.02, cite: *table36}
      - {given: {variable: caisson-weight, structure: breakwater}, expect: 0.02, cite: *table36}
      - {given: {variable: mound-weight, structure: quay-high}, expect: 0.04, cite: *table36}
      - {given: {variable: mound-weight, structure: quay}, expect: 0.04, cite: *table36}
      - {given: {variable: mound-weight, structure: breakwater}, expect: 0.04, cite: *table36}
      - {given: {variable: fill-weight, structure: quay-high}, expect: 0.03, cite: *table36}
      - {given: {variable: fill-weight, structure: quay}, expect: 0.03, cite: *table36}
      - {given: {variable: fill-weight, structure: breakwater}, expect: 0.03, cite: *table36}
      - {given: {variable: scp-weight, structure: quay-high}, expect: 0.03, cite: *table36}
      - {given: {variable: scp-weight, structure: quay}, expect: 0.03, cite: *table36}
      - {given: {variable: scp-weight, structure: breakwater}, expect: 0.03, cite: *table36}
      - {given: {variable: clay-weight, structure: quay-high}, expect: 0.03, cite: *table36}
      - {given: {variable: clay-weight, structure: quay}, expect: 0.03, cite: *table36}
      - {given: {variable: clay-weight, structure: breakwater}, expect: 0.03, cite: *table36}
      - {given: {variable: surcharge, structure: quay-high}, expect: 0.40, cite: *table36}
      - {given: {variable: surcharge, structure: quay}, expect: 0.40, cite: *table36}
      - {given: {variable: residual-water, structure: quay-high}, expect: 0.05, cite: *table36}
      - {given: {variable: residual-water, structure: quay}, expect: 0.05, cite: *table36}
  variable_bias:
    label: {en: Mean over characteristic value, ja: 特性値に対する平均値の比}
    symbol: μ/X
    cite: *table36
    table:
      of: variable
      by: structure
      rows:
        - {variable: fill-c,         quay-high: 1.0,    quay: 1.0,    breakwater: *none}
        - {variable: clay-c,         quay-high: 1.0,    quay: 1.0,    breakwater: 1.0}
        - {variable: fill-tanphi,    quay-high: 1.0,    quay: 1.0,    breakwater: 1.02}
        - {variable: scp-tanphi,     quay-high: 1.0,    quay: 1.0,    breakwater: 1.0}
        - {variable: caisson-weight, quay-high: 0.98,   quay: 0.98,   breakwater: 0.98}
        - {variable: mound-weight,   quay-high: 1.02,   quay: 1.02,   breakwater: 1.02}
        - {variable: fill-weight,    quay-high: 1.0,    quay: 1.0,    breakwater: 1.0}
        - {variable: scp-weight,     quay-high: 1.0,    quay: 1.0,    breakwater: 1.0}
        - {variable: clay-weight,    quay-high: 1.0,    quay: 1.0,    breakwater: 1.0}
        - {variable: surcharge,      quay-high: 1.0,    quay: 1.0,    breakwater: *none}
        - {variable: residual-water, quay-high: 1.0,    quay: 1.0,    breakwater: *none}
    examples:
      - {given: {variable: fill-tanphi, structure: breakwater}, expect: 1.02, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay-high}, expect: 0.98, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay}, expect: 0.98, cite: *table36}
      - {given: {variable: caisson-weight, structure: breakwater}, expect: 0.98, cite: *table36}
      - {given: {variable: mound-weight, structure: quay-high}, expect: 1.02, cite: *table36}
      - {given: {variable: mound-weight, structure: quay}, expect: 1.02, cite: *table36}
      - {given: {variable: mound-weight, structure: breakwater}, expect: 1.02, cite: *table36}
      - {given: {variable: fill-weight, structure: breakwater}, expect: 1.0, cite: *table36}
  partial_factor_calibrated:
    label: {en: Partial factor by the formula, ja: 算定式による部分係数}
    symbol: gamma_cal
    cite: *eq35
    note: {en: For comparison. The table governs., ja: 比較のための値であり、設計には表の値を用いる。}
    formula: variable_bias * (1 - sensitivity * beta_t * variable_cov)
    round: {to: 0.05}
    examples:
      - {given: {variable: fill-c, structure: quay-high}, expect: 1.00, cite: *table36}
      - {given: {variable: fill-c, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: fill-c, structure: breakwater}, refused: true}
      - {given: {variable: clay-c, structure: quay-high}, expect: 0.95, cite: *table36}
      - {given: {variable: clay-c, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-c, structure: breakwater}, expect: 0.90, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay-high}, expect: 0.95, cite: *table36}
      - {given: {variable: fill-tanphi, structure: quay}, expect: 0.95, cite: *table36}
      - {given: {variable: fill-tanphi, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: scp-tanphi, structure: quay-high}, expect: 0.85, note: The table has 0.80.}
      - {given: {variable: scp-tanphi, structure: quay}, expect: 0.90, note: The table has 0.80.}
      - {given: {variable: scp-tanphi, structure: breakwater}, expect: 0.90, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay-high}, expect: 1.00, cite: *table36}
      - {given: {variable: caisson-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: caisson-weight, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: mound-weight, structure: quay-high}, expect: 1.05, cite: *table36}
      - {given: {variable: mound-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: mound-weight, structure: breakwater}, expect: 1.05, cite: *table36}
      - {given: {variable: fill-weight, structure: quay-high}, expect: 1.00, cite: *table36}
      - {given: {variable: fill-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: fill-weight, structure: breakwater}, refused: true}
      - {given: {variable: scp-weight, structure: quay-high}, expect: 1.00, cite: *table36}
      - {given: {variable: scp-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: scp-weight, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-weight, structure: quay-high}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-weight, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: clay-weight, structure: breakwater}, expect: 1.00, cite: *table36}
      - {given: {variable: surcharge, structure: quay-high}, expect: 1.35, cite: *table36}
      - {given: {variable: surcharge, structure: quay}, expect: 1.30, cite: *table36}
      - {given: {variable: surcharge, structure: breakwater}, refused: true}
      - {given: {variable: residual-water, structure: quay-high}, expect: 1.00, cite: *table36}
      - {given: {variable: residual-water, structure: quay}, expect: 1.00, cite: *table36}
      - {given: {variable: residual-water, structure: breakwater}, refused: true}

  quantity_bias:
    label: {en: Bias of the mean, ja: 平均値の偏り}
    symbol: alpha_X
    cite: &table31 {source: kitazume-nagao, at: {en: Table 3.1, ja: 表-3.1}}
    table:
      of: quantity
      rows:
        - {value: 1.00, quantity: [offshore-wave, tide-breakwater-1.5, tide-breakwater-2, rubble-density,
           ground-density, water-density, treated-strength, ground-strength, scp-tanphi-35, scp-weight,
           earth-pressure, seismic-coefficient]}
        - {value: 0.97, quantity: shoaling-gentle}
        - {value: 1.06, quantity: [shoaling-steep, base-friction]}
        - {value: 0.87, quantity: breaking}
        - {value: 0.91, quantity: wave-force-caisson}
        - {value: 0.84, quantity: wave-force-blocks}
        - {value: 0.60, quantity: tide-quay}
        - {value: 1.10, quantity: residual-water}
        - {value: 0.98, quantity: reinforced-concrete}
        - {value: 1.02, quantity: [plain-concrete, caisson-sand]}
        - {value: 1.21, quantity: scp-tanphi-30}
        - {value: 1.04, quantity: surcharge}
    examples:
      - {given: {quantity: offshore-wave}, expect: 1.00, cite: *table31}
      - {given: {quantity: shoaling-gentle}, expect: 0.97, cite: *table31}
      - {given: {quantity: shoaling-steep}, expect: 1.06, cite: *table31}
      - {given: {quantity: breaking}, expect: 0.87, cite: *table31}
      - {given: {quantity: wave-force-caisson}, expect: 0.91, cite: *table31}
      - {given: {quantity: wave-force-blocks}, expect: 0.84, cite: *table31}
      - {given: {quantity: tide-quay}, expect: 0.60, cite: *table31}
      - {given: {quantity: residual-water}, expect: 1.10, cite: *table31}
      - {given: {quantity: reinforced-concrete}, expect: 0.98, cite: *table31}
      - {given: {quantity: plain-concrete}, expect: 1.02, cite: *table31}
      - {given: {quantity: scp-tanphi-30}, expect: 1.21, cite: *table31}
      - {given: {quantity: surcharge}, expect: 1.04, cite: *table31}

  quantity_cov:
    label: {en: Coefficient of variation, ja: 変動係数}
    symbol: V_X
    cite: *table31
    table:
      of: quantity
      rows:
        - {value: 0.10, quantity: [offshore-wave, breaking, ground-strength, earth-pressure]}
        - {value: 0.04, quantity: [shoaling-gentle, caisson-sand]}
        - {value: 0.08, quantity: shoaling-steep}
        - {value: 0.19, quantity: wave-force-caisson}
        - {value: 0.12, quantity: wave-force-blocks}
        - {value: 0.30, quantity: [tide-quay, tide-breakwater-1.5]}
        - {value: 0.20, quantity: [residual-water, tide-breakwater-2]}
        - {value: 0.15, quantity: base-friction}
        - {value: 0.02, quantity: [reinforced-concrete, plain-concrete]}
        - {value: 0.03, quantity: [rubble-density, ground-density, scp-weight]}
        - {value: 0, quantity: water-density}
        - {value: 0.33, quantity: treated-strength}
        - {value: 0.05, quantity: [scp-tanphi-30, scp-tanphi-35, surcharge]}
        - {value: 0.25, quantity: seismic-coefficient}
    examples:
      - {given: {quantity: offshore-wave}, expect: 0.10, cite: *table31}
      - {given: {quantity: shoaling-gentle}, expect: 0.04, cite: *table31}
      - {given: {quantity: shoaling-steep}, expect: 0.08, cite: *table31}
      - {given: {quantity: wave-force-caisson}, expect: 0.19, cite: *table31}
      - {given: {quantity: wave-force-blocks}, expect: 0.12, cite: *table31}
      - {given: {quantity: tide-quay}, expect: 0.30, cite: *table31}
      - {given: {quantity: residual-water}, expect: 0.20, cite: *table31}
      - {given: {quantity: base-friction}, expect: 0.15, cite: *table31}
      - {given: {quantity: reinforced-concrete}, expect: 0.02, cite: *table31}
      - {given: {quantity: rubble-density}, expect: 0.03, cite: *table31}
      - {given: {quantity: water-density}, expect: 0, cite: *table31}
      - {given: {quantity: treated-strength}, expect: 0.33, cite: *table31}
      - {given: {quantity: scp-tanphi-30}, expect: 0.05, cite: *table31}
      - {given: {quantity: seismic-coefficient}, expect: 0.25, cite: *table31}
