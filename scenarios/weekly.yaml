# yaml-language-server: $schema=./scenario.schema.json
#
# A chip maker that plans by the week. A wafer takes 13 weeks to become a part on the shelf, and a development stage one
# to two months. Each of three product lines sells one generation today and has two more to develop. The fab is short
# when a new part, at its first poor yields, meets the peak of another. All figures are invented.
format: 1
name: weekly-firm
calendar: { start: 2027-01-04, period: week }
currency: USD
periods: 30 months
cash: 120000000
replanCost: 150000 # the meetings and rework that each new plan costs

capacity:
  transistor: 790 # wafer starts a week, prototypes included
  metal: 260000 # client parts a week; a server part counts as four
  engineering: 3 # teams

uncertainty:
  demand:
    noise: 0.2 # a week's orders miss the forecast by about 20 %
    drift: 0.025 # a product's outlook moves by about 2.5 % a week, which is 18 % over a year
    market: 0.01 # booms and slumps, for all products at once
  development:
    overrun: 0.15 # a stage takes 15 % longer than planned, on average
    slip: 0.05 # one stage in twenty has to be worked again
    respin: [0.25, 0.1] # the chance of another cycle, at the first try at release and at later ones
  capacity:
    outage: 0.01 # about once in two years ...
    loss: 0.3 # ... the fab loses 30 % of its capacity ...
    duration: 4 weeks # ... for this long

divisions:
  - name: Client
    products:
      # High volume and short lives. Few buyers of a late laptop part wait for it.
      - &laptop
        name: L1
        line: Laptop
        demand: { bass: { market: 6000000, p: 0.004, q: 0.055, from: 2026-05-04, life: 2 years } }
        price: 68
        startCost: 9000 # for each wafer
        diePerWafer: 420
        yield: 0.86
        unitCost: 9 # for each part that is completed
        holdingCost: { finished: 0.25, wip: 0.12 }
        leadTime: &fab { transistor: 9 weeks, metal: 4 weeks }
        backlog: 0.6 # of the orders that go unmet in a week, this share waits for the next
        underWay: forecast # the fab is running, with enough in it for the forecast
        stock: { finished: 90000 }
      - &nextLaptop
        name: L2
        line: Laptop
        demand: { bass: { market: 6300000, p: 0.004, q: 0.055, from: 2027-06-28, life: 2 years } }
        price: 76
        startCost: 9500
        diePerWafer: 420
        yield: 0.86
        unitCost: 9
        holdingCost: { finished: 0.25, wip: 0.12 }
        leadTime: *fab
        backlog: 0.6
        substitution: 0.5 # while it is late, half of its buyers take the generation before
        development:
          <<: &project
            cycles: 2
            duration: { transistor: 8 weeks, metal: 5 weeks, debug: 6 weeks }
            maxPause: 4 weeks
            stageCost: 2000000
            prototypeLoad: { transistor: 50, metal: 8000 }
            ramp: { from: 0.55, periods: 6 months } # its yield starts at 55 % of the mature one
          done: 4 # one cycle and the next one's transistor stage are finished ...
          into: 2 weeks # ... and the metal stage is under way
      - <<: *nextLaptop
        name: L3
        demand: { bass: { market: 6600000, p: 0.004, q: 0.055, from: 2028-07-03, life: 2 years } }
        price: 84
        startCost: 10500
        diePerWafer: 480 # a new process: dearer wafers, smaller dies
        development: *project

      - <<: *laptop
        name: D1
        line: Desktop
        demand: { bass: { market: 3000000, p: 0.004, q: 0.05, from: 2026-07-06, life: 2 years } }
        price: 110
        diePerWafer: 300
        unitCost: 12
        holdingCost: { finished: 0.35, wip: 0.18 }
        stock: { finished: 35000 }
      - &nextDesktop
        <<: *nextLaptop
        name: D2
        line: Desktop
        demand: { bass: { market: 3100000, p: 0.004, q: 0.05, from: 2027-09-20, life: 2 years } }
        price: 122
        diePerWafer: 300
        unitCost: 12
        holdingCost: { finished: 0.35, wip: 0.18 }
        development: { <<: *project, done: 3 }
      - <<: *nextDesktop
        name: D3
        demand: { bass: { market: 3200000, p: 0.004, q: 0.05, from: 2028-09-18, life: 2 years } }
        price: 134
        startCost: 10500
        diePerWafer: 345
        development: *project

  # Large dies and high margins. Its customers wait, but their orders come in lumps.
  - name: Server
    products:
      - name: S1
        demand: { bass: { market: 900000, p: 0.004, q: 0.045, from: 2026-08-03, life: 27 months } }
        price: 480
        startCost: 9000
        <<: &server
          diePerWafer: 80
          yield: 0.76
          unitCost: 60
          usage: { metal: 4 }
          holdingCost: { finished: 1.5, wip: 0.75 }
          leadTime: *fab
          backlog: 0.85
          uncertainty: { demand: { noise: 0.3 } }
        underWay: forecast
        stock: { finished: 9000 }
        waiting: 2000 # orders that are open today
      - <<: *server
        name: S2
        demand: { bass: { market: 950000, p: 0.004, q: 0.045, from: 2027-12-06, life: 27 months } }
        price: 540
        startCost: 9500
        substitution: 0.35
        development:
          <<: &serverProject
            <<: *project
            stageCost: 3000000
            engineering: { debug: 2 } # validating a server part takes two teams
            ramp: { from: 0.45, periods: 6 months }
          done: 1
      - <<: *server
        name: S3
        demand: { bass: { market: 1000000, p: 0.004, q: 0.045, from: 2028-11-06, life: 27 months } }
        price: 600
        startCost: 10500
        diePerWafer: 92
        substitution: 0.35
        development: *serverProject
