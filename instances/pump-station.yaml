# A station that must deliver 600 m3/h: 2 x 100%, 3 x 50%, 4 x 33% or a mix? The figures are illustrative.
name: Pump station
minAvailability: 99.95%          # about four hours short of flow a year
missionTime: 20 years            # only for pricing downtime: frontier --downtime-cost 800/h
limits: {floor space: 26}        # m2, in the dry well

subsystems:
  - name: screens
    maxUnits: 2
    components:
      - {name: raked bar, mtbf: 12000 h, mttr: 8 h, cost: 21000}

  - name: pumps
    demand: 600                  # m3/h, which the working pumps must add up to
    redundancy: [active, cold]   # share the load, or keep duty and standby
    crews: 1                     # one fitter, however many pumps are down
    maxUnits: 5
    commonCause: {sameType: 5%, acrossTypes: 1%}       # a bad batch of seals; a flooded well
    switch: {onDemand: 99%, mttr: 2 h, cost: 4000}     # duty/standby controls, paid for only if a pump waits
    components:
      - {name: full, capacity: 600, mtbf: 9000 h, mttr: 72 h, cost: 64000, uses: {floor space: 10}}
      - {name: half, capacity: 300, mtbf: 11000 h, mttr: 36 h, cost: 36000, uses: {floor space: 6}}
      - {name: third, capacity: 200, mtbf: 12000 h, mttr: 24 h, cost: 28500, uses: {floor space: 5}}

  - name: level control
    maxUnits: 3
    commonCause: {sameType: 10%, acrossTypes: 1%}      # foam blinds every ultrasonic head at once
    components:
      - {name: ultrasonic, mtbf: 40000 h, mttr: 6 h, cost: 1800}
      - {name: float, mtbf: 15000 h, mttr: 4 h, cost: 600}
