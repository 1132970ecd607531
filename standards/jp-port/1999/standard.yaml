format: 1
standard: jp-port
edition: "1999"
title:
  en: Technical Standards for Port and Harbour Facilities in Japan, as practised before 2007
  ja: 港湾の施設の技術上の基準（2007年改正前の慣行）
extends: [soil-profile@2009, ground-analysis@1]

sources:
  port-practice:
    description:
      en: The port standard as others restate it (the official text was not available to us)
      ja: 港湾の技術基準を紹介した資料（基準の本文は未確認）

calculations:
  seismic-coefficient:
    title: {en: Seismic coefficient, ja: 設計震度}
    chapter: seismic
    outputs: [kh]

  slip-circle:
    title: {en: Circular slip, ja: 円弧すべり}
    chapter: slip
    outputs: [Fs, stability, section.base, slices.x, {rule: critical.tried, when: not given(circle)}]
    summary: [method, kh, x_c, y_c, radius, MR, MD, Fs]
    figures:
      - title: {en: The section and its slip circle, ja: 断面とすべり円}
        x: {label: x, like: x_c}
        y: {label: {en: Elevation, ja: 標高}, like: y_c}
        section: section
        slices: slices.x
        series:
          - {label: {en: Centre, ja: 円の中心}, x: x_c, y: y_c, style: points}
