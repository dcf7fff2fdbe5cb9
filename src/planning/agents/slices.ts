import type { Problem } from '../../model/problem.ts';
import { productsOf } from '../../model/scenario.ts';
import type { CorporateData } from './corporate.ts';
import type { DivisionData } from './division.ts';
import type { EngineeringData } from './engineering.ts';
import type { ManufacturingData } from './manufacturing.ts';

export interface Slices {
  readonly corporate: CorporateData;
  readonly manufacturing: ManufacturingData;
  readonly divisions: readonly DivisionData[];
  readonly engineering: EngineeringData;
}

/** Deals the problem out. This is the only place where one agent's data lies beside another's. */
export function slice(problem: Problem): Slices {
  const { periods, cash, capacity } = problem;
  let products = 0;
  return {
    corporate: { periods, cash },
    manufacturing: {
      capacity: { transistor: capacity.transistor, metal: capacity.metal },
      products: productsOf(problem).map(({ usage, unitCost, stock, holdingCost, project }) => ({
        usage,
        unitCost,
        wip: stock.wip,
        wipHolding: holdingCost.wip,
        prototypeLoad: project?.prototypeLoad,
      })),
    },
    divisions: problem.divisions.map((division) => ({
      products: division.products.map(({ demand, price, stock, holdingCost, project }) => ({
        demand,
        price,
        stock: stock.finished,
        stockHolding: holdingCost.finished,
        released: !project,
      })),
    })),
    engineering: {
      capacity: capacity.engineering,
      lines: problem.divisions.map((division) =>
        division.products.flatMap(({ project }) => {
          const product = products++;
          if (!project) return [];
          return { product, stages: project.stages, stageCost: project.stageCost, engineering: project.engineering };
        }),
      ),
    },
  };
}
