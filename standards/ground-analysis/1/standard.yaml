format: 1
standard: ground-analysis
edition: "1"
title:
  en: Circular slip and site response, shared by the other standards
  ja: 円弧すべりと地盤の地震応答（各基準に共通）
note:
  en: >-
    These rules come from the papers behind the standard, not from its official text.
    Check them against the official text before relying on them.
  ja: これらの規定は基準の背景となった論文に基づくもので、基準の本文によるものではありません。使用にあたっては基準の本文と照合してください。

sources:
  kitazume-nagao:
    authors: {en: Kitazume and Nagao, ja: 北詰・長尾}
    description:
      en: A study of reliability-based design of sand compaction pile ground (title and year not known to us)
      ja: サンドコンパクションパイル改良地盤の信頼性設計に関する研究（表題と発行年は不明）
  soil-mechanics:
    description:
      en: The usual methods of soil mechanics, as textbooks restate them
      ja: 土質力学の一般的な手法（教科書の記述による）

calculations:
  slip-circle:
    title: {en: Circular slip, ja: 円弧すべり}
    chapter: slip
    outputs: [Fs, {rule: stability, when: given(Fs_required)}, section.base, slices.x, {rule: critical.tried, when: not given(circle)}]
    summary: [method, kh, x_c, y_c, radius, MR, MD, Fs]
    figures:
      - title: {en: The section and its slip circle, ja: 断面とすべり円}
        x: {label: x, like: x_c}
        y: {label: {en: Elevation, ja: 標高}, like: y_c}
        section: section
        slices: slices.x
        series:
          - {label: {en: Centre, ja: 円の中心}, x: x_c, y: y_c, style: points}

  site-response:
    title: {en: Site response, ja: 地盤の地震応答}
    chapter: response
    note:
      en: >-
        One-dimensional and equivalent-linear. The source used a nonlinear program, so this is an approximation
        of its analysis. It knows nothing of liquefaction.
      ja: 一次元の等価線形解析による。出典は非線形解析を用いており、本計算はその近似である。液状化は考慮しない。
    outputs: [bedrock_peak, surface_peak, greatest_strain, peak_acceleration]
    summary: [bedrock_peak, surface_peak, greatest_strain]
    figures:
      - title: {en: Peak strain against depth, ja: 最大せん断ひずみの深度分布}
        x: {label: {en: Peak shear strain (%), ja: 最大せん断ひずみ (%)}, min: 0}
        y: &depth {label: {en: Depth, ja: 深度}, like: middle, reverse: true, min: 0}
        series:
          - {label: &middles {en: Middle of a layer, ja: 各層の中央}, x: 100 * peak_strain, y: middle, style: points}
      - title: {en: Peak acceleration against depth, ja: 最大加速度の深度分布}
        x: {label: {en: Peak acceleration, ja: 最大加速度}, like: peak_acceleration, min: 0}
        y: *depth
        series:
          - {label: *middles, x: peak_acceleration, y: middle, style: points}
          - {label: {en: Surface, ja: 地表}, x: surface_peak, y: 0, style: points}
      - title: {en: The records at the surface and at the outcrop of the bedrock, ja: 地表と基盤（露頭）の加速度}
        x: {label: {en: Time, ja: 時間}, like: surface.time}
        y: {label: {en: Acceleration, ja: 加速度}, like: surface.acceleration}
        series:
          - {label: {en: Surface, ja: 地表}, x: surface.time, y: surface.acceleration}
          - {label: {en: Bedrock, ja: 基盤}, x: record.time, y: record.acceleration}
      - title: {en: Amplification from the outcrop to the surface, ja: 基盤（露頭）から地表への増幅率}
        x: {label: {en: Frequency, ja: 周波数}, like: transfer.frequency, scale: log, min: 0.1, max: 20}
        y: {label: {en: Amplification, ja: 増幅率}, min: 0}
        series:
          - {label: {en: With the final moduli, ja: 収束後の剛性による}, x: transfer.frequency, y: transfer.ratio}
