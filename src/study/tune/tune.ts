import { z } from 'zod';
import { parseScenario } from '../../input/scenario/read.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import type { Scenario } from '../../model/scenario.ts';
import { parsePolicy } from '../../simulation/policy/policy.ts';
import { formatCompact, formatCount, formatPercent, inQuotes } from '../../support/format.ts';
import { parseOptions } from '../../support/library-options.ts';
import { profitsOf } from '../comparison/replicate.ts';
import { withInterval } from '../comparison/verdict.ts';
import { limitRuns } from '../limits.ts';
import { type StudyOptions, studyOptions } from '../options.ts';
import type { StudyResult, TuneResult } from '../results.ts';
import { study } from '../simulate/simulate.ts';
import { differences, estimate } from '../statistics/estimates.ts';
import { PolicyRace } from './race.ts';
import { mostCandidates, searchSteps } from './search-space.ts';

export interface TuneOptions extends StudyOptions {
  /** Policies of your own choice. They enter the search, and stand beside the winner in the confirmation. */
  policies?: readonly string[];
}

const tuneOptions = {
  ...studyOptions,
  policies: z.array(z.string('must be text such as "every:4"'), 'must be a list of policies').default([]),
};

/** What the winner is confirmed against. The first is the yardstick: all the replanning there can be, with no hedge. */
const BASELINES = ['every:1', 'event', 'never'];

/** Far from the small seeds that people choose, so that no other study is likely to have seen these futures either. */
const CONFIRMATION_SEED_OFFSET = 1_000_000;

/** Searches triggers and options for the most profitable policy, then confirms it on futures that it has not seen. */
export async function tune(scenario: Scenario, options: TuneOptions = {}): Promise<TuneResult> {
  const settings = parseOptions(tuneOptions, options);
  const { replications, seed, method, solver } = settings;
  const checked = await parseScenario(scenario, { allowFiles: false });
  const chosen = settings.policies.map((policy) => parsePolicy(policy, checked.calendar).name);
  const steps = searchSteps(checked);
  const most = mostCandidates(steps) + 2 * chosen.length + BASELINES.length + 1;
  limitRuns(most * replications, `Up to ${most} policies × ${formatCount(replications, 'replication')}`);

  return withScheduler(settings, async (scheduler) => {
    const setup = { scheduler, subject: subjectOf({ scenario: checked }), seed, method, solver };
    const race = new PolicyRace(setup, replications);
    let best = 'never';
    for (const [index, step] of steps.entries()) {
      best = await race.run(step.name, [best, ...step.variantsOf(best), ...(index === 0 ? chosen : [])]);
    }
    const candidates = race.standings(best);
    const search = { seed, runs: candidates.reduce((sum, each) => sum + each.replications, 0), candidates };

    const freshSeed = Number((BigInt(seed) + BigInt(CONFIRMATION_SEED_OFFSET)) % BigInt(Number.MAX_SAFE_INTEGER));
    const finalists = [...new Set([best, ...chosen, ...BASELINES])].map((policy) =>
      parsePolicy(policy, checked.calendar),
    );
    const confirmation = await study({ ...setup, seed: freshSeed }, finalists, settings);
    return { format: 1, kind: 'tune', best, summary: summaryOf(search, confirmation), search, confirmation };
  });
}

function summaryOf({ candidates, runs }: TuneResult['search'], confirmation: StudyResult): string {
  const [winner] = confirmation.policies;
  const futures = formatCount(confirmation.replications, 'fresh future');
  return [
    `Of ${candidates.length} policies tried in ${formatCount(runs, 'run')}, ${inQuotes(winner.policy)} did best.`,
    `On ${futures} it earns ${withInterval(winner.profit)}${gainOverYardstick(confirmation)}.`,
    ...doubt(confirmation),
  ].join(' ');
}

function gainOverYardstick({ policies, hindsightBound }: StudyResult): string {
  const [winner, ...others] = policies;
  const yardstick = others.find(({ policy }) => policy === BASELINES[0]);
  if (!yardstick) return '';
  const gain = estimate(differences(profitsOf(winner), profitsOf(yardstick)));
  const room = hindsightBound.mean - yardstick.profit.mean;
  const closed =
    gain.mean > 0 && room > 0
      ? `, which is ${formatPercent(gain.mean / room, 0)} of the way to the hindsight bound`
      : '';
  return `. Its gain over ${inQuotes(yardstick.policy)} is ${withInterval(gain)}${closed}`;
}

function doubt({ policies: [winner], verdict }: StudyResult): string[] {
  if (verdict.best === winner.policy) return [];
  const lead = `There ${inQuotes(verdict.best)} earns ${formatCompact(-winner.versusBest.mean)} more`;
  return [winner.tiedWithBest ? `${lead}, which may be chance.` : `${lead}, so the winner is not confirmed.`];
}
