import { z } from 'zod';
import { parseScenario } from '../../input/scenario/read.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import type { Scenario } from '../../model/scenario.ts';
import { refuseUnplannable } from '../../planning/methods/limits.ts';
import { parsePolicy } from '../../simulation/policy/policy.ts';
import { formatCount, formatMoney, inQuotes } from '../../support/format.ts';
import { parseOptions } from '../../support/library-options.ts';
import { looksAt } from '../comparison/compare.ts';
import { gainsOrLoses, toSettle, withInterval } from '../comparison/phrases.ts';
import { limitRuns } from '../limits.ts';
import { DEFAULT_REPLICATIONS, type StudyOptions, studyOptions } from '../options.ts';
import { lineupOf } from '../policies/defaults.ts';
import type { Contrast, StudyResult, TuneResult } from '../results.ts';
import { profitsOf } from '../runs/replicate.ts';
import { affordableFutures } from '../runs/work.ts';
import { isRationed } from '../simulate/allocation.ts';
import { study } from '../simulate/simulate.ts';
import { judge, pairsAmong } from '../statistics/judgement.ts';
import { PolicyRace } from './race.ts';
import { mostCandidates, searchSteps } from './search-space.ts';

export interface TuneOptions extends StudyOptions {
  /** Policies of your own choice. They enter the search, and stand beside the winner in the confirmation. */
  policies?: readonly string[];
  /** Today's practice. It does the same, and the winner's gain is given against it. */
  baseline?: string;
}

const tuneOptions = {
  ...studyOptions,
  policies: z.array(z.string('must be text such as "every:4"'), 'must be a list of policies').default([]),
  baseline: z.string('must be text such as "every:4"').optional(),
};

/** What the winner is confirmed against. The first is all the replanning there can be, with no hedge. */
export const USUAL = ['every:1', 'event', 'never'];
/** Far from the small seeds that people choose, so that no other study is likely to have seen these futures either. */
const CONFIRMATION_SEED_OFFSET = 1_000_000;

/** Searches triggers and options for the most profitable policy, then confirms it on futures that it has not seen. */
export async function tune(scenario: Scenario, options: TuneOptions = {}): Promise<TuneResult> {
  const settings = parseOptions(tuneOptions, options);
  const { seed, method, solver, baseline } = settings;
  const checked = await parseScenario(scenario, { allowFiles: false });
  const read = (policy: string) => parsePolicy(policy, checked.calendar);
  const chosen = [...new Set([baseline ?? [], settings.policies].flat())].map((policy) => read(policy).name);
  refuseUnplannable(checked, [method, ...chosen.map((name) => read(name).method)]);
  const steps = searchSteps(checked);
  const replications = isRationed(settings)
    ? affordableFutures(checked, steps[0].fieldFor(read('never')).map(read))
    : (settings.replications ?? DEFAULT_REPLICATIONS);
  const most = mostCandidates(steps) + 2 * chosen.length + USUAL.length + 1;
  limitRuns(most * replications, `Up to ${most} policies × ${formatCount(replications, 'replication')}`);

  return withScheduler(settings, async (scheduler) => {
    const setup = { scheduler, subject: subjectOf({ scenario: checked }), seed, method, solver };
    const race = new PolicyRace(setup, replications);
    let best = 'never';
    for (const [index, step] of steps.entries()) {
      best = await race.run(step.name, [...step.fieldFor(read(best)), ...(index === 0 ? chosen : [])]);
    }
    const candidates = race.standings(best);
    const search = { seed, runs: candidates.reduce((sum, each) => sum + each.replications, 0), candidates };

    const freshSeed = Number((BigInt(seed) + BigInt(CONFIRMATION_SEED_OFFSET)) % BigInt(Number.MAX_SAFE_INTEGER));
    const finalists = lineupOf({ policies: [...new Set([best, ...chosen, ...USUAL])], baseline }, checked);
    const confirmation = await study({ ...setup, seed: freshSeed }, finalists, settings);
    const gains = gainsOfWinner(confirmation, chosen);
    return {
      format: 1,
      kind: 'tune',
      best,
      summary: summaryOf(search, confirmation, gains),
      gains,
      search,
      confirmation,
    };
  });
}

/** With the confirmation's own allowance, so that the summary and the tables give one interval for one difference. */
export function gainsOfWinner({ policies, allocation }: StudyResult, chosen: readonly string[]): Contrast[] {
  const claims = pairsAmong(policies.length) * looksAt(allocation?.stopped);
  const [winner, ...others] = policies;
  const own = others.filter(({ policy }) => chosen.includes(policy));
  const yardsticks = own.length > 0 ? own : others.filter(({ policy }) => policy === USUAL[0]);
  return yardsticks.map((other) => ({
    policy: winner.policy,
    reference: other.policy,
    judged: judge(profitsOf(winner), profitsOf(other), claims),
  }));
}

function summaryOf({ candidates, runs }: TuneResult['search'], confirmation: StudyResult, gains: Contrast[]): string {
  const { policies, baseline, scenario } = confirmation;
  const [winner] = policies;
  const futures = formatCount(winner.replications, 'fresh future');
  const over = (name: string) => (name === baseline ? `today's practice, ${inQuotes(name)},` : inQuotes(name));
  return [
    `Of ${candidates.length} policies tried in ${formatCount(runs, 'run')}, ${inQuotes(winner.policy)} did best.`,
    ...(winner.policy === baseline ? ["That is today's practice."] : []),
    `On ${futures} it earns ${withInterval(winner.profit, scenario.currency)}.`,
    ...gains.flatMap(({ reference, judged }) => [
      `Against ${over(reference)} it ${gainsOrLoses(judged, scenario.currency)}.`,
      ...toSettle(judged),
    ]),
    ...doubt(confirmation),
  ].join(' ');
}

function doubt({ policies: [winner], verdict, scenario }: StudyResult): string[] {
  if (verdict.best === winner.policy) return [];
  const lead = `There ${inQuotes(verdict.best)} earns ${formatMoney(-winner.versusBest.mean, scenario.currency)} more`;
  return [winner.tiedWithBest ? `${lead}, which may be chance.` : `${lead}, so the winner is not confirmed.`];
}
