import { firstDayOf, isoDate } from '../../model/calendar.ts';
import { developmentFigures, uncertaintyOf } from '../../model/figures.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Problem, ProblemProduct, Project } from '../../model/problem.ts';
import { cutEach } from '../../model/problem.ts';
import type { Development, Product, Scenario, Series } from '../../model/scenario.ts';
import type { Progress } from '../../model/stages.ts';
import { STAGES_PER_CYCLE, stageAfter, stagesIn } from '../../model/stages.ts';
import type { FirmState, ProductState } from '../state.ts';
import { progressOf } from '../state.ts';

/** The outlook as a scenario, for a user's own planner. It is a copy, and has no recorded orders. */
export function remainingScenario(scenario: Scenario, outlook: Problem, state: Readonly<FirmState>): Scenario {
  const { calendar, divisions } = scenario;
  let index = -1;
  const remaining = (product: Product) =>
    remainingProduct(scenario, product, outlook.products[++index], state.products[index], state.t);
  return structuredClone({
    ...scenario,
    periods: outlook.periods,
    ...(calendar && { calendar: { ...calendar, start: isoDate(firstDayOf(calendar, state.t)) } }),
    cash: outlook.cash,
    capacity: outlook.capacity,
    divisions: divisions.map(({ name, products }) => ({ name, products: products.map(remaining) })),
  });
}

function remainingProduct(
  scenario: Scenario,
  product: Product,
  now: ProblemProduct,
  own: ProductState,
  t: number,
): Product {
  const { division, predecessor, project, frozenStarts, targets, ramp, ...figures } = now;
  const { line, launch, development } = product;
  const uncertainty = remainingRisks(scenario, product, own);
  return {
    ...figures,
    ...(line !== undefined && { line }),
    ...(launch !== undefined && { launch: Math.max(1, launch - t) }),
    ...(uncertainty && { uncertainty }),
    ...(development && project && { development: remainingDevelopment(development, project, progressOf(own, t)) }),
  };
}

function remainingDevelopment(development: Development, project: Project, progress: Progress): Development {
  const { duration, maxPause } = developmentFigures(development);
  // Respins may have added cycles past the limit, and then finished ones are left out.
  const leftOut = Math.max(0, progress.stagesNeeded - stagesIn(LIMITS.cycles));
  const done = progress.stagesDone - leftOut;
  const into = Math.min(progress.into, duration[stageAfter(done)] - 1);
  // An overrunning stage of one period has no `into`. It is written as a new one that is due now and already paid for.
  const paidFor = progress.into > 0 && into === 0;
  const unlessPaid = (series: Series) => (paidFor ? series.with(0, 0) : series);
  const idle = paidFor ? maxPause : Math.min(progress.idle, LIMITS.duration);
  return {
    ...development,
    cycles: (progress.stagesNeeded - leftOut) / STAGES_PER_CYCLE,
    done,
    idle: into > 0 || done === 0 ? 0 : idle,
    into,
    stageCost: unlessPaid(project.stageCost),
    engineering: project.engineering,
    prototypeLoad: cutEach(project.prototypeLoad, unlessPaid),
  };
}

/** A product's own uncertainty, without the tries at release that it has had. */
function remainingRisks(scenario: Scenario, product: Product, own: ProductState): Product['uncertainty'] {
  const { uncertainty, development } = product;
  if (!development) return uncertainty;
  if (own.released !== null) return uncertainty?.demand && { demand: uncertainty.demand };
  const { respin } = uncertaintyOf(scenario, product);
  const used = Math.min(own.stagesNeeded / STAGES_PER_CYCLE - development.cycles, respin.length - 1);
  if (used === 0) return uncertainty;
  return { ...uncertainty, development: { ...uncertainty?.development, respin: respin.slice(used) } };
}
