# Guze's radar system: 5 towers of 4 parts each, which fails when 2 neighbouring towers have. The paper gives no rates,
# so these are illustrative.
name: guze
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
    components: &radar
      - {name: standard, failureRate: 2e-5, count: 1}
  - name: antenna 1
    components: &antenna
      - {name: standard, failureRate: 5e-6, count: 1}
  - name: emitter 1
    components: &emitter
      - {name: standard, failureRate: 1e-5, count: 1}
  - name: set 1
    components: &set
      - {name: standard, failureRate: 5e-6, count: 1}
  - {name: radar 2, components: *radar}
  - {name: antenna 2, components: *antenna}
  - {name: emitter 2, components: *emitter}
  - {name: set 2, components: *set}
  - {name: radar 3, components: *radar}
  - {name: antenna 3, components: *antenna}
  - {name: emitter 3, components: *emitter}
  - {name: set 3, components: *set}
  - {name: radar 4, components: *radar}
  - {name: antenna 4, components: *antenna}
  - {name: emitter 4, components: *emitter}
  - {name: set 4, components: *set}
  - {name: radar 5, components: *radar}
  - {name: antenna 5, components: *antenna}
  - {name: emitter 5, components: *emitter}
  - {name: set 5, components: *set}
