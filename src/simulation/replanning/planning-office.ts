import type { FabStage } from '../../model/scenario.ts';
import { EVERY_PERIOD } from '../../planning/hedge/stock.ts';
import { createPlanner } from '../../planning/methods/methods.ts';
import type { MethodName, Planner } from '../../planning/planner.ts';
import { type Solver, SolverFailure } from '../../solver/interface.ts';
import type { FabRequest } from '../execution/pull.ts';
import { Pull } from '../execution/pull.ts';
import type { StandingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { LastReplan, RunEvent } from '../policy/observation.ts';
import { observationOf } from '../policy/observation.ts';
import type { Policy } from '../policy/policy.ts';
import { fires, periodsToNextReplan } from '../policy/triggers.ts';
import type { Epoch } from '../run-result.ts';
import type { Situation } from '../state.ts';
import { Beliefs, rhythmOf } from './beliefs.ts';
import type { FirstPlan } from './first-plan.ts';
import type { VerifiedPlanner } from './own-planner.ts';
import { ownReplan } from './own-planner.ts';
import { replan } from './replan.ts';

/** The periods ahead in which a change of planned starts counts as nervousness. */
const NERVOUSNESS_WINDOW = 6;

/** Applies a policy through one run: it keeps the plan in force, and replans when the policy says so. */
export class PlanningOffice {
  plan: StandingPlan;
  readonly epochs: Epoch[] = [];
  /** Σ |new − old planned starts| over all replans. */
  startsMoved = 0;

  readonly #firm: Firm;
  readonly #policy: Policy & { method: MethodName };
  readonly #solver: Solver;
  readonly #ownPlanner: VerifiedPlanner | undefined;
  readonly #beliefs: Beliefs | undefined;
  /** The period that is open, as the firm sees it. */
  #now: Situation | undefined;
  #pull: Pull | undefined;
  #last: LastReplan;
  /** Absent when the next replan must start cold. */
  #warmPlanner: Planner | undefined;

  constructor(
    firm: Firm,
    policy: Policy & { method: MethodName },
    solver: Solver,
    first: FirstPlan,
    ownPlanner?: VerifiedPlanner,
  ) {
    this.#firm = firm;
    this.#policy = policy;
    this.#solver = solver;
    this.#ownPlanner = ownPlanner;
    this.#beliefs = policy.hedge || policy.dispatch === 'pull' ? new Beliefs(firm, policy) : undefined;
    this.plan = first.plan;
    this.#warmPlanner = first.planner?.fork();
    this.#last = { t: 0, levels: firm.products.map(() => 1), events: [] };
  }

  hear(event: RunEvent): void {
    this.#last.events.push(event);
  }

  /** What the products ask of the fab in the period that is open, under `dispatch=pull`. */
  requests(): Record<FabStage, FabRequest>[] | undefined {
    if (this.#policy.dispatch !== 'pull' || !this.#now) return undefined;
    // A plan is first carried out in the period in which it was made.
    this.#pull ??= new Pull(this.#firm, this.#now, this.plan);
    return this.#pull.requests(this.#now);
  }

  /** Only a user's own planner has to be waited for. */
  openPeriod(observed: Situation): Promise<void> | undefined {
    const situation = this.#beliefs?.inform(observed) ?? observed;
    this.#now = situation;
    const period = situation.state.t + 1;
    if (period === 1) return undefined;
    const runsOut = period >= this.plan.until && this.plan.until < this.#firm.periods;
    if (!fires(this.#policy.trigger, this.#firm, situation, this.plan, this.#last) && !runsOut) return undefined;
    if (this.#ownPlanner) return this.#replanWith(this.#ownPlanner, situation);
    try {
      this.#conclude(situation, this.#replan(situation));
    } catch (error) {
      if (!(error instanceof SolverFailure)) throw error;
      // The events stay unanswered, so that `event` tries again. The planner may be half way through an update.
      this.#warmPlanner = undefined;
      this.epochs.push({ period, outcome: 'failed', error: error.message });
    }
    return undefined;
  }

  #replan(situation: Situation): StandingPlan | null {
    const elapsed = this.#warmPlanner && situation.state.t - this.#last.t;
    this.#warmPlanner ??= createPlanner(this.#policy.method, this.#solver);
    const desk = {
      firm: this.#firm,
      options: this.#policy,
      planner: this.#warmPlanner,
      solver: this.#solver,
      pull: this.#pull,
    };
    // Without chance a replan can only keep or better the first plan, and it takes a whole plan to tell which.
    const inForce = this.#firm.isCertain ? Infinity : periodsToNextReplan(this.#policy.trigger, situation.state.t);
    const rhythm = this.#policy.hedge
      ? rhythmOf(this.#firm, this.#policy, situation, this.epochs.length + 1)
      : EVERY_PERIOD;
    return replan(desk, situation, this.plan, elapsed, inForce, rhythm);
  }

  async #replanWith(planner: VerifiedPlanner, situation: Situation): Promise<void> {
    const products = await planner(situation, observationOf(this.#firm, situation, this.plan, this.#last));
    this.#conclude(situation, ownReplan(this.#firm, this.#policy, situation, this.plan, products));
  }

  #conclude({ state: { t }, levels }: Situation, adopted: StandingPlan | null): void {
    this.#last = { t, levels, events: [] };
    this.epochs.push({ period: t + 1, outcome: adopted ? 'adopted' : 'kept' });
    if (!adopted) return;
    this.startsMoved += startsMoved(this.plan, adopted, t);
    this.plan = adopted;
    this.#pull = undefined;
  }
}

function startsMoved(before: StandingPlan, after: StandingPlan, from: number): number {
  let moved = 0;
  after.products.forEach(({ starts }, index) => {
    const end = Math.min(starts.length, from + NERVOUSNESS_WINDOW);
    for (let t = from; t < end; t++) moved += Math.abs(starts[t] - before.products[index].starts[t]);
  });
  return moved;
}
