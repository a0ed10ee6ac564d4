# Example 1 of Agarwal and Mohan (2007): 30 units, which fail at 3 open in a row or 3 short in a row.
name: agarwal-mohan
structure:
  dualMode: {kOpen: 3, kShort: 3}
subsystems:
  - name: u1
    components: &unit
      - {name: unit, failOpen: 0.1, failShort: 0.1, count: 1}
  - {name: u2, components: *unit}
  - {name: u3, components: *unit}
  - {name: u4, components: *unit}
  - {name: u5, components: *unit}
  - {name: u6, components: *unit}
  - {name: u7, components: *unit}
  - {name: u8, components: *unit}
  - {name: u9, components: *unit}
  - {name: u10, components: *unit}
  - {name: u11, components: *unit}
  - {name: u12, components: *unit}
  - {name: u13, components: *unit}
  - {name: u14, components: *unit}
  - {name: u15, components: *unit}
  - {name: u16, components: *unit}
  - {name: u17, components: *unit}
  - {name: u18, components: *unit}
  - {name: u19, components: *unit}
  - {name: u20, components: *unit}
  - {name: u21, components: *unit}
  - {name: u22, components: *unit}
  - {name: u23, components: *unit}
  - {name: u24, components: *unit}
  - {name: u25, components: *unit}
  - {name: u26, components: *unit}
  - {name: u27, components: *unit}
  - {name: u28, components: *unit}
  - {name: u29, components: *unit}
  - {name: u30, components: *unit}
