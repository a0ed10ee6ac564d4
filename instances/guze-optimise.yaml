# The cheapest radar system of Guze's kind, with cold spares allowed for the radars. The catalogue is illustrative.
name: guze-optimise
minReliability: 0.995
missionTime: 2000
structure:
  consecutive:
    k: 2
    of:
      - series: [radar 1, antenna 1, emitter 1, set 1]
      - series: [radar 2, antenna 2, emitter 2, set 2]
      - series: [radar 3, antenna 3, emitter 3, set 3]
      - series: [radar 4, antenna 4, emitter 4, set 4]
      - series: [radar 5, antenna 5, emitter 5, set 5]
subsystems:
  - name: radar 1
    redundancy: cold
    maxUnits: 2
    components: &radar
      - {name: standard, failureRate: 2e-5, cost: 40}
      - {name: hardened, failureRate: 8e-6, cost: 70}
  - name: antenna 1
    maxUnits: 2
    components: &antenna
      - {name: standard, failureRate: 5e-6, cost: 12}
  - name: emitter 1
    maxUnits: 2
    components: &emitter
      - {name: standard, failureRate: 1e-5, cost: 18}
  - name: set 1
    maxUnits: 2
    components: &set
      - {name: standard, failureRate: 5e-6, cost: 9}
  - {name: radar 2, redundancy: cold, maxUnits: 2, components: *radar}
  - {name: antenna 2, maxUnits: 2, components: *antenna}
  - {name: emitter 2, maxUnits: 2, components: *emitter}
  - {name: set 2, maxUnits: 2, components: *set}
  - {name: radar 3, redundancy: cold, maxUnits: 2, components: *radar}
  - {name: antenna 3, maxUnits: 2, components: *antenna}
  - {name: emitter 3, maxUnits: 2, components: *emitter}
  - {name: set 3, maxUnits: 2, components: *set}
  - {name: radar 4, redundancy: cold, maxUnits: 2, components: *radar}
  - {name: antenna 4, maxUnits: 2, components: *antenna}
  - {name: emitter 4, maxUnits: 2, components: *emitter}
  - {name: set 4, maxUnits: 2, components: *set}
  - {name: radar 5, redundancy: cold, maxUnits: 2, components: *radar}
  - {name: antenna 5, maxUnits: 2, components: *antenna}
  - {name: emitter 5, maxUnits: 2, components: *emitter}
  - {name: set 5, maxUnits: 2, components: *set}
