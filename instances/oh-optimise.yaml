# The cheapest pipeline of Oh's kind. The catalogue is illustrative.
name: oh-optimise
minReliability: 0.998
structure:
  consecutive: {k: 3, source: source, sink: sink}
subsystems:
  - name: source
    maxUnits: 4
    components: &pumps
      - {name: standard, reliability: 0.9, cost: 10}
      - {name: premium, reliability: 0.97, cost: 17}
  - {name: station 1, maxUnits: 4, components: *pumps}
  - {name: station 2, maxUnits: 4, components: *pumps}
  - {name: station 3, maxUnits: 4, components: *pumps}
  - {name: station 4, maxUnits: 4, components: *pumps}
  - {name: station 5, maxUnits: 4, components: *pumps}
  - {name: station 6, maxUnits: 4, components: *pumps}
  - {name: station 7, maxUnits: 4, components: *pumps}
  - {name: sink, maxUnits: 4, components: *pumps}
