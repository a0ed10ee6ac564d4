# The parity check of Sfakianakis, Kounias and Hillaris (1992): a message is rejected at 2 bad bytes among any 4 in a
# row. Its length and error rate are illustrative.
name: sfakianakis
structure:
  window: {k: 2, r: 4}
subsystems:
  - name: byte 1
    components: &byte
      - {name: copy, reliability: 0.95, count: 1}
  - {name: byte 2, components: *byte}
  - {name: byte 3, components: *byte}
  - {name: byte 4, components: *byte}
  - {name: byte 5, components: *byte}
  - {name: byte 6, components: *byte}
  - {name: byte 7, components: *byte}
  - {name: byte 8, components: *byte}
  - {name: byte 9, components: *byte}
  - {name: byte 10, components: *byte}
