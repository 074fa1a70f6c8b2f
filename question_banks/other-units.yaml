title: Phase relations in US customary and CGS units
questions:
  - id: proctor-mould
    title: A compaction mould, in pounds
    tags: [topic:phases, topic:units, units:us, type:III, difficulty:easy]
    units: us
    soil: silty sand
    vary:
      V: 0.075 ft3
      w: 12 % .. 20 %
      S: 50 % .. 88 %
    given: [V, {quantity: W, decimals: 2}, w, Gs]
    text: >
      A mould of {{ V }} holds {{ W }} of compacted {{ soil }} at a water content of {{ w }}. The
      specific gravity of the solids is {{ Gs }}.
    ask: [gamma, gamma_d, e, S]

  - id: split-spoon
    title: Weights and volume, in pounds
    tags: [topic:phases, topic:units, units:us, type:I, difficulty:easy]
    units: us
    soil: silt
    vary:
      w: 14 % .. 28 %
      S: 45 % .. 85 %
      V: 0.20 ft3 .. 0.60 ft3
    given: [{quantity: V, decimals: 2}, {quantity: W, decimals: 1}, {quantity: Ws, decimals: 1}, Gs]
    diagram: givens
    text: >
      A sample of {{ soil }} with a volume of {{ V }} weighs {{ W }} moist and {{ Ws }} dry. The
      specific gravity of its solids is {{ Gs }}.
    ask: [w, gamma_d, n, S]

  - id: saturated-pcf
    title: A saturated clay, in pcf
    tags: [topic:saturated-soil, topic:submerged-soil, units:us, type:II, difficulty:medium]
    units: us
    vary:
      Gs: 2.55 .. 2.85
      w: 22 % .. 45 %
      S: 100 %
    given: [gamma_d, w, {quantity: S, implied: true}]
    text: A saturated clay has a dry unit weight of {{ gamma_d }} and a water content of {{ w }}.
    ask: [gamma_sat, gamma_sub, {quantity: e, points: 2}]

  - id: clod-cgs
    title: A clod, in grams
    tags: [topic:phases, topic:units, units:cgs, type:II, difficulty:easy]
    units: cgs
    soil: clay
    vary:
      w: 18 % .. 38 %
      S: 55 % .. 90 %
    given: [rho, w, Gs]
    text: >
      A clod of {{ soil }} has a bulk density of {{ rho }} and a water content of {{ w }}. The
      specific gravity of its solids is {{ Gs }}.
    ask: [rho_d, e, S, rho_sat]

  - id: gram-force
    title: Unit weights in grams per cubic centimetre
    tags: [topic:units, topic:submerged-soil, units:cgs, type:II, difficulty:easy]
    units: cgs
    soil: sand
    vary: {n: 28 % .. 50 %}
    given: [n, Gs]
    text: >
      A {{ soil }} has a porosity of {{ n }} and grains of specific gravity {{ Gs }}. Give its unit
      weights in grams (force) per cubic centimetre.
    ask: [gamma_d, gamma_sat, gamma_sub]

  - id: density-to-unit-weight
    title: Density and unit weight
    tags: [topic:units, type:II, difficulty:easy]
    units: si
    vary:
      rho: 1500 kg/m3 .. 2200 kg/m3
      e: 0.35 .. 1.1
    given: [rho]
    text: A laboratory report gives a soil's bulk density as {{ rho }}.
    ask:
      - {id: si, quantity: gamma, unit: kN/m3, text: Give its unit weight in SI units.}
      - id: us
        quantity: gamma
        unit: pcf
        text: Give its unit weight in pounds per cubic foot (1 kN/m³ is 6.366 pcf).
