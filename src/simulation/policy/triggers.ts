import { opensUnit } from '../../model/calendar.ts';
import type { ProblemProduct } from '../../model/problem.ts';
import type { StageKind } from '../../model/scenario.ts';
import { stageAfter } from '../../model/stages.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { Instructions, StandingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import { idlePeriods, type Situation } from '../state.ts';
import type { Observation, PlannedProduct, RunEvent } from './observation.ts';
import type { CustomPolicy, Trigger } from './policy.ts';

/** The last time that the firm planned, and what has happened since. */
export interface LastReplan {
  readonly t: number;
  readonly levels: readonly number[];
  readonly events: RunEvent[];
}

/** Whether a trigger calls for a replan in a period after the first. */
export function fires(trigger: Trigger, firm: Firm, now: Situation, plan: StandingPlan, last: LastReplan): boolean {
  switch (trigger.kind) {
    case 'never':
      return false;
    case 'every':
      return now.state.t % trigger.periods === 0;
    case 'calendar':
      return opensUnit(trigger.calendar, now.state.t, trigger.unit);
    case 'event':
      return last.events.length > 0 || levelHasMoved(firm, now, last, trigger.threshold);
    case 'custom':
      return ask(trigger.policy, observationOf(firm, now, plan, last));
  }
}

/** Anything else would be a silent yes or no in every period. */
function ask(policy: Pick<CustomPolicy, 'name' | 'shouldReplan'>, observation: Observation): boolean {
  const answer: unknown = policy.shouldReplan(observation);
  if (typeof answer === 'boolean') return answer;
  const given = answer instanceof Promise ? 'a promise' : answer == null ? answer : `a value of type ${typeof answer}`;
  throw new InputError(`policy ${quote(policy.name)}: shouldReplan must return true or false, not ${given}`);
}

function levelHasMoved(firm: Firm, { state, levels }: Situation, last: LastReplan, share: number): boolean {
  return firm.products.some(
    ({ demand }, index) =>
      Math.abs(levels[index] - last.levels[index]) > share * last.levels[index] &&
      demand.findLastIndex((units) => units > 0) >= state.t,
  );
}

/** A copy throughout, so that nothing a custom policy does to it can change the run. */
function observationOf(firm: Firm, now: Situation, plan: StandingPlan, last: LastReplan): Observation {
  const { t, cash } = now.state;
  const products = firm.products.map(({ division, name }, index) => {
    const own = now.state.products[index];
    const { released, stagesDone, stagesNeeded } = own;
    const { wip, stock } = own.inventory;
    const idle = released === null ? idlePeriods(own, t) : 0;
    return { division, name, wip, stock, released, stagesDone, stagesLeft: stagesNeeded - stagesDone, idle };
  });
  const forecast = firm.products.map(({ division, name, demand }, index) => {
    const level = now.levels[index];
    return { division, name, level, demand: demand.map((units) => units * level) };
  });
  const planned = firm.products.map((product, index) => {
    return plannedProduct(product, plan.products[index], products[index].released, last.levels[index]);
  });
  return {
    period: t + 1,
    periods: firm.periods,
    state: { cash, products },
    capacity: { ...now.capacity },
    forecast,
    plan: { period: last.t + 1, products: planned },
    events: last.events.map((event) => ({ ...event })),
  };
}

function plannedProduct(
  { division, name }: ProblemProduct,
  { stagesDone, stagesNeeded, stagePeriods, starts, completions, sales }: Instructions,
  actualRelease: number | null,
  level: number,
): PlannedProduct {
  const stages = new Array<StageKind | null>(starts.length).fill(null);
  for (const [index, t] of stagePeriods.entries()) stages[t] = stageAfter(stagesDone + index);
  const stagesLeft = stagesNeeded - stagesDone;
  const plannedRelease = stagePeriods.length < stagesLeft ? null : stagePeriods[stagesLeft - 1] + 1;
  const released = stagesLeft === 0 ? actualRelease : plannedRelease;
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
