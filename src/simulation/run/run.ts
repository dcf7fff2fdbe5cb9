import type { DevelopmentFigures } from '../../model/figures.ts';
import type { Future, ProductFuture } from '../chance/future.ts';
import { overrunOf, situationIn } from '../chance/future.ts';
import type { Reality } from '../execution/close-period.ts';
import { closePeriod, type StageOutcome } from '../execution/close-period.ts';
import { type Decisions, dispatch } from '../execution/dispatcher.ts';
import { logPeriod, openLogbook } from '../execution/logbook.ts';
import type { Firm } from '../firm.ts';
import type { PlanningOffice } from '../replanning/planning-office.ts';
import type { ProductTrace } from '../run-result.ts';
import type { ProductState } from '../state.ts';
import { capacityAt, currentStage, type FirmState, idlePeriods, openingState, pauseAllowed } from '../state.ts';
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
  const products = openLogbook(firm).map((record): Required<ProductTrace> => {
    // Not a spread, for the reason given at `cutProduct`.
    return Object.assign(record, { demand: [], slips: [], overruns: [], respins: [] });
  });
  const nextOutcome = state.products.map((own, index) => {
    const { division, name, slips, overruns, respins } = products[index];
    const logs = { slip: slips, overrun: overruns, respin: respins };
    return stageOutcomes(future.products[index], own, firm.developments[index], (kind) => {
      logs[kind].push(state.t + 1);
      office.hear({ kind, period: state.t + 1, division, product: name });
    });
  });
  const reality: Reality = {
    demand: (index) => future.products[index].demand[state.t],
    stageOutcome: (index) => nextOutcome[index](),
  };
  let idleBreaches = 0;
  let decisions: Decisions;

  const observeAndReplan = (t: number) => {
    if (t > 0 && future.outage[t]) office.hear({ kind: 'outage', period: t + 1 });
    return office.openPeriod(situationIn(future, state, products));
  };
  const dispatchWork = (t: number) => {
    decisions = dispatch(firm, state, office.plan, capacityAt(future.capacity, t), office.requests());
    idleBreaches += newIdleBreaches(firm, state, decisions);
  };
  const resolveAndAccount = () => {
    for (let index = 0; index < products.length; index++) products[index].demand.push(reality.demand(index));
    const { sales } = closePeriod(firm, state, office.plan, decisions, reality);
    logPeriod(products, state, decisions, sales);
  };

  await runClock(firm.periods, observeAndReplan, [dispatchWork, resolveAndAccount], signal);
  return { products, idleBreaches };
}

/** Tells how each of a product's periods of work ends, one after another, and reports what goes wrong. */
function stageOutcomes(
  future: ProductFuture,
  own: ProductState,
  development: DevelopmentFigures | undefined,
  report: (mishap: 'slip' | 'overrun' | 'respin') => void,
): () => StageOutcome {
  const { attempts } = future;
  let stage = 0;
  let attempt = 0;
  return () => {
    const beyond = own.into + 1 - (development?.duration[currentStage(own)] ?? 0);
    if (beyond < overrunOf(future, stage, attempt)) {
      if (beyond === 0) report('overrun');
      return 'unfinished';
    }
    if (++attempt < attempts[stage]) {
      report('slip');
      return 'slip';
    }
    attempt = 0;
    if (++stage === attempts.length || own.stagesDone + 1 < own.stagesNeeded) return 'finished';
    report('respin');
    return 'respin';
  };
}

/** A pause counts once: in its first idle period too many, or in period 1 if it was already too long. */
function newIdleBreaches({ developments }: Firm, { t, products }: FirmState, decisions: Decisions): number {
  return products.filter((own, index) => {
    const timing = developments[index];
    const excess = timing ? idlePeriods(own, t) - pauseAllowed(own, timing) : -1;
    return excess === 0 ? !decisions.stages[index] : excess > 0 && t === 0;
  }).length;
}
