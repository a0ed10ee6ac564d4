# The reliability-redundancy allocation (RRAP) benchmark for the overspeed protection of a gas turbine: pick each subsystem's number
# of units, n, and the reliability of those units, x. The data and the best published reliability, 0.9999546747, are as the
# tests of the RePyability library give them. The published problem lets x vary freely; here it goes in steps of 0.0001.
name: rrap-overspeed
maximize: reliability
limits: {volume: 250, cost: 400, weight: 500}
subsystems:
  - name: s1
    components:
      - {name: A, max: 10, reliability: &grades {from: 0.5, to: 0.9999, step: 0.0001}, totals: {volume: 1 * n^2, weight: 6 * n * exp(n / 4),
          cost: 1e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s2
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 2 * n^2, weight: 6 * n * exp(n / 4),
          cost: 2.3e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s3
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 3 * n^2, weight: 8 * n * exp(n / 4),
          cost: 3e-6 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
  - name: s4
    components:
      - {name: A, max: 10, reliability: *grades, totals: {volume: 2 * n^2, weight: 7 * n * exp(n / 4),
          cost: 2.3e-5 * (-1000 / ln(x))^1.5 * (n + exp(n / 4))}}
