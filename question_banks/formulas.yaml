title: Deriving the relations
questions:
  - id: porosity-formula
    title: Porosity and void ratio
    tags: [topic:relations, type:formula, difficulty:easy]
    text: Use a phase diagram with a unit volume of solids.
    ask:
      - {express: n, in: e}
      - {express: S, in: [w, Gs, e]}

  - id: dry-unit-weight-formula
    title: Dry unit weight
    tags: [topic:relations, topic:unit-diagram, type:formula, difficulty:easy]
    text: Use a phase diagram with a unit total volume.
    ask:
      - {express: gamma_d, in: [Gs, n, gamma_w]}
      - {express: na, in: [n, S]}

  - id: bulk-unit-weight-formula
    title: Bulk unit weight
    tags: [topic:relations, type:formula, difficulty:medium]
    text: A soil is partly saturated.
    ask:
      - {express: gamma, in: [Gs, e, S, gamma_w]}
      - {express: gamma_d, in: [Gs, w, S, gamma_w]}

  - id: submerged-formula
    title: Saturated and submerged unit weights
    tags: [topic:relations, topic:submerged-soil, type:formula, difficulty:hard]
    text: A soil is flooded with no change of volume.
    ask:
      - {express: gamma_sat, in: [gamma_d, Gs, gamma_w]}
      - {express: gamma_sub, in: [Gs, e, gamma_w]}
