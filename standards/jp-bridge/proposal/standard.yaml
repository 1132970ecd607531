format: 1
standard: jp-bridge
edition: proposal
title:
  en: Specifications for Highway Bridges in Japan, as a research report proposes to revise them
  ja: 道路橋示方書（研究報告書の改定提案）
extends: jp-bridge@2012
remove: [BH, E0]

calculations:
  deformation-modulus:
    title: {en: Deformation modulus of the ground, ja: 地盤変形係数}
    chapter: modulus
    outputs:
      - E1
      - {rule: E, when: given(strain)}
      - {rule: bias, when: not measured}
      - {rule: cov, when: not measured}
    summary: [soil, test, Em, E1, E, bias, cov]
    figures:
      - title: {en: Modulus against strain, ja: 変形係数のひずみ依存性}
        x: {label: {en: Axial strain, ja: 軸ひずみ}, scale: log}
        y: {label: {en: Deformation modulus, ja: 変形係数}, like: E, scale: log}
        series:
          - {label: {en: The −1/2 power law, ja: −1/2乗則}, x: strain, y: E, over: {name: strain, from: 0.001, to: 0.1}}
          - {label: {en: At the reference strain, ja: 基準ひずみでの値}, x: reference_strain, y: E1, style: points}

  subgrade-reaction:
    title: {en: Horizontal subgrade reaction of a pile, ja: 杭の水平方向地盤反力係数}
    chapter: pile
    outputs:
      - {rule: kH, when: given(layers)}
      - beta
      - {rule: kH_bias, when: given(layers)}
      - {rule: kH_cov, when: given(layers)}
      - {rule: beta_L, when: given(L)}
      - {rule: displacement, when: given(P)}
    summary: [kH, kH_mean, beta, beta_L, displacement, kH_bias, kH_cov]
    figures:
      - title: {en: Load against displacement of the head, ja: 杭頭の荷重と変位の関係}
        when: given(layers) and beta * length >= long_pile
        x: {label: {en: Displacement, ja: 変位}, like: displacement, min: 0}
        y: {label: {en: Horizontal load, ja: 水平荷重}, like: P, min: 0}
        series:
          - label: {en: With kH at each displacement, ja: 各変位での kH による}
            x: 1000 * y * D
            y: y * D * head_stiffness
            over: {name: y, from: 0.0001, to: 0.035}
          - {label: {en: This load, ja: 与えた荷重}, when: given(P), x: abs(displacement), y: abs(P), style: points}
      - title: {en: Subgrade reaction against depth, ja: 地盤反力係数の深度分布}
        when: given(layers)
        x: {label: {en: Coefficient of subgrade reaction, ja: 地盤反力係数}, like: kH, min: 0}
        y: {label: {en: Depth, ja: 深度}, like: layers.depth, reverse: true, min: 0}
        series:
          - {label: {en: Layer, ja: 各層}, x: kH, y: layers.depth, style: points}
