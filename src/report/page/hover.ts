import {
  type Chart,
  Interaction,
  type InteractionItem,
  type InteractionModeFunction,
  type TooltipItem,
} from 'chart.js';
import { periodPhrase } from '../../model/calendar.ts';
import { capitalised, formatNumber, shorten } from '../../support/format.ts';
import type { ChartKind } from '../charts/datasets.ts';
import { valueText } from '../charts/scales.ts';
import type { ChartSeries, ChartSpec } from '../charts/spec.ts';
import { COLOURS } from '../charts/theme.ts';

declare module 'chart.js' {
  interface InteractionModeMap {
    report: InteractionModeFunction;
  }
}

/** Pixels within which a dot answers the pointer: about a fingertip. */
const REACH = 22;
const MOST_LINES = 14;
const LONGEST_LINE = 90;

type Point = { x: number; y: number };
type HoverTarget = InteractionItem & { series: ChartSeries };

const seriesOfChart = new WeakMap<object, readonly ChartSeries[]>();

const notesOf = (series: ChartSeries) => ('notes' in series ? series.notes : undefined);
const runsAlongX = (series: ChartSeries) => (series.mark === 'line' || series.mark === 'columns') && !series.notes;

/** The nearest dot or box that has a note; failing that, the value of every line and column at the nearest x. */
Interaction.modes.report = (chart, event) => {
  const pointer = { x: event.x ?? 0, y: event.y ?? 0 };
  const candidates = visibleItems(chart);
  const noted = candidates.filter(({ series, index }) => notesOf(series)?.[index] !== undefined);
  const [closest] = nearest(noted, (item) => distance(item, pointer), REACH);
  if (closest) return [closest];
  const along = candidates.filter(({ series }) => runsAlongX(series));
  return nearest(along, ({ element }) => Math.round(Math.abs(element.x - pointer.x)), Infinity).slice(0, MOST_LINES);
};

function visibleItems(chart: Chart): HoverTarget[] {
  return (seriesOfChart.get(chart) ?? []).flatMap((series, datasetIndex) => {
    if (!chart.isDatasetVisible(datasetIndex)) return [];
    const items = chart
      .getDatasetMeta(datasetIndex)
      .data.map((element, index) => ({ element, datasetIndex, index, series }));
    return 'y' in series ? items.filter(({ index }) => series.y[index] !== null) : items;
  });
}

function nearest(
  items: readonly HoverTarget[],
  distanceOf: (item: HoverTarget) => number,
  reach: number,
): HoverTarget[] {
  const distances = items.map(distanceOf);
  const least = distances.reduce((a, b) => Math.min(a, b), reach);
  return items.filter((_, index) => distances[index] === least);
}

/** A box under the pointer counts as a few pixels away, so that a dot on top of it can still be reached. */
function distance({ element, series }: HoverTarget, { x, y }: Point): number {
  if (series.mark !== 'boxes') return Math.hypot(element.x - x, element.y - y);
  return (element as unknown as { inRange(x: number, y: number): boolean }).inRange(x, y) ? REACH / 3 : Infinity;
}

export function enableHover(chart: object, seriesOfDataset: readonly ChartSeries[]): void {
  seriesOfChart.set(chart, seriesOfDataset);
}

export function hoverOptions(spec: ChartSpec, seriesOfDataset: readonly ChartSeries[], lineLength: number) {
  const title = ([item]: TooltipItem<ChartKind>[]) => {
    if (!item || !runsAlongX(seriesOfDataset[item.datasetIndex])) return '';
    const x = item.parsed.x ?? 0;
    if (spec.x.calendar) return capitalised(periodPhrase(spec.x.calendar, x));
    return `${spec.x.title} ${spec.x.ticks?.find(([at]) => at === x)?.[1] ?? formatNumber(x)}`;
  };
  const label = ({ datasetIndex, dataIndex, parsed }: TooltipItem<ChartKind>) => {
    const series = seriesOfDataset[datasetIndex];
    const name = series.group ? `${series.name}, ${series.group.toLowerCase()}` : series.name;
    const value = valueText(spec.y[series.panel ?? 0], parsed.y ?? 0);
    return wrap(
      shorten(notesOf(series)?.[dataIndex] ?? `${name}: ${value}`, 2 * LONGEST_LINE),
      Math.min(lineLength, LONGEST_LINE),
    );
  };
  return {
    interaction: { mode: 'report' as const },
    plugins: {
      tooltip: {
        position: 'nearest' as const,
        backgroundColor: COLOURS.ink,
        boxPadding: 4,
        callbacks: { title, label },
      },
    },
  };
}

const wrap = (text: string, length: number) =>
  text.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{${length}}`, 'gu')) ?? [];
