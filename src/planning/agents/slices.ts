import { linesOf, type Problem, type ProblemProduct } from '../../model/problem.ts';
import type { CorporateData } from './corporate.ts';
import type { DivisionData } from './division.ts';
import type { EngineeringData } from './engineering.ts';
import type { ManufacturingData } from './manufacturing.ts';

export interface Slices {
  readonly corporate: CorporateData;
  readonly manufacturing: ManufacturingData;
  /** One for each line of generations. */
  readonly divisions: readonly DivisionData[];
  readonly engineering: EngineeringData;
}

/** Deals the problem out. This is the only place where one agent's data lies beside another's. */
export function slice({ periods, cash, capacity, products }: Problem): Slices {
  const dealt = products.map(deal);
  const lines = linesOf(products).map((line) => line.map((index) => dealt[index]));
  return {
    corporate: { periods, cash },
    manufacturing: {
      capacity: { transistor: capacity.transistor, metal: capacity.metal },
      products: dealt.map(({ manufacturing }) => manufacturing),
    },
    divisions: lines.map((line) => ({ products: line.map(({ division }) => division) })),
    engineering: {
      capacity: capacity.engineering,
      lines: lines.map((line) => line.flatMap(({ engineering }) => engineering ?? [])),
    },
  };
}

/** Fields that the agents do without. */
type Undealt = 'name' | 'division' | 'predecessor' | 'frozenStarts';

function deal(whole: Omit<ProblemProduct, Undealt>, product: number) {
  const { demand, price, targets, backlog, waiting, substitution, stock, holdingCost, project, ...ofTheFab } = whole;
  const { usage, unitCost, startCost, diePerWafer, yield: yields, ramp, leadTime, underWay, ...forgotten } = ofTheFab;
  // A new field of a product must be dealt to an agent here, or this line does not compile.
  forgotten satisfies Record<string, never>;
  return {
    manufacturing: {
      usage,
      unitCost,
      startCost,
      diePerWafer,
      yield: yields,
      ramp,
      leadTime,
      underWay,
      wip: stock.wip,
      wipHolding: holdingCost.wip,
      prototypeLoad: project?.prototypeLoad,
    },
    division: {
      product,
      demand,
      price,
      targets,
      backlog,
      waiting,
      substitution,
      stock: stock.finished,
      stockHolding: holdingCost.finished,
      released: !project,
    },
    engineering: project && {
      product,
      steps: project.steps,
      delayLoss: project.delayLoss,
      stageCost: project.stageCost,
      engineering: project.engineering,
    },
  };
}
