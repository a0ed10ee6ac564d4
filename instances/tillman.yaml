# Tillman's problem: five subsystems in series, under three limits that are not linear in the number of units, n.
# The data and the published reliability, 0.9045, were entered from memory of the literature, and not read in a source.
name: tillman
maximize: reliability
limits: {volume: 110, cost: 175, weight: 200}
subsystems:
  - name: s1
    components:
      - {name: A, max: 10, reliability: 0.8, totals: {volume: 1 * n^2, cost: 7 * (n + exp(n / 4)), weight: 7 * n * exp(n / 4)}}
  - name: s2
    components:
      - {name: A, max: 10, reliability: 0.85, totals: {volume: 2 * n^2, cost: 7 * (n + exp(n / 4)), weight: 8 * n * exp(n / 4)}}
  - name: s3
    components:
      - {name: A, max: 10, reliability: 0.9, totals: {volume: 3 * n^2, cost: 5 * (n + exp(n / 4)), weight: 8 * n * exp(n / 4)}}
  - name: s4
    components:
      - {name: A, max: 10, reliability: 0.65, totals: {volume: 4 * n^2, cost: 9 * (n + exp(n / 4)), weight: 6 * n * exp(n / 4)}}
  - name: s5
    components:
      - {name: A, max: 10, reliability: 0.75, totals: {volume: 2 * n^2, cost: 4 * (n + exp(n / 4)), weight: 9 * n * exp(n / 4)}}
