import { fileURLToPath } from 'node:url';
import { textTable } from '../src/cli/output/text-table.ts';
import { readScenario, type Scenario } from '../src/index.ts';
import { differences, halfWidth, indexOfHighest, mean } from '../src/study/statistics/estimates.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { DESIGNS, type PolicyRuns, runPolicies, uncertainFirm } from './runs.ts';

const FUTURES = 20;
const [PULL, HEDGE] = [',dispatch=pull', ',hedge=auto'];
const INTERVALS = ['never', 'every:8', 'every:4', 'every:2', 'every:1'];
const HEDGED = `every:1${HEDGE}`;
const MISJUDGED = ['every:1,hedge=0.5', 'every:1,hedge=2'];
const FIXED_HEDGES = [0.25, 0.5].flatMap((safety) =>
  [0, 0.25].map((buffer) => `every:1,safety=${safety},buffer=${buffer}`),
);

/** Prints what following demand, hedging and replanning are worth. */
export async function benchPolicies(): Promise<void> {
  await benchWeeklyFirm(await readScenario(fileURLToPath(new URL('../scenarios/weekly.yaml', import.meta.url))));
  await benchGeneratedFirms();
}

async function benchWeeklyFirm(scenario: Scenario): Promise<void> {
  // A replan in every period leaves pull nothing to do.
  const unhedged = ['never', 'every:quarter', 'every:month', 'every:week', 'event'].flatMap((trigger) =>
    trigger === 'every:week' ? [trigger] : [trigger, trigger + PULL],
  );
  const runs = await runPolicies(scenario, [...unhedged, ...unhedged.map((plain) => plain + HEDGE)], FUTURES);
  const rows = unhedged.map((plain) => {
    const gains = differences(runs.profits[plain + HEDGE], runs.profits[plain]);
    const shares = [plain, plain + HEDGE].map((policy) => formatPercent(shareOf(runs, policy)));
    const millions = [mean(gains), halfWidth(gains)].map((amount) => `${formatNumber(amount / 1e6, 1)}M`);
    return [plain, ...shares, millions.join(' ± '), formatPercent(mean(gains) / mean(runs.profits[plain]))];
  });
  console.log(textTable([scenario.name, 'Of hindsight', 'Hedged', 'Gain', 'Of profit'], rows));
}

async function benchGeneratedFirms(): Promise<void> {
  const ladder = INTERVALS.flatMap((trigger) => [
    trigger,
    trigger + PULL,
    trigger === 'every:1' ? HEDGED : trigger + PULL + HEDGE,
  ]);
  const policies = [...ladder, ...MISJUDGED, ...FIXED_HEDGES];
  const scenarios = DESIGNS.map(uncertainFirm);
  const firms: PolicyRuns[] = [];
  for (const scenario of scenarios) firms.push(await runPolicies(scenario, policies, FUTURES));
  const names = scenarios.map(({ name }) => name);
  const overall = (policy: string) => mean(firms.map((runs) => shareOf(runs, policy)));
  const shares = policies.map((policy) => [
    policy,
    ...[...firms.map((runs) => shareOf(runs, policy)), overall(policy)].map((share) => formatPercent(share)),
  ]);
  console.log(`\n${textTable(['Of hindsight', ...names, 'Mean'], shares)}`);

  const bestFixed = (runs: PolicyRuns) => FIXED_HEDGES[indexOfHighest(FIXED_HEDGES.map((each) => shareOf(runs, each)))];
  const leads = [
    ...INTERVALS.map((each) => [`${each}: pull over push`, ...firms.map((runs) => lead(runs, each + PULL, each))]),
    ...MISJUDGED.map((each) => [`${each} over no hedge`, ...firms.map((runs) => lead(runs, each, 'every:1'))]),
    [`${HEDGED} over the best safety and buffer`, ...firms.map((runs) => lead(runs, HEDGED, bestFixed(runs)))],
  ];
  console.log(`\n${textTable(['Points of hindsight', ...names], leads)}`);

  const [never, always] = [overall('never'), overall('every:1')];
  const costs = firms.map(({ seconds }) => `${formatNumber(seconds[HEDGED] / seconds['every:1'], 2)}×`);
  console.log(
    `\nOf every:1's gain, never${PULL} earns ${formatPercent((overall(`never${PULL}`) - never) / (always - never))}.`,
  );
  console.log(
    `Of the distance from every:1 to the bound, the hedge closes ${formatPercent((overall(HEDGED) - always) / (1 - always))}.`,
  );
  console.log(`Processor time of ${HEDGED} over every:1: ${costs.join(', ')}.`);
}

const shareOf = ({ profits, bounds }: PolicyRuns, policy: string): number => mean(profits[policy]) / mean(bounds);

/** A paired difference with its 95 % interval. */
function lead({ profits, bounds }: PolicyRuns, policy: string, other: string): string {
  const gains = differences(profits[policy], profits[other]);
  return [mean(gains), halfWidth(gains)].map((gain) => formatNumber((100 * gain) / mean(bounds), 1)).join(' ± ');
}
