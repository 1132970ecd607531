# Corrections for scatter and for the number of tests. The depth models and scales are in soil-profile@2009.

inputs:
  used_directly:
    label: {en: Used directly in the design, ja: 性能照査に直接用いる}
    type: flag
    default: parameter != "rho_s"
    cite: {source: watabe2009, at: "§7"}
    note:
      en: Densities and water content that only feed the void ratio are not used directly.
      ja: 間隙比の算出だけに用いる密度と含水比は、直接用いる場合に当たらない。
  from_sounding:
    label: {en: Derived from a sounding, ja: サウンディングからの換算値}
    type: flag
    default: false
  thin_layer:
    label: {en: Claimed as a thin layer, ja: 薄層として扱う}
    type: flag
    default: false

rules:
  # Whether the correction applies

  n_enough:
    label: {en: Tests needed for no correction, ja: 補正を要しないデータ数}
    value: 10
    cite: {source: watabe2009, at: "§3.3"}

  enough_tests:
    label: {en: Enough tests for statistics, ja: 統計処理に十分なデータ数}
    cite: {source: watabe2009, at: {en: "Table 4, §7", ja: 表-4、§7}}
    basis: inferred
    note:
      en: The table does not say how many tests are enough. The number that needs no correction is taken.
      ja: 表は十分なデータ数を定めていない。補正を要しないデータ数と同じとした。
    formula: n >= n_enough

  thin_limit:
    label: {en: Greatest thickness of a thin layer, ja: 薄層とみなす層厚の上限}
    symbol: H_thin
    unit: m
    value: 3
    cite: {source: watabe2009, at: {en: "Table 4, §7", ja: 表-4、§7}}

  thickness:
    label: {en: Thickness of the layer, ja: 層厚}
    symbol: H
    unit: m
    above: 0
    cite: {source: watabe2009, at: "§7"}
    formula: bottom - top

  applicable:
    label: {en: Method applies to the parameter, ja: 地盤定数ごとの適用の有無}
    cite: {source: watabe2009, at: {en: "Table 4, §7", ja: 表-4、§7}}
    table:
      of: parameter
      rows:
        - parameter: [gamma, e, w_L, w_P, qu, cu, c, phi, Cc, pc, mv, cv, k_lab]
          value: true
          note: {en: Laboratory tests, ja: 室内試験}
        - parameter: [rho_s, rho_t, w]
          value: used_directly
          note: {en: Not where they only feed another parameter, ja: 他の定数の算出だけに用いる場合は補正しない}
        - parameter: [G, h]
          value: enough_tests
          note: {en: Tests of composite behaviour, ja: 複合的な特性を評価する試験}
        - parameter: D10
          value: false
          note: {en: A grading is a distribution, ja: 粒度は分布である}
        - parameter: [Vp, Vs, k_field, E_borehole, K_plate, P_load]
          value: false
          note: {en: In-situ tests of composite behaviour, ja: 複合的な特性を評価する原位置試験}
        - parameter: [N, qc, qt, vane]
          value: false
          note: {en: Soundings whose correlations allow for scatter, ja: 相関式でばらつきが考慮されたサウンディング}
    examples:
      - {given: {parameter: rho_t}, expect: true}
      - {given: {parameter: gamma}, expect: true}
      - {given: {parameter: w}, expect: true}
      - {given: {parameter: e}, expect: true}
      - {given: {parameter: w_L}, expect: true}
      - {given: {parameter: w_P}, expect: true}
      - {given: {parameter: qu}, expect: true}
      - {given: {parameter: cu}, expect: true}
      - {given: {parameter: c}, expect: true}
      - {given: {parameter: phi}, expect: true}
      - {given: {parameter: Cc}, expect: true}
      - {given: {parameter: pc}, expect: true}
      - {given: {parameter: mv}, expect: true}
      - {given: {parameter: cv}, expect: true}
      - {given: {parameter: k_lab}, expect: true}
      - {given: {parameter: rho_s}, expect: false}
      - {given: {parameter: rho_s, used_directly: true}, expect: true}
      - {given: {parameter: rho_t, used_directly: false}, expect: false}
      - {given: {parameter: w, used_directly: false}, expect: false}
      - {given: {parameter: G, n: 10}, expect: true}
      - {given: {parameter: h, n: 10}, expect: true}
      - {given: {parameter: G, n: 9}, expect: false}
      - {given: {parameter: h, n: 9}, expect: false}
      - {given: {parameter: D10}, expect: false}
      - {given: {parameter: Vp}, expect: false}
      - {given: {parameter: Vs}, expect: false}
      - {given: {parameter: k_field}, expect: false}
      - {given: {parameter: E_borehole}, expect: false}
      - {given: {parameter: K_plate}, expect: false}
      - {given: {parameter: P_load}, expect: false}
      - {given: {parameter: N}, expect: false}
      - {given: {parameter: qc}, expect: false}
      - {given: {parameter: qt}, expect: false}
      - {given: {parameter: vane}, expect: false}

  corrected:
    cite: {source: watabe2009, at: {en: "Table 4, §3.3, §7", ja: 表-4、§3.3、§7}}
    cases:
      - when: thin_layer and thickness > thin_limit
        refuse: {en: The layer is too thick to be claimed as thin., ja: 層が厚いため、薄層として扱えません。}
      - when: thin_layer and enough_tests
        refuse: {en: A layer with enough tests cannot be claimed as thin., ja: データ数が十分にあるため、薄層として扱えません。}
      - when: thin_layer
        then: false
        note: {en: A thin layer yields too few tests for statistics., ja: 薄層では統計処理に足るデータが得られない。}
      - when: side == "balanced"
        then: false
        note: {en: The quantity adds as much to the action as to the resistance., ja: 作用側と耐力側とが本質的にバランスしている。}
      - when: from_sounding
        then: false
        note:
          en: >-
            This holds only if the correlation allows for scatter, or the cone factor was calibrated on the site.
            A best-fit correlation does not.
          ja: 相関式がばらつきを考慮しているか、コーン係数を当該地盤で較正していることが前提である。平均的な回帰式はこれに当たらない。
      - otherwise: applicable
    warn:
      when: thin_layer
      message: {en: "The layer is claimed as thin, so it is not corrected.", ja: 薄層として扱うため、補正していません。}
    examples:
      - {given: {parameter: cu, side: resistance}, expect: true, cite: {source: watabe2009, at: {en: Table 4, ja: 表-4}}}
      - {given: {parameter: N, side: resistance}, expect: false, cite: {source: watabe2009, at: {en: Table 4, ja: 表-4}}}
      - {given: {side: balanced}, expect: false, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {side: resistance, from_sounding: true}, expect: false, cite: {source: watabe2009, at: "§7"}}
      - {given: {thin_layer: true, top: 2, bottom: 5, n: 9}, expect: false, warns: true, cite: {source: watabe2009, at: "§7"}}
      - {given: {thin_layer: true, top: 2, bottom: 5.01, n: 9}, refused: true}
      - {given: {thin_layer: true, top: 2, bottom: 5, n: 10}, refused: true}

  # The correction

  b1:
    label: {en: Correction for scatter, ja: ばらつきに関する補正係数}
    symbol: b_1
    cite: {source: watabe2009, at: {en: Table 1, ja: 表-1}}
    bands:
      of: cov
      by: side
      rows:
        - {from: 0,    below: 0.10, resistance: 1.00, action: 1.00, balanced: 1.00}
        - {from: 0.10, below: 0.15, resistance: 0.95, action: 1.05, balanced: 1.00}
        - {from: 0.15, below: 0.25, resistance: 0.90, action: 1.10, balanced: 1.00}
        - {from: 0.25, below: 0.40, resistance: 0.85, action: 1.15, balanced: 1.00}
        - {from: 0.40, below: 0.60, resistance: 0.75, action: 1.25, balanced: 1.00}
        - from: 0.60
          refuse:
            en: Re-examine the data or the depth model, or survey again.
            ja: 試験結果の解釈や深度分布のモデル化を再検討するか、再調査してください。
    examples:
      - {given: {cov: 0.056, side: resistance}, expect: 1.00, cite: {source: watabe2009, at: {en: Table 3, ja: 表-3}}}
      - {given: {cov: 0.14,  side: resistance}, expect: 0.95, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {cov: 0.21,  side: resistance}, expect: 0.90, cite: {source: watabe2009, at: "§5.2"}}
      - {given: {cov: 0.349, side: resistance}, expect: 0.85, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {cov: 0.407, side: resistance}, expect: 0.75, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {cov: 0.601, side: resistance}, refused: true, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {cov: 0.071, side: resistance}, expect: 1.00, cite: {source: watabe2009, at: "§6.2"}}
      - {given: {cov: 0.376, side: resistance}, expect: 0.85, cite: {source: watabe2009, at: "§6.2"}}
      # Each edge belongs to the band above it.
      - {given: {cov: 0,    side: action}, expect: 1.00}
      - {given: {cov: 0.10, side: action}, expect: 1.05}
      - {given: {cov: 0.15, side: action}, expect: 1.10}
      - {given: {cov: 0.25, side: action}, expect: 1.15}
      - {given: {cov: 0.40, side: action}, expect: 1.25}
      - {given: {cov: 0.60, side: action}, refused: true}
      - {given: {cov: 0.0999, side: balanced}, expect: 1.00}
      - {given: {cov: 0.1499, side: balanced}, expect: 1.00}
      - {given: {cov: 0.2499, side: balanced}, expect: 1.00}
      - {given: {cov: 0.3999, side: balanced}, expect: 1.00}
      - {given: {cov: 0.5999, side: balanced}, expect: 1.00}

  b2:
    label: {en: Correction for few tests, ja: データ数に関する補正係数}
    symbol: b_2
    cite: {source: watabe2009, at: "§3.3"}
    require:
      that: n >= 2
      message: {en: At least two tests are needed., ja: データは 2 個以上必要です。}
    cases:
      - when: n >= n_enough
        then: 1
      - when: side == "resistance"
        then: 1 - 0.5 / n
      - when: side == "action"
        then: 1 + 0.5 / n
      - otherwise: 1
    examples:
      - {given: {n: 8, side: resistance}, expect: 0.94, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {n: 10, side: resistance}, expect: 1.00, cite: {source: watabe2009, at: {en: Table 3, ja: 表-3}}}
      - {given: {n: 9, side: resistance}, expect: 0.9444}
      - {given: {n: 2, side: action}, expect: 1.2500}
      - {given: {n: 2, side: balanced}, expect: 1, cite: {source: watabe2009, at: "§3.3"}}
      - {given: {n: 1, side: resistance}, refused: true, cite: {source: watabe2009, at: "§3.3"}}

  correction:
    cite: {source: watabe2009, at: {en: Eq. 1, ja: 式(1)}}
    formula: b1 * b2
    examples:
      - {given: {cov: 0.349, n: 16, side: resistance}, expect: 0.85, cite: {source: watabe2009, at: {en: Table 2, ja: 表-2}}}
      - {given: {cov: 0.14, n: 8, side: resistance}, expect: 0.890625, note: 0.95 × 0.9375}
      - {given: {cov: 0.12, n: 5, side: action}, expect: 1.1550, note: 1.05 × 1.1}
