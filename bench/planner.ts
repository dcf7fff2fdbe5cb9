import { textTable } from '../src/cli/output/text-table.ts';
import { type Design, generateScenario } from '../src/input/scenario/generate.ts';
import { plan } from '../src/planning/result/plan.ts';
import { DESIGN } from '../src/study/experiment/published.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { geometricMean, inNewProcess, ratio, timed, timedMedian } from './measure.ts';

/** Seconds for a MILP. One that overruns them is charged no more. */
const TIME_LIMIT = 60;
/** For a process to start, and to hand over what it has at the limit. */
const GRACE = 8;

const DESIGNS: Design[] = DESIGN.map(({ configuration }) => ({ ...configuration, seed: 1 }));

interface Yardstick {
  seconds: number;
  profit: number | null;
}

async function onHighs(design: Design, gap?: number) {
  const scenario = generateScenario(design);
  const { seconds, result } = await timed(() => plan(scenario, { method: 'centralized', gap, timeLimit: TIME_LIMIT }));
  return { seconds: Math.min(seconds, TIME_LIMIT), profit: result.profit, gap: result.gap };
}

/** GLPK can run past its limit, so it gets a process that can be stopped. */
function onGlpk(design: Design): Yardstick {
  try {
    const { seconds, profit } = inNewProcess<Yardstick>(
      { kind: 'glpk', design, timeLimit: TIME_LIMIT },
      TIME_LIMIT + GRACE,
    );
    return { seconds: Math.min(seconds, TIME_LIMIT), profit };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ETIMEDOUT') throw error;
    return { seconds: TIME_LIMIT, profit: null };
  }
}

/** One default plan against the MILP to 0.1 %, on each solver, over the paper's 16 configurations. */
export async function benchPlanner(): Promise<void> {
  // Compiles the hot code, so that neither side pays for it.
  for (const design of DESIGNS) await plan(generateScenario(design));
  await plan(generateScenario(DESIGNS[0]), { method: 'centralized', timeLimit: 1 });

  const rows = [];
  for (const design of DESIGNS) {
    const scenario = generateScenario(design);
    const ours = await timedMedian(() => plan(scenario));
    rows.push({ name: scenario.name, ours, highs: await onHighs(design), glpk: onGlpk(design) });
    console.error(`${scenario.name} done`);
  }
  const header = ['Firm', 'augmented ms', 'Gap', 'HiGHS s', 'Its profit', 'GLPK s', 'Its profit'];
  const lines = rows.map(({ name, ours, highs, glpk }) => [
    name,
    formatNumber(1000 * ours.seconds, 0),
    formatPercent(ours.result.gap, 2),
    ...[highs, glpk].flatMap(({ seconds, profit }) => [
      formatNumber(seconds, 1),
      profit === null ? 'no answer' : formatPercent(profit / ours.result.profit, 2),
    ]),
  ]);
  console.log(textTable(header, lines));
  const typical = geometricMean(rows.map(({ ours }) => ours.seconds));
  console.log(`Geometric mean of augmented: ${formatNumber(1000 * typical, 0)} ms`);
  for (const solver of ['highs', 'glpk'] as const) {
    const speedUp = geometricMean(rows.map((row) => row[solver].seconds)) / typical;
    console.log(`Faster than centralized with ${solver}: ${ratio(speedUp)}`);
  }
}

/** Proving 1 % where the relaxation is weakest: two teams and four cycles. */
export async function benchProof(): Promise<void> {
  const rows = [];
  for (const design of DESIGNS.filter(({ teams, cycles }) => teams === 2 && cycles === 4)) {
    const scenario = generateScenario(design);
    const ours = await timedMedian(() => plan(scenario, { gap: 0.01 }), 3);
    const milp = await onHighs(design, 0.01);
    rows.push([
      scenario.name,
      formatNumber(ours.seconds, 2),
      formatPercent(ours.result.gap, 2),
      formatNumber(milp.seconds, 0),
      formatPercent(milp.gap, 2),
      ratio(milp.seconds / ours.seconds),
    ]);
  }
  console.log(textTable(['Firm', 'augmented s', 'Gap', 'centralized s', 'Gap', 'Faster'], rows));
}
