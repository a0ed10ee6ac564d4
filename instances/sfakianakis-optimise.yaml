# The cheapest 2-out-of-4-from-10:F system. The catalogue is illustrative.
name: sfakianakis-optimise
minReliability: 0.995
structure:
  window: {k: 2, r: 4}
subsystems:
  - name: byte 1
    maxUnits: 3
    components: &copies
      - {name: plain, reliability: 0.95, cost: 2}
      - {name: coded, reliability: 0.99, cost: 3}
  - {name: byte 2, maxUnits: 3, components: *copies}
  - {name: byte 3, maxUnits: 3, components: *copies}
  - {name: byte 4, maxUnits: 3, components: *copies}
  - {name: byte 5, maxUnits: 3, components: *copies}
  - {name: byte 6, maxUnits: 3, components: *copies}
  - {name: byte 7, maxUnits: 3, components: *copies}
  - {name: byte 8, maxUnits: 3, components: *copies}
  - {name: byte 9, maxUnits: 3, components: *copies}
  - {name: byte 10, maxUnits: 3, components: *copies}
