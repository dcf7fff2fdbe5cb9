import { LIMITS } from '../../model/limits.ts';
import { formatCount, formatNumber, formatPercent, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { parseOptions } from '../../support/library-options.ts';
import { quote } from '../../support/wording.ts';
import { type Bass, bassSeries } from '../bass.ts';
import type { Name, Reading } from '../tables/request.ts';
import type { TableSeries } from '../tables/series/series.ts';
import { fitBass } from './bass-fit.ts';
import type { FitResult, ForecastError } from './fit-result.ts';
import { estimateForecastError } from './forecast-error.ts';
import { type FitOptions, fitOptions } from './options.ts';

/** As many as there are parameters. */
const FEWEST_PERIODS = 3;
/** With fewer, noise and drift are each uncertain by a quarter or more. */
const ENOUGH_FOR_DRIFT = 30;
/** Below this share of variance explained, the sales are not one rise and fall. */
const FAIR_FIT = 0.7;
/** Anything smaller is no quantity of goods, and ratios to it overflow. */
const SMALLEST_AMOUNT = 1e-100;

/** Fits a Bass curve to a table's series and, given the series of actual orders, measures it as their forecast. */
export const fit = (options: FitOptions): Promise<FitResult> =>
  fitTable(options, (name, value) => `\`${value === undefined ? name : `${name}: ${value}`}\``);

/** As `fit`, with messages that spell an option in the caller's way. */
export async function fitTable(options: FitOptions, option: Reading['option']): Promise<FitResult> {
  const { file, actual, periods: mostPeriods, onNote, ...request } = parseOptions(fitOptions, options);
  // Most users of the library read no table, and need not load the reader.
  const [{ readSeries }, { TableFiles }] = await Promise.all([
    import('../tables/series/series.ts'),
    import('../tables/series/table-files.ts'),
  ]);
  const [files, notes, doubts] = [new TableFiles(), new Set<string>(), new Set<string>()];
  const note = (text: string) => {
    if (!notes.has(text)) onNote?.(text);
    notes.add(text);
  };
  const reading = { measure: 'demand', mostPeriods, option, note, warn: (text: string) => doubts.add(text) } as const;
  const read = async (series: Name) =>
    recorded(await readSeries(files, file, { ...reading, request: { ...request, series } }), series, reading);
  const { series } = request;
  const { values: observed, labels } = await read(series);
  const refuse = (cause: string) =>
    new InputError(`${printable(file)}: ${cause}, and a fit needs at least ${FEWEST_PERIODS}.`);
  const selling = observed.filter(Boolean).length;
  if (selling < FEWEST_PERIODS) throw refuse(`${quote(series)} has sales in ${formatCount(selling, 'period')}`);

  let forecastError: ForecastError | undefined;
  if (actual !== undefined) {
    const orders = (await read(actual)).values.slice(0, observed.length);
    forecastError = { series: String(actual), actual: orders, ...estimateForecastError(observed, orders) };
    if (forecastError.periods < FEWEST_PERIODS) {
      throw refuse(
        `${quote(series)} and ${quote(actual)} are both above 0 in ${formatCount(forecastError.periods, 'period')}`,
      );
    }
  }
  const found = { ...fitSales(observed), labels, observed, ...(forecastError && { forecastError }) };
  return {
    format: 1,
    kind: 'fit',
    file,
    series: String(series),
    ...found,
    warnings: [...doubts, ...warningsOf(found)],
    snippet: snippetOf(found),
  };
}

/** Empty cells at the end are periods still to come, not periods without sales. */
function recorded({ values, labels, filled }: TableSeries, series: Name, { note }: Pick<Reading, 'note'>) {
  if (filled > 0 && filled < values.length) {
    note(`${quote(series)} is empty after period ${filled}, and is read up to there.`);
  }
  const amounts = values.slice(0, filled).map((units) => (units < SMALLEST_AMOUNT ? 0 : units));
  return { values: amounts, labels: labels.slice(0, filled) };
}

type Curve = Pick<FitResult, keyof Bass | 'from' | 'peak' | 'rmse' | 'rSquared' | 'fitted'>;
type FitEstimates = Curve & Pick<FitResult, 'observed' | 'forecastError'>;

function fitSales(observed: readonly number[]): Curve {
  const from = observed.findIndex(Boolean) + 1;
  const sales = observed.slice(from - 1);
  const bass = fitBass(sales);
  const fitted = bassSeries({ ...bass, from }, observed.length);
  const mean = sales.reduce((sum, units) => sum + units, 0) / sales.length;
  const squaredError = observed.reduce((sum, units, t) => sum + (units - fitted[t]) ** 2, 0);
  const variation = sales.reduce((sum, units) => sum + (units - mean) ** 2, 0);
  const peakAge = Math.max(1, Math.ceil(Math.log(bass.q / bass.p) / (bass.p + bass.q)));
  return {
    ...bass,
    from,
    peak: from - 1 + peakAge,
    rmse: Math.sqrt(squaredError / sales.length),
    rSquared: sales.every((units) => units === sales[0]) ? null : 1 - squaredError / variation,
    fitted,
  };
}

function warningsOf({ peak, observed, rSquared, market, forecastError }: FitEstimates): string[] {
  const stillRising = observed.at(-1) === Math.max(...observed);
  const warnings = [
    (peak >= observed.length || stillRising) &&
      'The data stop before the peak, or at it. The market is then an extrapolation, and can be far off.',
    rSquared !== null &&
      rSquared < FAIR_FIT &&
      `The curve explains only ${formatPercent(Math.max(0, rSquared), 0)} of the variance. Consider using the table itself as the series.`,
    market > LIMITS.number && `A market of ${formatNumber(market)} is past the limit of 1e15 for a scenario's numbers.`,
    forecastError &&
      forecastError.periods < ENOUGH_FOR_DRIFT &&
      `Noise and drift rest on only ${forecastError.periods} periods, and are hard to tell apart.`,
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

function snippetOf({ market, p, q, from, forecastError }: FitEstimates): string {
  const short = (value: number, digits = 4) => Number(value.toPrecision(digits));
  const size = market >= 1e4 ? Math.round(market) : short(market, 5);
  const demand = `demand: { bass: { market: ${size}, p: ${short(p)}, q: ${short(q)}, from: ${from} } }`;
  if (!forecastError) return demand;
  const { bias, noise, drift } = forecastError;
  return [
    `# In the product. To take out the bias, multiply the market, or scale the table series, by ${short(bias, 3)}.`,
    demand,
    '# At the top of the scenario.',
    'uncertainty:',
    `  demand: { noise: ${Number(noise.toFixed(4))}, drift: ${Number(drift.toFixed(4))} }`,
  ].join('\n');
}
