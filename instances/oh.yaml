# Oh's pipeline: 7 pump stations between a source and a sink. The flow stops at 3 failed stations in a row.
name: oh
structure:
  consecutive: {k: 3, source: source, sink: sink}
subsystems:
  - name: source
    components: &pump
      - {name: pump, reliability: 0.9, count: 1}
  - {name: station 1, components: *pump}
  - {name: station 2, components: *pump}
  - {name: station 3, components: *pump}
  - {name: station 4, components: *pump}
  - {name: station 5, components: *pump}
  - {name: station 6, components: *pump}
  - {name: station 7, components: *pump}
  - {name: sink, components: *pump}
