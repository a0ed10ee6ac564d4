# A redalloc problem. Solve it with: redalloc solve FILE
name: My system
missionTime: 8760            # plain times and rates share one unit; or write 1 year, 90000 h, 300 FIT
minReliability: 0.99         # the floor, to be met at least cost
limits: {weight: 300}        # optional upper limits on any resource, cost included

# If failed units are repaired, give each component and the switch an mttr, and put this in place of minReliability:
# minAvailability: 99.99%

# Subsystems are in series unless a structure says otherwise, for instance:
# structure: {parallel: [pumps, controller]}

subsystems:
  - name: pumps
    redundancy: [active, cold]   # active, cold or warm; from a list the solver picks one
    switch: {onDemand: 0.99}     # the chance that a changeover to a standby unit succeeds
    maxUnits: 4
    components:                  # each has one of: reliability, failureRate, fit, mtbf, weibull, gamma, lognormal
      - {name: standard, failureRate: 2e-5, cost: 1200, uses: {weight: 40}}
      - {name: heavy duty, mtbf: 110000, cost: 1900, uses: {weight: 55}}

  - name: controller
    required: 1                  # how many units must run at once
    components:
      - {name: basic, weibull: {shape: 1.2, scale: 90000}, cost: 300, uses: {weight: 2}, max: 3}

  # A subsystem that is sized by capacity, shares a repair crew and can fail from a common cause:
  # - name: fans
  #   demand: 100                # 2 x 100%, 3 x 50% or a mix: the solver picks
  #   crews: 1                   # counts with minAvailability, or with repair: true
  #   commonCause: 2%            # the share of failures that take all units at once
  #   components:
  #     - {name: full, capacity: 100, mtbf: 200000 h, mttr: 48 h, cost: 800}
  #     - {name: half, capacity: 50, mtbf: 250000 h, mttr: 24 h, cost: 450}
