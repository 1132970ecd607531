# The made-up quay of examples/quay, with the statistics of Table 3.6 of Kitazume and Nagao, taken from the standard.
#   kijun run examples/quay-reliability -o quay.html
format: 1
title: {en: "Reliability of a quay on SCP ground (made up)", ja: SCP改良地盤上の岸壁の信頼性（架空の例）}
standard: jp-port@2007

calculations:
  slip:
    use: slip-circle
    inputs:
      structure: quay
      below: -13 m    # slips through the clay, and not those of the mound's own slope
      section:
        base: -36
        gamma_water: 10.1
        water: [[-70, 0], [9, 0], [9, 0.6], [90, 0.6]]    # residual water behind the wall
        loads: [{from: 0, to: 90, q: 30}]
        soils:
          - {name: backfill, role: fill, gamma: 18, gamma_sat: 20, phi: 30, top: [[9, 3.5], [90, 3.5]]}
          - name: clay
            role: clay
            gamma: 15.5
            c: &c 12.9
            k: &k 1.59
            strength_ratio: 0.3
            consolidation: 0.8
            top: [[-70, -12], [90, -12]]
          - name: SCP 70%
            role: scp
            gamma: 18.6
            c: *c
            k: *k
            strength_ratio: 0.3
            consolidation: 0.8
            area_ratio: 0.7
            stress_ratio: 2
            gamma_s: 10
            phi: 35
            outline: [[-30, -12], [26, -12], [26, -36], [-30, -36]]
          - {name: rubble mound, role: mound, gamma: 18, gamma_sat: 20, phi: 40, outline: [[-30, -12], [-26, -10], [13, -10], [16, -12]]}
          - {name: backing stone, role: mound, gamma: 18, gamma_sat: 20, phi: 40, outline: [[9, -10], [13, -10], [16, -12], [27, -12], [9, 2]]}
          - {name: caisson, role: caisson, gamma: 21, outline: [[0, -10], [9, -10], [9, 3.5], [0, 3.5]]}

studies:
  safety:
    note:
      en: On the circle that is critical for the design. The source's target for such a quay is β = 2.7. The residual water level is not varied.
      ja: 設計上の最小安全率の円を対象とする。出典の目標信頼性指標は 2.7 である。残留水位は確定値とする。
    reliability:
      of: slip
      inputs:    # Random factors take the place of the partial ones.
        circle: {x: {ref: slip.x_c}, y: {ref: slip.y_c}, r: {ref: slip.radius}}
        c_factor: 1
        tan_phi_factor: 1
        weight_factor: 1
        load_factor: 1
      margin: MR - MD
      random:
        clay:
          times: c_factor
          where: section.role == "clay" or section.role == "scp"
          distribution: normal
          mean: variable_bias(variable="clay-c")
          cov: variable_cov(variable="clay-c")
        sand_piles:
          times: tan_phi_factor
          where: section.role == "scp"
          distribution: normal
          mean: variable_bias(variable="scp-tanphi")
          cov: variable_cov(variable="scp-tanphi")
        fill:
          times: tan_phi_factor
          where: section.role == "fill" or section.role == "mound"
          distribution: normal
          mean: variable_bias(variable="fill-tanphi")
          cov: variable_cov(variable="fill-tanphi")
        caisson_weight:
          times: weight_factor
          where: section.role == "caisson"
          distribution: normal
          mean: variable_bias(variable="caisson-weight")
          cov: variable_cov(variable="caisson-weight")
          group: weights
        mound_weight:
          times: weight_factor
          where: section.role == "mound"
          distribution: normal
          mean: variable_bias(variable="mound-weight")
          cov: variable_cov(variable="mound-weight")
          group: weights
        fill_weight:
          times: weight_factor
          where: section.role == "fill"
          distribution: normal
          mean: variable_bias(variable="fill-weight")
          cov: variable_cov(variable="fill-weight")
          group: weights
        scp_weight:
          times: weight_factor
          where: section.role == "scp"
          distribution: normal
          mean: variable_bias(variable="scp-weight")
          cov: variable_cov(variable="scp-weight")
          group: weights
        clay_weight:
          times: weight_factor
          where: section.role == "clay"
          distribution: normal
          mean: variable_bias(variable="clay-weight")
          cov: variable_cov(variable="clay-weight")
          group: weights
        surcharge:
          times: load_factor
          distribution: normal
          mean: variable_bias(variable="surcharge")
          cov: variable_cov(variable="surcharge")
      method: form
