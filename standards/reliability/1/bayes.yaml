# The mean of a normal resistance whose scatter is known. For any other prior there is the `update` study.

inputs:
  prior_mean: {label: {en: Mean before the tests, ja: 事前分布の平均}, symbol: mu', unit: kN}
  prior_sd: {label: {en: Its standard deviation, ja: 事前分布の標準偏差}, symbol: sigma', unit: kN, above: 0}
  test_sd: {label: {en: Standard deviation of one test, ja: データ分布の標準偏差}, symbol: sigma, unit: kN, above: 0}
  tests:
    label: {en: Load tests, ja: 載荷試験}
    columns:
      value: {label: {en: Resistance, ja: 支持力}, symbol: x_i, unit: kN}

rules:
  posterior_sd:
    label: {en: Standard deviation of the mean, ja: 事後分布の標準偏差}
    symbol: sigma''
    unit: kN
    cite: &pair {source: bridge-report, at: "§5.3 (3)"}
    formula: sqrt(prior_sd^2 * test_sd^2 / (test_sd^2 + count(tests.value) * prior_sd^2))
    examples:
      - {given: &four {prior_mean: 100, prior_sd: 30, test_sd: 80, tests: [{value: 130}, {value: 170}, {value: 140}, {value: 160}]}, expect: 24.00}
  posterior_mean:
    label: {en: Mean after the tests, ja: 事後分布の平均}
    symbol: mu''
    unit: kN
    cite: *pair
    formula: (prior_mean * test_sd^2 + sum(tests.value) * prior_sd^2) / (test_sd^2 + count(tests.value) * prior_sd^2)
    examples:
      - {given: *four, expect: 118.0, note: The prior has the weight 0.64 and the tests' mean 0.36.}
  predictive_sd:
    label: {en: Standard deviation of a further one, ja: 予測分布の標準偏差}
    symbol: sigma_p
    unit: kN
    cite: *pair
    basis: inferred
    note: {en: The source stops at the mean. The two variances add., ja: 出典は平均の更新までを示す。二つの分散の和とした。}
    formula: sqrt(posterior_sd^2 + test_sd^2)
    examples:
      - {given: {posterior_sd: 30, test_sd: 40}, expect: 50.00}
