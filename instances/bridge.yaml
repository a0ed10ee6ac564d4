# The bridge, the smallest network that is neither series nor parallel. The figures are illustrative.
name: bridge
missionTime: 1000
minReliability: 0.9995
structure:
  network:
    source: in
    sink: out
    links:
      - {from: in, to: x, subsystem: north feed}
      - {from: in, to: y, subsystem: south feed}
      - {from: x, to: y, subsystem: tie}
      - {from: x, to: out, subsystem: north line}
      - {from: y, to: out, subsystem: south line}
subsystems:
  - name: north feed
    redundancy: cold
    switch: {onDemand: 0.99}
    maxUnits: 3
    components: &feeds
      - {name: A, failureRate: 1.5e-4, cost: 9}
      - {name: B, failureRate: 6e-5, cost: 16}
  - {name: south feed, maxUnits: 3, components: *feeds}
  - name: tie
    maxUnits: 2
    components:
      - {name: A, failureRate: 1e-4, cost: 2}
  - name: north line
    maxUnits: 3
    components: &lines
      - {name: A, failureRate: 2e-4, cost: 4}
      - {name: B, failureRate: 9e-5, cost: 7}
  - {name: south line, maxUnits: 3, components: *lines}
