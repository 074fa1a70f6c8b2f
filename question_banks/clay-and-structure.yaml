title: Clay minerals and soil structure
questions:
  - id: clay-sheets
    title: The sheets of a clay mineral
    tags: [topic:clay-minerals, type:concept, difficulty:easy]
    ask:
      - id: kaolinite
        choose: What makes up one layer of kaolinite?
        choices: 4
        right: [one silica sheet and one alumina sheet]
        wrong:
          - text: an alumina sheet between two silica sheets
            reason: That is the layer of illite and of montmorillonite.
          - a silica sheet between two alumina sheets
          - two silica sheets
          - two alumina sheets
        explain: Kaolinite is a 1:1 mineral. Illite and montmorillonite are 2:1 minerals.
      - id: illite
        choose: What holds the layers of illite together?
        choices: 4
        right: [potassium ions]
        wrong:
          - text: hydrogen bonds
            reason: Hydrogen bonds join the layers of kaolinite.
          - text: water and loosely held cations
            reason: That is what lies between the layers of montmorillonite, which is why it swells.
          - calcium carbonate cement
          - films of iron oxide
        explain: Potassium ions fit the hollows of two facing silica sheets and keep water out.

  - id: three-clay-minerals
    title: Kaolinite, illite and montmorillonite
    tags: [topic:clay-minerals, type:concept, difficulty:medium]
    ask:
      - choose: Which of these are greater for montmorillonite than for kaolinite?
        choices: 5
        right: [specific surface, liquid limit, activity, swelling on wetting, cation exchange capacity]
        wrong: [thickness of a particle, permeability, strength of the bond between layers]
        explain: >
          Water enters between the weakly bound layers of montmorillonite and splits it into very
          thin particles. Their great surface holds much water and many cations, and lets little
          water through.

  - id: charge-on-clay
    title: The charge on a clay particle
    tags: [topic:clay-minerals, type:concept, difficulty:medium]
    ask:
      - id: cause
        choose: What is the main cause of the negative charge on the faces of a clay particle?
        choices: 4
        right: [Ions of lower valence have replaced some silicon or aluminium in its sheets.]
        wrong:
          - text: Cations from the pore water cling to it.
            reason: The cations are drawn by the charge, and partly cancel it.
          - It rubbed against other particles while it was carried.
          - Its pore water is acid.
          - It is coated with organic matter.
        explain: This isomorphous substitution leaves the lattice short of positive charge.
      - id: double-layer
        choose: Which change makes the diffuse double layer thinner?
        multiple: false
        choices: 4
        right: [more salt in the pore water, calcium ions in place of sodium ions]
        wrong:
          - leaching the salt out with fresh water
          - sodium ions in place of calcium ions
          - adding a dispersant
          - diluting the pore water
        explain: More cations, or cations of higher valence, balance the charge in a shorter distance.

  - id: clay-fabric
    title: Flocculated and dispersed clay
    tags: [topic:soil-structure, type:concept, difficulty:medium]
    ask:
      - id: flocculated
        choose: Which is true of a flocculated clay, compared with the same clay when dispersed?
        multiple: false
        choices: 4
        right:
          - More of its particles touch edge to face.
          - It is more permeable at the same void ratio.
          - It loses more strength when it is remoulded.
        wrong:
          - text: Its particles lie more nearly parallel.
            reason: Parallel particles are the mark of a dispersed clay.
          - Repulsion between its particles outweighs attraction.
          - It settles out of water more slowly.
          - It forms a denser sediment.
        explain: Where attraction wins, particles stick as they meet and build an open, random frame.
      - id: compacted
        choose: How should a clay be compacted to give it a dispersed structure and a low permeability?
        right:
          - wet of the optimum, by kneading
        wrong:
          - text: dry of the optimum, by kneading
            reason: Dry of the optimum the particles stay in random clumps with large pores between.
          - dry of the optimum, by static pressure
          - air-dry, by vibration
        explain: With more water the particles slide, and the shear of kneading lines them up.

  - id: coarse-structure
    title: The structure of sands and silts
    tags: [topic:soil-structure, type:concept, difficulty:easy]
    ask:
      - id: single-grained
        choose: Which soil has a single-grained structure?
        multiple: false
        choices: 4
        right: [a clean river sand, a beach gravel]
        wrong: [a marine clay, a fibrous peat, a lake clay, a bentonite slurry]
        explain: Coarse grains settle one by one, since their weight far outweighs their surface forces.
      - id: honeycomb
        choose: Why is a silt with a honeycomb structure a risk under a foundation?
        choices: 4
        right: [Its arches of grains can collapse under vibration or a heavy load.]
        wrong:
          - text: It swells greatly when it is wetted.
            reason: Swelling comes from clay minerals such as montmorillonite, and not from an open packing.
          - Its void ratio is too low for it to drain.
          - Its grains dissolve in fresh water.
          - It is too dense for piles to be driven.
        explain: Chains of grains bridge large voids. When they break, the soil settles suddenly.

  - id: sensitivity
    title: Sensitivity and thixotropy
    tags: [topic:soil-structure, type:concept, difficulty:medium]
    ask:
      - id: sensitivity
        choose: What is the sensitivity of a clay?
        choices: 4
        right: [its undisturbed strength over its remoulded strength]
        wrong:
          - its remoulded strength over its undisturbed strength
          - text: its plasticity index over its percentage of clay
            reason: That is its activity.
          - its dry strength over its saturated strength
          - its liquid limit over its plastic limit
        explain: Both are measured at one water content, so the ratio shows what the structure adds.
      - id: thixotropy
        choose: A remoulded clay is left at rest, at a constant water content. What does thixotropy do?
        choices: 4
        right: [It gives back some of the lost strength.]
        wrong:
          - It lowers the strength further.
          - text: It squeezes water out of the clay.
            reason: That is consolidation, which needs a load and changes the water content.
          - It turns one clay mineral into another.
          - It raises the liquid limit.
        explain: The particles and their adsorbed water slowly rebuild a structure.
