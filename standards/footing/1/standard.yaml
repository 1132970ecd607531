format: 1
standard: footing
edition: "1"
title:
  en: The inputs of a spread footing, shared by the other standards
  ja: 直接基礎の入力条件（各基準に共通）
note:
  en: >-
    These rules come from the papers behind the standard, not from its official text.
    Check them against the official text before relying on them.
  ja: これらの規定は基準の背景となった論文に基づくもので、基準の本文によるものではありません。使用にあたっては基準の本文と照合してください。

sources:
  soil-mechanics:
    description:
      en: The usual methods of soil mechanics, as textbooks restate them
      ja: 土質力学の一般的な手法（教科書の記述による）
