format: 1
standard: en1997
edition: "2004"
title:
  en: Eurocode 7, Geotechnical design, Part 1
  ja: ユーロコード7 地盤設計 第1部
# Watabe et al. (2009), §4, give one formula for the characteristic value in both JGS 4001 and Eurocode 7.
extends: [jgs4001@2004, footing@1]

sources:
  en1997-restated:
    description:
      en: EN 1997-1:2004, as open implementations restate it (the official text was not available to us)
      ja: 公開されている実装による EN 1997-1:2004（本文は未確認）

calculations:
  spread-footing:
    title: {en: Spread footing, ja: 直接基礎の支持力}
    chapter: footing
    outputs:
      - q_ult
      - Ru
      - utilisation
      - rule: utilisation_permanent
        when: abs(H_G) + abs(HL_G) > 0 or abs(M_G) + abs(ML_G) > 0
    summary: [B, combination, drainage, q_ult, Ru, V_d, utilisation]
