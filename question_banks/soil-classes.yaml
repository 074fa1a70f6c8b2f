title: USCS, IS 1498 and AASHTO classification
questions:
  - id: uscs-symbol-and-name
    title: USCS symbol and name
    tags: [topic:uscs, type:classification, difficulty:medium]
    text: Classify the soil that gave these results.
    ask: [{classify: uscs}, {classify: uscs_name}]

  - id: uscs-fine-soil
    title: A fine soil on the plasticity chart
    tags: [topic:uscs, type:classification, difficulty:easy]
    given: [fines, LL, PL]
    text: >
      An inorganic soil has {{ fines }} of fines, a liquid limit of {{ LL }} and a plastic limit of
      {{ PL }}.
    ask: [PI, {classify: uscs, chart: true}]

  - id: uscs-clean-soil
    title: A coarse soil with few fines
    tags: [topic:uscs, type:classification, difficulty:easy]
    vary: {fines: 0 % .. 4 %}
    given: [gravel, fines, D10, D30, D60]
    text: >
      A soil is {{ gravel }} gravel and {{ fines }} fines. Its grading curve gives
      $D_{10}$ = {{ D10 }}, $D_{30}$ = {{ D30 }} and $D_{60}$ = {{ D60 }}.
    ask: [Cu, Cc, {classify: uscs}]

  - id: uscs-from-masses
    title: From a sieve analysis to a USCS symbol
    tags: [topic:uscs, topic:sieve-analysis, type:classification, difficulty:hard]
    sieve: masses
    text: Plot the grading curve of this soil, and classify it.
    ask: [fines, D10, D30, D60, Cu, {classify: uscs, points: 2}]

  - id: uscs-from-curve
    title: From a grading curve to a USCS name
    tags: [topic:uscs, topic:sieve-analysis, type:classification, difficulty:medium]
    sieve: curve
    text: The figure shows the grading of a soil.
    ask: [fines, {classify: uscs}, {classify: uscs_name}]

  - id: uscs-from-cup
    title: From a cup test to a USCS symbol
    tags: [topic:uscs, topic:atterberg-limits, type:classification, difficulty:hard]
    limits: cup
    vary: {fines: 14 % .. 97 %}
    text: A soil was sieved, and its fines were tested in Casagrande's cup.
    ask: [LL, PI, {classify: uscs, points: 2}]

  - id: uscs-organic
    title: Organic or not
    tags: [topic:uscs, type:classification, difficulty:medium]
    limits: {oven_dried: true}
    vary: {fines: 54 % .. 97 %, LL: 35 % .. 95 %}
    text: A dark soil from an old river channel was tested both as dug and after oven drying.
    ask: [{classify: uscs, chart: true}, {classify: uscs_name}]

  - id: is-fine-soil
    title: A fine soil under IS 1498
    tags: [topic:is-1498, type:classification, difficulty:easy]
    given: [fines, LL, PL]
    text: >
      Of an inorganic soil, {{ fines }} passes the 75 micron sieve. Its liquid limit is {{ LL }} and
      its plastic limit {{ PL }}.
    ask: [PI, {classify: is1498, chart: true}]

  - id: is-any-soil
    title: Any soil under IS 1498
    tags: [topic:is-1498, type:classification, difficulty:medium]
    text: Classify the soil that gave these results.
    ask: [sand, {classify: is1498, points: 2}]

  - id: aashto-group
    title: AASHTO group
    tags: [topic:aashto, type:classification, difficulty:easy]
    text: A soil from a borrow pit gave these results.
    ask: [{classify: aashto}]

  - id: aashto-index
    title: AASHTO group and group index
    tags: [topic:aashto, type:classification, difficulty:medium]
    vary: {fines: 26 % .. 97 %}
    text: A subgrade soil gave these results.
    ask: [{classify: aashto}, GI]

  - id: aashto-old-index
    title: The group index by the older formula
    tags: [topic:aashto, type:classification, difficulty:medium]
    group_index: old
    vary: {fines: 36 % .. 97 %}
    given: [fines, LL, PL]
    text: >
      Of a subgrade soil, {{ fines }} passes 0.075 mm. Its liquid limit is {{ LL }} and its plastic
      limit {{ PL }}.
    ask: [PI, {classify: aashto}, GI]

  - id: both-systems
    title: One soil in two systems
    tags: [topic:uscs, topic:aashto, type:classification, difficulty:hard]
    vary: {fines: 14 % .. 97 %}
    text: A soil from a road cutting gave these results.
    ask: [PI, {classify: aashto}, GI, {classify: uscs}]
