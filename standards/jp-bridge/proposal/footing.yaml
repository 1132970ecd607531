rules:
  resistance_factor:
    label: {en: Resistance factor, ja: 抵抗係数}
    symbol: phi_R
    cite: &eq7 {source: bridge-report, at: {en: "Manual §5.3, Eq. 7", ja: マニュアル 5.3、式(7)}}
    basis: unconfirmed
    note:
      en: >-
        The source calibrated it for one example, and we cannot confirm it: its own statistics give β = 3.2 at its
        width, not 3.7, and need a factor of 0.106 for that.
      ja: 出典が一つの例題に対して求めた値であり、追試では確認できない。出典の統計量では β は 3.7 ではなく 3.2 となり、3.7 を得るには 0.106 が必要である。
    value: 0.15
  utilisation:
    cite: *eq7
    check: {demand: G + Q, capacity: resistance_factor * Ru}
    examples:
      - {given: {G: 1000, Q: 750, Ru: 12174}, expect: 0.9583, cite: *eq7}
