# Every key of format 1 but `parts` and `maximize`.
format: 1
name: every key
missionTime: 100
minimize: cost
minReliability: 0.8
limits: {weight: 40}
structure:
  series:
    - parallel: [a, {kOutOfN: {k: 2, of: [a, b, c]}}]
    - paths: [[a], [b, c]]
    - network:
        source: in
        sink: out
        links: [{from: in, to: x}, {from: x, to: out, subsystem: b, directed: true}, {from: in, to: out, subsystem: c}]
    - consecutive: {k: 1, of: [a, b], circular: false, source: c, sink: c, sourceReach: 2}
    - window: {k: 2, r: 2, of: [a, b, c], circular: true}
    - dualMode: {kOpen: 1, kShort: 1, of: [d]}
subsystems:
  - name: a
    redundancy: [active, warm]
    required: 2
    minUnits: 2
    maxUnits: 3
    mixing: false
    switch: {onDemand: 0.99, failureRate: 1e-5}
    components:
      - {name: A, failureRate: 1e-3, dormantFailureRate: 1e-4, cost: 1.5, uses: {weight: 2}, min: 0, max: 3}
      - {name: B, mtbf: 2000, cost: 2.25}
  - name: b
    redundancy: cold
    maxUnits: 2
    components:
      - {name: A, weibull: {shape: 1.5, scale: 300}, cost: 2}
      - {name: B, gamma: {shape: 2, rate: 0.01}, cost: 1.75}
  - name: c
    maxUnits: 3
    components:
      - {name: A, lognormal: {mu: 6, sigma: 1}, cost: 3}
      - {name: B, reliability: 0.8, cost: 1.1}
  - name: d
    components:
      - {name: A, failOpen: 0.1, failShort: 0.01, count: 2}
