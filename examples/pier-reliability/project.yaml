# The pile group of §5.2 of the bridge report's manual, with the statistics of its Table 5.2-1.
#   kijun run examples/pier-reliability -o pier.html
format: 1
title: {en: Reliability of a pile group in an earthquake, ja: 地震時の群杭の信頼性}
note:
  en: >-
    The source's layout of piles is lost, so three rows of four are assumed, and its kH has an error that is not
    repeated here. Each study gives the source's result beside its own.
  ja: 出典の杭配置は欠落しているため 3 列 4 本と仮定した。出典の kH の誤りは踏襲していない。各解析に出典の結果を併記する。
standard: jp-bridge@2012

calculations:
  group:
    use: pile-group
    inputs:
      layers:
        - {soil: clay, thickness: 10, N: 2, gamma: 8}
        - {soil: clay, thickness: 14, N: 8, gamma: 9}
        - {soil: sand, thickness: 4, N: 16, gamma: 10}
        - {soil: sand, thickness: 2, N: 50, gamma: 11}
      D: 1.2 m
      L: 30 m
      E: 2.5e7 kN/m2
      qd: 3000 kN/m2
      situation: earthquake
      piles: [{x: -3.5, count: 4}, {x: 0, count: 4}, {x: 3.5, count: 4}]
      V: 24037 kN
      H: 4911 kN
      M: 45886 kN*m
      Fs_push: 2    # made up
      Fs_pull: 3

studies:
  pushing:
    title: {en: Pushing of the front row, ja: 第1列杭の押込み}
    note: {en: "The source prints pf 0.163, β 0.981.", ja: 出典の値は破壊確率 0.163、β 0.981 である。}
    reliability:
      of: group
      margin: R_push - P_max
      random: &statistics
        # The top layer's N is varied only in kH, since the source gives that layer no friction.
        N1:    {times: E0, row: 1, distribution: normal, mean: 1, sd: 0.393 / 2, group: ground}
        N2:    {replaces: layers.N, row: 2, distribution: normal, mean: 8, sd: 0.786, group: ground}
        N3:    {replaces: layers.N, row: 3, distribution: normal, mean: 16, sd: 2.32, group: ground}
        N4:    {replaces: layers.N, row: 4, distribution: normal, mean: 50, sd: 9.82, group: ground}
        tip:   {times: R_tip, distribution: lognormal, mean: 1.12, sd: 0.63, group: capacity}
        shaft: {times: R_shaft, distribution: lognormal, mean: 1.07, sd: 0.64, group: capacity}
        lateral_spring: {times: kH, distribution: lognormal, mean: 3.74, sd: 0.94}
        axial_spring:   {times: Kv, distribution: lognormal, mean: 0.75, sd: 0.56}
        dead:  {times: V, distribution: lognormal, mean: 1, sd: 0.1}
        earthquake:    # The greatest in 100 years, over the 169 gal that the design loads stand for.
          times: [H, M]
          distribution: pareto-maximum
          threshold: 11.86 / 169
          scale: 44.43 / 169
          shape: 0.067
          rate: 95 / 396
          years: 100
      method: monte-carlo
      samples: 50000
  pulling:
    title: {en: Pulling of the back row, ja: 第3列杭の引抜き}
    note: {en: "The source prints pf below 0.00001, β above 4.26.", ja: 出典の値は破壊確率 0.00001 以下、β 4.26 以上である。}
    reliability: {of: group, margin: R_pull + P_min, random: *statistics, method: monte-carlo, samples: 50000}
  displacement:
    title: {en: Displacement of 1% of the diameter, ja: 杭径の 1% の水平変位}
    note: {en: "The source prints pf 0.0003, β 3.43.", ja: 出典の値は破壊確率 0.0003、β 3.43 である。}
    reliability: {of: group, margin: 12 - delta, random: *statistics, method: monte-carlo, samples: 50000}
