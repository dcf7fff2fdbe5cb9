# yaml-language-server: $schema=./scenario.schema.json
#
# A chip maker with three divisions, over 40 months. Each division sells one generation today and has two more to
# develop. Two engineering teams and one fab are not enough for everyone, so a delay in one division spreads to the others.
# All figures are invented.
format: 1
name: three-divisions
periods: 40
cash: 2500000
replanCost: 30000 # the meetings and rework that each new plan costs

capacity:
  transistor: 21000 # units a month through each fab stage, prototypes included
  metal: 21000
  engineering: 2 # teams; each works one development stage a month

uncertainty:
  demand:
    noise: 0.1 # a month's orders miss the forecast by about 10 %
    drift: 0.05 # a product's outlook moves by about 5 % a month, and stays there
    market: 0.02 # booms and slumps, for all products at once
  development:
    slip: 0.1 # one stage in ten has to be worked again
    respin: 0.25 # one last debug in four finds a flaw that takes another cycle
  capacity:
    outage: 0.03 # about one month in thirty ...
    loss: 0.3 # ... the fab loses 30 % of its capacity

divisions:
  # High volume, thin margins and short lives: a late launch misses much of its market.
  - name: Mobile
    products:
      - name: M1
        # On sale for five months already, so its curve began in period -4.
        demand: { bass: { market: 120000, p: 0.03, q: 0.33, from: -4, life: 20 } }
        price: 70
        unitCost: 38
        holdingCost: &holding { finished: 2.5, wip: 1.2 }
        stock: { finished: 11000, wip: 12000 }
      - name: M2
        demand: { bass: { market: 135000, p: 0.03, q: 0.35, from: 9, life: 20 } }
        price: 78
        unitCost: 40
        holdingCost: *holding
        development:
          cycles: 3
          done: 4 # under way: one cycle and the next one's transistor stage are finished
          stageCost: 60000
          prototypeLoad: &prototypes { transistor: 1200, metal: 1200 }
      - name: M3
        demand: { bass: { market: 150000, p: 0.03, q: 0.35, from: 24, life: 20 } }
        price: 85
        unitCost: 42
        holdingCost: *holding
        development: { cycles: 3, stageCost: 70000, prototypeLoad: *prototypes }

  - name: Desktop
    products:
      - name: D1
        demand: { bass: { market: 80000, p: 0.025, q: 0.28, from: -3, life: 22 } }
        price: 115
        unitCost: 50
        holdingCost: *holding
        stock: { finished: 4500, wip: 5200 }
      - name: D2
        demand: { bass: { market: 90000, p: 0.025, q: 0.3, from: 12, life: 22 } }
        price: 125
        unitCost: 52
        holdingCost: *holding
        development: { cycles: 3, stageCost: 80000, prototypeLoad: *prototypes }
      - name: D3
        demand: { bass: { market: 95000, p: 0.025, q: 0.3, from: 27, life: 22 } }
        price: 135
        unitCost: 55
        holdingCost: *holding
        development: { cycles: 3, stageCost: 90000, prototypeLoad: *prototypes }

  # Low volume and high margins. Its large dies take twice the fab of the others.
  - name: Server
    products:
      - name: S1
        demand: { bass: { market: 36000, p: 0.02, q: 0.24, from: -5, life: 26 } }
        price: 310
        unitCost: 120
        holdingCost: &serverHolding { finished: 8, wip: 4 }
        usage: &largeDie { transistor: 2, metal: 2 }
        stock: { finished: 2000, wip: 2200 }
      - name: S2
        demand: { bass: { market: 40000, p: 0.02, q: 0.26, from: 14, life: 26 } }
        price: 340
        unitCost: 128
        holdingCost: *serverHolding
        usage: *largeDie
        development: { cycles: 3, stageCost: 120000, prototypeLoad: &largePrototypes { transistor: 2000, metal: 2000 } }
      - name: S3
        demand: { bass: { market: 44000, p: 0.02, q: 0.26, from: 29, life: 26 } }
        price: 370
        unitCost: 135
        holdingCost: *serverHolding
        usage: *largeDie
        development: { cycles: 3, stageCost: 130000, prototypeLoad: *largePrototypes }
