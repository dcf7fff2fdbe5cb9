import {
  BarController,
  BarElement,
  Chart,
  type ChartConfiguration,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
} from 'chart.js';
import { BoxController } from './box-controller.ts';
import { type ChartKind, datasetsOf } from './datasets.ts';
import { labelPlugin } from './labels.ts';
import { type Frame, scalesOf } from './scales.ts';
import { type ChartSeries, type ChartSpec, isEmpty } from './spec.ts';
import { FONT_FAMILY } from './theme.ts';

Chart.register(BarController, BarElement, BoxController, Filler, LineController, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale);
Chart.defaults.font.family = FONT_FAMILY;

export interface Drawing {
  readonly config: ChartConfiguration<ChartKind, unknown[]>;
  /** The series that each dataset draws. */
  readonly seriesOfDataset: readonly ChartSeries[];
}

/** The one translation of a chart into Chart.js, for the page and for PNG files alike. */
export function chartConfig(spec: ChartSpec, frame: Frame): Drawing {
  const parts = spec.series
    .filter((series) => !isEmpty(series))
    .flatMap((series) => datasetsOf(series).map((dataset) => ({ series, dataset })));
  const seriesOfDataset = parts.map(({ series }) => series);
  const config: Drawing['config'] = {
    type: 'line',
    data: { datasets: parts.map(({ dataset }) => dataset) },
    options: {
      responsive: false,
      animation: false,
      locale: 'en-US',
      layout: { padding: { top: 1.5 * frame.fontSize, right: 10 } },
      scales: scalesOf(spec, frame),
    },
    plugins: [labelPlugin(seriesOfDataset, frame.fontSize)],
  };
  return { config, seriesOfDataset };
}
