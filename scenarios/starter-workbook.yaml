# yaml-language-server: $schema=./scenario.schema.json
#
# A firm to start from, with its products, forecast, prices, yields and capacity in firm.xlsx. Put your own figures
# there, save the workbook, and run
#
#   rollover check scenario.yaml       for every error and warning, and how each sheet was read
#   rollover plan scenario.yaml        for the best plan if all goes as forecast
#   rollover simulate scenario.yaml    for how often to replan when it does not
format: 1
name: my-firm
calendar: { start: 2027-01-01, period: month } # or week, or quarter; the sheets line up by their dates
currency: USD
periods: 2 years
cash: 2000000 # a period's spending cannot exceed the cash held when it opens
replanCost: 10000 # what a new plan costs in effort and disruption

uncertainty: # for one period; leave out what does not apply
  demand: { noise: 0.1, drift: 0.05, market: 0.02 } # a passing miss, a lasting one, and one for all products
  development: { overrun: 0.15, slip: 0.05, respin: [0.25, 0.1] } # a stage runs long, is redone, or a cycle is added
  capacity: { outage: 0.02, loss: 0.3, duration: 1 month } # the chance of one, the share that it takes, and how long

capacity:
  transistor: { file: firm.xlsx, sheet: Capacity, series: Wafer starts }
  metal: { file: firm.xlsx, sheet: Capacity, series: Units completed }
  engineering: { file: firm.xlsx, sheet: Capacity, series: Teams }

# A row for each product, oldest first. Each column is headed by its key, and the sheet "Guide" says what they mean.
products: { file: firm.xlsx, sheet: Products }

defaults: # each of these sheets has a row with the product's name
  demand: { file: firm.xlsx, sheet: Demand }
  price: { file: firm.xlsx, sheet: Price }
  yield: { file: firm.xlsx, sheet: Yield }
