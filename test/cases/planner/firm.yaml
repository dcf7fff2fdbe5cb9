# The invented 36-product firm of workbook.xlsx, by the week. Each figure that the workbook lacks is marked "assumed".
name: halden-semi
calendar: { start: 2027-01-04, period: week }
currency: USD
periods: 2 years
cash: 400000000 # assumed
replanCost: 150000 # assumed

capacity:
  transistor: { file: workbook.xlsx, sheet: Capacity, series: Wafer starts }
  metal: 10000000 # assumed: assembly and test never limit
  engineering: 10 # assumed

uncertainty: # assumed
  demand: { noise: 0.2, drift: 0.025, market: 0.01 }
  development: { overrun: 0.15, slip: 0.05, respin: [0.25, 0.1] }
  capacity: { outage: 0.01, loss: 0.3, duration: 4 weeks }

products:
  file: workbook.xlsx
  sheet: Products
  columns: { name: SKU, division: BU, line: Line, diePerWafer: Die per wafer, startCost: Wafer cost,
             unitCost: Backend cost, stock.finished: FG on hand }

defaults:
  demand: { file: workbook.xlsx, sheet: Demand }
  price: { file: workbook.xlsx, sheet: ASP }
  yield: { file: workbook.xlsx, sheet: Yield }
  leadTime: { transistor: 9 weeks, metal: 4 weeks } # assumed
  underWay: forecast # assumed, as the workbook does not say when its WIP comes out
  backlog: 0.6 # assumed
  substitution: 0.5 # assumed
  development: { duration: { transistor: 8 weeks, metal: 4 weeks, debug: 4 weeks }, maxPause: 4 weeks } # assumed

overrides: # assumed, as are the holding costs: about 0.3 % of a part's cost a week
  '*-G3': { development: { cycles: 2, stageCost: 1000000, prototypeLoad: { transistor: 25 } } }
  CL-*: { holdingCost: { finished: 0.15, wip: 0.08 } }
  SV-*: { holdingCost: { finished: 0.75, wip: 0.4 } }
  AU-*: { holdingCost: { finished: 0.05, wip: 0.025 } }
  IO-*: { holdingCost: { finished: 0.012, wip: 0.006 } }
