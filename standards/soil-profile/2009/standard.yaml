format: 1
standard: soil-profile
edition: "2009"
title:
  en: Depth models and scales of soil parameters, shared by the other standards
  ja: 地盤定数の深度分布モデルと目盛（各基準に共通）
note:
  en: >-
    These rules come from the papers behind the standard, not from its official text.
    Check them against the official text before relying on them.
  ja: これらの規定は基準の背景となった論文に基づくもので、基準の本文によるものではありません。使用にあたっては基準の本文と照合してください。

sources:
  watabe2009:
    authors: {en: "Watabe, Tanaka, Sassa and Kikuchi", ja: 渡部要一・田中政典・佐々真志・菊池喜昭}
    year: 2009
    title:
      en: New Determination Method of Soil Parameters for Performance Based Design
      ja: 信頼性設計に基づく性能設計実現に向けた新しい地盤定数設定法の提案
    published: {en: Report of the Port and Airport Research Institute 48(2), ja: 港湾空港技術研究所報告 第48巻 第2号}

calculations:
  characteristic-value:
    title: {en: Characteristic value, ja: 地盤定数の特性値}
    chapter: characteristic
    outputs:
      - {rule: n, when: given(tests)}
      - estimate
      - characteristic
      - {rule: cu_from_qu, when: parameter == "qu"}
      - {rule: characteristic_slope, when: scale == "linear" and not given(estimate)}
      - {rule: characteristic_intercept, when: scale == "linear" and not given(estimate)}
      - {rule: estimate_at_tests, when: given(tests) and not given(estimate)}
      - {rule: characteristic_at_tests, when: given(tests) and not given(estimate)}
      - {rule: factor_95, when: given(tests) and corrected and n >= 2}
    summary:
      [parameter, side, top, bottom, top_elevation, bottom_elevation, n, cov, factor, at, estimate, characteristic,
       characteristic_slope, characteristic_intercept, cu_from_qu]
    figures:
      - title: {en: "Tests, estimate and characteristic value against depth", ja: 導出値・推定値・特性値の深度分布}
        cite: {source: watabe2009, at: {en: after Fig. 6, ja: 図-6 にならう}}
        when: given(tests)
        x: {label: {en: Soil parameter, ja: 地盤定数}, option: parameter, like: estimate}
        y: {label: {en: Depth, ja: 深度}, like: at, reverse: true}
        series:
          - {label: {en: Tests, ja: 導出値}, x: tests.value, y: tests.depth, style: points}
          - label: {en: Estimate, ja: 推定値}
            x: estimate
            y: at
            over: &layer {name: at, from: drawn_top, to: drawn_bottom}
            style: dashed
          - label: {en: Characteristic value, ja: 特性値}
            x: characteristic
            y: at
            over: *layer
          - label: {en: 95% confidence limit, ja: 95%信頼水準の限界値}
            when: corrected and n >= 2 and factor > 0 and factor_95 > 0
            x: characteristic(factor=factor_95)
            y: at
            over: *layer
            style: dotted
