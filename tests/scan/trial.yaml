title: Trial of the answer grids
shuffle: true
questions:
  - include: concepts
    ids: [what-can-exceed, soil-origins]
  - include: phase-relations
    ids: [block-sample, from-bulk-unit-weight]
  - include: laboratory
    ids: core-cutter
  - include: relative-density
    ids: from-field-density
  - include: classification
    ids: texture-from-two
  - include: formulas
    ids: dry-unit-weight-formula
  - id: seepage
    define:
      v: {name: velocity of flow}
      vs: {formula: v / n, name: seepage velocity, unit: m/s}
    vary:
      v: 0.002 mm/s .. 0.009 mm/s
    given: [v, e]
    ask: [vs]
