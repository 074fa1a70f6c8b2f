title: Relative density
units: si
questions:
  - id: from-void-ratios
    title: From void ratios
    tags: [topic:relative-density, type:II, difficulty:easy]
    soil: sand
    vary:
      e_max: 0.85 .. 1.00
      e_min: 0.40 .. 0.52
      Dr: 8 % .. 95 %
    given: [e, e_max, e_min]
    text: >
      A {{ soil }} lies in the ground at a void ratio of {{ e }}. In the laboratory its void ratio
      is {{ e_max }} in the loosest state and {{ e_min }} in the densest.
    ask: [Dr, {classify: Dr, bands: lambe-whitman}]

  - id: from-field-density
    title: From a field density
    tags: [topic:relative-density, type:II, difficulty:medium]
    soil: sand
    vary:
      e_max: 0.88 .. 1.00
      e_min: 0.40 .. 0.48
      Dr: 40 % .. 92 %
      w: 12 % .. 17 %
      S: 35 % .. 85 %
    given: [{quantity: rho, step: 10}, w, Gs, e_max, e_min]
    text: >
      A {{ soil }} has a bulk density of {{ rho }} at a water content of {{ w }}. The specific
      gravity of its grains is {{ Gs }}, and its limiting void ratios are {{ e_max }} and {{ e_min }}.
    ask: [e, Dr, {classify: Dr, bands: das}]

  - id: from-dry-unit-weights
    title: From three dry unit weights
    tags: [topic:relative-density, type:II, difficulty:medium]
    soil: sand
    vary:
      gamma_d_max: 17.8 kN/m3 .. 19.2 kN/m3
      gamma_d_min: 13.2 kN/m3 .. 14.4 kN/m3
      Dr: 22 % .. 82 %
    given: [gamma_d, gamma_d_max, gamma_d_min]
    text: >
      A {{ soil }} fill has a dry unit weight of {{ gamma_d }}. The same sand, in the laboratory,
      packs to at most {{ gamma_d_max }} and at least {{ gamma_d_min }}.
    ask: [{quantity: Dr, points: 2}, {classify: Dr, bands: budhu}]

  - id: specified-density
    title: Backwards from a specification
    tags: [topic:relative-density, topic:compaction, type:II, difficulty:medium]
    soil: sand
    vary:
      e_max: 0.80 .. 1.05
      e_min: 0.38 .. 0.58
      Dr: 60 % .. 90 %
    given: [{quantity: Dr, decimals: 0}, e_max, e_min, Gs]
    text: >
      A specification calls for a relative density of {{ Dr }}. The {{ soil }} to be used has
      limiting void ratios of {{ e_max }} and {{ e_min }}, and grains of specific gravity {{ Gs }}.
    ask:
      - {quantity: e, text: 'To what void ratio must it be compacted?'}
      - {quantity: gamma_d, text: 'What dry unit weight must it reach?'}

  - id: target-unit-weight
    title: A target dry unit weight, in pcf
    tags: [topic:relative-density, units:us, type:II, difficulty:hard]
    units: us
    soil: sand
    vary:
      gamma_d_max: 112 pcf .. 126 pcf
      gamma_d_min: 82 pcf .. 94 pcf
      Dr: 45 % .. 75 %
    given: [{quantity: Dr, decimals: 0}, gamma_d_max, gamma_d_min]
    text: >
      The dry unit weight of a {{ soil }} can range from {{ gamma_d_min }} to {{ gamma_d_max }}. It
      is to be placed at a relative density of {{ Dr }}.
    ask:
      - {quantity: gamma_d, points: 2, text: 'What dry unit weight must the field tests show?'}

  - id: from-three-volumes
    title: From three volumes
    tags: [topic:relative-density, type:I, difficulty:easy]
    soil: sand
    vary:
      V: 800 cm3 .. 1200 cm3
      Dr: 20 % .. 85 %
    given:
      - {quantity: V, step: 5}
      - {quantity: V_max, step: 5}
      - {quantity: V_min, step: 5}
    text: >
      The {{ soil }} from a hole of {{ V }} is dried. Poured gently into a cylinder it fills
      {{ V_max }}, and vibrated under a load it fills {{ V_min }}.
    ask:
      - {quantity: Dr, points: 2, text: Find the relative density of the sand in the ground.}
