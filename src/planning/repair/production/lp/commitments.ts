import {
  ownDemandsOf,
  type Problem,
  type ProblemProduct,
  releasesOf,
  type Schedule,
} from '../../../../model/problem.ts';
import type { Series } from '../../../../model/scenario.ts';
import { FAB_STAGES, type FabStage } from '../../../../model/scenario.ts';
import { stepNeed } from '../../../../model/stages.ts';
import { fits, typed, zeroVector } from '../../../agents/messages/vectors.ts';

/** What a development schedule leaves for production to work with. */
export interface Commitments {
  /** Fab capacity after the prototypes. */
  readonly room: Readonly<Record<FabStage, Float64Array>>;
  readonly stageSpending: Float64Array;
  /** Per product, the first period that can have starts: the horizon if it is never released. */
  readonly firstStart: readonly number[];
  readonly releases: readonly (number | null)[];
  readonly ownDemands: readonly Series[];
  /** Per product, the starts that are already decided, cut to what is possible. */
  readonly frozenStarts: readonly (readonly number[])[];
}

/** Null if the prototypes alone overflow the fab. */
export function commitmentsOf(problem: Problem, schedule: Schedule): Commitments | null {
  const { capacity, periods } = problem;
  const products = problem.products;
  const load = { transistor: zeroVector(periods), metal: zeroVector(periods) };
  const stageSpending = zeroVector(periods);
  for (const [index, { project }] of products.entries()) {
    if (!project) continue;
    for (const [k, t] of schedule[index].entries()) {
      stageSpending[t] += stepNeed(project, project.steps[k], 'cash', t);
      for (const stage of FAB_STAGES) load[stage][t] += stepNeed(project, project.steps[k], stage, t);
    }
  }
  if (FAB_STAGES.some((stage) => load[stage].some((used, t) => !fits(used, capacity[stage][t])))) return null;
  const left = (stage: FabStage) => typed(capacity[stage]).map((total, t) => Math.max(0, total - load[stage][t]));
  const room = { transistor: left('transistor'), metal: left('metal') };
  const releases = releasesOf(problem, schedule);
  const firstStart = releases.map((released) => released ?? periods);
  return {
    room,
    stageSpending,
    firstStart,
    releases,
    ownDemands: ownDemandsOf(problem, releases),
    frozenStarts: possibleStarts(products, firstStart, room.transistor),
  };
}

function possibleStarts(products: readonly ProblemProduct[], firstStart: number[], room: Float64Array): number[][] {
  const starts = products.map(({ frozenStarts = [] }, index) =>
    frozenStarts.slice(0, room.length).map((units, t) => (t < firstStart[index] ? 0 : units)),
  );
  const frozenPeriods = starts.reduce((most, { length }) => Math.max(most, length), 0);
  for (let t = 0; t < frozenPeriods; t++) {
    const use = products.map(({ usage }, index) => usage.transistor[t] * (starts[index][t] ?? 0));
    const total = use.reduce((sum, amount) => sum + amount, 0);
    if (total <= room[t]) continue;
    for (const [index, amount] of use.entries()) if (amount > 0) starts[index][t] *= room[t] / total;
  }
  return starts;
}
