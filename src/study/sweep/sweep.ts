import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { parseScenario } from '../../input/scenario/read.ts';
import { withScheduler } from '../../jobs/scheduling/job-scheduler.ts';
import { subjectOf } from '../../jobs/subject.ts';
import type { Scenario } from '../../model/scenario.ts';
import { formatCompact, formatCount, formatList, inQuotes, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { parseOptions } from '../../support/library-options.ts';
import { compare } from '../comparison/compare.ts';
import { jobCount, replicate } from '../comparison/replicate.ts';
import { policiesToCompare } from '../comparison/setup.ts';
import { limitRuns } from '../limits.ts';
import { type StudyOptions, studyOptions } from '../options.ts';
import type { SweepPoint, SweepResult } from '../results.ts';
import { axesOf, describeSetting, gridOf, gridSize } from './grid.ts';
import { type Change, needsSource, withChanges } from './scenario-paths.ts';

export interface SweepOptions extends StudyOptions {
  /** The grid: `{ 'capacity.engineering': [2, 3, 4] }`, or as the flag has it, `['capacity.engineering=2,3,4']`. */
  vary: Readonly<Record<string, readonly number[]>> | readonly string[];
}

const sweepOptions = {
  ...studyOptions,
  vary: z.union(
    [z.array(z.string()), z.record(z.string(), z.array(z.number()))],
    "must give each path its numbers, as in { 'capacity.engineering': [2, 3, 4] }",
  ),
};

/** Validates the scenario again from the form in which it was written, after an edit. */
type Reread = (edit: (data: unknown) => unknown) => Promise<Scenario>;

/** Compares policies at every setting of a grid of scenario numbers, all on the same futures. */
export async function sweep(scenario: Scenario, options: SweepOptions): Promise<SweepResult> {
  const parse = (data: unknown) => parseScenario(data, { allowFiles: false });
  return sweepWritten(await parse(scenario), (edit) => parse(edit(scenario)), options);
}

export async function sweepWritten(scenario: Scenario, reread: Reread, options: SweepOptions): Promise<SweepResult> {
  const settings = parseOptions(sweepOptions, options);
  const { replications, seed, method, solver, precision } = settings;
  const vary = axesOf(settings.vary);
  const policies = policiesToCompare(settings.policies, scenario);
  const size = gridSize(vary);
  const factors = [formatCount(size, 'setting'), formatCount(policies.length, 'policy', 'policies')];
  limitRuns(size * policies.length * replications, [...factors, formatCount(replications, 'replication')].join(' × '));

  // A bad setting is refused now, not after hours of work on the others.
  for (const changes of gridOf(vary)) {
    await setImmediate();
    settings.signal?.throwIfAborted();
    await scenarioAt(changes, scenario, reread);
  }

  const points: SweepPoint[] = [];
  await withScheduler(settings, async (scheduler) => {
    const jobs = jobCount(policies.length, replications);
    const studyAt = async (changes: Change[]): Promise<SweepPoint> => {
      const subject = subjectOf({ scenario: await scenarioAt(changes, scenario, reread) });
      const runs = await replicate({ scheduler, subject, seed, method, solver }, policies, { replications, precision });
      return {
        values: Object.fromEntries(changes.map(({ path, value }) => [path, value])),
        ...compare(runs, precision),
      };
    };
    // Just enough settings overlap to keep the workers busy. A user's own policy meets them strictly in order.
    const inTurn = policies.some(({ trigger }) => trigger.kind === 'custom');
    const ahead = () => (inTurn ? 1 : 1 + Math.ceil(scheduler.slots / jobs));
    scheduler.stage('Sweeping', size * jobs);
    for await (const point of scheduler.inOrder(gridOf(vary), studyAt, ahead)) points.push(point);
  });
  return { format: 1, kind: 'sweep', seed, method, solver, vary, summary: summaryOf(points), points, scenario };
}

async function scenarioAt(changes: readonly Change[], scenario: Scenario, reread: Reread): Promise<Scenario> {
  const written = changes.filter(needsSource);
  try {
    const base = written.length > 0 ? await reread((data) => withChanges(data, written)) : scenario;
    const others = changes.filter((change) => !needsSource(change));
    return await parseScenario(withChanges(base, others), { allowFiles: false });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`vary ${printable(describeSetting(changes))}: ${error.message}`);
  }
}

function summaryOf(points: readonly SweepPoint[]): string {
  const topProfit = ({ policies }: SweepPoint) => Math.max(...policies.map(({ profit }) => profit.mean));
  const at = (point: SweepPoint) => {
    const setting = describeSetting(Object.entries(point.values).map(([path, value]) => ({ path, value })));
    return `${formatCompact(topProfit(point))} at ${setting}`;
  };
  const ranked = points.toSorted((a, b) => topProfit(a) - topProfit(b));
  if (points.length === 1) return points[0].verdict.text;
  const range = `from ${at(ranked[0])} to ${at(ranked[ranked.length - 1])}`;
  return [`Over ${points.length} settings, the best mean profit runs ${range}.`, ...steadiest(points)].join(' ');
}

/** The policies that hold up at the most settings. */
function steadiest(points: readonly SweepPoint[]): string[] {
  const names = [...new Set(points[0].policies.map(({ policy }) => policy))];
  if (names.length < 2 || points[0].replications < 2) return [];
  const counts = names.map(
    (name) => points.filter(({ verdict }) => verdict.best === name || verdict.tied.includes(name)).length,
  );
  const most = Math.max(...counts);
  const steady = names.filter((_, index) => counts[index] === most);
  const subject =
    steady.length === 1 ? `Policy ${inQuotes(steady[0])} is` : `Policies ${formatList(steady.map(inQuotes))} are each`;
  const where = most === points.length ? 'every setting' : `${most} of them; no policy is at more`;
  return [`${subject} the best, or cannot be told apart from it, at ${where}.`];
}
