import type { ChartOptions, Scale, Tick } from 'chart.js';
import { formatCompact, formatNumber, formatPercent, shorten } from '../../support/format.ts';
import { type ChartKind, panelId } from './datasets.ts';
import { dateTicks } from './date-ticks.ts';
import type { Axis, ChartSpec } from './spec.ts';
import { COLOURS } from './theme.ts';

type Scales = NonNullable<ChartOptions<ChartKind>['scales']>;

export interface Frame {
  readonly width: number;
  readonly fontSize: number;
}

/** The space between two panels, as a share of one of weight 1. */
const PANEL_GAP = 0.2;
/** The room beyond the outermost values, as a share of their range. */
const MARGIN = 0.06;
/** A letter's width over the font's size, with a little to spare. */
const LETTER_WIDTH = 0.56;
const LINE_HEIGHT = 1.2;
/** Around an axis's title and its ticks, in pixels. */
const AXIS_PADDING = 22;
/** Row names may take this much of a chart's width. */
const ROW_NAME_SHARE = 0.4;

/** The room that a date needs on an axis, over the font's size. */
const DATE_WIDTH = 6.5;

export function scalesOf(spec: ChartSpec, frame: Frame): Scales {
  const hidden = { type: 'linear', display: false, min: 0, max: 1 } as const;
  const scales: Scales = {
    x: scaleOf(spec.x, 'x', frame, spec),
    xWhole: { ...hidden, axis: 'x' },
    yWhole: { ...hidden, axis: 'y' },
  };
  // Stacked axes are laid out from the highest `weight` down.
  spec.y.forEach((axis, panel) => {
    const place = { stack: 'panels', position: 'left' } as const;
    if (panel > 0) {
      const blank = { display: true, ticks: { display: false }, grid: { display: false }, border: { display: false } };
      scales[`yGap${panel}`] = {
        ...hidden,
        ...blank,
        ...place,
        axis: 'y',
        weight: 1 - 2 * panel,
        stackWeight: PANEL_GAP,
      };
    }
    scales[panelId(panel)] = {
      ...scaleOf(axis, 'y', frame, spec),
      ...place,
      afterFit: (scale: Scale) => widenToFit(scale, axis, frame),
      weight: -2 * panel,
      stackWeight: axis.weight ?? 1,
    };
  });
  return scales;
}

function scaleOf(axis: Axis, direction: 'x' | 'y', frame: Frame, spec: ChartSpec) {
  const { categories, calendar } = axis;
  const dates =
    calendar && dateTicks(calendar, Math.floor(axis.max ?? 1), Math.floor(frame.width / (DATE_WIDTH * frame.fontSize)));
  const fixed = axis.ticks ?? dates ?? categories?.map((text, index) => [index, text] as const);
  const room = direction === 'y' ? ROW_NAME_SHARE * frame.width : frame.width / 4;
  const longest = Math.floor(room / (LETTER_WIDTH * frame.fontSize));
  const mostTicks = direction === 'x' ? Math.min(13, frame.width / 60) : spec.y.length > 1 ? 6 : 9;
  const hasRows = spec.y[0].categories !== undefined;
  return {
    type: axis.log ? ('logarithmic' as const) : ('linear' as const),
    axis: direction,
    offset: false,
    min: categories ? -0.5 : axis.min,
    max: categories ? categories.length - 0.5 : axis.max,
    reverse: categories !== undefined && direction === 'y',
    beginAtZero: axis.fromZero,
    bounds: 'data' as const,
    afterDataLimits: (scale: Scale) => addMargins(scale, axis),
    title: {
      display: axis.title !== '',
      text: axis.title.split('\n'),
      color: COLOURS.muted,
      font: { size: frame.fontSize },
    },
    border: { display: direction === 'x', color: COLOURS.other },
    grid: {
      color: COLOURS.grid,
      offset: false,
      drawOnChartArea: direction === 'y' || (hasRows && !categories),
      drawTicks: direction === 'x',
      tickLength: 5,
      tickColor: COLOURS.other,
    },
    afterBuildTicks(scale: Scale) {
      if (fixed) scale.ticks = fixed.map(([value]) => ({ value }));
      else if (axis.log) scale.ticks = logTicks(scale);
      else scale.ticks = roundTicks(scale, mostTicks, axis.format === 'whole');
    },
    ticks: {
      color: categories ? COLOURS.ink : COLOURS.muted,
      font: { size: frame.fontSize },
      padding: direction === 'y' ? 8 : 3,
      maxRotation: 0,
      // The ticks that a chart fixes on a logarithmic axis are spaced already, and the last may be the one that matters.
      autoSkip: direction === 'x' && !(axis.ticks && axis.log),
      autoSkipPadding: 8,
      callback: (value: number | string, index: number, ticks: Tick[]) =>
        fixed ? fitted(fixed[index][1], longest) : tickText(axis, Number(value), ticks),
    },
  };
}

