# The reliability-redundancy allocation (RRAP) benchmark for five subsystems in series: pick each subsystem's number
# of units, n, and the reliability of those units, x. The data and the best published reliability, 0.931682, are as the
# tests of the RePyability library give them. The published problem lets x vary freely; here it goes in steps of 0.0001.
name: rrap-series
maximize: reliability
limits: {volume: 110, cost: 175, weight: 200}
subsystems:
  - name: s1
    components:
      - {name: A, max: 10, reliability: &grades {from: 0.5, to: 0.9999, step: 0.0001}, totals: {volume: 1 * n^2, weight: 7 * n * exp(n / 4),
          cost: 2.33e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s2
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 2 * n^2, weight: 8 * n * exp(n / 4),
          cost: 1.45e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s3
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 3 * n^2, weight: 8 * n * exp(n / 4),
          cost: 5.41e-6 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s4
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 4 * n^2, weight: 6 * n * exp(n / 4),
          cost: 8.05e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s5
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 2 * n^2, weight: 9 * n * exp(n / 4),
          cost: 1.95e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
