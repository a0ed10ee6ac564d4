# The bus of a small satellite, as reliable as its budgets for mass (kg) and power (W) allow. The figures are illustrative;
# costs are in thousands.
#
# A cold spare weighs as much as a running unit, but draws no power, so power is under `runningUses`. Were it under `uses`, every
# spare would be charged for it.
name: small-satellite
missionTime: 5 years
maximize: reliability
limits: {mass: 24, power: 52}

subsystems:
  - name: computer
    redundancy: [active, cold]
    switch: {onDemand: 99%, cost: 6, uses: {mass: 0.1}}
    coverage: 95%                     # a running twin takes over unless the failed one corrupts the bus
    components:
      - {name: commercial, fit: 4500, cost: 25, uses: {mass: 0.4}, runningUses: {power: 4}}
      - {name: rad-hard, fit: 900, cost: 140, uses: {mass: 1.1}, runningUses: {power: 9}}

  - name: wheels
    required: 3
    redundancy: cold
    switch: {onDemand: 99.5%}
    components:
      - name: wheel
        runningUses: {power: 6}
        contains:
          - {name: motor and bearings, fit: 1500, cost: 30, uses: {mass: 1.6}}
          - {name: drive electronics, fit: 700, cost: 12, uses: {mass: 0.3}}

  - name: star tracker
    redundancy: [active, cold]
    switch: {onDemand: 99%}
    components:
      - {name: tracker, fit: 2200, cost: 85, uses: {mass: 0.9}, runningUses: {power: 3.5}}

  # It transmits only over ground stations, and ages only then. The power budget must still cover it while it runs.
  - name: transmitter
    redundancy: cold
    switch: {onDemand: 99%, cost: 4, uses: {mass: 0.2}}
    components:
      - {name: X band, fit: 9000, dutyCycle: 15%, cost: 70, uses: {mass: 1.3}, runningUses: {power: 16}}

  - name: battery
    required: 4
    components:
      - {name: string, weibull: {shape: 2.5, scale: 18 years}, cost: 9, uses: {mass: 0.8}}
