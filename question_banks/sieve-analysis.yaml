title: Sieve and hydrometer analysis
questions:
  - id: percent-passing
    title: From masses to percentages passing
    tags: [topic:sieve-analysis, type:laboratory, difficulty:easy]
    soil: sand
    sieve: masses
    text: An oven-dried sand was shaken through a stack of sieves.
    ask: [P_2, P_0_425, P_0_075]

  - id: fractions-from-masses
    title: Fractions from a sieve analysis
    tags: [topic:sieve-analysis, type:laboratory, difficulty:easy]
    sieve: masses
    vary: {gravel: 5 % .. 90 %}
    text: >
      A dry soil was sieved, and what was washed through the finest sieve is counted with the pan.
      Gravel is coarser than 4.75 mm, and fines are finer than 0.075 mm.
    ask: [gravel, sand, fines]

  - id: sizes-from-masses
    title: A grading curve from masses
    tags: [topic:sieve-analysis, type:laboratory, difficulty:medium]
    sieve: masses
    text: Plot the grading curve of the soil that gave these masses, and read it.
    ask: [D10, D30, D60, Cu, Cc]

  - id: sizes-from-table
    title: A grading curve from percentages
    tags: [topic:sieve-analysis, type:laboratory, difficulty:easy]
    sieve: passing
    text: Plot this grading, and read your curve.
    ask: [D10, D50, D60, Cu]

  - id: sizes-from-curve
    title: Reading a grading curve
    tags: [topic:sieve-analysis, type:graph, difficulty:easy]
    sieve: curve
    text: The figure shows the grading of a coarse soil.
    ask: [D10, D30, D60, Cu, Cc]

  - id: fractions-from-curve
    title: Fractions from a grading curve
    tags: [topic:sieve-analysis, type:graph, difficulty:easy]
    sieve: curve
    vary: {gravel: 8 % .. 80 %, fines: 12 % .. 80 %}
    text: >
      The figure shows the grading of a glacial deposit. Gravel is coarser than 4.75 mm, and fines
      are finer than 0.075 mm.
    ask: [gravel, sand, fines]

  - id: is-sieves
    title: A grading on IS sieves
    tags: [topic:sieve-analysis, type:laboratory, difficulty:medium]
    sieve: {data: masses, sieves: IS}
    text: A river deposit was sieved as IS 2720 describes. Plot its grading curve.
    ask: [P_0_425, D10, D60, Cu]

  - id: bs-sieves
    title: A grading on British sieves
    tags: [topic:sieve-analysis, type:laboratory, difficulty:medium]
    sieve: {data: masses, sieves: BS}
    text: >
      A granular fill was sieved as BS 1377 describes, where sand runs from 0.063 to 2 mm. Plot its
      grading curve.
    ask: [sand, D10, D60, Cu]

  - id: coefficients
    title: Uniformity and curvature
    tags: [topic:sieve-analysis, type:ratios, difficulty:easy]
    given: [D10, D30, D60]
    text: >
      Of a coarse soil, 10 % is finer than {{ D10 }}, 30 % is finer than {{ D30 }} and 60 % is finer
      than {{ D60 }}.
    ask: [Cu, Cc]

  - id: hydrometer-size
    title: A particle size by Stokes' law
    tags: [topic:hydrometer, type:laboratory, difficulty:medium]
    hydrometer: 152H
    text: The fines of a soil were dispersed in water and left to settle.
    ask:
      - L
      - K
      - {quantity: D, text: Find the largest size $D$ still in suspension at that depth.}

  - id: hydrometer-point
    title: One point of a grading curve by hydrometer
    tags: [topic:hydrometer, type:laboratory, difficulty:hard]
    hydrometer: 152H
    vary: {tested: 55 % .. 95 %}
    text: A hydrometer test was run on the part of a soil that passes 2 mm.
    ask:
      - {quantity: D, text: Find the largest size $D$ still in suspension at the effective depth.}
      - {quantity: finer, text: "What percentage of the tested soil is finer than $D$?"}
      - {quantity: finer_overall, text: "What percentage of the whole soil is finer than $D$?"}

  - id: reading-a-grading
    title: What a grading curve shows
    tags: [topic:sieve-analysis, type:concept, difficulty:easy]
    ask:
      - id: shape
        choose: Which is true of a well-graded soil?
        multiple: false
        choices: 4
        right:
          - Its grading curve is smooth and spans many sizes.
          - Its small grains fill the voids between its large ones.
        wrong:
          - text: Its grains are all of nearly one size.
            reason: That is a uniform soil, which an engineer calls poorly graded.
          - Its grading curve is nearly vertical.
          - Its grading curve has a long level stretch in the middle.
          - Its coefficient of uniformity is close to 1.
        explain: A well-graded soil has a fair share of every size, so it packs densely.
      - id: stokes
        choose: What does the hydrometer test assume?
        multiple: false
        choices: 4
        right:
          - Each grain settles as a sphere would, on its own.
          - The water flows smoothly past the settling grains.
        wrong:
          - All the grains settle at one speed.
          - text: The grains settle in clumps.
            reason: A dispersant is added to prevent clumps, which would pass for larger grains.
          - The speed of settling does not depend on temperature.
          - Small grains settle faster than large ones.
        explain: >
          Stokes' law is for single spheres in laminar flow. Their speed grows with the square of
          their size, and with the warmth of the water.
