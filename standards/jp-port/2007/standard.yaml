format: 1
standard: jp-port
edition: "2007"
title: {en: Technical Standards for Port and Harbour Facilities in Japan, ja: 港湾の施設の技術上の基準}
extends: [soil-profile@2009, ground-analysis@1]
remove: [Fs_required]

sources:
  port-practice:
    description:
      en: The port standard as others restate it (the official text was not available to us)
      ja: 港湾の技術基準を紹介した資料（基準の本文は未確認）
  nilim979:
    description: {en: NILIM Technical Note 979, ja: 国総研資料 第979号}

calculations:
  friction-angle:
    title: {en: Angle of shear resistance from N, ja: N値によるせん断抵抗角}
    chapter: friction
    outputs: [phi_N]
  strength-ratio:
    title: {en: Strength ratio and overconsolidation ratio, ja: 強度増加率と過圧密比}
    chapter: consolidation
    note:
      en: The inputs are characteristic values at one depth, so the results are characteristic too and are not corrected again.
      ja: 同一深度の特性値から求めるため、結果も特性値であり、重ねて補正はしない。
    outputs:
      - {rule: m, when: given(cu) or not given(sigma_v0)}
      - {rule: OCR, when: given(sigma_v0)}

  design-value:
    title: {en: Design value on SCP ground, ja: SCP改良地盤の設計用値}
    chapter: design
    outputs: [design, partial_factor_calibrated]
    summary: [structure, variable, value, partial_factor, partial_factor_calibrated, design]

  seismic-coefficient:
    title: {en: Seismic coefficient of a gravity quay wall, ja: 重力式岸壁の照査用震度}
    chapter: seismic
    outputs: [kh, kh_ground, kh1]
    summary: [T_b, T_u, b, alpha_f, S, p, alpha_c, reduction, kh, kh_ground]
    figures:
      - title: {en: The record before and after filtering, ja: フィルター処理前後の加速度}
        when: &has-record given(record) and not given(alpha_c) and not given(alpha_f)
        x: {label: {en: Time, ja: 時間}, like: padded.time}
        y: {label: {en: Acceleration, ja: 加速度}, like: filtered}
        series:
          - {label: {en: Before, ja: 処理前}, x: record.time - min(record.time), y: record.acceleration}
          - {label: {en: After, ja: 処理後}, x: padded.time, y: filtered}
      - title: {en: The filter over the record's spectrum, ja: フィルターと記録のスペクトル}
        cite: {source: kitazume-nagao, at: {en: after Fig. 4.5, ja: 図-4.5 にならう}}
        when: *has-record
        x: {label: {en: Frequency, ja: 周波数}, like: f, scale: log, min: 0.1, max: 20}
        y: {label: {en: Gain, ja: 倍率}, min: 0}
        series:
          - label: {en: Spectrum over its peak, ja: スペクトル（最大値で正規化）}
            x: spectrum.frequency
            y: spectrum.amplitude / max(spectrum.amplitude)
          - label: {en: Filter, ja: フィルター}
            x: spectrum.frequency
            y: sqrt(filter_real(f=spectrum.frequency)^2 + filter_imaginary(f=spectrum.frequency)^2)

  slip-circle:
    title: {en: Circular slip, ja: 円弧すべり}
    chapter: slip
    outputs: [Fs, stability, section.base, slices.x, {rule: critical.tried, when: not given(circle)}]
    summary: [structure, method, x_c, y_c, radius, MR, MD, Fs]
    figures:
      - title: {en: The section and its slip circle, ja: 断面とすべり円}
        x: {label: x, like: x_c}
        y: {label: {en: Elevation, ja: 標高}, like: y_c}
        section: section
        slices: slices.x
        series:
          - {label: {en: Centre, ja: 円の中心}, x: x_c, y: y_c, style: points}
