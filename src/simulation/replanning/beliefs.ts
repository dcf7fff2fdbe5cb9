import { STAGES_PER_CYCLE } from '../../model/stages.ts';
import type { Risks } from '../../planning/hedge/risks.ts';
import { magnified } from '../../planning/hedge/risks.ts';
import type { Rhythm } from '../../planning/hedge/stock.ts';
import { EVERY_PERIOD } from '../../planning/hedge/stock.ts';
import { sum } from '../../support/collections.ts';
import { DemandLearner } from '../chance/learning.ts';
import type { Firm } from '../firm.ts';
import type { PolicyOptions } from '../policy/options.ts';
import type { Policy } from '../policy/policy.ts';
import { periodsToNextReplan } from '../policy/triggers.ts';
import type { Situation } from '../state.ts';

/** What a firm that hedges or pulls makes of its risks as a run goes on. */
export class Beliefs {
  readonly #firm: Firm;
  readonly #usesLearntLevels: boolean;
  readonly #learners: (DemandLearner | undefined)[];

  constructor(firm: Firm, { hedge }: PolicyOptions) {
    this.#firm = firm;
    this.#usesLearntLevels = Boolean(hedge);
    this.#learners = firm.products.map(({ demand }, index) =>
      firm.isBackTested[index] ? new DemandLearner(demand, firm.risks.demand[index]) : undefined,
    );
  }

  /** The situation with what the orders of a back-test have taught. */
  inform(situation: Situation): Situation {
    if (!this.#learners.some(Boolean)) return situation;
    const learnt = this.#learners.map((learner, index) => learner?.belief(situation.history[index].demand));
    return {
      ...situation,
      levels: situation.levels.map((level, index) =>
        this.#usesLearntLevels ? (learnt[index]?.level ?? level) : level,
      ),
      demandRisks: this.#firm.risks.demand.map((stated, index) => learnt[index]?.risk ?? stated),
    };
  }
}

/** The risks that are left in a situation, as a planner sees them who takes them so many times. */
export function risksIn(firm: Firm, { state, demandRisks = firm.risks.demand }: Situation, times: number): Risks {
  const delay = firm.risks.delay.map((risk, index) => {
    const tries = state.products[index].stagesNeeded / STAGES_PER_CYCLE - (firm.developments[index]?.cycles ?? 0);
    return risk && { ...risk, respin: risk.respin.slice(Math.min(tries, risk.respin.length - 1)) };
  });
  return magnified({ demand: demandRisks, delay, outage: firm.risks.outage }, times);
}

/** When a policy will next set production by the demand that it sees. `replans` is how many it has made before. */
export function rhythmOf(firm: Firm, policy: Policy, situation: Situation, replans: number): Rhythm {
  if (policy.dispatch === 'pull') return EVERY_PERIOD;
  const { trigger, freeze = 0, lookahead = Infinity } = policy;
  const { t } = situation.state;
  const waitFrom = (from: number) => {
    if (trigger.kind === 'event') return Math.ceil(1 / eventsPerPeriod(firm, situation, trigger.threshold));
    return trigger.kind === 'custom' ? Math.ceil((t + 1) / (replans + 1)) : periodsToNextReplan(trigger, from);
  };
  const untilReplan = (from: number) => Math.max(1, Math.min(waitFrom(from), lookahead - 1, firm.periods));
  const next = untilReplan(t);
  return { next, interval: untilReplan(t + next), freeze };
}

/** A level takes (threshold ÷ drift)² periods on average to move so far. Each line has one project under way. */
function eventsPerPeriod(firm: Firm, situation: Situation, threshold: number): number {
  const { t, products } = situation.state;
  const { demand, delay, outage } = risksIn(firm, situation, 1);
  const rates = firm.products.map(({ predecessor, demand: forecast }, index) => {
    const drift = forecast.findLastIndex((units) => units > 0) >= t ? demand[index].drift : 0;
    const moves = drift > 0 ? drift / threshold ** 2 : 0;
    const risk = delay[index];
    const isNext =
      products[index].released === null && (predecessor === null || products[predecessor].released !== null);
    if (!risk || !isNext) return moves;
    const durations = Object.values(risk.duration);
    const mishaps = durations.map((length) => risk.slip + 1 - 1 / (1 + risk.overrun * length));
    return moves + (sum(mishaps) + risk.respin[0] / (firm.developments[index]?.cycles ?? 1)) / sum(durations);
  });
  return outage.chance + sum(rates);
}
