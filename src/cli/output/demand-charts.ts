import { join } from 'node:path';
import type { Scenario } from '../../model/scenario.ts';
import { renderPng } from '../../report/charts/png.ts';
import { forecastCharts } from '../../report/figures/forecast.ts';
import { safeFileName, writeAtomically } from '../../report/storage/files.ts';
import { whyUnwritable } from '../../support/files/folders.ts';
import { formatCount, formatNumber, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

/** Nobody looks through more, and each takes a moment to draw. */
const MOST_CHARTS = 100;

/** Draws each product's demand, in a subfolder of `out`. */
export async function saveDemandCharts(scenario: Scenario, out: string, all: boolean): Promise<void> {
  const charts = forecastCharts(scenario);
  const drawn = all ? charts : charts.slice(0, MOST_CHARTS);
  const folder = join(out, 'charts');
  for (const [index, { name, chart }] of drawn.entries()) {
    const path = join(folder, `demand-${String(index + 1).padStart(2, '0')}-${safeFileName(name, 'unnamed')}.png`);
    const picture = await renderPng(chart);
    await writeAtomically(path, picture).catch((error) => {
      throw new InputError(printable(`Cannot write ${path}: ${whyUnwritable(error)}. Choose another --out.`));
    });
  }
  const rest = drawn.length < charts.length ? `. --all draws all ${formatNumber(charts.length)}.` : '';
  console.error(printable(`Demand: ${formatCount(drawn.length, 'chart')} in ${folder}${rest}`));
}
