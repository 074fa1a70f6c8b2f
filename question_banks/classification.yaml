title: Classification
questions:
  - id: texture-triangle
    title: Texture from three fractions
    tags: [topic:texture, type:classification, difficulty:easy]
    given: [sand, silt, clay]
    text: The part of a soil that is finer than 2 mm is {{ sand }} sand, {{ silt }} silt and {{ clay }} clay.
    ask: [{classify: texture}]

  - id: texture-from-two
    title: Texture from two fractions
    tags: [topic:texture, type:classification, difficulty:easy]
    given: [sand, clay]
    text: A soil with no gravel holds {{ sand }} sand and {{ clay }} clay.
    ask: [silt, {classify: texture}]

  - id: texture-from-masses
    title: Texture from masses
    tags: [topic:texture, type:classification, difficulty:medium]
    define:
      total: {name: dry mass of the sample, symbol: M_s}
      m_sand: {formula: sand * total, name: mass of sand, symbol: 'M_{\mathrm{sand}}'}
      m_clay: {formula: clay * total, name: mass of clay, symbol: 'M_{\mathrm{clay}}'}
    vary:
      total: 40 g .. 120 g
      silt: 20 % .. 100 %
    given:
      - {quantity: total, decimals: 0}
      - {quantity: m_sand, decimals: 1}
      - {quantity: m_clay, decimals: 1}
    text: >
      Sieving and sedimentation of {{ total }} of dry soil, all finer than 2 mm, show that
      {{ m_sand }} is sand and {{ m_clay }} is clay.
    ask: [sand, silt, {classify: texture}]

  - id: particle-is
    title: One particle, under IS and USDA
    tags: [topic:particle-size, type:classification, difficulty:easy]
    vary: {size: 0.0002 mm .. 75 mm}
    given: [size]
    text: A soil particle is {{ size }} across.
    ask:
      - {classify: particle, system: IS}
      - {classify: particle, system: USDA}

  - id: particle-bs
    title: One particle, under BS, Wentworth and USCS
    tags: [topic:particle-size, type:classification, difficulty:medium]
    vary: {size: 0.0002 mm .. 55 mm}
    given: [size]
    text: A grain has an equivalent diameter of {{ size }}.
    ask:
      - {classify: particle, system: BS}
      - {classify: particle, system: Wentworth}
      - {classify: particle, system: USCS}

  - id: fractions-is
    title: Fractions under IS
    tags: [topic:grading, type:classification, difficulty:medium]
    grading: IS
    text: Sieving and a hydrometer test give the grading below.
    ask: [gravel, sand, silt, clay]

  - id: fractions-bs
    title: Fractions under BS
    tags: [topic:grading, type:classification, difficulty:medium]
    grading: {system: BS, sizes: [20, 4.75, 0.6, 0.2, 0.02]}
    text: The grading of a glacial till is given below.
    ask: [gravel, sand, silt]

  - id: fractions-uscs
    title: Fractions under USCS
    tags: [topic:grading, type:classification, difficulty:easy]
    grading: {system: USCS, sizes: [19, 9.5, 2, 0.425, 0.15]}
    text: A washed sieve analysis gives the grading below.
    ask: [gravel, sand, fines]

  - id: gravelly-texture
    title: Texture of a gravelly soil
    tags: [topic:texture, topic:grading, type:classification, difficulty:hard]
    grading: {system: USDA, sizes: [20, 0.5]}
    text: The grading of a gravelly topsoil is given below.
    ask: [gravel, sand, {classify: texture, points: 2}]
