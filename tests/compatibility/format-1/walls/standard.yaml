format: 1
standard: walls
edition: "1"
title: {en: Made-up rules for walls, ja: 壁の架空の規定}
note: For tests only.
sources:
  book: {title: A made-up book, authors: Nobody, year: 2026, published: Nowhere, note: It does not exist.}
  memo: {description: A made-up memo}
calculations:
  wall:
    title: Wall
    note: Sliding of a block.
    chapter: wall
    outputs: [sliding, {rule: depth_for, when: given(target)}, strongest, spare]
    summary: [thrust, sliding]
    figures:
      - title: Weight by layer
        cite: {source: book, at: Figure 1}
        x: {label: Weight, like: weights, min: 0}
        y: {label: Thickness, like: layers.thickness, reverse: true}
        series: [{label: Layers, x: weights, y: layers.thickness, style: points}]
  signal: {title: Signal, outputs: [peak]}
inputs:
  wave: {rows_shown: 2, columns: {a: {unit: gal}}}
  f: {unit: Hz, min: 0}
rules:
  gain: {cite: {source: memo}, empirical: true, formula: 0.5 + 0 * f}
  lag: {cite: {source: memo}, empirical: true, formula: 0 * f}
  dt: {cite: {source: memo}, unit: s, value: 0.01}
  filtered:
    unit: gal
    cite: {source: memo}
    method: {use: fourier-filter, with: {signal: wave.a, dt: dt, real: {rule: gain, of: f}, imaginary: {rule: lag, of: f}}}
  peak: {unit: gal, cite: {source: memo}, formula: max(abs(filtered))}
