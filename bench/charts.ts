import { generateScenario } from '../src/input/scenario/generate.ts';
import { plan } from '../src/planning/result/plan.ts';
import { renderPng } from '../src/report/charts/png.ts';
import { composeReport } from '../src/report/contents/compose.ts';
import { figuresIn } from '../src/report/report.ts';
import { formatNumber } from '../src/support/format.ts';
import { timed } from './measure.ts';
import { DESIGNS } from './runs.ts';

const CHARTS = 500;
const BETWEEN_READINGS = 100;

/** Memory over many PNG charts in one process. */
export async function benchCharts(): Promise<void> {
  const report = composeReport(await plan(generateScenario(DESIGNS[0])));
  const charts = figuresIn(report).map(({ views }) => views[0].chart);
  const readings: string[] = [];
  const { seconds } = await timed(async () => {
    for (let drawn = 1; drawn <= CHARTS; drawn++) {
      await renderPng(charts[drawn % charts.length]);
      if (drawn % BETWEEN_READINGS === 0) readings.push(formatNumber(process.memoryUsage.rss() / 2 ** 20, 0));
    }
  });
  console.log(`${formatNumber((1000 * seconds) / CHARTS, 0)} ms a chart`);
  console.log(`Resident MB after each ${BETWEEN_READINGS} charts: ${readings.join(', ')}`);
}
