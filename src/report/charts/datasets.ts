import type { ChartDataset } from 'chart.js';
import { BAND_OPACITY } from './legend.ts';
import type { BandSeries, Boxes, ChartSeries, Columns, Dots, LineSeries, Rules, Strokes } from './spec.ts';
import { translucent } from './theme.ts';

export type ChartKind = 'line' | 'bar' | 'boxes';
type Dataset = ChartDataset<ChartKind, { x: number | null; y: number | null }[]>;

/** Chart.js draws the highest order first, so areas lie under lines and lines under dots. */
const ORDER: Record<ChartSeries['mark'], number> = {
  dots: 1,
  line: 2,
  strokes: 3,
  boxes: 4,
  columns: 5,
  rules: 6,
  band: 7,
};
const GAP = { x: null, y: null };

export const panelId = (panel = 0): string => `y${panel}`;

/** The Chart.js datasets that draw a series. */
export function datasetsOf(series: ChartSeries): Dataset[] {
  const shared = {
    label: series.name,
    order: ORDER[series.mark],
    xAxisID: 'x',
    yAxisID: panelId(series.panel),
    borderColor: series.colour,
    backgroundColor: series.colour,
  };
  return ownDatasets(series).map((dataset) => ({ ...shared, ...dataset }));
}

function ownDatasets(series: ChartSeries): Dataset[] {
  switch (series.mark) {
    case 'line':
      return [line(series)];
    case 'dots':
      return [dots(series)];
    case 'columns':
      return [columns(series)];
    case 'band':
      return band(series);
    case 'boxes':
      return [boxes(series)];
    case 'strokes':
      return [strokes(series)];
    case 'rules':
      return [rules(series)];
  }
}

const pointsOf = ({ x, from = 1 }: LineSeries | Dots | Columns | BandSeries, values: LineSeries['y']) =>
  values.map((y, index) => ({ x: x ? x[index] : from + index, y }));

const PLAIN_LINE = { type: 'line', pointRadius: 0, pointHoverRadius: 0 } as const;

function line(series: LineSeries): Dataset {
  const marked = series.shape !== undefined || series.y.length === 1;
  return {
    type: 'line',
    data: pointsOf(series, series.y),
    borderWidth: series.thin ? 1.25 : 2,
    borderDash: [...(series.dash ?? [])],
    borderJoinStyle: 'round',
    stepped: series.step ? 'middle' : false,
    pointStyle: series.shape,
    pointRadius: marked ? 3.5 : 0,
    pointHoverRadius: 4.5,
  };
}

function dots(series: Dots): Dataset {
  const { shape, hollow, outlined, radius = 5 } = series;
  return {
    type: 'line',
    showLine: false,
    data: pointsOf(series, series.y),
    pointStyle: shape,
    pointRadius: radius,
    pointHoverRadius: radius + 2,
    pointBorderWidth: hollow || shape === 'crossRot' ? 2 : Number(outlined ?? 0),
    pointBorderColor: outlined ? '#ffffff' : series.colour,
    pointBackgroundColor: hollow ? '#ffffff' : series.colour,
    clip: false,
  };
}

function columns(series: Columns): Dataset {
  const data = pointsOf(series, series.y);
  return { type: 'bar', data, stack: 'columns', grouped: false, barPercentage: 0.86, categoryPercentage: 1 };
}

function band(series: BandSeries): Dataset[] {
  const edge = { ...PLAIN_LINE, borderWidth: 0, backgroundColor: translucent(series.colour, BAND_OPACITY) };
  return [
    { ...edge, data: pointsOf(series, series.y) },
    { ...edge, data: pointsOf(series, series.high), fill: '-1' },
  ];
}

function boxes(series: Boxes): Dataset {
  return {
    type: 'boxes',
    data: series.boxes.map((box) => ({ x: box[1], y: (box[2] + box[3]) / 2, box })),
    backgroundColor: series.colours ? [...series.colours] : series.colour,
  };
}

function strokes(series: Strokes): Dataset {
  const data = series.strokes.flatMap(([x1, y1, x2, y2]) => [{ x: x1, y: y1 }, { x: x2, y: y2 }, GAP]);
  return { ...PLAIN_LINE, data, borderWidth: 1.5 };
}

/** A rule runs from 0 to 1 on a hidden axis, so it spans the panel whatever else is shown. */
function rules({ axis, at, dash = [] }: Rules): Dataset {
  const ends = (value: number) => [0, 1].map((end) => (axis === 'x' ? { x: value, y: end } : { x: end, y: value }));
  return {
    ...PLAIN_LINE,
    ...(axis === 'x' ? { yAxisID: 'yWhole' } : { xAxisID: 'xWhole' }),
    data: at.flatMap((value) => [...ends(value), GAP]),
    borderWidth: 1.25,
    borderDash: [...dash],
  };
}
