# Every input here is made up. The sizes are like those of the quays in Table 3.3 of Kitazume and Nagao.
#   kijun run examples/quay -o quay.html
#   kijun compare examples/quay --old jp-port@1999 --new jp-port@2007
format: 1
title: {en: "Caisson quay on SCP ground (made up)", ja: SCP改良地盤上のケーソン式岸壁（架空の例）}
note:
  en: The tests, the section and the synthetic earthquake record are made up, and describe no real site.
  ja: 試験結果、断面、模擬地震波はいずれも架空のもので、実在の地点のものではありません。
standard: jp-port@2007

calculations:
  clay:
    use: characteristic-value
    title: {en: Undrained shear strength of the clay, ja: 粘土の非排水せん断強さ}
    inputs: {parameter: cu, side: resistance, model: linear, tests: tests.csv, top: 0 m, bottom: 24 m}

  slip:
    use: slip-circle
    inputs:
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
            c: &c {ref: clay.characteristic_intercept}
            k: &k {ref: clay.characteristic_slope}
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
    inputs_for:
      jp-port@2007: {structure: quay}
      jp-port@1999: {Fs_required: 1.3}

  site:
    use: site-response
    title: {en: Response of the ground behind the wall, ja: 背後地盤の地震応答}
    inputs:
      record: bedrock.csv
      bedrock: {Vs: 400, gamma: 20, h: 0.01}
      water_depth: 2.9 m
      gamma_water: 10.1
      layers: layers.csv

  seismic:
    use: seismic-coefficient
    inputs_for:
      jp-port@2007:
        record: {ref: site.surface}
        H: 13.5 m
        D_a: 10 cm
        layers_behind: {ref: site.layers}
        layers_under: [{thickness: 2, Vs: 300}, {thickness: 12, Vs: 140}, {thickness: 12, Vs: 170}]
        ground: scp
        area_ratio: 0.7
        water_depth: 10 m
      jp-port@1999: {k_regional: 0.12, ground_factor: 1.2, importance: 1.0}
