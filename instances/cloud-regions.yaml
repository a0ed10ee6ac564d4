# A web service that may run in one, two or three regions. Is it cheaper to pile spares into one region, or to build a lean
# second one? `copies` lets the solver decide. The figures are illustrative; costs are for a month.
#
#   redalloc solve  instances/cloud-regions.yaml
#   redalloc advise instances/cloud-regions.yaml     # what each number of regions costs
#   redalloc sweep  instances/cloud-regions.yaml --vary minAvailability=99.9%,99.95%,99.99%,99.999%
name: cloud-regions
minAvailability: 99.99%

blocks:
  region: {series: [site, balancers, web, database]}
copies:
  region: {max: 3, required: 1}       # any one region can carry the whole load
structure: {series: [routing, region]}

subsystems:
  # What the regions share stays outside the block. Put any cause that can take all of them down here too.
  - name: routing
    components:
      - {name: global DNS, mtbf: 10 years, mttr: 20 min, cost: 150, count: 1}

  # A whole region is lost now and then, which no spare inside it helps with.
  - name: site
    components:
      - {name: region and its links, mtbf: 2 years, mttr: 4 h, cost: 600, count: 1}

  # One failure in 50 is not noticed by the health checks, and drops traffic until someone steps in.
  - name: balancers
    coverage: {each: 98%, mttr: 15 min}
    components:
      - {name: balancer, mtbf: 4000 h, mttr: 1 h, cost: 90}

  - name: web
    demand: 1200 requests/s
    components:
      - {name: small, mtbf: 2000 h, mttr: 30 min, capacity: 300 requests/s, cost: 70}
      - {name: large, mtbf: 2000 h, mttr: 30 min, capacity: 600 requests/s, cost: 130}

  # Promoting a replica takes two minutes, and one promotion in 20 has to be finished by hand.
  - name: database
    redundancy: warm
    switch: {time: 2 min, onDemand: 95%, mttr: 45 min}
    components:
      - name: node
        dormantFailureRate: 1 per year
        contains:
          - {name: server, mtbf: 6000 h, mttr: 2 h, cost: 520}
          - {name: volume, mtbf: 40000 h, mttr: 6 h, cost: 60, quantity: 2}
