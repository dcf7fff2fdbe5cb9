import type { FabStage } from '../../model/scenario.ts';
import { type Development, RESOURCES, type Resource, STAGE_KINDS, type StageKind } from '../../model/scenario.ts';
import type { StageTiming } from '../../model/stages.ts';
import { STAGES_PER_CYCLE, stepNeed } from '../../model/stages.ts';
import { exceeds } from '../../model/tolerance.ts';
import { fitProduction } from '../../model/transition.ts';
import { zeroSeries } from '../../support/doubles.ts';
import type { Firm } from '../firm.ts';
import {
  type Capacity,
  currentStage,
  type FirmState,
  idlePeriods,
  isInsideCycle,
  isSpare,
  type ProductState,
  pauseAllowed,
} from '../state.ts';
import type { FabRequest } from './pull.ts';
import { rationed } from './pull.ts';
import type { Instructions, StandingPlan } from './standing-plan.ts';

/** What the firm does in one period, by product. */
export interface Decisions {
  readonly stages: (StageKind | null)[];
  readonly starts: number[];
  readonly completions: number[];
  /** Rule 8: on stages, completions and starts. */
  readonly spending: number;
}

type Resources = Record<Resource, number>;

interface DueStage {
  readonly index: number;
  readonly development: Development;
  readonly kind: StageKind;
  readonly spare: boolean;
  readonly dueSince: number;
  readonly underWay: boolean;
  readonly insideCycle: boolean;
  /** One more idle period would break rule 2, or the pause already has. */
  readonly atRisk: boolean;
}

/** Carries out a period of the plan as far as reality allows. Prototypes go before production, which is the plan's own unless there are `requests`. */
export function dispatch(
  firm: Firm,
  state: Readonly<FirmState>,
  plan: StandingPlan,
  capacity: Capacity,
  requests?: readonly Record<FabStage, FabRequest>[],
): Decisions {
  const { t } = state;
  const limit: Resources = { cash: Math.max(0, state.cash), ...capacity };
  const used: Resources = { transistor: 0, metal: 0, engineering: 0, cash: 0 };

  const stages = new Array<StageKind | null>(firm.products.length).fill(null);
  for (const stage of dueStages(firm, state, plan).sort(byUrgency)) {
    const need = (resource: Resource) =>
      stepNeed(stage.development, { kind: stage.kind, opens: !stage.spare && !stage.underWay }, resource, t);
    if (RESOURCES.some((resource) => exceeds(used[resource] + need(resource), limit[resource]))) continue;
    for (const resource of RESOURCES) used[resource] += need(resource);
    stages[stage.index] = stage.kind;
  }

  const left = {
    transistor: limit.transistor - used.transistor,
    metal: limit.metal - used.metal,
    cash: limit.cash - used.cash,
  };
  const granted = (stage: FabStage) =>
    requests &&
    rationed(
      requests.map((each) => each[stage]),
      firm.products.map(({ usage }) => usage[stage][t]),
      left[stage],
    );
  const pulledStarts = granted('transistor');
  const pulledCompletions = granted('metal');
  const starts = zeroSeries(stages.length);
  const completions = zeroSeries(stages.length);
  for (let index = 0; index < stages.length; index++) {
    const { released, inventory } = state.products[index];
    const planned = plan.products[index];
    if (released !== null) starts[index] = pulledStarts ? pulledStarts[index] : planned.starts[t];
    completions[index] = Math.min(
      pulledCompletions ? pulledCompletions[index] : planned.completions[t],
      inventory.ready,
    );
  }
  return {
    stages,
    starts,
    completions,
    spending: used.cash + fitProduction(firm.products, t, starts, completions, left),
  };
}

function dueStages(firm: Firm, { t, products }: Readonly<FirmState>, plan: StandingPlan): DueStage[] {
  const due: DueStage[] = [];
  for (let index = 0; index < products.length; index++) {
    const { predecessor } = firm.products[index];
    const development = firm.developments[index];
    const own = products[index];
    if (!development || own.released !== null) continue;
    if (predecessor !== null && products[predecessor].released === null) continue;
    const planned = plan.products[index];
    const [spare, underWay] = [isSpare(own), own.into > 0];
    const dueSince = spare ? t : duePeriod(own, planned, development);
    if (underWay ? planned.breaks.includes(t) : dueSince > t) continue;
    const [kind, insideCycle] = [currentStage(own), isInsideCycle(own)];
    const atRisk = idlePeriods(own, t) >= pauseAllowed(own, development);
    due.push({ index, development, kind, spare, dueSince: Math.min(dueSince, t), underWay, insideCycle, atRisk });
  }
  return due;
}

/** A stage that slipped is still past its planned period. The stages of a respin are due back to back. */
function duePeriod({ stagesDone, lastRespin }: ProductState, planned: Instructions, { duration }: StageTiming): number {
  if (stagesDone < planned.stagesNeeded) return planned.stagePeriods[stagesDone - planned.stagesDone] ?? Infinity;
  const earlier = STAGE_KINDS.slice(0, stagesDone % STAGES_PER_CYCLE);
  return earlier.reduce((due, kind) => due + duration[kind], lastRespin + 1);
}

/** Among stages equally overdue, finishing an open cycle comes before opening another. */
function byUrgency(a: DueStage, b: DueStage): number {
  return (
    +b.underWay - +a.underWay ||
    +b.atRisk - +a.atRisk ||
    a.dueSince - b.dueSince ||
    +a.spare - +b.spare ||
    +b.insideCycle - +a.insideCycle
  );
}
