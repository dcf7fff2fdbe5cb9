import { parsePlan, refuseBrokenPlan } from '../../input/plan/plan-file.ts';
import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { quote } from '../../support/wording.ts';
import { rehearse } from '../execution/rehearsal.ts';
import type { StandingPlan } from '../execution/standing-plan.ts';
import { asSchedule, restOfStage, standingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { Observation } from '../policy/observation.ts';
import { observationOf } from '../policy/observation.ts';
import type { PolicyOptions } from '../policy/options.ts';
import type { Policy } from '../policy/policy.ts';
import type { Situation } from '../state.ts';
import type { FirstPlan } from './first-plan.ts';
import { givenFirstPlan } from './first-plan.ts';
import { outlookOf } from './outlook.ts';
import { remainingScenario } from './remaining.ts';

/** A user's own planner, with the answer verified and in the scenario's order. */
export type VerifiedPlanner = (situation: Situation, observation: Observation) => Promise<ProductPlan[]>;

export function verifiedPlanner(
  scenario: Scenario,
  firm: Firm,
  { name, ownPlanner }: Policy,
): VerifiedPlanner | undefined {
  if (!ownPlanner) return undefined;
  return async (situation, observation) => {
    const { state } = situation;
    const remaining = remainingScenario(scenario, outlookOf(firm, situation), state);
    const source = `policy ${quote(name)}, the plan for periods ${state.t + 1} to ${firm.periods}`;
    // It gets a copy, so that it cannot change what its plan is verified against.
    const products = parsePlan(await ownPlanner(structuredClone(remaining), observation), remaining, source);
    refuseBrokenPlan(remaining, products, source);
    return products;
  };
}

export async function ownFirstPlan(
  firm: Firm,
  options: PolicyOptions,
  planner: VerifiedPlanner,
  opening: Situation,
): Promise<FirstPlan> {
  const nothing = firm.products.map(() => ({ starts: [], completions: [], sales: [] }));
  const idle = standingPlan(firm.periods, opening.state, firm, { schedule: nothing.map(() => []), flows: nothing });
  const observation = observationOf(firm, opening, idle, { t: 0, levels: opening.levels, events: [] });
  const { plan, promise } = givenFirstPlan(firm, await planner(opening, observation), opening);
  return { plan: { ...plan, until: Math.min(options.lookahead ?? Infinity, firm.periods) }, promise };
}

/**
 * A user's replan as the dispatcher gets it. It is always adopted, as it may allow for risks that a rehearsal on the
 * forecast cannot see. `freeze` keeps the current plan's first periods, and `lookahead` says when it is renewed.
 */
export function ownReplan(
  firm: Firm,
  { freeze = 0, lookahead = Infinity }: PolicyOptions,
  situation: Situation,
  current: StandingPlan,
  products: readonly ProductPlan[],
): StandingPlan {
  const { state } = situation;
  const outlook = outlookOf(firm, situation);
  const own = asSchedule(products);
  const held = rehearse(firm, situation, current, outlook, Math.min(freeze, outlook.periods)).products;
  const frozenWork = asSchedule(held).schedule;
  const schedule = own.schedule.map((planned, index) => {
    const worked = [...frozenWork[index]];
    const begun = worked.length + restOfStage(outlook.products[index].project?.steps ?? [], worked.length);
    for (let k = worked.length; k < Math.max(begun, planned.length); k++) {
      worked.push(Math.max(freeze, (worked.at(-1) ?? -1) + 1, k < begun ? 0 : planned[k]));
    }
    return worked.filter((t) => t < outlook.periods);
  });
  const flows = own.flows.map((flow, index) => ({
    ...flow,
    starts: flow.starts.map((units, t) => held[index].starts[t] ?? units),
  }));
  const plan = standingPlan(firm.periods, state, outlook, { schedule, flows });
  return { ...plan, until: Math.min(state.t + lookahead, firm.periods) };
}
