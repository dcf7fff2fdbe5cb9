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
#   { bass: { market: 90000, p: 0.03, q: 0.35, from: 12 } }   a life-cycle curve; `rollover fit` finds one from sales
#   { file: demand.xlsx, series: M1 }                      a column or row of a CSV, TSV or xlsx file
#
# For an order list with a row for each order, say which column has the date and which rows count:
#
#   { file: orders.xlsx, series: Quantity, period: Due, where: { Product: M1 }, bucket: month }
format: 1
name: my-firm
periods: 24 # months here; a development stage and a fab stage each take one period
cash: 1500000 # a period's spending cannot exceed the cash held when it opens
replanCost: 10000 # what a new plan costs in effort and disruption

capacity:
  transistor: 14000 # units a period through the first fab stage
  metal: 14000 # and through the second
  engineering: 1 # teams; each works one development stage a period

uncertainty: # leave out what does not apply
  demand:
    noise: 0.1 # one period's orders miss the forecast by about 10 %
    drift: 0.05 # a product's outlook moves by about 5 % a period, and stays there
    market: 0.02 # the same, for all products at once
  development:
    slip: 0.1 # the chance that a stage has to be worked again
    respin: 0.25 # the chance that the last debug stage calls for another cycle
  capacity:
    outage: 0.02 # the chance of a fab outage in a period
    loss: 0.3 # the share of capacity that it takes

divisions:
  - name: Mobile
    products: # oldest first
      - name: M1 # without `development`, it is already released
        demand: { file: demand.csv, series: M1 }
        # actualDemand: { file: orders.csv, series: M1 }   # recorded orders turn the study into a back-test
        price: 100
        unitCost: 40
        holdingCost: { finished: 3, wip: 1.5 } # for each unit held at the close of a period
        stock: { finished: 7000, wip: 8000 } # on hand before period 1
      - name: M2
        demand: { file: demand.csv, series: M2 }
        price: 120
        unitCost: 45
        holdingCost: { finished: 3, wip: 1.5 }
        development:
          cycles: 3 # each is a transistor, a metal and a debug stage
          done: 4 # stages already finished
          stageCost: 30000
          prototypeLoad: { transistor: 1000, metal: 1000 } # fab capacity that a stage's prototypes take

  - name: Server
    products:
      - name: S1
        demand: { file: demand.csv, series: S1 }
        price: 300
        unitCost: 120
        holdingCost: { finished: 8, wip: 4 }
        usage: { transistor: 2, metal: 2 } # a large die takes twice the fab capacity
        stock: { finished: 1600, wip: 1800 }
      - name: S2
        demand: { file: demand.csv, series: S2 }
        price: 340
        unitCost: 130
        holdingCost: { finished: 8, wip: 4 }
        usage: { transistor: 2, metal: 2 }
        development:
          cycles: 2
          stageCost: 60000
          prototypeLoad: { transistor: 1500, metal: 1500 }
