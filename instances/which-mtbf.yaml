# Which MTBF should the purchase specification ask for? A better unit costs more, and so does another unit. A range of grades
# lets the solver weigh the two. The figures are illustrative.
#
# In a formula, n is the number of units and x is the grade, in the unit of its range: here, years.
name: which-mtbf
minAvailability: 99.99%

subsystems:
  # The maker charges for a longer life, and once for the test that demonstrates it.
  - name: compressors
    required: 2
    crews: 1
    components:
      - name: compressor
        mtbf: {from: 1 year, to: 8 years, step: 0.5 years}
        mttr: 72 h
        max: 5
        totals:
          cost: n * 18000 * (x / 2)^0.25 + 900 * x

  # A catalogue part, with price breaks: the list holds the totals for 1, 2, 3 and 4 units.
  - name: dryers
    redundancy: cold
    switch: {time: 5 min}
    components:
      - {name: dryer, mtbf: 3 years, mttr: 24 h, totals: {cost: [7400, 13900, 19600, 24800]}}

  # A stock controller, or one built to order with a one-off charge for its design. The two cannot be mixed.
  - name: control
    mixing: false
    maxUnits: 3
    coverage: {each: 99%, mttr: 2 h}
    components:
      - {name: stock, mtbf: 6 years, mttr: 12 h, cost: 5200}
      - name: to order
        mtbf: {from: 10 years, to: 40 years, step: 5 years}
        mttr: 8 h
        totals:
          cost: 3000 + n * 1100 * sqrt(x)
