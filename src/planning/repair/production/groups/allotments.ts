import type { Schedule } from '../../../../model/problem.ts';
import { FAB_STAGES, type FabStage } from '../../../../model/scenario.ts';
import { sum } from '../../../../support/collections.ts';
import { section } from '../../../agents/messages/messages.ts';
import type { Coordinator } from '../../../coordination/coordinator.ts';
import { pinned } from '../../../coordination/pins.ts';
import type { Commitments } from '../lp/commitments.ts';
import type { Claims } from './claims.ts';
import type { Group } from './groups.ts';

const FEWEST_ROUNDS = 10;
const MOST_ROUNDS = 200;
const SETTLED = 1e-3;

export interface AllotmentTask {
  readonly schedule: Schedule;
  readonly commitments: Commitments;
  readonly groups: readonly Group[];
}

/**
 * Runs the price loop from these prices with development held to the schedule, and allots each group what its lines
 * then ask for, cut to fit the fab. Null if the schedule breaks a rule of development.
 */
export function agreeAllotments(
  coordinator: Coordinator,
  { schedule, commitments, groups }: AllotmentTask,
  from: Float64Array,
): { allotted: Claims[]; prices: Float64Array } | null {
  const { market } = coordinator;
  coordinator.open(from, pinned(market, schedule, 'nothing else'));
  if (coordinator.bound === -Infinity) return null;
  market.holdSchedules();
  for (let round = 0; round < MOST_ROUNDS && (round < FEWEST_ROUNDS || !coordinator.settled(SETTLED)); round++) {
    coordinator.iterate();
  }
  const allotted = groups.map((group) => {
    const use = new Float64Array(from.length);
    for (const line of group.lines) market.divisions[line].mix.addUseTo(use);
    return asClaims(group, use);
  });
  for (const stage of FAB_STAGES) cutToFit(allotted, groups, stage, commitments.room[stage]);
  return { allotted, prices: coordinator.bestPrices };
}

/** A use has the prototypes in it, and its cash is a running total. */
function asClaims({ problem, commitments }: Group, use: Float64Array): Claims {
  const production = (stage: FabStage) =>
    section(use, stage).map((all, t) => Math.max(0, all - (problem.capacity[stage][t] - commitments.room[stage][t])));
  const cash = section(use, 'cash').map((total, t, drawn) => total - (t > 0 ? drawn[t - 1] : 0));
  return { transistor: production('transistor'), metal: production('metal'), cash };
}

/** Frozen starts come first, and the rest of each allotment is cut by one share. */
function cutToFit(allotted: readonly Claims[], groups: readonly Group[], stage: FabStage, room: Float64Array): void {
  for (let t = 0; t < room.length; t++) {
    const frozen = groups.map((group) => (stage === 'transistor' ? frozenLoad(group, t) : 0));
    const wanted = allotted.map((claims, group) => Math.max(0, claims[stage][t] - frozen[group]));
    const share = Math.min(1, Math.max(0, room[t] - sum(frozen)) / (sum(wanted) || 1));
    for (const [group, claims] of allotted.entries()) claims[stage][t] = frozen[group] + share * wanted[group];
  }
}

const frozenLoad = ({ problem, commitments }: Group, t: number): number =>
  sum(problem.products.map(({ usage }, index) => usage.transistor[t] * (commitments.frozenStarts[index][t] ?? 0)));
