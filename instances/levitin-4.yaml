# The four-subsystem multi-state benchmark of Levitin, Lisnianski and others: stages in series, each of units in
# parallel whose capacities must meet a varying demand. The data and the best costs were entered from memory of the
# literature, and not read in a source. Exact search on this data gives exactly those costs: at floors of 0.9, 0.96
# and 0.99 they are 5.423, 7.009 and 8.18, and with one type in each subsystem (mixing: false) 5.986, 7.303 and 8.328.
name: levitin-4 (data from memory)
minAvailability: 0.99
demand:                          # percent of the peak, and percent of the time
  - {amount: 100, share: 20}
  - {amount: 80, share: 30}
  - {amount: 40, share: 50}
subsystems:
  - name: s1
    maxUnits: 9
    components:
      - {name: v1, availability: 0.97, cost: 0.52, capacity: 50}
      - {name: v2, availability: 0.964, cost: 0.62, capacity: 80}
      - {name: v3, availability: 0.98, cost: 0.72, capacity: 80}
      - {name: v4, availability: 0.969, cost: 0.89, capacity: 100}
      - {name: v5, availability: 0.96, cost: 1.02, capacity: 150}
  - name: s2
    maxUnits: 9
    components:
      - {name: v1, availability: 0.967, cost: 0.516, capacity: 20}
      - {name: v2, availability: 0.914, cost: 0.916, capacity: 50}
      - {name: v3, availability: 0.96, cost: 0.967, capacity: 50}
      - {name: v4, availability: 0.953, cost: 1.367, capacity: 75}
  - name: s3
    maxUnits: 9
    components:
      - {name: v1, availability: 0.959, cost: 0.214, capacity: 60}
      - {name: v2, availability: 0.97, cost: 0.384, capacity: 90}
      - {name: v3, availability: 0.959, cost: 0.534, capacity: 180}
      - {name: v4, availability: 0.96, cost: 0.614, capacity: 200}
      - {name: v5, availability: 0.97, cost: 0.783, capacity: 200}
      - {name: v6, availability: 0.96, cost: 0.813, capacity: 240}
  - name: s4
    maxUnits: 9
    components:
      - {name: v1, availability: 0.989, cost: 0.683, capacity: 25}
      - {name: v2, availability: 0.979, cost: 0.645, capacity: 25}
      - {name: v3, availability: 0.98, cost: 0.697, capacity: 30}
      - {name: v4, availability: 0.96, cost: 1.19, capacity: 70}
      - {name: v5, availability: 0.98, cost: 1.26, capacity: 70}
