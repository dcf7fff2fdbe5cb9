import { STAGE_KINDS, type StageKind } from '../../model/scenario.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { Instructions, StandingPlan } from '../execution/standing-plan.ts';
import type { Firm, FirmProduct } from '../firm.ts';
import { idlePeriods, type Situation } from '../state.ts';
import type { Observation, PlannedProduct, RunEvent } from './observation.ts';
import type { CustomPolicy, Trigger } from './policy.ts';

/** The last time that the firm planned, and what has happened since. */
export interface LastReview {
  readonly period: number;
  readonly levels: readonly number[];
  readonly events: RunEvent[];
}

/** Whether a trigger calls for a replan in a period after the first. */
export function fires(trigger: Trigger, firm: Firm, now: Situation, plan: StandingPlan, last: LastReview): boolean {
  switch (trigger.kind) {
    case 'never':
      return false;
    case 'every':
      return (now.state.period - 1) % trigger.periods === 0;
    case 'event':
      return last.events.length > 0 || levelHasMoved(firm, now, last, trigger.threshold);
    case 'custom':
      return ask(trigger.policy, observationOf(firm, now, plan, last));
  }
}

/** A promise would read as yes in every period. */
function ask(policy: CustomPolicy, observation: Observation): boolean {
  const answer: unknown = policy.shouldReplan(observation);
  if (!(answer instanceof Promise)) return Boolean(answer);
  throw new InputError(`policy ${quote(policy.name)}: shouldReplan must return true or false, not a promise`);
}

function levelHasMoved(firm: Firm, { state, levels }: Situation, last: LastReview, share: number): boolean {
  return firm.products.some(
    ({ index, demand }) =>
      Math.abs(levels[index] - last.levels[index]) > share * last.levels[index] &&
      demand.findLastIndex((units) => units > 0) >= state.period - 1,
  );
}

/** A copy throughout, so that nothing a custom policy does to it can change the run. */
function observationOf(firm: Firm, now: Situation, plan: StandingPlan, last: LastReview): Observation {
  const { period, cash } = now.state;
  const products = firm.products.map(({ division, name, index }) => {
    const progress = now.state.products[index];
    const { wip, stock, released, stagesDone, stagesNeeded } = progress;
    const idle = released === null ? idlePeriods(progress, period) : 0;
    return { division, name, wip, stock, released, stagesDone, stagesLeft: stagesNeeded - stagesDone, idle };
  });
  const forecast = firm.products.map(({ division, name, index, demand }) => {
    const level = now.levels[index];
    return { division, name, level, demand: demand.map((units) => units * level) };
  });
  const planned = firm.products.map((product) => {
    const { index } = product;
    return plannedProduct(product, plan.products[index], products[index].released, last.levels[index]);
  });
  return {
    period,
    periods: firm.periods,
    state: { cash, products },
    capacity: { ...now.capacity },
    forecast,
    plan: { period: last.period, products: planned },
    events: last.events.map((event) => ({ ...event })),
  };
}

function plannedProduct(
  { division, name }: FirmProduct,
  { stagesDone, stagesNeeded, stagePeriods, starts, completions, sales }: Instructions,
  actualRelease: number | null,
  level: number,
): PlannedProduct {
  const stages = new Array<StageKind | null>(starts.length).fill(null);
  for (const [index, period] of stagePeriods.entries()) stages[period - 1] = STAGE_KINDS[(stagesDone + index) % 3];
  const stagesLeft = stagesNeeded - stagesDone;
  const released = stagesLeft === 0 ? actualRelease : (stagePeriods[stagesLeft - 1] ?? null);
  return {
    division,
    name,
    released,
    stages,
    starts: [...starts],
    completions: [...completions],
    sales: [...sales],
    level,
  };
}
