# The reliability-redundancy allocation (RRAP) benchmark for five subsystems in series and parallel: pick each subsystem's number
# of units, n, and the reliability of those units, x. The data and the best published reliability, 0.99997665, are as the
# tests of the RePyability library give them. The published problem lets x vary freely; here it goes in steps of 0.0001.
name: rrap-series-parallel
maximize: reliability
limits: {volume: 180, cost: 175, weight: 100}
structure: {paths: [[s1, s2], [s3, s5], [s4, s5]]}
subsystems:
  - name: s1
    components:
      - {name: A, max: 10, reliability: &grades {from: 0.5, to: 0.9999, step: 0.0001}, totals: {volume: 2 * n^2, weight: 3.5 * n * exp(n / 4),
          cost: 2.5e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s2
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 4 * n^2, weight: 4 * n * exp(n / 4),
          cost: 1.45e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s3
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 5 * n^2, weight: 4 * n * exp(n / 4),
          cost: 5.41e-6 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s4
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 8 * n^2, weight: 3.5 * n * exp(n / 4),
          cost: 5.41e-6 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s5
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 4 * n^2, weight: 4.5 * n * exp(n / 4),
          cost: 2.1e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
