title: Atterberg limits
questions:
  - id: liquidity-index
    title: Plasticity and liquidity
    tags: [topic:atterberg-limits, type:ratios, difficulty:easy]
    given: [LL, PL, w]
    text: >
      A fine soil has a liquid limit of {{ LL }} and a plastic limit of {{ PL }}. In the ground its
      water content is {{ w }}.
    ask: [PI, LI, {classify: consistency}]

  - id: consistency-index
    title: Consistency index
    tags: [topic:atterberg-limits, type:ratios, difficulty:easy]
    given: [LL, PI, w]
    text: >
      The log of a borehole gives a liquid limit of {{ LL }}, a plasticity index of {{ PI }} and a
      natural water content of {{ w }}.
    ask: [PL, CI]

  - id: water-content-from-index
    title: Water content from the liquidity index
    tags: [topic:atterberg-limits, type:ratios, difficulty:medium]
    soil: clay
    vary: {LI: 0.1 .. 0.9}
    given: [LL, PL, LI]
    text: >
      A clay with a liquid limit of {{ LL }} and a plastic limit of {{ PL }} has a liquidity index of
      {{ LI }}.
    ask: [PI, w]

  - id: cup-test
    title: Liquid limit by the cup
    tags: [topic:atterberg-limits, type:laboratory, difficulty:medium]
    limits: cup
    text: A soil was tested in Casagrande's cup. Plot its flow curve.
    ask: [LL, PI]

  - id: cup-and-tins
    title: Both limits from the masses of tins
    tags: [topic:atterberg-limits, type:laboratory, difficulty:hard]
    limits: {test: cup, tins: true}
    text: >
      A sample from each trial of the cup test, and two batches of crumbled threads, were weighed
      before and after drying. Plot the flow curve.
    ask:
      - {quantity: w_trial_1, text: Find the water content in the first trial of the cup test.}
      - LL
      - PL
      - PI

  - id: flow-and-toughness
    title: Flow index and toughness index
    tags: [topic:atterberg-limits, type:laboratory, difficulty:hard]
    limits: cup
    vary: {LL: 28 % .. 92 %}
    text: A soil was tested in Casagrande's cup. Plot its flow curve.
    ask: [LL, flow_index, PI, toughness_index]

  - id: cone-test
    title: Liquid limit by the fall cone
    tags: [topic:atterberg-limits, type:laboratory, difficulty:medium]
    limits: cone
    text: An 80 g cone with a 30° point was let fall into a soil at four water contents.
    ask: [LL, PI, LI]

  - id: cone-and-tins
    title: Cone and threads from the masses of tins
    tags: [topic:atterberg-limits, type:laboratory, difficulty:hard]
    limits: {test: cone, tins: true}
    text: The laboratory sheet of a fall cone test and a plastic limit test is given below.
    ask: [LL, PL, PI]

  - id: one-point
    title: Liquid limit from one point
    tags: [topic:atterberg-limits, type:laboratory, difficulty:easy]
    limits: one-point
    text: There was soil enough for only one trial in the cup.
    ask: [LL, PI]

  - id: activity
    title: Activity of a clay
    tags: [topic:atterberg-limits, topic:clay-minerals, type:ratios, difficulty:easy]
    soil: clay
    given: [LL, PL, clay]
    text: >
      A clay has a liquid limit of {{ LL }} and a plastic limit of {{ PL }}, and {{ clay }} of it is
      finer than 0.002 mm.
    ask: [PI, activity, {classify: clay_activity}]

  - id: shrinkage-pat
    title: Shrinkage limit of a pat
    tags: [topic:shrinkage, type:laboratory, difficulty:medium]
    given: [M_wet, V_wet, M_dry, V_dry]
    text: >
      A saturated pat of clay has a mass of {{ M_wet }} and a volume of {{ V_wet }}. After oven
      drying its mass is {{ M_dry }} and its volume {{ V_dry }}.
    ask:
      - SL
      - SR
      - {quantity: VS, text: Find the volumetric shrinkage as a percentage of the dry volume.}

  - id: shrinkage-from-dry-pat
    title: Shrinkage limit from a dry pat
    tags: [topic:shrinkage, type:laboratory, difficulty:medium]
    given: [M_dry, V_dry, Gs]
    text: >
      An oven-dried pat of clay has a mass of {{ M_dry }} and a volume of {{ V_dry }}. The specific
      gravity of its solids is {{ Gs }}.
    ask: [SR, SL]

  - id: meaning-of-limits
    title: What the limits mean
    tags: [topic:atterberg-limits, type:concept, difficulty:easy]
    ask:
      - id: shrinkage
        choose: What happens when a clay is dried below its shrinkage limit?
        multiple: false
        choices: 4
        right: [Air enters its voids and its volume stays the same.]
        wrong:
          - text: It stays saturated and goes on shrinking.
            reason: That is so above the shrinkage limit, where the volume lost equals the water lost.
          - It can again be rolled into threads.
          - Its solids lose volume.
          - Its void ratio falls to zero.
        explain: The grains can come no closer, so air takes the place of the water that leaves.
      - id: index
        choose: What does a liquidity index above 1 tell you about a clay in the ground?
        multiple: false
        choices: 4
        right: [It will flow like a liquid if it is remoulded.]
        wrong:
          - text: It is drier than its plastic limit.
            reason: Below the plastic limit the liquidity index is negative.
          - It is non-plastic.
          - Its water content is over 100 %.
          - It is heavily overconsolidated.
        explain: >
          Its water content is above its liquid limit. Only its undisturbed structure holds it up,
          so it is a sensitive clay.
