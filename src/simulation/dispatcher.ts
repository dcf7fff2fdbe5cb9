import { exceeds } from '../model/tolerance.ts';
import { STAGE_KINDS, type StageKind } from '../scenario/scenario.ts';
import type { Firm, FirmProduct } from './firm.ts';
import type { Instructions, StandingPlan } from './standing-plan.ts';
import { type Capacity, idlePeriods, isInsideCycle, type Progress, type State } from './state.ts';

/** What the firm does in one period, by product. */
export interface Work {
  readonly stages: (StageKind | null)[];
  readonly starts: number[];
  readonly completions: number[];
  /** Rule 8: on stages and completions. */
  readonly spending: number;
}

const RESOURCES = ['transistor', 'metal', 'engineering', 'cash'] as const;
type Resources = Record<(typeof RESOURCES)[number], number>;

interface DueStage {
  readonly product: FirmProduct;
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
  const limit: Resources = { ...capacity, cash: Math.max(0, state.cash) };
  const used: Resources = { transistor: 0, metal: 0, engineering: 0, cash: 0 };

  const stages = new Array<StageKind | null>(firm.products.length).fill(null);
  for (const stage of dueStages(firm, state, plan).sort(byUrgency)) {
    const needs = needsOf(stage, t);
    if (RESOURCES.some((resource) => exceeds(used[resource] + needs[resource], limit[resource]))) continue;
    for (const resource of RESOURCES) used[resource] += needs[resource];
    stages[stage.product.index] = stage.kind;
  }

  const cutToFit = (units: number[], resource: keyof Resources, perUnit: (product: FirmProduct) => number) =>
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
  for (const product of firm.products) {
    const progress = products[product.index];
    if (progress.released !== null) continue;
    if (product.hasPredecessor && products[product.index - 1].released === null) continue;
    const spare = progress.stagesDone >= progress.stagesNeeded;
    const dueSince = spare ? period : duePeriod(progress, plan.products[product.index]);
    if (dueSince > period) continue;
    const kind = spare ? 'debug' : STAGE_KINDS[progress.stagesDone % 3];
    const insideCycle = isInsideCycle(progress);
    due.push({ product, kind, spare, dueSince, insideCycle, atRisk: insideCycle && idlePeriods(progress, period) > 0 });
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

function needsOf({ product: { development }, kind, spare }: DueStage, t: number): Resources {
  const needs = { transistor: 0, metal: 0, engineering: development?.engineering[kind][t] ?? 0, cash: 0 };
  if (!development || spare) return needs;
  if (kind !== 'debug') needs[kind] = development.prototypeLoad[kind][t];
  needs.cash = development.stageCost[t];
  return needs;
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
