# A redalloc problem. Solve it with: redalloc solve FILE
name: My system
missionTime: 8760            # in the same unit as the rates; here one year, in hours
minReliability: 0.99         # the floor, to be met at least cost
limits: {weight: 300}        # optional upper limits on any resource, cost included

# Subsystems are in series unless a structure says otherwise, for instance:
# structure: {parallel: [pumps, controller]}

subsystems:
  - name: pumps
    redundancy: [active, cold]   # active, cold or warm; from a list the solver picks one
    switch: {onDemand: 0.99}     # the chance that a changeover to a standby unit succeeds
    maxUnits: 4
    components:                  # each has one of: reliability, failureRate, mtbf, weibull, gamma, lognormal
      - {name: standard, failureRate: 2e-5, cost: 1200, uses: {weight: 40}}
      - {name: heavy duty, weibull: {shape: 1.6, scale: 60000}, cost: 1900, uses: {weight: 55}}

  - name: controller
    required: 1                  # how many units must run at once
    components:
      - {name: basic, mtbf: 90000, cost: 300, uses: {weight: 2}, max: 3}
