import type { Problem, Stage } from '../../model/problem.ts';
import { reviseProducts } from './outlook.ts';

/** `safety`: a share of each period's forecast is planned for a period early, and so waits in stock. */
export function withSafetyStock(problem: Problem, share: number): Problem {
  return reviseProducts(problem, (product) => {
    const { demand, stock, project } = product;
    const firstSale = project ? project.stages.length + 1 : 0;
    const early = demand.map((_, t) => (t < firstSale ? 0 : share * (demand[t + 1] ?? 0)));
    // Demand that a plan cannot meet is lost, so asking now for more than is on hand would never refill the stock.
    early[0] = Math.min(early[0], Math.max(0, stock.finished + stock.wip - demand[0]));
    return { ...product, demand: demand.map((units, t) => units - (early[t - 1] ?? 0) + early[t]) };
  });
}

const SPARE_STAGE: Stage = { kind: 'debug', earliest: 1, latest: Infinity, maxPause: Infinity, spare: true };

/** `buffer`: spare stages at the end of each project, unless a freeze has already fixed its release. */
export function withSpareStages(problem: Problem, share: number): Problem {
  return reviseProducts(problem, (product) => {
    const { project } = product;
    if (!project) return product;
    const spares = new Array<Stage>(Math.round(share * project.stages.length)).fill(SPARE_STAGE);
    const last = project.stages[project.stages.length - 1];
    if (product.frozenStarts && last.latest <= last.earliest) return product;
    return { ...product, project: { ...project, stages: [...project.stages, ...spares] } };
  });
}

export function withoutSpareStages(problem: Problem): Problem {
  return reviseProducts(problem, (product) => {
    const { project } = product;
    if (!project) return product;
    return { ...product, project: { ...project, stages: project.stages.filter(({ spare }) => !spare) } };
  });
}
