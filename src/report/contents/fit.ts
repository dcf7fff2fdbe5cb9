import type { FitResult, ForecastError } from '../../input/fit/fit-result.ts';
import { formatCompact, formatCount, formatNumber, formatPercent } from '../../support/format.ts';
import { type Axis, periodAxis } from '../charts/spec.ts';
import { COLOURS, DASHED } from '../charts/theme.ts';
import { type Block, type DataTable, type Figure, figure, listOf, type Report } from '../report.ts';

/** Up to this many of the table's own period names fit under a chart. */
const MOST_PERIOD_NAMES = 12;

export function fitReport(fit: FitResult): Report {
  const { series, market, p, q, peak, rmse, rSquared, warnings, forecastError } = fit;
  const peakName = fit.labels[peak - 1] && fit.labels[peak - 1] !== `${peak}` ? ` (${fit.labels[peak - 1]})` : '';
  const explained =
    rSquared === null ? '' : `explains ${formatPercent(Math.max(0, rSquared))} of the variation in sales and `;
  const quality = `The curve ${explained}misses by about ${formatCompact(rmse)} units a period.`;
  const caution = warnings.length > 0 ? ' Read the cautions below before you use it.' : '';
  return {
    subject: `Bass fit · ${series}`,
    headline: `The fitted market is ${formatCompact(market)} units, peaking in period ${peak}${peakName}`,
    answer: `A Bass curve with p = ${formatNumber(p)} and q = ${formatNumber(q)}, opening in period ${fit.from}, fits ${series} best. ${quality}${caution}`,
    keyFigures: [
      { label: 'Market', value: formatCompact(market), detail: 'units over the whole life' },
      { label: 'Innovation, p', value: formatNumber(p), detail: 'how fast sales open' },
      { label: 'Imitation, q', value: formatNumber(q), detail: 'how fast they spread' },
      {
        label: 'Variation explained',
        value: formatPercent(rSquared),
        detail: `over ${formatCount(fit.observed.length - fit.from + 1, 'period')}`,
      },
    ],
    sections: [
      {
        title: 'The fit',
        blocks: [listOf(warnings, 'Cautions'), fitFigure(fit, quality)],
      },
      { title: 'How the forecast missed', blocks: forecastError ? errorBlocks(fit, forecastError) : [] },
      { title: 'Lines for a scenario', blocks: [{ kind: 'code', text: fit.snippet }] },
    ],
    tables: fitTables(fit),
  };
}

function timeAxis({ labels }: FitResult): Axis {
  const axis = periodAxis({ periods: labels.length });
  if (labels.every((label, index) => label === `${index + 1}`)) return axis;
  const step = Math.ceil(labels.length / MOST_PERIOD_NAMES);
  return {
    ...axis,
    ticks: labels.map((label, index) => [index + 1, label] as const).filter((_, index) => index % step === 0),
  };
}

function fitFigure(fit: FitResult, finding: string): Figure {
  return figure('fit', {
    title: `${fit.series} and its Bass curve`,
    finding,
    x: timeAxis(fit),
    y: [{ title: 'Sales (units a period)', fromZero: true }],
    series: [
      { mark: 'columns', name: 'Observed', colour: COLOURS.other, y: fit.observed },
      { mark: 'line', name: 'Bass curve', colour: COLOURS.lead, y: fit.fitted },
    ],
  });
}

function errorBlocks(fit: FitResult, { series, actual, bias, noise, drift, periods }: ForecastError): Block[] {
  const finding =
    `Over ${formatCount(periods, 'period')}, orders came to ${formatPercent(bias, 0)} of the forecast. ` +
    `Around that, noise is ${formatNumber(noise)} and drift ${formatNumber(drift)} a period.`;
  return [
    figure('forecast-error', {
      title: `${series} against ${fit.series}`,
      finding,
      x: timeAxis(fit),
      y: [{ title: 'Units a period', fromZero: true }],
      series: [
        { mark: 'line', name: 'Forecast', colour: COLOURS.muted, dash: DASHED, y: fit.observed },
        { mark: 'line', name: 'Orders', colour: COLOURS.lead, y: actual },
      ],
    }),
  ];
}

function fitTables({
  series,
  market,
  p,
  q,
  from,
  peak,
  rmse,
  rSquared,
  labels,
  observed,
  fitted,
  forecastError,
}: FitResult): DataTable[] {
  const errors = forecastError && { bias: forecastError.bias, noise: forecastError.noise, drift: forecastError.drift };
  const orders = (t: number) => forecastError && { actual: forecastError.actual[t] ?? null };
  return [
    {
      name: 'parameters',
      description: 'the fitted curve and its error',
      records: () => [{ series, market, p, q, from, peak, rmse, rSquared, ...errors }],
    },
    {
      name: 'fitted',
      description: 'the data and the curve by period',
      records: () =>
        labels.map((label, t) => ({ period: t + 1, label, observed: observed[t], fitted: fitted[t], ...orders(t) })),
    },
  ];
}
