import type { Future } from '../chance/future.ts';
import { closePeriod, type StageOutcome } from '../execution/close-period.ts';
import { type Decisions, dispatch } from '../execution/dispatcher.ts';
import { logPeriod, openLogbook } from '../execution/logbook.ts';
import type { Firm } from '../firm.ts';
import type { PlanningOffice } from '../replanning/planning-office.ts';
import type { ProductTrace } from '../run-result.ts';
import { capacityAt, type FirmState, idlePeriods, isInsideCycle, openingState } from '../state.ts';
import { runClock } from './clock.ts';

export interface Playthrough {
  readonly products: ProductTrace[];
  readonly idleBreaches: number;
}

/** Plays one future out, period by period. This is the only place where a decision meets what chance has in store. */
export async function playOut(
  firm: Firm,
  future: Future,
  office: PlanningOffice,
  signal?: AbortSignal,
): Promise<Playthrough> {
  const state = openingState(firm);
  const products = openLogbook(firm).map((record, index): ProductTrace => {
    // Not a spread, for the reason given at `cutProduct`.
    return Object.assign(record, { demand: [...future.products[index].demand], slips: [], respins: [] });
  });
  const nextOutcome = future.products.map(({ attempts }, index) => stageOutcomes(attempts, state, index));
  let idleBreaches = 0;
  let decisions: Decisions;

  const observeAndReplan = (t: number) => {
    if (t === 0) return;
    if (future.outage[t]) office.hear({ kind: 'outage', period: t + 1 });
    const levels = future.products.map(({ knownLevel }) => knownLevel[t]);
    office.openPeriod({ state, capacity: capacityAt(future.capacity, t), levels });
  };

  const dispatchWork = (t: number) => {
    decisions = dispatch(firm, state, office.plan, capacityAt(future.capacity, t));
    idleBreaches += newIdleBreaches(state, decisions);
  };

  const resolveAndAccount = (t: number) => {
    const { sales } = closePeriod(firm, state, office.plan, decisions, {
      demand: (index) => products[index].demand[t],
      stageOutcome: (index) => {
        const outcome = nextOutcome[index]();
        if (outcome === 'finished') return outcome;
        const { division, name, slips, respins } = products[index];
        (outcome === 'slip' ? slips : respins).push(t + 1);
        office.hear({ kind: outcome, period: t + 1, division, product: name });
        return outcome;
      },
    });
    logPeriod(products, state, decisions, sales);
  };

  await runClock(firm.periods, [observeAndReplan, dispatchWork, resolveAndAccount], signal);
  return { products, idleBreaches };
}

/** Tells how each of a product's attempts ends, one after another. */
function stageOutcomes(attempts: readonly number[], state: FirmState, product: number): () => StageOutcome {
  let stage = 0;
  let tried = 0;
  return () => {
    if (++tried < attempts[stage]) return 'slip';
    tried = 0;
    stage++;
    const { stagesDone, stagesNeeded } = state.products[product];
    return stagesDone + 1 === stagesNeeded && stage < attempts.length ? 'respin' : 'finished';
  };
}

/** A pause counts once: in its second idle period, or in period 1 if it was already too long. */
function newIdleBreaches({ t, products }: FirmState, decisions: Decisions): number {
  return products.filter((own, index) => {
    const idle = idlePeriods(own, t);
    return isInsideCycle(own) && (idle === 1 ? !decisions.stages[index] : idle > 1 && t === 0);
  }).length;
}
