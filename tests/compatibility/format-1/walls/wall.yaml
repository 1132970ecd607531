inputs:
  φ: {label: {en: Friction angle, ja: 内部摩擦角}, unit: deg, above: 0, below: 60}
  B: {label: Width, symbol: B_0, unit: m, above: 0}
  base: {one_of: {rock: Rock, sand: Sand}, default: sand, cite: {source: book}}
  wet: {type: flag, default: false}
  target: {unit: kN/m, optional: true}
  row: {integer: true, min: 1, max: 9, default: 1}
  layers:
    columns:
      thickness: {unit: m, min: 0}
      gamma: {unit: kN/m3, default: 18}
    keep: layers.thickness > 0
    if_empty: There is no layer.
rules:
  weights: {unit: kN/m2, cite: &book {source: book, at: "§3.10"}, formula: layers.gamma * layers.thickness}
  H: {unit: {like: layers.thickness}, cite: *book, formula: sum(layers.thickness)}
  strongest: {unit: {like: weights}, cite: *book, pick: {value: weights, row: row}}
  K:
    symbol: K_a
    cite: *book
    formula: tan(45 deg - φ / 2)^2
    warn: [{unless: 25 <= φ <= 40, message: The angle is unusual.}]
    examples: [{given: {φ: 30}, expect: 0.3333, cite: *book}]
  thrust: {unit: kN/m, cite: *book, formula: K * sum(weights) * H / 2, round: 1}
  height_factor:
    cite: *book
    basis: inferred
    note: Made up.
    bands:
      of: H
      by: base
      rows:
        - {above: 0, to: 5,     rock: 1.0, sand: 1.2}
        - {above: 5, below: 10, rock: 1.1, sand: 1.5}
        - {from: 10, refuse: The wall is too high.}
    examples: [{given: {H: 10, base: rock}, refused: true}]
  friction: {cite: *book, table: {of: base, rows: [{base: rock, value: 0.7}, {base: sand, value: 0.6}]}}
  wet_factor: {cite: *book, cases: [{when: wet, then: 0.5}, {otherwise: 1}]}
  shape: {cite: *book, basis: secondary, interpolate: {of: B / H, points: [[0, 0.5], [1, 1.5]], outside: hold}}
  gamma_c: {unit: kN/m3, cite: *book, value: 24}
  reduction: {cite: *book, value: 1.0}
  resistance:
    unit: kN/m
    cite: *book
    formula: reduction * friction * wet_factor * shape * gamma_c * B * H
    require: [{that: B < 20, message: The wall is too wide.}]
  sliding: {label: Sliding, unit: kN/m, cite: *book, check: {demand: height_factor * thrust, capacity: resistance}}
  spare: {cite: *book, formula: friction(base="rock") - friction}
  depth_for:
    unit: m
    cite: *book
    solve: {equation: gamma_c * depth_for^2 == target, between: [0, 10]}
