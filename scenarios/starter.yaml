# yaml-language-server: $schema=./scenario.schema.json
#
# A firm to start from. Put your own figures here and your forecast in demand.csv, then run
#
#   rollover check scenario.yaml       for every error and warning
#   rollover plan scenario.yaml        for the best plan if all goes as forecast
#   rollover simulate scenario.yaml    for how often to replan when it does not
#
# A demand, price, cost, usage or capacity can be written in any of four ways:
#
#   40                                                     the same in every period
#   [40, 41, 42]                                           one number for each period
#   { bass: { market: 90000, p: 0.03, q: 0.35, from: 2027-11 } }   a life cycle; `rollover fit` finds one from sales
#   { file: demand.xlsx, series: M1 }                      a column or row of a CSV, TSV or xlsx file
#
# For an order list with a row for each order, say which column has the date and which rows count:
#
#   { file: orders.xlsx, series: Quantity, period: Due, where: { Product: M1 } }
#
# A time is a number of periods, or text such as 13 weeks. `rollover init --workbook` has the same firm in a workbook.
format: 1
name: my-firm
calendar: { start: 2027-01-01, period: month } # or week, or quarter; rates and chances below are for one period
currency: USD
periods: 2 years
cash: 2000000 # a period's spending cannot exceed the cash held when it opens
replanCost: 10000 # what a new plan costs in effort and disruption

capacity:
  transistor: 54 # wafers a period into the first fab stage
  metal: 14000 # good units a period into the second
  engineering: 1 # teams; each works on one development stage at a time

uncertainty: # leave out what does not apply
  demand:
    noise: 0.1 # one period's orders miss the forecast by about 10 %
    drift: 0.05 # a product's outlook moves by about 5 % a period, and stays there
    market: 0.02 # the same, for all products at once
  development:
    overrun: 0.15 # a stage takes 15 % longer than planned, on average
    slip: 0.05 # the chance that a stage has to be worked again
    respin: [0.25, 0.1] # the chance of another cycle, at the first try at release and at later ones
  capacity:
    outage: 0.02 # the chance that a fab outage begins in a period
    loss: 0.3 # the share of capacity that it takes
    duration: 1 month
defaults: # for every product that does not state its own, wherever the key can apply
  leadTime: { transistor: 2 months, metal: 1 month }
  startCost: 9000 # for each wafer
  underWay: forecast # the fab is running: a released product has enough in it for its forecast
  backlog: 0.4 # of the orders that go unmet in a period, this share waits for the next
  substitution: 0.5 # until a new product is on sale, this share of its demand goes to the one before
  development:
    duration: { transistor: 2 months, metal: 1 month, debug: 2 months } # the three stages of a cycle
    maxPause: 1 month # between two of them
    prototypeLoad: { transistor: 4, metal: 1000 } # fab capacity that a stage's prototypes take
    ramp: { from: 0.6, periods: 4 months } # after the release, yield starts at 60 % of the mature one

divisions:
  - name: Mobile
    products: # oldest first
      - name: M1 # without `development`, it is already released
        demand: { file: demand.csv, series: M1 }
        # actualDemand: { file: orders.csv, series: M1 }   # recorded orders turn the study into a back-test
        price: 100
        diePerWafer: 350
        yield: 0.88
        unitCost: 11 # for each unit completed
        holdingCost: { finished: 3, wip: 1.5 } # for each unit held at the close of a period
        stock: { finished: 1500 } # on hand before period 1
      - name: M2
        demand: { file: demand.csv, series: M2 }
        price: 120
        diePerWafer: 350
        yield: 0.85
        unitCost: 14
        holdingCost: { finished: 3, wip: 1.5 }
        development:
          cycles: 2 # each is a transistor, a metal and a debug stage
          done: 4 # stages already finished
          stageCost: 60000

  - name: Server
    products:
      - name: S1
        demand: { file: demand.csv, series: S1 }
        price: 300
        diePerWafer: 120
        yield: 0.8
        unitCost: 26
        holdingCost: { finished: 8, wip: 4 }
        usage: { metal: 2 } # a large part takes twice the capacity
        stock: { finished: 400 }
      - name: S2
        demand: { file: demand.csv, series: S2 }
        price: 340
        diePerWafer: 120
        yield: 0.78
        unitCost: 32
        holdingCost: { finished: 8, wip: 4 }
        usage: { metal: 2 }
        development: { cycles: 2, done: 3, stageCost: 120000 }
