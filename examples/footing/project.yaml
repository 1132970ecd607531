# The square footing of §5.3 of the bridge report's manual.
#   kijun run examples/footing -o footing.html
#   kijun compare examples/footing --old jp-bridge@proposal --new en1997@2004
format: 1
title: {en: Square footing on sand, ja: 砂地盤上の正方形基礎}
standard: jp-bridge@proposal

calculations:
  footing:
    use: spread-footing
    inputs:
      B: {ref: width.B}
      Df: 0.8 m
      gamma: 20
      phi: 42.8 deg
      G: 1000 kN
      Q: 750 kN
    inputs_for:
      jp-bridge@2012: {Fs_required: 3}
      en1997@2004: {combination: DA1-2}    # of the two combinations of approach 1, the one that governs here

  eurocode:
    use: spread-footing
    standard: en1997@2004
    title: {en: "The same under Eurocode 7, approach 1", ja: 同じ基礎のユーロコード7（アプローチ1）による照査}
    inputs: {B: {ref: eurocode_width.B}, Df: 0.8 m, gamma: 20, phi: 42.8 deg, G: 1000 kN, Q: 750 kN}
    each:
      first: {combination: DA1-1}
      second: {combination: DA1-2}

studies:
  width:
    title: {en: Least width, ja: 最小の基礎幅}
    solve: {of: footing, least: B, from: 0.5 m, to: 4 m, step: 0.1 m}
  eurocode_width:
    title: {en: Least width under Eurocode 7, ja: ユーロコード7による最小の基礎幅}
    solve: {of: eurocode, least: B, from: 0.5 m, to: 4 m, step: 0.1 m}
