import { createPlanner } from '../../planning/methods/methods.ts';
import type { MethodName, Planner } from '../../planning/planner.ts';
import { type Solver, SolverFailure } from '../../solver/interface.ts';
import type { StandingPlan } from '../execution/standing-plan.ts';
import type { Firm } from '../firm.ts';
import type { RunEvent } from '../policy/observation.ts';
import type { Policy } from '../policy/policy.ts';
import { fires, type LastReplan } from '../policy/triggers.ts';
import type { Epoch } from '../run-result.ts';
import type { Situation } from '../state.ts';
import type { FirstPlan } from './first-plan.ts';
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
  #last: LastReplan;
  /** Absent when the next replan must start cold. */
  #warmPlanner: Planner | undefined;

  constructor(firm: Firm, policy: Policy & { method: MethodName }, solver: Solver, first: FirstPlan) {
    this.#firm = firm;
    this.#policy = policy;
    this.#solver = solver;
    this.plan = first.plan;
    this.#warmPlanner = first.planner?.fork();
    this.#last = { t: 0, levels: firm.products.map(() => 1), events: [] };
  }

  hear(event: RunEvent): void {
    this.#last.events.push(event);
  }

  /** Opens a period after the first. */
  openPeriod(situation: Situation): void {
    const period = situation.state.t + 1;
    const runsOut = period >= this.plan.until && this.plan.until < this.#firm.periods;
    if (!fires(this.#policy.trigger, this.#firm, situation, this.plan, this.#last) && !runsOut) return;
    try {
      this.epochs.push({ period, outcome: this.#replan(situation) });
    } catch (error) {
      if (!(error instanceof SolverFailure)) throw error;
      // The events stay unanswered, so that `event` tries again. The planner may be half way through an update.
      this.#warmPlanner = undefined;
      this.epochs.push({ period, outcome: 'failed', error: error.message });
    }
  }

  #replan(situation: Situation): 'adopted' | 'kept' {
    const { t } = situation.state;
    const elapsed = this.#warmPlanner && t - this.#last.t;
    this.#warmPlanner ??= createPlanner(this.#policy.method, this.#solver);
    const desk = { firm: this.#firm, options: this.#policy, planner: this.#warmPlanner, solver: this.#solver };
    const adopted = replan(desk, situation, this.plan, elapsed);
    this.#last = { t, levels: situation.levels, events: [] };
    if (!adopted) return 'kept';
    this.startsMoved += startsMoved(this.plan, adopted, t);
    this.plan = adopted;
    return 'adopted';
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
