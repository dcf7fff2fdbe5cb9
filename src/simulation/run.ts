import type { Future } from './chance/future.ts';
import { runClock } from './clock.ts';
import { closePeriod, type StageOutcome } from './execution/close-period.ts';
import { dispatch, type Work } from './execution/dispatcher.ts';
import { logPeriod, openLogbook } from './execution/logbook.ts';
import type { Firm } from './firm.ts';
import type { PlanningOffice } from './replanning/planning-office.ts';
import type { ProductTrace } from './run-result.ts';
import { capacityAt, idlePeriods, isInsideCycle, openingState, type State } from './state.ts';

export interface History {
  readonly products: ProductTrace[];
  readonly idleBreaches: number;
}

/** Plays one future out, period by period. This is the only place where a decision meets what chance has in store. */
export async function playOut(
  firm: Firm,
  future: Future,
  office: PlanningOffice,
  signal?: AbortSignal,
): Promise<History> {
  const state = openingState(firm);
  const products = openLogbook(firm).map((record, index): ProductTrace => {
    // Not a spread, for the reason given at `problemProduct`.
    return Object.assign(record, { demand: [...future.products[index].demand], slips: [], respins: [] });
  });
  const nextOutcome = future.products.map(({ attempts }, index) => stageOutcomes(attempts, state, index));
  let idleBreaches = 0;
  let work: Work;

  const observeAndReplan = (period: number) => {
    if (period === 1) return;
    if (future.outage[period - 1]) office.hear({ kind: 'outage', period });
    const levels = future.products.map(({ knownLevel }) => knownLevel[period - 1]);
    office.review({ state, capacity: capacityAt(future.capacity, period - 1), levels });
  };

  const dispatchWork = (period: number) => {
    work = dispatch(firm, state, office.plan, capacityAt(future.capacity, period - 1));
    idleBreaches += newIdleBreaches(state, work);
  };

  const resolveAndAccount = (period: number) => {
    const { sales } = closePeriod(firm, state, office.plan, work, {
      demand: (index) => products[index].demand[period - 1],
      stageOutcome: (index) => {
        const outcome = nextOutcome[index]();
        if (outcome === 'finished') return outcome;
        const { division, name, slips, respins } = products[index];
        (outcome === 'slip' ? slips : respins).push(period);
        office.hear({ kind: outcome, period, division, product: name });
        return outcome;
      },
    });
    logPeriod(products, state, work, sales);
  };

  await runClock(firm.periods, [observeAndReplan, dispatchWork, resolveAndAccount], signal);
  return { products, idleBreaches };
}

/** Tells how each of a product's attempts ends, one after another. */
function stageOutcomes(attempts: readonly number[], state: State, product: number): () => StageOutcome {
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
function newIdleBreaches({ period, products }: State, work: Work): number {
  return products.filter((progress, index) => {
    const idle = idlePeriods(progress, period);
    return isInsideCycle(progress) && (idle === 1 ? !work.stages[index] : idle > 1 && period === 1);
  }).length;
}
