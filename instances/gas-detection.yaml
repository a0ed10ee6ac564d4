# Gas detectors on a process deck, at 28 points in four rows. A leak in a bay must be seen from two of its four corners
# before the plant trips, and neighbouring bays share corners. Which points need a second or a better detector? The
# figures are illustrative.
#
# Votes that overlap in two directions are neither a line nor a network, so this is proven by the split search of the
# exact solver.
name: gas-detection
missionTime: 1 year              # between proof tests
minReliability: 99.9%
structure:
  series:                        # every bay must be covered
    - kOutOfN: {k: 2, of: [A1, A2, B1, B2]}
    - kOutOfN: {k: 2, of: [A2, A3, B2, B3]}
    - kOutOfN: {k: 2, of: [A3, A4, B3, B4]}
    - kOutOfN: {k: 2, of: [A4, A5, B4, B5]}
    - kOutOfN: {k: 2, of: [A5, A6, B5, B6]}
    - kOutOfN: {k: 2, of: [A6, A7, B6, B7]}
    - kOutOfN: {k: 2, of: [B1, B2, C1, C2]}
    - kOutOfN: {k: 2, of: [B2, B3, C2, C3]}
    - kOutOfN: {k: 2, of: [B3, B4, C3, C4]}
    - kOutOfN: {k: 2, of: [B4, B5, C4, C5]}
    - kOutOfN: {k: 2, of: [B5, B6, C5, C6]}
    - kOutOfN: {k: 2, of: [B6, B7, C6, C7]}
    - kOutOfN: {k: 2, of: [C1, C2, D1, D2]}
    - kOutOfN: {k: 2, of: [C2, C3, D2, D3]}
    - kOutOfN: {k: 2, of: [C3, C4, D3, D4]}
    - kOutOfN: {k: 2, of: [C4, C5, D4, D5]}
    - kOutOfN: {k: 2, of: [C5, C6, D5, D6]}
    - kOutOfN: {k: 2, of: [C6, C7, D6, D7]}

subsystems:
  # Row A faces the sea, and its detectors stand in salt spray. &spray names this list, and *spray repeats it.
  - name: A1
    maxUnits: 2
    components: &spray
      - {name: catalytic, mtbf: 6 years, cost: 900}
      - {name: infrared, mtbf: 18 years, cost: 2100}
  - {name: A2, maxUnits: 2, components: *spray}
  - {name: A3, maxUnits: 2, components: *spray}
  - {name: A4, maxUnits: 2, components: *spray}
  - {name: A5, maxUnits: 2, components: *spray}
  - {name: A6, maxUnits: 2, components: *spray}
  - {name: A7, maxUnits: 2, components: *spray}
  # Most points are sheltered and easy to reach.
  - name: B1
    maxUnits: 2
    components: &open
      - {name: catalytic, mtbf: 10 years, cost: 750}
      - {name: infrared, mtbf: 30 years, cost: 1950}
  - {name: B2, maxUnits: 2, components: *open}
  - {name: B3, maxUnits: 2, components: *open}
  - {name: B4, maxUnits: 2, components: *open}
  - {name: B5, maxUnits: 2, components: *open}
  - {name: B6, maxUnits: 2, components: *open}
  - {name: B7, maxUnits: 2, components: *open}
  - {name: C1, maxUnits: 2, components: *open}
  - {name: C2, maxUnits: 2, components: *open}
  - {name: C3, maxUnits: 2, components: *open}
  - {name: C4, maxUnits: 2, components: *open}
  # Beside the compressors, detectors run hot and need longer cables.
  - name: C5
    maxUnits: 2
    components: &hot
      - {name: catalytic, mtbf: 8 years, cost: 1150}
      - {name: infrared, mtbf: 20 years, cost: 2350}
  - {name: C6, maxUnits: 2, components: *hot}
  - {name: C7, maxUnits: 2, components: *hot}
  - {name: D1, maxUnits: 2, components: *open}
  - {name: D2, maxUnits: 2, components: *open}
  - {name: D3, maxUnits: 2, components: *open}
  - {name: D4, maxUnits: 2, components: *open}
  - {name: D5, maxUnits: 2, components: *hot}
  - {name: D6, maxUnits: 2, components: *hot}
  - {name: D7, maxUnits: 2, components: *hot}