/** A name that is too long takes a second line, and only then is cut. */
function fitted(text: string, longest: number): string | string[] {
  const space = text.lastIndexOf(' ', longest);
  if (text.length <= longest || space <= 0) return shorten(text, longest);
  return [text.slice(0, space), shorten(text.slice(space + 1), longest)];
}

/** Chart.js shares the left margin among stacked axes as if they stood side by side, which on a phone is too little. */
function widenToFit(scale: Scale, { title, categories }: Axis, { fontSize }: Frame): void {
  if (categories) return;
  const letters = Math.max(0, ...scale.ticks.map(({ label }) => String(label).length));
  const needed = fontSize * (LETTER_WIDTH * letters + LINE_HEIGHT * title.split('\n').length) + AXIS_PADDING;
  scale.width = Math.max(scale.width, needed);
}

/** Keeps the outermost marks off the edges, without running on to the next round number. */
function addMargins(scale: Scale, axis: Axis): void {
  if (axis.categories || axis.max !== undefined) return;
  const [to, from] = axis.log ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = [to(axis.fromZero ? Math.min(0, scale.min) : scale.min), to(scale.max)];
  const size = Math.max(Math.abs(low), Math.abs(high));
  // Values that differ only by rounding are drawn as equal.
  const margin = high - low > 1e-9 * size ? MARGIN * (high - low) : MARGIN * size || 1;
  scale.min = axis.fromZero ? 0 : from(low - margin);
  scale.max = from(high + margin);
}

/** Chart.js counts its own ticks from the edge of the data, which is rarely a round number. */
export function roundTicks({ min, max }: Pick<Scale, 'min' | 'max'>, most: number, whole: boolean): Tick[] {
  const least = Math.max((max - min) / (most - 1), whole ? 1 : 0);
  const power = Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => Number(`${factor}e${power}`)).find((size) => size >= least) ?? least;
  const first = Math.ceil(min / step);
  const count = Math.min(most, Math.floor(max / step) - first + 1) || 0;
  return Array.from({ length: count }, (_, index) => ({ value: Number(((first + index) * step).toPrecision(15)) }));
}

/** Powers of ten, thinned over a wide range and filled in over a narrow one. */
function logTicks({ min, max }: Scale): Tick[] {
  const decades = Math.log10(max / min);
  const step = Math.max(1, Math.ceil(decades / 5));
  const factors = decades < 1.5 ? [1, 2, 5] : decades < 3 ? [1, 3] : [1];
  const values: number[] = [];
  for (let power = step * Math.floor(Math.log10(min) / step); 10 ** power <= max; power += step) {
    values.push(
      ...factors.map((factor) => Number(`${factor}e${power}`)).filter((value) => value >= min && value <= max),
    );
  }
  return (values.length > 1 ? values : [min, max]).map((value) => ({ value }));
}

/** With as many digits as it takes to tell one tick from the next. */
function tickText(axis: Axis, value: number, ticks: Tick[]): string {
  if (axis.log) return value < 1e-3 || value >= 1e15 ? value.toExponential(0) : formatCompact(value);
  const step = ticks.length > 1 ? Math.abs(ticks[1].value - ticks[0].value) : 1;
  const clamp = (digits: number, least: number) => Math.min(12, Math.max(least, digits));
  if (axis.format === 'percent') return formatPercent(value, clamp(Math.ceil(-Math.log10(step * 100) - 1e-6), 0));
  if (axis.format === 'whole') return formatNumber(value, 0);
  const digits = clamp(Math.ceil(Math.log10(Math.abs(value) / step || 1)) + 1, 3);
  return formatCompact(value, digits).replace(/(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)/, '$1');
}

/** A value as hovering shows it. */
export function valueText(axis: Axis, value: number): string {
  return axis.format === 'percent' ? formatPercent(value) : formatCompact(value, 4);
}
