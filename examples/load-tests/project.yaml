# What load tests are worth, after §5.3 and §5.4 of the bridge report. The tests are made up.
#   kijun run examples/load-tests -o tests.html
format: 1
title: {en: "Load tests on piles (made up)", ja: 杭の載荷試験（架空の例）}
standard: reliability@1

calculations:
  conjugate:
    use: bayesian-update
    inputs: {prior_mean: 9650 kN, prior_sd: 3000 kN, test_sd: 1500 kN, tests: [{value: 11200}, {value: 12900}, {value: 10400}]}
  factor:
    use: factor-from-tests
    inputs: {sensitivity: 0.7, beta_target: 1.64, tests: [{ratio: 1.16}, {ratio: 1.34}, {ratio: 1.08}]}

studies:
  weighted:
    update: {unit: kN, prior: {distribution: normal, mean: 9650, sd: 3000}, tests: [11200, 12900, 10400], sd: 1500}
  number:
    simulation:
      of: factor
      rule: phi_tests
      draw:
        tests.ratio: {distribution: normal, mean: 1, sd: 0.3}
      rows: [5, 10, 15, 25, 50]
