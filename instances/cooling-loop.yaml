# A plant's cooling loop, which must run for a year without repair. The figures are illustrative.
name: Cooling loop
missionTime: 8760              # hours
minReliability: 0.99           # with a floor and no other objective, cost is minimised
limits: {weight: 620}          # kg, the skid's rating

# Heat leaves through the tower or, failing that, through the chiller.
structure:
  series:
    - pumps
    - parallel: [tower fans, chiller]
    - controller
    - flow sensors

subsystems:
  - name: pumps
    redundancy: [active, cold]   # the solver picks one
    switch: {onDemand: 0.995}    # a standby pump starts 199 times in 200
    maxUnits: 4
    components:
      - {name: inline, failureRate: 2e-5, cost: 1200, uses: {weight: 40}}
      - {name: canned, weibull: {shape: 1.6, scale: 60000}, cost: 2150.50, uses: {weight: 55}}   # wears out

  - name: tower fans
    required: 2                  # two must turn at once
    maxUnits: 5
    mixing: false                # all of one type, to keep one set of spares
    components:
      - {name: belt, mtbf: 45000, cost: 640, uses: {weight: 48}}
      - {name: direct, mtbf: 120000, cost: 1480, uses: {weight: 35}}

  - name: chiller
    minUnits: 0                  # may be left out
    maxUnits: 1
    components:
      - {name: scroll, mtbf: 70000, cost: 2900, uses: {weight: 210}}

  - name: controller
    redundancy: warm             # the spare is powered, and ages more slowly
    switch: {onDemand: 0.999, failureRate: 5e-7}
    components:
      - {name: PLC, failureRate: 6e-6, dormantFailureRate: 1e-6, cost: 850, uses: {weight: 3}, min: 1, max: 3}

  - name: flow sensors
    required: 2                  # they vote
    components:                  # with no max, the solver works out how many could pay
      - {name: paddle, reliability: 0.93, cost: 90, uses: {weight: 0.5}}
      - {name: magnetic, reliability: 0.985, cost: 410, uses: {weight: 4}}
