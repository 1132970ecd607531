format: 1
standard: jp-bridge
edition: "2012"
title: {en: Specifications for Highway Bridges in Japan, ja: 道路橋示方書}
extends: footing@1

sources:
  bridge-report:
    description:
      en: A research report on reliability-based design of road bridge foundations, with its manual (title, authors and year not known to us)
      ja: 道路橋基礎の信頼性設計に関する研究報告書とそのマニュアル（表題、著者、発行年は不明）
  bridge-restated:
    description:
      en: The Specifications as others restate them (the official text was not available to us)
      ja: 道路橋示方書を紹介した資料（本文は未確認）

calculations:
  subgrade-reaction:
    title: {en: Horizontal subgrade reaction of a pile, ja: 杭の水平方向地盤反力係数}
    chapter: pile
    outputs:
      - {rule: kH, when: given(layers)}
      - beta
      - {rule: beta_L, when: given(L)}
      - {rule: displacement, when: given(P)}
    summary: [kH, kH_mean, beta, beta_L, displacement]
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

  pile-capacity:
    title: {en: Axial capacity of a cast-in-place pile, ja: 場所打ち杭の軸方向支持力}
    chapter: pile
    outputs: [R_push, R_pull, push_allowed, pull_allowed, {rule: Kv, when: given(E)}]

  pile-group:
    title: {en: Pile group under a rigid cap, ja: 剛体フーチングの群杭}
    chapter: pile
    outputs:
      - delta
      - P_max
      - P_min
      - {rule: pushing, when: given(Fs_push) or given(qd)}
      - {rule: pulling, when: given(Fs_pull)}
      - {rule: sway, when: given(delta_limit)}
    summary: [kH_mean, Kv, delta, rotation, P_max, P_min, R_push, R_pull]

  spread-footing:
    title: {en: Spread footing, ja: 直接基礎の支持力}
    chapter: footing
    outputs: [q_ult, Ru, utilisation]
    summary: [B, q_ult, Ru, utilisation]

  cone-friction-angle:
    title: {en: Friction angle from a cone test, ja: コーン貫入試験によるせん断抵抗角}
    chapter: footing
    outputs: [phi_cone]
