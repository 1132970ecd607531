# The footing of §5.3 of the bridge report's manual, with the statistics of its Table 5.3-1.
#   kijun run examples/footing-reliability -o footing.html -o calibrated.yaml
#   kijun compare examples/footing --old jp-bridge@proposal --new calibrated.yaml
format: 1
title: {en: Reliability of a square footing on sand, ja: 砂地盤上の正方形基礎の信頼性}
standard: jp-bridge@proposal

calculations:
  footing:
    use: spread-footing
    inputs: {B: 2.0 m, Df: 0.8 m, gamma: 20, phi: 42.8 deg, G: 1000 kN, Q: 750 kN}

studies:
  safety:
    note:
      en: The source reads β of about 3.7 at this width. Its stated inputs need a width of 2.29 m for that.
      ja: 出典はこの基礎幅で β を約 3.7 としているが、記載の入力値では基礎幅 2.29 m が必要である。
    reliability:
      of: footing
      margin: Ru - G - Q
      random:
        spatial:   {times: phi, distribution: normal, mean: 1, sd: 0.01}
        transform: {times: phi, distribution: normal, mean: 1, sd: 0.08}
        model:     {times: Ru, distribution: lognormal, mean: 0.894, sd: 0.257}
        G:         {distribution: normal, bias: 1, cov: 0.1}
        Q:         {distribution: gumbel, bias: 0.6, cov: 0.35}
      method: importance-sampling
      samples: 100000
      seed: 1
      over:
        B: {from: 1.0, to: 3.0, points: 11}

  factors:
    note: {en: The design situations are made up., ja: 設計条件は架空のものである。}
    calibration:
      reliability: safety
      target: 3.7
      factors: [resistance_factor]
      design: {input: B, from: 0.5 m, to: 10 m}
      over:
        phi: [38, 42.8]
        Q: [250, 750, 1500]
      step: 0.005
