title: Laboratory and field measurements
units: si
questions:
  - id: oven-drying
    title: Water content in a tin
    tags: [topic:measurement, topic:water-content, type:I, difficulty:easy]
    soil: clay
    define:
      tin: {name: mass of the empty tin, symbol: M_1}
      wet: {formula: tin + M, name: mass of the tin with wet soil, symbol: M_2}
      dry: {formula: tin + Ms, name: mass of the tin with dry soil, symbol: M_3}
    vary:
      tin: 15 g .. 45 g
      Ms: 35 g .. 90 g
      w: 15 % .. 48 %
    given: [tin, wet, dry]
    table: true
    text: A sample of {{ soil }} is weighed in a tin, dried overnight at 105 °C and weighed again.
    ask: [Ms, {quantity: w, points: 2}]

  - id: pycnometer
    title: Specific gravity by pycnometer
    tags: [topic:measurement, topic:pycnometer, type:I, difficulty:medium]
    define:
      empty: {name: mass of the empty pycnometer, symbol: M_1}
      with_soil: {formula: empty + Ms, name: mass with the dry soil, symbol: M_2}
      with_water: {name: mass when filled with water alone, symbol: M_4}
      displaced: {formula: Vs * rho_w, name: mass of water that the soil displaces, symbol: M_d}
      with_both:
        formula: with_water + Ms - displaced
        name: mass with the soil and filled with water
        symbol: M_3
    vary:
      Gs: 2.48 .. 2.88
      empty: 420 g .. 520 g
      with_water: 1380 g .. 1520 g
      Ms: 200 g .. 400 g
    given:
      - {quantity: empty, decimals: 0}
      - {quantity: with_soil, decimals: 0}
      - {quantity: with_both, decimals: 0}
      - {quantity: with_water, decimals: 0}
    table: true
    text: Oven-dry sand is tested in a pycnometer, with all air removed before each filling.
    ask: [Ms, Vs, Gs]

  - id: core-cutter
    title: Core cutter
    tags: [topic:measurement, topic:core-cutter, type:III, difficulty:medium]
    soil: stiff clay
    define:
      d: {name: inside diameter of the cutter}
      h: {name: height of the cutter}
      cutter: {name: mass of the empty cutter, symbol: M_1}
      full: {formula: cutter + M, name: mass of the cutter with soil, symbol: M_2}
      V: pi * d^2 * h / 4
    vary:
      d: 98 mm .. 104 mm
      h: 120 mm .. 132 mm
      cutter: 950 g .. 1300 g
      w: 15 % .. 27 %
      S: 55 % .. 88 %
    given:
      - {quantity: d, decimals: 0}
      - {quantity: h, decimals: 0}
      - {quantity: cutter, decimals: 0}
      - {quantity: full, decimals: 0}
      - w
      - Gs
    table: true
    text: A cylindrical cutter is driven into a {{ soil }} fill, dug out, and trimmed flush at both ends.
    ask: [V, {quantity: rho, unit: g/cm3}, {quantity: rho_d, unit: g/cm3}, e]

  - id: wax-coated-lump
    title: A wax-coated lump
    tags: [topic:measurement, topic:wax, type:III, difficulty:hard]
    soil: stiff clay
    define:
      wax: {name: mass of the wax, symbol: 'M_{\mathrm{wax}}', unit: g}
      G_wax: {name: specific gravity of the wax}
      V_wax: {formula: wax / (G_wax * rho_w), name: volume of the wax}
      coated: {formula: M + wax, name: mass of the coated lump, symbol: M_c}
      displaced: {formula: V + V_wax, name: volume of water displaced, symbol: V_c}
    vary:
      wax: 14 g .. 30 g
      G_wax: 0.87 .. 0.92
      V: 200 cm3 .. 380 cm3
      w: 15 % .. 26 %
      S: 55 % .. 88 %
    given: [M, coated, displaced, G_wax, w, Gs]
    text: >
      An irregular lump of {{ soil }} has a mass of {{ M }}. Sealed in wax of specific gravity
      {{ G_wax }}, it has a mass of {{ coated }} and displaces {{ displaced }} of water. The soil's
      water content is {{ w }} and the specific gravity of its solids is {{ Gs }}.
    ask:
      - {quantity: V, text: Find the volume of the soil alone.}
      - {quantity: rho_d, unit: g/cm3}
      - e
      - S

  - id: sand-cone
    title: Sand cone and relative compaction
    tags: [topic:measurement, topic:sand-cone, topic:compaction, type:III, difficulty:hard]
    soil: silty sand
    define:
      rho_sand: {name: density of the test sand, symbol: '\rho_{\mathrm{sand}}'}
      cone: {name: mass of sand that fills the cone, symbol: M_c}
      before: {name: mass of the jar before the test, symbol: M_1}
      hole: {formula: rho_sand * V, name: mass of sand in the hole, symbol: M_h}
      after: {formula: before - cone - hole, name: mass of the jar after the test, symbol: M_2}
      proctor:
        name: maximum dry unit weight in the compaction test
        symbol: '\gamma_{d,\mathrm{max}}'
        unit: kN/m3
      R: {formula: gamma_d / proctor, name: relative compaction, unit: '%'}
    vary:
      rho_sand: 1450 kg/m3 .. 1620 kg/m3
      cone: 0.48 kg .. 0.62 kg
      before: 6.8 kg .. 7.9 kg
      V: 0.0012 m3 .. 0.0019 m3
      e: 0.48 .. 0.75
      w: 12 % .. 17 %
      S: 45 % .. 80 %
      R: 86 % .. 99 %
    given:
      - {quantity: rho_sand, step: 10}
      - {quantity: cone, decimals: 3}
      - {quantity: before, unit: kg, decimals: 3}
      - {quantity: after, unit: kg, decimals: 3}
      - {quantity: M, unit: kg, decimals: 3}
      - w
      - proctor
    text: >
      In a sand cone test on a {{ soil }} fill, {{ M }} of moist soil is dug from the hole. Its water
      content is {{ w }}. The laboratory and field readings are below.
    table: true
    ask:
      - {quantity: V, unit: cm3, text: Find the volume of the hole.}
      - {quantity: gamma_d, points: 2}
      - R

  - id: remoulded-specimen
    title: Making up a specimen
    tags: [topic:measurement, topic:cylinder, type:III, difficulty:hard]
    soil: silt
    define:
      d: {name: diameter}
      h: {name: length}
      V: pi * d^2 * h / 4
    vary:
      d: 38 mm .. 70 mm
      h: 76 mm .. 140 mm
      w: 12 % .. 22 %
      na: 8 % .. 22 %
    require: 1.8 * d <= h <= 2.3 * d
    given:
      - {quantity: d, decimals: 0}
      - {quantity: h, decimals: 0}
      - {quantity: w, decimals: 0}
      - {quantity: na, decimals: 0}
      - Gs
    text: >
      A cylinder of {{ soil }}, {{ d }} in diameter and {{ h }} long, is to be made up at a water
      content of {{ w }}, with air filling {{ na }} of its total volume. The specific gravity of the
      solids is {{ Gs }}.
    ask:
      - V
      - {quantity: Ms, points: 2, text: 'What mass of dry soil is needed?'}
      - {quantity: Mw, text: 'What mass of water is needed?'}

  - id: lab-report
    title: Is this report possible?
    tags: [topic:measurement, topic:plausibility, type:II, difficulty:medium]
    soil: stiff clay
    vary:
      S: 70 % .. 94 %
    given: [gamma, w, Gs]
    table: true
    text: A laboratory sends you these results for a {{ soil }}.
    ask: [e, S, {classify: possible}]
