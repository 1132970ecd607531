format: 1
standard: aashto-lrfd
edition: calibration
title:
  en: AASHTO LRFD Bridge Design Specifications, the calibration of resistance factors
  ja: AASHTO LRFD 橋梁設計基準の抵抗係数のキャリブレーション
note:
  en: >-
    These rules come from the papers behind the standard, not from its official text.
    Check them against the official text before relying on them.
  ja: これらの規定は基準の背景となった論文に基づくもので、基準の本文によるものではありません。使用にあたっては基準の本文と照合してください。

sources:
  bridge-report:
    description:
      en: A research report on reliability-based design of road bridge foundations, with its manual (title, authors and year not known to us)
      ja: 道路橋基礎の信頼性設計に関する研究報告書とそのマニュアル（表題、著者、発行年は不明）

calculations:
  resistance-factor:
    title: {en: Resistance factor, ja: 抵抗係数}
    chapter: resistance
    outputs:
      - {rule: phi_from_Fs, when: given(Fs) or not (given(bias) or given(cov) or given(soil))}
      - {rule: phi_calibrated, when: given(bias) or given(cov)}
      - {rule: phi_recommended, when: given(soil)}
