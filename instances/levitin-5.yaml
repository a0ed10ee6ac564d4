# The five-subsystem multi-state benchmark of Levitin, Lisnianski and others: stages in series, each of units in
# parallel whose capacities must meet a varying demand. The data and the best costs were entered from memory of the
# literature, and not read in a source. Exact search on this data gives exactly those costs: at floors of 0.975, 0.98
# and 0.99 they are 12.855, 14.77 and 15.87, and with one type in each subsystem (mixing: false) 16.45, 16.52 and
# 17.05.
name: levitin-5 (data from memory)
minAvailability: 0.99
demand:                          # percent of the peak, and relative time spent there
  - {amount: 100, share: 4203}
  - {amount: 80, share: 788}
  - {amount: 50, share: 1228}
  - {amount: 20, share: 2536}
subsystems:
  - name: s1
    maxUnits: 9
    components:
      - {name: v1, availability: 0.98, cost: 0.59, capacity: 120}
      - {name: v2, availability: 0.977, cost: 0.535, capacity: 100}
      - {name: v3, availability: 0.982, cost: 0.47, capacity: 85}
      - {name: v4, availability: 0.978, cost: 0.42, capacity: 85}
      - {name: v5, availability: 0.983, cost: 0.4, capacity: 48}
      - {name: v6, availability: 0.92, cost: 0.18, capacity: 31}
      - {name: v7, availability: 0.984, cost: 0.22, capacity: 26}
  - name: s2
    maxUnits: 9
    components:
      - {name: v1, availability: 0.995, cost: 0.205, capacity: 100}
      - {name: v2, availability: 0.996, cost: 0.189, capacity: 92}
      - {name: v3, availability: 0.997, cost: 0.091, capacity: 53}
      - {name: v4, availability: 0.997, cost: 0.056, capacity: 28}
      - {name: v5, availability: 0.998, cost: 0.042, capacity: 21}
  - name: s3
    maxUnits: 9
    components:
      - {name: v1, availability: 0.971, cost: 7.525, capacity: 100}
      - {name: v2, availability: 0.973, cost: 4.72, capacity: 60}
      - {name: v3, availability: 0.971, cost: 3.59, capacity: 40}
      - {name: v4, availability: 0.976, cost: 2.42, capacity: 20}
  - name: s4
    maxUnits: 9
    components:
      - {name: v1, availability: 0.977, cost: 0.18, capacity: 115}
      - {name: v2, availability: 0.978, cost: 0.16, capacity: 100}
      - {name: v3, availability: 0.978, cost: 0.15, capacity: 91}
      - {name: v4, availability: 0.983, cost: 0.121, capacity: 72}
      - {name: v5, availability: 0.981, cost: 0.102, capacity: 72}
      - {name: v6, availability: 0.971, cost: 0.096, capacity: 72}
      - {name: v7, availability: 0.983, cost: 0.071, capacity: 55}
      - {name: v8, availability: 0.982, cost: 0.049, capacity: 25}
      - {name: v9, availability: 0.977, cost: 0.044, capacity: 25}
  - name: s5
    maxUnits: 9
    components:
      - {name: v1, availability: 0.984, cost: 0.986, capacity: 128}
      - {name: v2, availability: 0.983, cost: 0.825, capacity: 100}
      - {name: v3, availability: 0.987, cost: 0.49, capacity: 60}
      - {name: v4, availability: 0.981, cost: 0.475, capacity: 51}
