# yaml-language-server: $schema=./scenario.schema.json
#
# The firm of asynchronous.yaml as a start-up. Its cash pays for one project and a first batch of chips, so the other
# divisions must wait until Corporate can carry them on the first one's revenue. All figures are assumptions.
format: 1
name: short-of-cash
periods: 63
cash: 450000 # one project costs 270,000

capacity:
  transistor: 21000 # about 1.2 times the mean demand, so the peaks must be built ahead
  metal: 21000
  engineering: 6 # engineers are plentiful; money is not

uncertainty:
  demand: { noise: 0.1, drift: 0.05 }
  development: { slip: 0.1, respin: 0.25 }

divisions:
  - name: Division 1
    products:
      - name: D1G1
        demand: { bass: { market: 95000, p: 0.03, q: 0.35, from: 14, life: 21 } }
        price: 105
        <<: &common # written once here, and merged into every other product
          unitCost: 40
          holdingCost: { finished: 3, wip: 1.5 }
          development:
            cycles: 3 # nine stages, so nine periods at the least
            stageCost: 30000
            prototypeLoad: { transistor: 1100, metal: 1100 }
      - name: D1G2
        demand: { bass: { market: 110000, p: 0.03, q: 0.35, from: 29, life: 21 } }
        price: 115
        <<: *common
      - name: D1G3
        demand: { bass: { market: 90000, p: 0.03, q: 0.35, from: 44, life: 21 } }
        price: 125
        <<: *common
  - name: Division 2
    products:
      - name: D2G1
        demand: { bass: { market: 105000, p: 0.03, q: 0.35, from: 18, life: 21 } }
        price: 95
        <<: *common
      - name: D2G2
        demand: { bass: { market: 85000, p: 0.03, q: 0.35, from: 33, life: 21 } }
        price: 105
        <<: *common
      - name: D2G3
        demand: { bass: { market: 115000, p: 0.03, q: 0.35, from: 48, life: 21 } }
        price: 120
        <<: *common
  - name: Division 3
    products:
      - name: D3G1
        demand: { bass: { market: 100000, p: 0.03, q: 0.35, from: 22, life: 21 } }
        price: 110
        <<: *common
      - name: D3G2
        demand: { bass: { market: 120000, p: 0.03, q: 0.35, from: 37, life: 21 } }
        price: 120
        <<: *common
      - name: D3G3
        demand: { bass: { market: 100000, p: 0.03, q: 0.35, from: 52, life: 21 } }
        price: 130
        <<: *common
