format: 1
standard: office
edition: "2026"
extends: [./walls, jp-port@2007]
remove: [signal]
sources:
  decision: {description: A made-up decision}
rules:
  n_enough: {value: 20, cite: {source: decision, at: "§1"}}
  wall.reduction: {value: 0.5, cite: {source: decision, at: "§2"}}
