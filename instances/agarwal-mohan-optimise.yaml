# The cheapest dual-mode line of Agarwal and Mohan (2007). A second valve in parallel cuts the chance of being open
# but raises that of being short. The catalogue is illustrative.
name: agarwal-mohan-optimise
minReliability: 0.997
structure:
  dualMode: {kOpen: 3, kShort: 3}
subsystems:
  - name: u1
    maxUnits: 2
    components: &valves
      - {name: plain, failOpen: 0.1, failShort: 0.1, cost: 2}
      - {name: sealed, failOpen: 0.12, failShort: 0.02, cost: 3}
      - {name: precision, failOpen: 0.03, failShort: 0.03, cost: 6}
  - {name: u2, maxUnits: 2, components: *valves}
  - {name: u3, maxUnits: 2, components: *valves}
  - {name: u4, maxUnits: 2, components: *valves}
  - {name: u5, maxUnits: 2, components: *valves}
  - {name: u6, maxUnits: 2, components: *valves}
  - {name: u7, maxUnits: 2, components: *valves}
  - {name: u8, maxUnits: 2, components: *valves}
  - {name: u9, maxUnits: 2, components: *valves}
  - {name: u10, maxUnits: 2, components: *valves}
