title: Concepts
questions:
  - id: what-can-exceed
    title: The range of each ratio
    tags: [topic:phases, type:concept, difficulty:easy]
    ask:
      - choose: Which of these can be greater than 1 (that is, 100 %) in a real soil?
        right: [water content, void ratio]
        wrong: [porosity, degree of saturation, volumetric water content]
        explain: >
          Water content and void ratio compare one phase with the solids, so they have no upper
          limit. The others compare a part with a whole that contains it.

  - id: two-phases
    title: Two-phase soils
    tags: [topic:phases, topic:dry-soil, topic:saturated-soil, type:concept, difficulty:easy]
    ask:
      - id: saturated
        choose: Which statement is true of every saturated soil?
        multiple: false
        choices: 4
        right: [Its voids hold no air., Its volume of water equals its volume of voids.]
        wrong:
          - text: Its water content is 100 %.
            reason: Saturation compares water with the voids. Water content compares it with the solids.
          - Its porosity is 100 %.
          - Its void ratio is 1.
          - It lies below the water table.
        explain: Saturated means that water fills all the voids, whatever their volume.
      - id: dry
        choose: A soil is dried with no change of volume. Which of these stay the same?
        right: [dry unit weight, void ratio, porosity]
        wrong: [bulk unit weight, degree of saturation]
        explain: The solids and the total volume are unchanged, so all that depends only on them is too.

  - id: order-of-unit-weights
    title: The order of the unit weights
    tags: [topic:submerged-soil, topic:relations, type:concept, difficulty:easy]
    ask:
      - choose: For a moist sand at one void ratio, which order runs from the smallest unit weight to the largest?
        right: submerged, dry, bulk, saturated
        wrong:
          - dry, submerged, bulk, saturated
          - dry, bulk, saturated, submerged
          - submerged, bulk, dry, saturated
        explain: >
          Water in the voids adds weight, so dry is below bulk and bulk below saturated. Under
          water the grains are buoyed up, so the submerged unit weight is below even the dry one.

  - id: unit-basis
    title: The diagram for a unit volume
    tags: [topic:unit-diagram, type:concept, difficulty:medium]
    ask:
      - id: solids
        choose: A phase diagram is drawn for $V_s = 1$. What is its volume of water?
        right: $w\,G_s$
        wrong: [$w$, '$n\,S$', $e$]
        explain: The solids weigh $G_s\,\gamma_w$, so the water weighs $w\,G_s\,\gamma_w$ and fills $w\,G_s$.
      - id: total
        choose: A phase diagram is drawn for $V = 1$. What is its volume of solids?
        right: $1 - n$
        wrong: [$1 - e$, $n$, $1 + e$]
        explain: The voids take up $n$, and the solids take up the rest.

  - id: what-compaction-does
    title: What compaction does
    tags: [topic:compaction, type:concept, difficulty:medium]
    ask:
      - choose: A moist soil is rolled, with no water added or lost. Which of these increase?
        right: [dry unit weight, degree of saturation]
        wrong: [void ratio, water content, specific gravity of the solids]
        explain: >
          Rolling drives out air. The same solids and water fill a smaller volume, so the soil is
          heavier per unit volume and water fills more of its voids.

  - id: soil-groups
    title: Coarse, fine and organic soils
    tags: [topic:soil-groups, type:concept, difficulty:easy]
    ask:
      - id: coarse
        choose: Which of these are coarse-grained soils?
        right: [gravel, sand]
        wrong: [silt, clay, peat]
        explain: Gravel and sand are coarse-grained, silt and clay are fine-grained, and peat is organic.
      - id: fines
        choose: In the USCS, what tells a silt from a clay?
        right: its plasticity
        wrong: [its grain size, its colour, its specific gravity]
        explain: The USCS calls all that is finer than 0.075 mm fines, and divides them by plasticity.

  - id: soil-origins
    title: Residual and transported soils
    tags: [topic:soil-origin, type:concept, difficulty:easy]
    ask:
      - id: residual
        choose: What makes a soil residual?
        right: It still lies where its parent rock weathered.
        wrong:
          - It was left behind by a melting glacier.
          - It is what remains on the finest sieve.
          - It settled from a river in flood.
        explain: A residual soil has not moved. One moved by water, wind, ice or gravity is transported.
      - id: agents
        choose: Which soil is matched with what transported it?
        multiple: false
        choices: 4
        right: [loess and wind, till and ice, alluvium and rivers, colluvium and gravity]
        wrong: [loess and ice, till and wind, alluvium and gravity, colluvium and rivers, dune sand and ice]
        explain: Wind lays loess and dunes, ice lays till, rivers lay alluvium, and gravity lays colluvium.

  - id: parent-rocks
    title: Parent rocks
    tags: [topic:parent-rock, type:concept, difficulty:easy]
    ask:
      - id: igneous
        choose: Which of these is an igneous rock?
        multiple: false
        choices: 4
        right: [granite, basalt, gabbro]
        wrong: [sandstone, limestone, shale, marble, slate, gneiss]
        explain: Granite, basalt and gabbro cooled from molten rock.
      - id: metamorphic
        choose: Which of these are metamorphic rocks?
        choices: 5
        right: [marble, slate, gneiss]
        wrong: [sandstone, limestone, shale, basalt]
        explain: >
          Heat and pressure made marble, slate and gneiss from older rocks. Sandstone, limestone
          and shale are sedimentary, and basalt is igneous.

  - id: typical-values
    title: Typical values
    tags: [topic:typical-values, type:concept, difficulty:easy]
    ask:
      - id: quartz
        choose: Which is a likely specific gravity for the grains of a quartz sand?
        right: '2.65'
        wrong:
          - {text: '1.65', reason: 'That is near the dry density of sand in g/cm³, which counts the voids too.'}
          - '0.65'
          - '3.65'
        explain: Quartz, and most soil minerals, lie between 2.6 and 2.8.
      - id: organic
        choose: A soil has a water content of 600 % and a specific gravity of 1.6. What is it likely to be?
        right: a peat
        wrong: [a stiff clay, a loose sand, a mistake in the laboratory]
        explain: Plant remains are light and hold a great deal of water.
