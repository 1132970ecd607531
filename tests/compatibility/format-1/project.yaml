format: 1
title: {en: A made-up wall, ja: 架空の壁}
note: For tests only.
client: The client
author: The author
checker: The checker
date: 2026-12-22
revision: A
standard: ./walls
calculations:
  wall:
    use: wall
    title: The wall
    inputs:
      φ: 30 deg
      B: 2000 mm
      layers: {file: layers.csv, thickness: t, gamma: gamma, exclude: [{row: 4, reason: not soil}]}
    inputs_for:
      office@2026: {row: 2}
    each:
      dry: {target: 96}
      rock: {base: rock, φ: 45}
  next:
    use: wall
    standard: walls
    inputs: {φ: 30, B: {ref: wall.dry.depth_for}, layers: [{thickness: 4}]}
  signal:
    use: signal
    inputs: {wave: [{a: 0}, {a: 8}, {a: 0}, {a: -6}]}
studies:
  width:
    solve: {of: next, least: B, from: 0.5 m, to: 4 m, step: 0.1 m}
  angles:
    sweep: {rule: K, over: {φ: {from: 30, to: 40, points: 3}}}
  safety:
    reliability:
      of: next
      margin: resistance - thrust
      random:
        model: {times: resistance, distribution: normal, mean: 1, sd: 0.1}
        thrust: {distribution: normal, mean: 48, cov: 0.2}
  sampled:
    reliability:
      margin: R - S
      random:
        R: {distribution: normal, mean: 10, sd: 3}
        S: {distribution: normal, mean: 5, sd: 4}
      method: monte-carlo
      samples: 2000
      seed: 1
  factors:
    calibration: {reliability: safety, target: 3, factors: [reduction], design: {input: B, from: 0.5 m, to: 4 m}, over: {φ: [30]}}
  tested:
    update: {unit: kN, prior: {distribution: normal, mean: 100, sd: 30}, tests: [120], sd: 40, samples: 2000}
  number:
    simulation: {of: next, rule: H, draw: {layers.thickness: {distribution: uniform, lower: 1, upper: 2}}, rows: [2], samples: 200}
