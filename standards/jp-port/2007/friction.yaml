inputs:
  N:
    label: {en: N value, ja: N値}
    min: 0
  sigma_v:
    label: {en: Effective overburden pressure, ja: 有効上載圧}
    symbol: sigma'_v
    unit: kN/m2
    min: 0

rules:
  phi_N:
    label: {en: Angle of shear resistance, ja: せん断抵抗角}
    symbol: phi
    unit: deg
    cite: {source: kitazume-nagao, at: {en: Eq. 3.4, ja: 式(3.4)}}
    empirical: true
    note:
      en: The correlation allows for scatter, so its result is not corrected.
      ja: この換算式はばらつきを考慮しているため、結果は補正しない。
    formula: 25 + 3.2 * sqrt(100 * N / (70 + sigma_v))
    examples:
      - {given: {N: 20, sigma_v: 100}, expect: 35.98}
      - {given: {N: 9, sigma_v: 30}, expect: 34.600, note: 25 + 3.2 × 3}
