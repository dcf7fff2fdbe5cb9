import { textTable } from '../src/cli/output/text-table.ts';
import { finish, type Planner } from '../src/planning/planner.ts';
import { estimate, mean } from '../src/study/statistics/estimates.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { ratio } from './measure.ts';
import { DESIGNS, profitWith, uncertainFirm } from './runs.ts';

const POLICY = 'every:2';
const REPLICATIONS = 30;

/** Warm replans against the same problems from cold, and the profit of whole runs made each way. */
export async function benchReplans(): Promise<void> {
  const rows = [];
  const all = { warm: 0, cold: 0, gains: [] as number[] };
  for (const design of DESIGNS) {
    const scenario = uncertainFirm(design);
    const spent = { warm: 0, cold: 0, replans: 0 };
    const timingBoth = (planner: Planner): Planner['search'] =>
      function* (problem, elapsed) {
        const started = performance.now();
        finish(planner.fork().search(problem));
        const between = performance.now();
        const solution = yield* planner.search(problem, elapsed);
        spent.warm += performance.now() - between;
        spent.cold += between - started;
        spent.replans++;
        return solution;
      };
    const runs: { warm: number; cold: number }[] = [];
    for (let replication = 1; replication <= REPLICATIONS; replication++) {
      const warm = await profitWith(scenario, POLICY, replication, timingBoth);
      const cold = await profitWith(scenario, POLICY, replication, (planner) => (problem) => planner.search(problem));
      runs.push({ warm, cold });
    }
    const typical = mean(runs.map(({ cold }) => cold));
    const gains = runs.map(({ warm, cold }) => (warm - cold) / typical);
    const each = [spent.warm, spent.cold].map((ms) => formatNumber(ms / spent.replans, 1));
    rows.push([scenario.name, ...each, ratio(spent.cold / spent.warm), withInterval(gains)]);
    all.warm += spent.warm;
    all.cold += spent.cold;
    all.gains.push(...gains);
  }
  rows.push(['All', '', '', ratio(all.cold / all.warm), withInterval(all.gains)]);
  console.log(textTable(['Firm', 'Warm ms', 'Cold ms', 'Faster', 'Warm profit over cold'], rows));
}

const withInterval = (gains: number[]): string =>
  `${formatPercent(mean(gains), 2)} ± ${formatPercent(Number(estimate(gains).high) - mean(gains), 2)}`;
