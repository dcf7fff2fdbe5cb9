# yaml-language-server: $schema=./scenario.schema.json
#
# A back-test on real orders: 184 weeks of Intel's microprocessor order book, in periods of four weeks.
#
# The data are not part of this package. Put msom.2020.0933.csv beside this file; docs/scenario.md says where to get it.
# Credit: Manary and Willems, "Data Set: 187 Weeks of Customer Forecasts and Orders for Microprocessors from Intel
# Corporation", Manufacturing & Service Operations Management 24(1), 2022.
#
# Only the forecasts and the orders are data. The grouping into divisions and every price, cost, capacity, stock and
# development figure are ASSUMPTIONS, so the results say nothing about Intel's profit.
format: 1
name: intel-backtest
periods: 46
cash: 1000000000
capacity: { transistor: 7000000, metal: 7000000, engineering: 2 }

# Demand needs no uncertainty here: the planner sees `demand`, and `actualDemand` is what happens.
uncertainty:
  development: { slip: 0.1, respin: 0.25 }

divisions:
  - name: Entry
    products:
      - name: Entry G2
        demand:
          <<: &forecasts
            file: msom.2020.0933.csv
            series: Forecasted Demand
            period: Week # a long table: the rows of all distribution centres are summed for each week
            start: 1
            bucket: 4
            scale: 0.3 # customers forecast about 3.2 times what they order; knowing that is hindsight
          where: &entry2 { Generation: 2, Product Offering: &entry [A, B, C, D, E, F] }
        actualDemand:
          <<: &orders { file: msom.2020.0933.csv, series: Customer Orders, period: Week, start: 1, bucket: 4 }
          where: *entry2
        price: { file: intel-prices.csv, series: G2, scale: 90 } # a launch price that falls 1 % a period
        unitCost: 48
        holdingCost: &entryHolding { finished: 1.92, wip: 0.96 }
        stock: { finished: 712623, wip: 2850491 }
      - name: Entry G3
        demand:
          <<: *forecasts
          where: &entry3 { Generation: 3, Product Offering: *entry }
        actualDemand: { <<: *orders, where: *entry3 }
        price: { file: intel-prices.csv, series: G3, scale: 90 }
        unitCost: 48
        holdingCost: *entryHolding
        development: &lastCycle
          cycles: 1
          stageCost: 15000000
          prototypeLoad: { transistor: 150000, metal: 150000 }
      - name: Entry G4
        demand:
          <<: *forecasts
          where: &entry4 { Generation: 4, Product Offering: *entry }
        actualDemand: { <<: *orders, where: *entry4 }
        price: { file: intel-prices.csv, series: G4, scale: 90 }
        unitCost: 48
        holdingCost: *entryHolding
        development: &wholeProject
          cycles: 3
          stageCost: 15000000
          prototypeLoad: { transistor: 150000, metal: 150000 }
      - name: Entry G5
        demand:
          <<: *forecasts
          where: &entry5 { Generation: 5, Product Offering: *entry }
        actualDemand: { <<: *orders, where: *entry5 }
        price: { file: intel-prices.csv, series: G5, scale: 90 }
        unitCost: 48
        holdingCost: *entryHolding
        development: *wholeProject

  - name: Mainstream
    products:
      - name: Mainstream G2
        demand:
          <<: *forecasts
          where: &mainstream2 { Generation: 2, Product Offering: &mainstream [G, H, I, J, K, L, M] }
        actualDemand: { <<: *orders, where: *mainstream2 }
        price: { file: intel-prices.csv, series: G2, scale: 160 }
        unitCost: 70
        holdingCost: &mainstreamHolding { finished: 2.8, wip: 1.4 }
        stock: { finished: 663081, wip: 2652325 }
      - name: Mainstream G3
        demand:
          <<: *forecasts
          where: &mainstream3 { Generation: 3, Product Offering: *mainstream }
        actualDemand: { <<: *orders, where: *mainstream3 }
        price: { file: intel-prices.csv, series: G3, scale: 160 }
        unitCost: 70
        holdingCost: *mainstreamHolding
        development: *lastCycle
      - name: Mainstream G4
        demand:
          <<: *forecasts
          where: &mainstream4 { Generation: 4, Product Offering: *mainstream }
        actualDemand: { <<: *orders, where: *mainstream4 }
        price: { file: intel-prices.csv, series: G4, scale: 160 }
        unitCost: 70
        holdingCost: *mainstreamHolding
        development: *wholeProject
      - name: Mainstream G5
        demand:
          <<: *forecasts
          where: &mainstream5 { Generation: 5, Product Offering: *mainstream }
        actualDemand: { <<: *orders, where: *mainstream5 }
        price: { file: intel-prices.csv, series: G5, scale: 160 }
        unitCost: 70
        holdingCost: *mainstreamHolding
        development: *wholeProject

  - name: Performance
    products:
      - name: Performance G2
        demand:
          <<: *forecasts
          where: &performance2 { Generation: 2, Product Offering: &performance [N, O, P, Q, R, S, T, U, V, W, X, Y] }
        actualDemand: { <<: *orders, where: *performance2 }
        price: { file: intel-prices.csv, series: G2, scale: 290 }
        unitCost: 115
        holdingCost: &performanceHolding { finished: 4.6, wip: 2.3 }
        stock: { finished: 412803, wip: 1651211 }
      - name: Performance G3
        demand:
          <<: *forecasts
          where: &performance3 { Generation: 3, Product Offering: *performance }
        actualDemand: { <<: *orders, where: *performance3 }
        price: { file: intel-prices.csv, series: G3, scale: 290 }
        unitCost: 115
        holdingCost: *performanceHolding
        development: *lastCycle
      - name: Performance G4
        demand:
          <<: *forecasts
          where: &performance4 { Generation: 4, Product Offering: *performance }
        actualDemand: { <<: *orders, where: *performance4 }
        price: { file: intel-prices.csv, series: G4, scale: 290 }
        unitCost: 115
        holdingCost: *performanceHolding
        development: *wholeProject
      - name: Performance G5
        demand:
          <<: *forecasts
          where: &performance5 { Generation: 5, Product Offering: *performance }
        actualDemand: { <<: *orders, where: *performance5 }
        price: { file: intel-prices.csv, series: G5, scale: 290 }
        unitCost: 115
        holdingCost: *performanceHolding
        development: *wholeProject
