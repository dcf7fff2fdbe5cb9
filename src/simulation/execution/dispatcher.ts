import { type Development, RESOURCES, type Resource, STAGE_KINDS, type StageKind } from '../../model/scenario.ts';
import { stageNeed } from '../../model/stage-need.ts';
import { exceeds } from '../../model/tolerance.ts';
import type { Firm, FirmProduct } from '../firm.ts';
import { type Capacity, idlePeriods, isInsideCycle, type Progress, type State } from '../state.ts';
import type { Instructions, StandingPlan } from './standing-plan.ts';

/** What the firm does in one period, by product. */
export interface Work {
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
export function dispatch(firm: Firm, state: Readonly<State>, plan: StandingPlan, capacity: Capacity): Work {
  const t = state.period - 1;
  const limit: Resources = { cash: Math.max(0, state.cash), ...capacity };
  const used: Resources = { transistor: 0, metal: 0, engineering: 0, cash: 0 };

  const stages = new Array<StageKind | null>(firm.products.length).fill(null);
  for (const stage of dueStages(firm, state, plan).sort(byUrgency)) {
    const need = (resource: Resource) => stageNeed(stage.development, stage, resource, t);
    if (RESOURCES.some((resource) => exceeds(used[resource] + need(resource), limit[resource]))) continue;
    for (const resource of RESOURCES) used[resource] += need(resource);
    stages[stage.index] = stage.kind;
  }

  const cutToFit = (units: number[], resource: Resource, perUnit: (product: FirmProduct) => number) =>
    cutInProportion(units, firm.products.map(perUnit), limit[resource] - used[resource]);
  const starts = plan.products.map(({ starts }, index) => (state.products[index].released === null ? 0 : starts[t]));
  cutToFit(starts, 'transistor', (product) => product.usage.transistor[t]);
  const completions = plan.products.map(({ completions }, index) =>
    Math.min(completions[t], state.products[index].wip),
  );
  cutToFit(completions, 'metal', (product) => product.usage.metal[t]);
  const productionCost = cutToFit(completions, 'cash', (product) => product.unitCost[t]);

  return { stages, starts, completions, spending: used.cash + productionCost };
}

function dueStages(firm: Firm, { period, products }: Readonly<State>, plan: StandingPlan): DueStage[] {
  const due: DueStage[] = [];
  for (const { index, development, hasPredecessor } of firm.products) {
    const progress = products[index];
    if (!development || progress.released !== null) continue;
    if (hasPredecessor && products[index - 1].released === null) continue;
    const spare = progress.stagesDone >= progress.stagesNeeded;
    const dueSince = spare ? period : duePeriod(progress, plan.products[index]);
    if (dueSince > period) continue;
    const kind = spare ? 'debug' : STAGE_KINDS[progress.stagesDone % 3];
    const insideCycle = isInsideCycle(progress);
    const atRisk = insideCycle && idlePeriods(progress, period) > 0;
    due.push({ index, development, kind, spare, dueSince, insideCycle, atRisk });
  }
  return due;
}

/** A stage that slipped is still past its planned period. The stages of a respin are due back to back. */
function duePeriod({ stagesDone, lastRespin }: Progress, planned: Instructions): number {
  if (stagesDone >= planned.stagesNeeded) return lastRespin + 1 + (stagesDone % 3);
  return planned.stagePeriods[stagesDone - planned.stagesDone] ?? Infinity;
}

/** Among stages equally overdue, finishing an open cycle comes before opening another. */
function byUrgency(a: DueStage, b: DueStage): number {
  return +b.atRisk - +a.atRisk || a.dueSince - b.dueSince || +a.spare - +b.spare || +b.insideCycle - +a.insideCycle;
}

/** Cuts by one share all the quantities that use a resource, until they fit. Returns what they then use. */
function cutInProportion(units: number[], perUnit: readonly number[], available: number): number {
  const wanted = units.reduce((sum, quantity, index) => sum + quantity * perUnit[index], 0);
  const room = Math.max(0, available);
  if (wanted <= room) return wanted;
  for (let index = 0; index < units.length; index++) {
    if (perUnit[index] > 0) units[index] *= room / wanted;
  }
  return room;
}
