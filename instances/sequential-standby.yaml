# Sah and Ghimire's sequential standby problem (2.5), with the data of their section 3.
name: sequential-standby
missionTime: 3
minimize: cost
minReliability: 0.9
subsystems:
  - name: s1
    redundancy: cold
    components:
      - {name: A, failureRate: 0.1, cost: 2, max: 5}
  - name: s2
    redundancy: cold
    components:
      - {name: A, failureRate: 0.2, cost: 3, max: 6}
      - {name: B, failureRate: 0.3, cost: 4, max: 7}
  - name: s3
    redundancy: cold
    components:
      - {name: A, failureRate: 0.11, cost: 2, max: 8}
      - {name: B, failureRate: 0.21, cost: 3, max: 9}
      - {name: C, failureRate: 0.31, cost: 5, max: 10}
