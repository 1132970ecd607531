# A generalised Pareto distribution of the peaks over a threshold, in any one unit.

inputs:
  threshold: {label: {en: Location, ja: 位置パラメータ}, symbol: mu}
  scale: {label: {en: Scale, ja: スケールパラメータ}, symbol: sigma, above: 0}
  shape: {label: {en: Shape, ja: 形状パラメータ}, symbol: xi}
  peaks: {label: {en: Peaks over the threshold, ja: POT 解析採用データ数}, symbol: k, above: 0}
  record_years: {label: {en: Years of the record, ja: 全データ数（年）}, symbol: n, above: 0}
  exceedance: {label: {en: Probability of exceedance, ja: 超過確率}, symbol: u_T, above: 0, below: 1}
  years: {label: {en: Within so many years, ja: 対象期間（年）}, symbol: T, above: 0, default: 1}

rules:
  rarity:
    label: {en: Share of the peaks that exceed it, ja: しきい値超過データのうち超過する割合}
    symbol: q
    cite: &note2 {source: bridge-report, at: {en: "Manual, Table 5.2-1, note 2", ja: マニュアル 表 5.2-1 注2}}
    formula: (1 - (1 - exceedance)^(1 / years)) * record_years / peaks
    require:
      that: rarity <= 1
      message: {en: The value is below the threshold., ja: 値がしきい値を下回ります。}
  return_value:
    label: {en: Value that is exceeded, ja: 再現期待値}
    symbol: x
    cite: *note2
    cases:
      - {when: shape == 0, then: threshold - scale * ln(rarity)}
      - {otherwise: threshold + scale / shape * (rarity^(-shape) - 1)}
    examples:
      - {given: {threshold: 11.86, scale: 44.43, shape: 0.067, peaks: 95, record_years: 396, exceedance: 0.01}, expect: 169, within: 0.5, cite: *note2}
      - {given: {threshold: 10, scale: 2, shape: 0, peaks: 1, record_years: 1, exceedance: 0.75, years: 2}, expect: 11.386}
      - {given: {threshold: 10, scale: 2, shape: 0, peaks: 1, record_years: 4, exceedance: 0.5}, refused: true}
