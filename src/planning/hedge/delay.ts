import { startToSale, unitMargin } from '../../model/demand.ts';
import type { Problem } from '../../model/problem.ts';
import type { Series } from '../../model/scenario.ts';
import { STAGE_KINDS } from '../../model/scenario.ts';
import type { Step } from '../../model/stages.ts';
import { sum } from '../../support/collections.ts';
import type { DelayRisk } from './risks.ts';

/** Respins less likely than this are left out. */
const UNLIKELY = 1e-4;

/** For each period, the mean of `values` over the periods by which a project's release may come later. Past the end they are 0. */
export function meanOverDelay(values: Series, steps: readonly Step[], risk: DelayRisk): Series {
  const chanceAt = (tries: number) => risk.respin[Math.min(tries, risk.respin.length - 1)];
  const cycle = sum(Object.values(risk.duration));
  let respins = 0;
  for (let chance = chanceAt(0); chance > UNLIKELY && respins * cycle < values.length; ) chance *= chanceAt(++respins);
  let mean = values;
  while (respins-- > 0) {
    const again = STAGE_KINDS.reduce((later, kind) => overStage(later, risk.duration[kind], risk), mean);
    const chance = chanceAt(respins);
    mean = values.map((value, t) => (1 - chance) * value + (t + cycle < again.length ? chance * again[t + cycle] : 0));
  }
  return stagesOf(steps).reduce((later, { kind }) => overStage(later, risk.duration[kind], risk), mean);
}

/** The same over one stage's overruns and slips. Both are geometric, so one pass backwards does it. */
function overStage(values: Series, duration: number, { slip, overrun }: Pick<DelayRisk, 'slip' | 'overrun'>): Series {
  const goesOn = (overrun * duration) / (1 + overrun * duration);
  const mean = new Array<number>(values.length);
  for (let t = values.length - 1, later = 0; t >= 0; t--) {
    const again = t + duration < values.length ? mean[t + duration] : 0;
    later = (1 - goesOn) * ((1 - slip) * values[t] + slip * again) + goesOn * later;
    mean[t] = later;
  }
  return mean;
}

const stagesOf = (steps: readonly Step[]): Step[] => steps.filter(({ opens }, k) => opens || k === 0);

/** By k: the chance that a release comes more than k periods late. */
export function chancesOfDelay(steps: readonly Step[], risk: DelayRisk, periods: number): number[] {
  const inTime = meanOverDelay(new Array<number>(periods).fill(1), steps, risk);
  return inTime.map((_, k) => Math.max(0, 1 - inTime[periods - 1 - k]));
}

/** A wait for engineers: its mean in periods, and the soonest release that the product's line allows. */
export interface Wait {
  readonly periods: number;
  readonly soonest: number | null;
}

/** By the period in which its development ends: what a product is expected to lose by delay. */
export function delayLossFor(problem: Problem, index: number, risk: DelayRisk, wait: Wait): Series {
  const values = releaseValuesOf(problem, index);
  const mean = meanOverDelay(values, problem.products[index].project?.steps ?? [], risk);
  // The wait is taken to be geometric, like an overrun.
  const waited = overStage(mean, 1, { slip: 0, overrun: wait.periods });
  // What it costs even the soonest release is left out: a project is better dropped once the rework has come.
  const unavoidable = wait.soonest ? mean[wait.soonest - 1] - waited[wait.soonest - 1] : 0;
  return values.map((value, t) => Math.max(0, value - Math.min(mean[t], waited[t] + unavoidable)));
}

/** What the product's sales then earn, less what its predecessor would have earned from the same customers. */
function releaseValuesOf({ products, periods }: Problem, index: number): number[] {
  const product = products[index];
  const { demand, backlog, substitution, predecessor } = product;
  const older = predecessor === null ? undefined : products[predecessor];
  const waiting = [product.waiting];
  for (let t = 0; t < periods; t++) waiting.push(backlog * (waiting[t] + (older ? 1 - substitution : 1) * demand[t]));
  const values = new Array<number>(periods).fill(0);
  for (let t = periods - 1, later = 0; t > startToSale(product); t--) {
    const margin = unitMargin(product, null, t);
    later += demand[t] * Math.max(0, margin - (older ? substitution * unitMargin(older, null, t) : 0));
    values[t - startToSale(product) - 1] = later + waiting[t] * margin;
  }
  return values;
}
