# One stripe of an object store: 10 data fragments, each on its own disk, and as many parity fragments as it takes. The
# data survives while any 10 can be read. The figures are illustrative.
name: Erasure-coded storage
missionTime: 1 year
minReliability: 99.999999999%    # eleven nines of durability
repair: true                     # lost fragments are rebuilt, but lost data stays lost

# Disks fail independently here. Such a figure does not survive the least common cause, as advise shows.
subsystems:
  - name: fragments
    required: 10
    maxUnits: 20
    mixing: false
    crews: 1                     # the rebuild bandwidth is shared among the lost fragments
    components:                  # the mttr is the time to notice a loss and rebuild it
      - {name: archive disk, failureRate: 0.04 per year, mttr: 72 h, cost: 270}
      - {name: enterprise disk, failureRate: 0.012 per year, mttr: 30 h, cost: 340}
