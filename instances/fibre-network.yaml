# A utility must join its control centre and nine substations by fibre. Which of 23 possible routes should it build, and should
# each hang on poles or be buried? The figures are illustrative, and costs are in thousands.
#
# A network of optional links like this is proven by the network search of the exact solver.
name: fibre-network
minAvailability: 99.9995%
structure:
  network:
    terminals: all               # every site must reach every other
    links:
      - {from: control, to: harbour, subsystem: control-harbour}
      - {from: control, to: mill, subsystem: control-mill}
      - {from: control, to: quarry, subsystem: control-quarry}
      - {from: control, to: airport, subsystem: control-airport}
      - {from: control, to: smelter, subsystem: control-smelter}
      - {from: control, to: farm, subsystem: control-farm}
      - {from: control, to: town, subsystem: control-town}
      - {from: control, to: depot, subsystem: control-depot}
      - {from: harbour, to: mill, subsystem: harbour-mill}
      - {from: harbour, to: farm, subsystem: harbour-farm}
      - {from: harbour, to: town, subsystem: harbour-town}
      - {from: mill, to: quarry, subsystem: mill-quarry}
      - {from: mill, to: town, subsystem: mill-town}
      - {from: quarry, to: dam, subsystem: quarry-dam}
      - {from: quarry, to: depot, subsystem: quarry-depot}
      - {from: dam, to: airport, subsystem: dam-airport}
      - {from: dam, to: depot, subsystem: dam-depot}
      - {from: airport, to: smelter, subsystem: airport-smelter}
      - {from: airport, to: depot, subsystem: airport-depot}
      - {from: smelter, to: farm, subsystem: smelter-farm}
      - {from: smelter, to: depot, subsystem: smelter-depot}
      - {from: farm, to: town, subsystem: farm-town}
      - {from: town, to: depot, subsystem: town-depot}

# minUnits: 0 lets the solver leave a route out. For each km, aerial cable costs 12 and is cut 0.02 times a year. Buried cable
# costs 20 and is cut a fifth as often, but takes longer to mend.
subsystems:
  - name: control-harbour
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.5/y, mttr: 12 h, cost: 300}
      - {name: buried, failureRate: 0.1/y, mttr: 24 h, cost: 500}
  - name: control-mill
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.34/y, mttr: 12 h, cost: 204}
      - {name: buried, failureRate: 0.068/y, mttr: 24 h, cost: 340}
  - name: control-quarry
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.44/y, mttr: 12 h, cost: 264}
      - {name: buried, failureRate: 0.088/y, mttr: 24 h, cost: 440}
  - name: control-airport
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.5/y, mttr: 12 h, cost: 300}
      - {name: buried, failureRate: 0.1/y, mttr: 24 h, cost: 500}
  - name: control-smelter
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.48/y, mttr: 12 h, cost: 288}
      - {name: buried, failureRate: 0.096/y, mttr: 24 h, cost: 480}
  - name: control-farm
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.38/y, mttr: 12 h, cost: 228}
      - {name: buried, failureRate: 0.076/y, mttr: 24 h, cost: 380}
  - name: control-town
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.22/y, mttr: 12 h, cost: 132}
      - {name: buried, failureRate: 0.044/y, mttr: 24 h, cost: 220}
  - name: control-depot
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.26/y, mttr: 12 h, cost: 156}
      - {name: buried, failureRate: 0.052/y, mttr: 24 h, cost: 260}
  - name: harbour-mill
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.48/y, mttr: 12 h, cost: 288}
      - {name: buried, failureRate: 0.096/y, mttr: 24 h, cost: 480}
  - name: harbour-farm
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.36/y, mttr: 12 h, cost: 216}
      - {name: buried, failureRate: 0.072/y, mttr: 24 h, cost: 360}
  - name: harbour-town
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.28/y, mttr: 12 h, cost: 168}
      - {name: buried, failureRate: 0.056/y, mttr: 24 h, cost: 280}
  - name: mill-quarry
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.36/y, mttr: 12 h, cost: 216}
      - {name: buried, failureRate: 0.072/y, mttr: 24 h, cost: 360}
  - name: mill-town
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.3/y, mttr: 12 h, cost: 180}
      - {name: buried, failureRate: 0.06/y, mttr: 24 h, cost: 300}
  - name: quarry-dam
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.4/y, mttr: 12 h, cost: 240}
      - {name: buried, failureRate: 0.08/y, mttr: 24 h, cost: 400}
  - name: quarry-depot
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.4/y, mttr: 12 h, cost: 240}
      - {name: buried, failureRate: 0.08/y, mttr: 24 h, cost: 400}
  - name: dam-airport
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.4/y, mttr: 12 h, cost: 240}
      - {name: buried, failureRate: 0.08/y, mttr: 24 h, cost: 400}
  - name: dam-depot
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.32/y, mttr: 12 h, cost: 192}
      - {name: buried, failureRate: 0.064/y, mttr: 24 h, cost: 320}
  - name: airport-smelter
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.38/y, mttr: 12 h, cost: 228}
      - {name: buried, failureRate: 0.076/y, mttr: 24 h, cost: 380}
  - name: airport-depot
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.28/y, mttr: 12 h, cost: 168}
      - {name: buried, failureRate: 0.056/y, mttr: 24 h, cost: 280}
  - name: smelter-farm
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.4/y, mttr: 12 h, cost: 240}
      - {name: buried, failureRate: 0.08/y, mttr: 24 h, cost: 400}
  - name: smelter-depot
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.46/y, mttr: 12 h, cost: 276}
      - {name: buried, failureRate: 0.092/y, mttr: 24 h, cost: 460}
  - name: farm-town
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.32/y, mttr: 12 h, cost: 192}
      - {name: buried, failureRate: 0.064/y, mttr: 24 h, cost: 320}
  - name: town-depot
    minUnits: 0
    maxUnits: 1
    components:
      - {name: aerial, failureRate: 0.48/y, mttr: 12 h, cost: 288}
      - {name: buried, failureRate: 0.096/y, mttr: 24 h, cost: 480}
