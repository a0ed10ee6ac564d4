# An array with six disks' worth of data. Seven disks are single parity (RAID 5), eight are double parity (RAID 6), and so on.
#
# Once the last parity disk is used up, the rebuild must read all six others without an error. Six disks of 10 TB are 4.8e14
# bits, so at one bad read in 1e15 that succeeds with probability exp(-0.48) = 0.619. That is the coverage of the last failure.
# Without it, single parity would seem to lose data once in 100,000 years, where with it that is once in 43.
#
#   redalloc solve instances/disk-array.yaml --top 3
name: disk-array
missionTime: 1 year
minReliability: 99.99%
repair: true                          # a failed disk is replaced and rebuilt while the array still has its data

subsystems:
  - name: disks
    required: 6
    coverage: {last: 0.619}
    components:
      - {name: 10 TB disk, mtbf: 1000000 h, mttr: 24 h, cost: 310}
