# The power chain of a 1,000 kW data hall, from the grid to the racks. The figures are illustrative: replace them with
# your utility's outage record and your suppliers' data. Costs are in thousands.
name: Data centre power
minAvailability: 99.9995%        # under three minutes down a year
missionTime: 15 years            # only for pricing downtime: frontier --downtime-cost 400/h
demand: 1000 kW                  # on every subsystem that has capacities

# The hall is fed by the grid or by the generators. Either way the power passes the transfer gear and the UPS.
structure:
  series:
    - parallel: [grid, generators]
    - transfer gear
    - UPS
    - distribution

subsystems:
  - name: grid
    maxUnits: 2
    commonCause: 40%             # two feeders share the storms and the upstream substation
    components:
      - {name: feeder, mtbf: 4400 h, mttr: 2 h, cost: 380}

  # Subsystems are independent, so the sets are rated as if always called on, which errs on the safe side.
  - name: generators
    redundancy: cold             # a spare set starts when a duty set trips
    crews: 1
    maxUnits: 5
    commonCause: {sameType: 3%, acrossTypes: 1%}        # one make's faults; bad fuel
    switch: {onDemand: 99%, mttr: 1 h, cost: 45}        # starting and synchronising
    components:
      - {name: 1000 kW diesel, capacity: 1000 kW, mtbf: 1500 h, mttr: 18 h, cost: 420}
      - {name: 500 kW diesel, capacity: 500 kW, mtbf: 1800 h, mttr: 12 h, cost: 235}

  - name: transfer gear
    maxUnits: 2
    commonCause: 5%
    components:
      - {name: ATS, mtbf: 100000 h, mttr: 6 h, cost: 60}

  - name: UPS                    # N, N+1 or 2N: the solver picks the size and the number of modules
    crews: 1
    mixing: false                # paralleled modules must match
    maxUnits: 8
    commonCause: 2%              # shared controls and output bus
    components:
      - {name: 250 kW module, capacity: 250 kW, mtbf: 150000 h, mttr: 4 h, cost: 70}
      - {name: 500 kW module, capacity: 500 kW, mtbf: 120000 h, mttr: 6 h, cost: 125}
      - {name: 1000 kW unit, capacity: 1000 kW, mtbf: 100000 h, mttr: 8 h, cost: 220}

  - name: distribution           # the racks have two cords, so either path will do
    maxUnits: 2
    commonCause: 2%
    components:
      - {name: PDU and busway, fit: 4000, mttr: 8 h, cost: 150}
