# The seismic coefficient before 2007. Its three factors are given: their tables are not in our sources.

inputs:
  k_regional: {label: {en: Regional seismic coefficient, ja: 地域別震度}, symbol: k_0, above: 0}
  ground_factor: {label: {en: Factor for the type of ground, ja: 地盤種別係数}, symbol: gamma_g, above: 0}
  importance: {label: {en: Factor for importance, ja: 重要度係数}, symbol: gamma_i, above: 0}

rules:
  kh:
    label: {en: Seismic coefficient, ja: 設計震度}
    symbol: k_h
    cite: {source: port-practice}
    basis: secondary
    note:
      en: From restatements of the standard. The product is not rounded.
      ja: 基準を紹介した資料による。積は丸めていない。
    formula: k_regional * ground_factor * importance
    examples:
      - {given: {k_regional: 0.15, ground_factor: 1.2, importance: 1.0}, expect: 0.18}
