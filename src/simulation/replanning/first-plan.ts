import type { ProductPlan } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { Outlook } from '../../planning/hedge/hedge.ts';
import { searchHedged } from '../../planning/hedge/hedge.ts';
import { createPlanner } from '../../planning/methods/methods.ts';
import { finish, type MethodName, type Planner } from '../../planning/planner.ts';
import type { Solver } from '../../solver/interface.ts';
import { type Rehearsal, rehearse } from '../execution/rehearsal.ts';
import { asSchedule, type StandingPlan, standingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { Policy, PolicyOptions } from '../policy/policy.ts';
import { openingSituation, type Situation } from '../state.ts';
import { rhythmOf, risksIn } from './beliefs.ts';
import { outlookOf } from './outlook.ts';
import { buffered, forDispatch } from './replan.ts';

export interface FirstPlan {
  readonly plan: StandingPlan;
  /** The plan played out on the forecast, to the end of the horizon and with nothing going wrong. */
  readonly promise: Rehearsal;
  /** The planner as it was after making it. Runs share it, so each replans with a fork. */
  readonly planner?: Planner;
}

/** Makes the first plan for a policy's options and the situation in period 1, or recalls it. */
export type FirstPlans = (policy: Policy & { method: MethodName }, opening: Situation) => FirstPlan;

const remembered = new WeakMap<Scenario, { solver: Solver; plans: Map<string, FirstPlan> }>();

/** Every run of a study opens from the same state, so a few first plans serve them all. */
export function firstPlansOf(scenario: Scenario, firm: Firm, solver: Solver): FirstPlans {
  const known = remembered.get(scenario);
  const plans = known?.solver === solver ? known.plans : new Map<string, FirstPlan>();
  remembered.set(scenario, { solver, plans });
  return (policy, opening) => {
    const { method, lookahead, safety, buffer, hedge } = policy;
    const hedging = hedge
      ? { risks: risksIn(firm, opening, hedge), rhythm: rhythmOf(firm, policy, opening, 0) }
      : undefined;
    const key = JSON.stringify([
      method,
      lookahead,
      safety,
      buffer,
      hedge,
      hedging?.rhythm,
      opening.capacity,
      opening.capacityAhead,
    ]);
    const first =
      plans.get(key) ?? makeFirstPlan(firm, { lookahead, safety, buffer }, method, solver, opening, hedging);
    plans.set(key, first);
    return first;
  };
}

/** A plan that the user brings is followed as it stands, whatever the policy's options. */
export function givenFirstPlan(
  firm: Firm,
  products: readonly ProductPlan[],
  situation = openingSituation(firm),
): FirstPlan {
  const outlook = outlookOf(firm, situation);
  const plan = standingPlan(firm.periods, situation.state, outlook, asSchedule(products));
  return { plan, promise: rehearse(firm, situation, plan, outlook) };
}

function makeFirstPlan(
  firm: Firm,
  options: PolicyOptions,
  method: MethodName,
  solver: Solver,
  situation: Situation,
  hedging: Omit<Outlook, 'releases'> | undefined,
): FirstPlan {
  const outlook = outlookOf(firm, situation);
  const plain = buffered(firm, outlook, options);
  const planner = createPlanner(method, solver);
  const { problem, solution } = hedging
    ? finish(searchHedged(plain, hedging, planner, solver))
    : { problem: plain, solution: finish(planner.search(plain)) };
  const upTo = (lookahead?: number) =>
    forDispatch({ firm, options: { lookahead }, planner, solver }, situation, problem, solution);
  const whole = upTo();
  return {
    plan: options.lookahead ? upTo(options.lookahead) : whole,
    promise: rehearse(firm, situation, whole, outlook),
    planner,
  };
}
