format: 1
standard: reliability
edition: "1"
title: {en: Closed formulas of reliability design, ja: 信頼性設計の算定式}

sources:
  bridge-report:
    description:
      en: A research report on reliability-based design of road bridge foundations, with its manual (title, authors and year not known to us)
      ja: 道路橋基礎の信頼性設計に関する研究報告書とそのマニュアル（表題、著者、発行年は不明）

calculations:
  design-value-factors:
    title: {en: Factors by the design-value method, ja: 設計値法による荷重・抵抗係数}
    chapter: factors
    outputs: [alpha_R, alpha_S, gamma_R, gamma_S]
  updated-factor:
    title: {en: Resistance factor after an update, ja: 情報更新後の抵抗係数}
    chapter: factors
    outputs: [phi_updated]
  factor-from-tests:
    title: {en: Resistance factor from load tests, ja: 載荷試験による抵抗係数}
    chapter: factors
    outputs: [phi_tests]
  contributions:
    title: {en: Contributions to the uncertainty, ja: 不確実性の寄与率}
    chapter: factors
    outputs: [contribution]
  bayesian-update:
    title: {en: Mean resistance after load tests, ja: 載荷試験による支持力のベイズ更新}
    chapter: bayes
    outputs: [posterior_mean, posterior_sd, predictive_sd]
  local-average:
    title: {en: Scatter of a local average, ja: 局所平均のばらつき}
    chapter: averaging
    outputs: [reduction, {rule: sd_local, when: given(sd)}]
  return-value:
    title: {en: Peaks over a threshold, ja: POT 解析による再現期待値}
    chapter: extremes
    outputs: [return_value]
  correlation-fit:
    title: {en: A correlation from pairs of tests, ja: 試験結果の組による推定式}
    chapter: regression
    outputs: [coefficient, exponent, {rule: depth_exponent, when: model == "power-depth"}, bias, cov, AIC]
    figures:
      - title: {en: Measured against estimated, ja: 実測値と推定値の関係}
        x: {label: {en: Estimated, ja: 推定値}, scale: log}
        y: {label: {en: Measured, ja: 実測値}, scale: log}
        series:
          - {label: {en: Tests, ja: 試験結果}, x: fitted, y: pairs.y, style: points}
          - {label: {en: Equal, ja: 一致する線}, x: fitted, y: fitted}
