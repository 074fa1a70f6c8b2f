title: Compaction
questions:
  - id: proctor-from-masses
    title: A Proctor test from the masses in the mould
    tags: [topic:compaction, type:laboratory, difficulty:medium]
    compaction: masses
    text: A standard Proctor test gave the results below. Plot the compaction curve.
    ask: [bulk_1, dry_1, OMC, MDD]

  - id: proctor-with-tins
    title: A heavy compaction test from the laboratory sheet
    tags: [topic:compaction, type:laboratory, difficulty:hard]
    compaction: {data: masses, test: IS heavy, tins: true}
    text: A heavy compaction test gave the results below. Plot the compaction curve.
    ask: [w_point_1, dry_1, OMC, MDD]

  - id: proctor-unit-weights
    title: A compaction curve from bulk unit weights
    tags: [topic:compaction, type:laboratory, difficulty:medium]
    compaction: {data: bulk, unit: kN/m3}
    given: [Gs]
    text: >
      A soil whose solids have a specific gravity of {{ Gs }} was compacted at six water contents. Plot
      its compaction curve.
    ask: [OMC, MDD, e_opt]

  - id: proctor-us-units
    title: A Proctor test in US units
    tags: [topic:compaction, type:laboratory, difficulty:medium]
    units: us
    compaction: {data: masses, test: modified}
    text: A modified Proctor test gave the results below. Plot the compaction curve.
    ask: [dry_2, OMC, MDD]

  - id: saturation-at-optimum
    title: Water and air at the optimum
    tags: [topic:compaction, type:ratios, difficulty:medium]
    given: [MDD, OMC, Gs]
    text: >
      A soil reaches its maximum dry density of {{ MDD }} at a water content of {{ OMC }}. The
      specific gravity of its solids is {{ Gs }}.
    ask: [e_opt, S_opt, na_opt]

  - id: air-voids-lines
    title: Points on the air-voids lines
    tags: [topic:compaction, type:ratios, difficulty:medium]
    vary: {S_line: 70 % .. 85 %}
    given: [Gs, w_line, S_line, na_line]
    text: >
      Three lines are to be drawn on a compaction chart: for zero air voids, for a degree of
      saturation of {{ S_line }}, and for {{ na_line }} air voids. The specific gravity of the solids
      is {{ Gs }}. Work out the point of each line at a water content of {{ w_line }}.
    ask: [dry_zav, dry_at_S, dry_at_na]

  - id: range-of-water-content
    title: The water contents that meet a specification
    tags: [topic:compaction, type:graph, difficulty:medium]
    compaction: curve
    given: [RC_min]
    text: >
      The figure shows the compaction curve of a fill. The specification calls for a relative
      compaction of at least {{ RC_min }} under the same effort.
    ask: [MDD, dry_min, w_low, w_high]

  - id: relative-compaction
    title: Relative compaction
    tags: [topic:compaction, topic:earthworks, type:field, difficulty:easy]
    given: [rho, w, MDD]
    text: >
      A rolled layer has a bulk density of {{ rho }} at a water content of {{ w }}. In the laboratory
      the same soil reached a maximum dry density of {{ MDD }}.
    ask: [rho_d, RC]

  - id: field-test
    title: Does the fill pass?
    tags: [topic:compaction, topic:earthworks, type:field, difficulty:hard]
    compaction: dry
    given: [RC_min, w_window, rho, w]
    text: >
      A fill must reach a relative compaction of {{ RC_min }}, at a water content within
      {{ w_window.value }} percentage points of the optimum. A test on one layer finds a bulk density of {{ rho }} and a water
      content of {{ w }}. Plot the laboratory's compaction curve from the points below.
    ask: [OMC, MDD, RC, {classify: field_test}]

  - id: compactive-energy
    title: The energy of a compaction test
    tags: [topic:compaction, type:laboratory, difficulty:easy]
    text: A laboratory compacts a soil with an effort of its own choosing.
    ask: [energy]

  - id: effort-and-water
    title: Effort and water
    tags: [topic:compaction, type:concept, difficulty:easy]
    ask:
      - id: effort
        choose: What does a greater compactive effort do to the peak of the curve?
        right: [It raises the maximum and lowers the optimum.]
        wrong:
          - text: It raises both the maximum and the optimum.
            reason: A denser soil has less room for water, so the peak moves to the dry side.
          - It lowers the maximum and raises the optimum.
          - It raises the maximum and leaves the optimum as it was.
        explain: The peak climbs along a line that runs beside the line of zero air voids.
      - id: wet-side
        choose: Why does the dry density fall on the wet side of the optimum?
        multiple: false
        choices: 4
        right: [Water takes up room that solids could fill.]
        wrong:
          - text: The soil is too stiff for the rammer to move its grains.
            reason: That is why the density is low on the dry side.
          - The voids hold more and more air.
          - The specific gravity of the solids falls.
          - The curve has crossed the line of zero air voids.
        explain: >
          Compaction drives out air and not water. Once little air is left, more water can only push
          the grains apart.
