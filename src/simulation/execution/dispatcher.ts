import { type Development, RESOURCES, type Resource, type StageKind } from '../../model/scenario.ts';
import { STAGES_PER_CYCLE, stageAfter, stepNeed } from '../../model/stages.ts';
import { exceeds } from '../../model/tolerance.ts';
import { fitProduction } from '../../model/transition.ts';
import type { Firm } from '../firm.ts';
import { type Capacity, type FirmState, idlePeriods, isInsideCycle, type ProductState } from '../state.ts';
import type { Instructions, StandingPlan } from './standing-plan.ts';

/** What the firm does in one period, by product. */
export interface Decisions {
  readonly stages: (StageKind | null)[];
  readonly starts: number[];
  readonly completions: number[];
  /** Rule 8: on stages and completions. */
  readonly spending: number;
}

type Resources = Record<Resource, number>;

interface DueStage {
  readonly index: number;
  readonly development: Development;
  readonly kind: StageKind;
  readonly spare: boolean;
  readonly dueSince: number;
  readonly insideCycle: boolean;
  /** One more idle period would break rule 2, or the pause already has. */
  readonly atRisk: boolean;
}

/** Carries out a period of the plan as far as reality allows. Prototypes go before production. */
export function dispatch(firm: Firm, state: Readonly<FirmState>, plan: StandingPlan, capacity: Capacity): Decisions {
  const { t } = state;
  const limit: Resources = { cash: Math.max(0, state.cash), ...capacity };
  const used: Resources = { transistor: 0, metal: 0, engineering: 0, cash: 0 };

  const stages = new Array<StageKind | null>(firm.products.length).fill(null);
  for (const stage of dueStages(firm, state, plan).sort(byUrgency)) {
    const need = (resource: Resource) =>
      stepNeed(stage.development, { kind: stage.kind, opens: !stage.spare }, resource, t);
    if (RESOURCES.some((resource) => exceeds(used[resource] + need(resource), limit[resource]))) continue;
    for (const resource of RESOURCES) used[resource] += need(resource);
    stages[stage.index] = stage.kind;
  }

  const starts = plan.products.map(({ starts }, index) => (state.products[index].released === null ? 0 : starts[t]));
  const completions = plan.products.map(({ completions }, index) =>
    Math.min(completions[t], state.products[index].inventory.ready),
  );
  const left = {
    transistor: limit.transistor - used.transistor,
    metal: limit.metal - used.metal,
    cash: limit.cash - used.cash,
  };
  return {
    stages,
    starts,
    completions,
    spending: used.cash + fitProduction(firm.products, t, starts, completions, left),
  };
}

function dueStages(firm: Firm, { t, products }: Readonly<FirmState>, plan: StandingPlan): DueStage[] {
  const due: DueStage[] = [];
  for (const [index, { predecessor }] of firm.products.entries()) {
    const development = firm.developments[index];
    const own = products[index];
    if (!development || own.released !== null) continue;
    if (predecessor !== null && products[predecessor].released === null) continue;
    const spare = own.stagesDone >= own.stagesNeeded;
    const dueSince = spare ? t : duePeriod(own, plan.products[index]);
    if (dueSince > t) continue;
    const kind = spare ? 'debug' : stageAfter(own.stagesDone);
    const insideCycle = isInsideCycle(own);
    const atRisk = insideCycle && idlePeriods(own, t) > 0;
    due.push({ index, development, kind, spare, dueSince, insideCycle, atRisk });
  }
  return due;
}

/** A stage that slipped is still past its planned period. The stages of a respin are due back to back. */
function duePeriod({ stagesDone, lastRespin }: ProductState, planned: Instructions): number {
  if (stagesDone >= planned.stagesNeeded) return lastRespin + 1 + (stagesDone % STAGES_PER_CYCLE);
  return planned.stagePeriods[stagesDone - planned.stagesDone] ?? Infinity;
}

/** Among stages equally overdue, finishing an open cycle comes before opening another. */
function byUrgency(a: DueStage, b: DueStage): number {
  return +b.atRisk - +a.atRisk || a.dueSince - b.dueSince || +a.spare - +b.spare || +b.insideCycle - +a.insideCycle;
}
