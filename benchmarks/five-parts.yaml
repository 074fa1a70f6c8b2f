title: The benchmark question
questions:
  - id: core
    soil: sand
    vary: {e: 0.55 .. 0.85, S: 30 % .. 80 %, V: 400 cm3 .. 900 cm3}
    given:
      - {quantity: M, unit: g, decimals: 0}
      - {quantity: Ms, unit: g, decimals: 0}
      - {quantity: V, unit: cm3, decimals: 0}
      - Gs
    text: >
      A core of moist {{ soil }} has a mass of {{ M }} and a volume of {{ V }}.
      Oven-dried, its mass is {{ Ms }}. Take $G_s$ = {{ Gs }}.
    ask: [w, e, n, S, rho_d]
