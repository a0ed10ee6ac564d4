# A chain of radio masts that carries telemetry along a pipeline. Each mast reaches the third one on, so the chain breaks only
# where three neighbours are all down. Which masts need a second or a better radio? The figures are illustrative.
#
# A long line like this is proven by the narrow search of the exact solver.
name: relay-chain
missionTime: 1 year              # between the yearly rounds, nothing is repaired
minReliability: 99.9%
structure:
  consecutive: {k: 3}            # over all the masts, in the order below

subsystems:
  # In the valley, a radio runs on mains power. &valley names this list, and *valley repeats it.
  - name: km 17
    maxUnits: 3
    components: &valley
      - {name: standard, mtbf: 9 years, cost: 1800}
      - {name: rugged, mtbf: 20 years, cost: 3100}
  - {name: km 34, maxUnits: 3, components: *valley}
  - {name: km 45, maxUnits: 3, components: *valley}
  # On a ridge, lightning and ice shorten its life, and it costs more to install.
  - name: km 56
    maxUnits: 3
    components: &ridge
      - {name: standard, mtbf: 4 years, cost: 2300}
      - {name: rugged, mtbf: 14 years, cost: 3600}
  - {name: km 67, maxUnits: 3, components: *ridge}
  - {name: km 80, maxUnits: 3, components: *valley}
  - {name: km 97, maxUnits: 3, components: *valley}
  - {name: km 109, maxUnits: 3, components: *ridge}
  - {name: km 125, maxUnits: 3, components: *ridge}
  - {name: km 142, maxUnits: 3, components: *ridge}
  - {name: km 158, maxUnits: 3, components: *ridge}
  # In the desert, it runs hot and needs a solar panel of its own.
  - name: km 175
    maxUnits: 3
    components: &desert
      - {name: standard, mtbf: 6 years, cost: 2650}
      - {name: rugged, mtbf: 16 years, cost: 3950}
  - {name: km 188, maxUnits: 3, components: *desert}
  - {name: km 201, maxUnits: 3, components: *desert}
  - {name: km 216, maxUnits: 3, components: *desert}
  - {name: km 228, maxUnits: 3, components: *desert}
  - {name: km 243, maxUnits: 3, components: *desert}
  - {name: km 254, maxUnits: 3, components: *ridge}
  - {name: km 269, maxUnits: 3, components: *ridge}
  - {name: km 285, maxUnits: 3, components: *desert}
  - {name: km 297, maxUnits: 3, components: *desert}
  - {name: km 311, maxUnits: 3, components: *valley}
  - {name: km 327, maxUnits: 3, components: *valley}
  - {name: km 341, maxUnits: 3, components: *valley}
