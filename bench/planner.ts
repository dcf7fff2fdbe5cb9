import { textTable } from '../src/cli/text-table.ts';
import { formatNumber, formatPercent } from '../src/format.ts';
import { type PlanOptions, plan } from '../src/planning/plan.ts';
import { generateScenario } from '../src/scenario/generate.ts';
import type { Scenario } from '../src/scenario/scenario.ts';
import { SOLVER_NAMES } from '../src/solver/solver.ts';
import { DESIGN } from '../src/study/experiment/published.ts';
import { geometricMean, ratio, timed, timedMedian } from './measure.ts';

const configurations = (): Scenario[] =>
  DESIGN.map(({ configuration }) => generateScenario({ ...configuration, seed: 1 }));

const centralized = (scenario: Scenario, options: PlanOptions) =>
  timed(() => plan(scenario, { method: 'centralized', ...options }));

/** One default plan against the MILP to 0.1 %, on each solver, over the paper's 16 configurations. */
export async function benchPlanner(): Promise<void> {
  const scenarios = configurations();
  // Compiles the hot code and loads both solvers, so that neither side pays for it.
  for (const scenario of scenarios) await plan(scenario);
  for (const solver of SOLVER_NAMES) await centralized(scenarios[0], { solver, timeLimit: 1 });

  const rows = [];
  for (const scenario of scenarios) {
    const ours = await timedMedian(() => plan(scenario));
    const highs = await centralized(scenario, { solver: 'highs', timeLimit: 60 });
    const glpk = await centralized(scenario, { solver: 'glpk', timeLimit: 60 });
    console.error(`${scenario.name} done`);
    rows.push({ name: scenario.name, ours, highs, glpk });
  }
  const header = ['Firm', 'augmented ms', 'Gap', 'HiGHS s', 'Its profit', 'GLPK s', 'Its profit'];
  const lines = rows.map(({ name, ours, highs, glpk }) => [
    name,
    formatNumber(1000 * ours.seconds, 0),
    formatPercent(ours.result.gap, 2),
    ...[highs, glpk].flatMap(({ seconds, result }) => [
      formatNumber(seconds, 1),
      formatPercent(result.profit / ours.result.profit, 2),
    ]),
  ]);
  console.log(textTable(header, lines));
  console.log(
    `Geometric mean of augmented: ${formatNumber(1000 * geometricMean(rows.map(({ ours }) => ours.seconds)), 0)} ms`,
  );
  for (const solver of SOLVER_NAMES) {
    const speedUp = geometricMean(rows.map((row) => row[solver].seconds / row.ours.seconds));
    console.log(`Faster than centralized with ${solver}: ${ratio(speedUp)}`);
  }
}

/** Proving 1 % where the relaxation is weakest: two teams and four cycles. */
export async function benchProof(): Promise<void> {
  const rows = [];
  for (const { configuration } of DESIGN) {
    if (configuration.teams !== 2 || configuration.cycles !== 4) continue;
    const scenario = generateScenario({ ...configuration, seed: 1 });
    const ours = await timedMedian(() => plan(scenario, { gap: 0.01 }), 3);
    const milp = await centralized(scenario, { gap: 0.01, timeLimit: 300 });
    const cells = [ours, milp].flatMap(({ seconds, result }) => [
      formatNumber(seconds, 2),
      formatPercent(result.gap, 2),
    ]);
    rows.push([scenario.name, ...cells, ratio(milp.seconds / ours.seconds)]);
  }
  console.log(textTable(['Firm', 'augmented s', 'Gap', 'centralized s', 'Gap', 'Faster'], rows));
}
