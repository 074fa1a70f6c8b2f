title: Changes of state and earthworks
units: si
questions:
  - id: water-to-saturate
    title: Water to saturate
    tags: [topic:water-to-add, topic:saturated-soil, type:III, difficulty:medium]
    soil: sand
    states:
      moist: before wetting
      wet: {name: after wetting, hold: V}
    define:
      added: {formula: wet.Mw - moist.Mw, name: mass of water to add, symbol: '\Delta M_w'}
    vary:
      moist.S: 30 % .. 65 %
      moist.V: 4 m3 .. 30 m3
      wet.S: 100 %
    given: [{quantity: moist.V, decimals: 0}, moist.n, moist.w, Gs, {quantity: wet.S, implied: true}]
    text: >
      A bed of {{ soil }} with a volume of {{ moist.V }} has a porosity of {{ moist.n }} and a water
      content of {{ moist.w }}. The specific gravity of its grains is {{ Gs }}. It is to be
      saturated with no change of volume.
    ask:
      - {quantity: Ms, unit: kg}
      - {quantity: added, unit: kg, points: 2, text: 'What mass of water must be added?'}

  - id: water-per-cubic-metre
    title: Water per cubic metre
    tags: [topic:water-to-add, type:II, difficulty:easy]
    soil: silt
    define:
      added: {formula: gamma_sat - gamma, name: weight of water to add per cubic metre, symbol: '\Delta\gamma'}
    vary:
      e: 0.65 .. 1.10
      w: 11 % .. 18 %
      S: 25 % .. 50 %
    given: [e, w, Gs]
    text: >
      A {{ soil }} has a void ratio of {{ e }}, a water content of {{ w }} and solids of specific
      gravity {{ Gs }}. Rain soaks it without changing its volume.
    ask:
      - {quantity: gamma, text: Find its bulk unit weight before the rain.}
      - gamma_sat
      - {quantity: added, text: 'What weight of water does each cubic metre take up in becoming saturated?'}

  - id: wetting-a-fill
    title: Wetting to a target water content
    tags: [topic:water-to-add, type:III, difficulty:medium]
    soil: silty sand
    states:
      before: before wetting
      after: {name: after wetting, hold: V}
    define:
      added: {formula: after.Mw - before.Mw, name: mass of water to add, symbol: '\Delta M_w'}
    vary:
      before.w: 4 % .. 8 %
      after.w: 14 % .. 20 %
      after.S: 50 % .. 92 %
      before.V: 2 m3 .. 12 m3
    given:
      - {quantity: before.V, decimals: 0}
      - {quantity: before.rho, step: 10}
      - {quantity: before.w, decimals: 0}
      - {quantity: after.w, decimals: 0}
      - Gs
    text: >
      A fill has a bulk density of {{ before.rho }} at a water content of {{ before.w }}. The
      specific gravity of its solids is {{ Gs }}. Water is added to {{ before.V }} of it until the
      water content is {{ after.w }}, and the volume does not change.
    ask:
      - {quantity: added, unit: kg, points: 2, text: 'What mass of water is added?'}
      - {quantity: after.S, points: 2}

  - id: drying-clay
    title: A clay that shrinks as it dries
    tags: [topic:drying, topic:saturated-soil, type:III, difficulty:medium]
    soil: clay
    states:
      wet: at first
      drier: after drying
    define:
      lost: {formula: wet.Mw - drier.Mw, name: mass of water lost, symbol: '\Delta M_w'}
    vary:
      wet.S: 100 %
      drier.S: 100 %
      wet.w: 44 % .. 54 %
      drier.w: 26 % .. 32 %
      wet.V: 80 cm3 .. 250 cm3
    given:
      - {quantity: wet.V, decimals: 0}
      - wet.w
      - drier.w
      - Gs
      - {quantity: wet.S, implied: true}
      - {quantity: drier.S, implied: true}
    text: >
      A pat of saturated {{ soil }} has a volume of {{ wet.V }} and a water content of {{ wet.w }}.
      The specific gravity of its solids is {{ Gs }}. It dries slowly to a water content of
      {{ drier.w }}, shrinking so that it stays saturated.
    ask: [wet.e, drier.V, lost]

  - id: rolling
    title: Compaction at one water content
    tags: [topic:compaction, type:II, difficulty:medium]
    soil: silty sand
    states:
      loose: as spread
      rolled: {name: after rolling, hold: w}
    vary:
      loose.e: 0.72 .. 0.90
      rolled.e: 0.42 .. 0.62
      loose.w: 12 % .. 16 %
      rolled.S: 55 % .. 88 %
    given: [loose.gamma, loose.w, rolled.gamma_d, Gs]
    text: >
      A {{ soil }} is spread at a bulk unit weight of {{ loose.gamma }} and a water content of
      {{ loose.w }}. Rolling, which neither adds nor removes water, raises its dry unit weight to
      {{ rolled.gamma_d }}. The specific gravity of the solids is {{ Gs }}.
    ask: [loose.e, rolled.e, rolled.S]

  - id: layer-settlement
    title: Settlement of a layer
    tags: [topic:settlement, type:III, difficulty:medium]
    soil: sand
    states:
      before: before compaction
      after: after compaction
    define:
      H: {name: thickness before compaction, symbol: H_0}
      s: {formula: H * (before.e - after.e) / (1 + before.e), name: settlement of the surface}
    vary:
      H: 2.5 m .. 8 m
      before.n: 44 % .. 48 %
      after.n: 34 % .. 39 %
    given: [{quantity: H, decimals: 1}, before.n, after.n]
    text: >
      A layer of loose {{ soil }} is {{ H }} thick. Vibration reduces its porosity from
      {{ before.n }} to {{ after.n }}, with no movement sideways.
    ask:
      - before.e
      - after.e
      - quantity: s
        unit: mm
        points: 2
        mistakes:
          - name: Change in porosity taken as the strain
            formula: H * (before.n - after.n)
            reason: >
              The change in porosity is not the strain, because the total volume changes too.
              Work from the solids, which do not: the strain is the change in e over (1 + e).

  - id: borrow-volume
    title: Borrow pit to embankment
    tags: [topic:borrow, type:III, difficulty:easy]
    states:
      pit: in the pit
      fill: in the embankment
    vary:
      pit.e: 0.90 .. 1.40
      fill.e: 0.50 .. 0.75
      fill.V: 40000 m3 .. 250000 m3
    given: [{quantity: fill.V, step: 1000}, fill.e, pit.e]
    text: >
      An embankment needs {{ fill.V }} of soil compacted to a void ratio of {{ fill.e }}. The soil
      lies in a borrow pit at a void ratio of {{ pit.e }}.
    ask:
      - {quantity: pit.V, points: 2, text: 'What volume must be dug from the pit?'}

  - id: borrow-and-water
    title: Borrow volume and water
    tags: [topic:borrow, topic:water-to-add, type:III, difficulty:hard]
    soil: silty sand
    states:
      pit: in the pit
      fill: in the fill
    define:
      added: {formula: Ms * (fill.w - pit.w), name: mass of water to add, symbol: '\Delta M_w'}
    vary:
      pit.e: 0.75 .. 0.95
      fill.e: 0.44 .. 0.58
      pit.w: 5 % .. 9 %
      fill.w: 13 % .. 17 %
      fill.S: 60 % .. 92 %
      fill.V: 20000 m3 .. 95000 m3
    given:
      - {quantity: fill.V, step: 1000}
      - {quantity: fill.rho_d, step: 10}
      - fill.w
      - {quantity: pit.rho, step: 10}
      - pit.w
    text: >
      A road needs {{ fill.V }} of fill at a dry density of {{ fill.rho_d }} and a water content of
      {{ fill.w }}. In the borrow pit the soil has a bulk density of {{ pit.rho }} and a water
      content of {{ pit.w }}.
    ask:
      - {quantity: Ms, unit: t, text: Find the mass of solids in the fill.}
      - {quantity: pit.V, points: 2, text: 'What volume must be dug from the pit?'}
      - {quantity: added, unit: t, text: 'What mass of water must be added?'}

  - id: truck-loads
    title: Hauling, in cubic yards
    tags: [topic:borrow, units:us, type:III, difficulty:medium]
    units: us
    soil: silt
    states:
      pit: in the pit
      fill: in the fill
    vary:
      pit.e: 0.80 .. 1.05
      fill.e: 0.48 .. 0.65
      pit.w: 13 % .. 20 %
      fill.V: 3000 yd3 .. 20000 yd3
    given: [{quantity: fill.V, step: 100}, fill.gamma_d, pit.gamma, pit.w]
    text: >
      A levee needs {{ fill.V }} of {{ soil }} at a dry unit weight of {{ fill.gamma_d }}. In the
      borrow pit the soil has a bulk unit weight of {{ pit.gamma }} at a water content of {{ pit.w }}.
    ask:
      - pit.gamma_d
      - {quantity: pit.V, points: 2, text: 'What volume must be dug from the pit?'}
