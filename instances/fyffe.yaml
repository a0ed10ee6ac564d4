# The benchmark of Fyffe, Hines and Lee (1968), at the largest of the weight limits, 159 to 191, of Nakagawa and
# Miyazaki (1981). The data is the table as commonly reprinted. It was not checked against the original paper, but it
# yields the well-known optima.
name: fyffe
maximize: reliability
limits: {cost: 130, weight: 191}
subsystems:
  - name: s1
    maxUnits: 8
    components:
      - {name: A, reliability: 0.9, cost: 1, uses: {weight: 3}}
      - {name: B, reliability: 0.93, cost: 1, uses: {weight: 4}}
      - {name: C, reliability: 0.91, cost: 2, uses: {weight: 2}}
      - {name: D, reliability: 0.95, cost: 2, uses: {weight: 5}}
  - name: s2
    maxUnits: 8
    components:
      - {name: A, reliability: 0.95, cost: 2, uses: {weight: 8}}
      - {name: B, reliability: 0.94, cost: 1, uses: {weight: 10}}
      - {name: C, reliability: 0.93, cost: 1, uses: {weight: 9}}
  - name: s3
    maxUnits: 8
    components:
      - {name: A, reliability: 0.85, cost: 2, uses: {weight: 7}}
      - {name: B, reliability: 0.9, cost: 3, uses: {weight: 5}}
      - {name: C, reliability: 0.87, cost: 1, uses: {weight: 6}}
      - {name: D, reliability: 0.92, cost: 4, uses: {weight: 4}}
  - name: s4
    maxUnits: 8
    components:
      - {name: A, reliability: 0.83, cost: 3, uses: {weight: 5}}
      - {name: B, reliability: 0.87, cost: 4, uses: {weight: 6}}
      - {name: C, reliability: 0.85, cost: 5, uses: {weight: 4}}
  - name: s5
    maxUnits: 8
    components:
      - {name: A, reliability: 0.94, cost: 2, uses: {weight: 4}}
      - {name: B, reliability: 0.93, cost: 2, uses: {weight: 3}}
      - {name: C, reliability: 0.95, cost: 3, uses: {weight: 5}}
  - name: s6
    maxUnits: 8
    components:
      - {name: A, reliability: 0.99, cost: 3, uses: {weight: 5}}
      - {name: B, reliability: 0.98, cost: 3, uses: {weight: 4}}
      - {name: C, reliability: 0.97, cost: 2, uses: {weight: 5}}
      - {name: D, reliability: 0.96, cost: 2, uses: {weight: 4}}
  - name: s7
    maxUnits: 8
    components:
      - {name: A, reliability: 0.91, cost: 4, uses: {weight: 7}}
      - {name: B, reliability: 0.92, cost: 4, uses: {weight: 8}}
      - {name: C, reliability: 0.94, cost: 5, uses: {weight: 9}}
  - name: s8
    maxUnits: 8
    components:
      - {name: A, reliability: 0.81, cost: 3, uses: {weight: 4}}
      - {name: B, reliability: 0.9, cost: 5, uses: {weight: 7}}
      - {name: C, reliability: 0.91, cost: 6, uses: {weight: 6}}
  - name: s9
    maxUnits: 8
    components:
      - {name: A, reliability: 0.97, cost: 2, uses: {weight: 8}}
      - {name: B, reliability: 0.99, cost: 3, uses: {weight: 9}}
      - {name: C, reliability: 0.96, cost: 4, uses: {weight: 7}}
      - {name: D, reliability: 0.91, cost: 3, uses: {weight: 8}}
  - name: s10
    maxUnits: 8
    components:
      - {name: A, reliability: 0.83, cost: 4, uses: {weight: 6}}
      - {name: B, reliability: 0.85, cost: 4, uses: {weight: 5}}
      - {name: C, reliability: 0.9, cost: 5, uses: {weight: 6}}
  - name: s11
    maxUnits: 8
    components:
      - {name: A, reliability: 0.94, cost: 3, uses: {weight: 5}}
      - {name: B, reliability: 0.95, cost: 4, uses: {weight: 6}}
      - {name: C, reliability: 0.96, cost: 5, uses: {weight: 6}}
  - name: s12
    maxUnits: 8
    components:
      - {name: A, reliability: 0.79, cost: 2, uses: {weight: 4}}
      - {name: B, reliability: 0.82, cost: 3, uses: {weight: 5}}
      - {name: C, reliability: 0.85, cost: 4, uses: {weight: 6}}
      - {name: D, reliability: 0.9, cost: 5, uses: {weight: 7}}
  - name: s13
    maxUnits: 8
    components:
      - {name: A, reliability: 0.98, cost: 2, uses: {weight: 5}}
      - {name: B, reliability: 0.99, cost: 3, uses: {weight: 5}}
      - {name: C, reliability: 0.97, cost: 2, uses: {weight: 6}}
  - name: s14
    maxUnits: 8
    components:
      - {name: A, reliability: 0.9, cost: 4, uses: {weight: 6}}
      - {name: B, reliability: 0.92, cost: 4, uses: {weight: 7}}
      - {name: C, reliability: 0.95, cost: 5, uses: {weight: 6}}
      - {name: D, reliability: 0.99, cost: 6, uses: {weight: 9}}
