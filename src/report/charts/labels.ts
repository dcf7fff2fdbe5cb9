import type { BarElement, Chart, ChartArea, Plugin } from 'chart.js';
import { shorten } from '../../support/format.ts';
import type { ChartKind } from './datasets.ts';
import type { Boxes, ChartSeries } from './spec.ts';
import { COLOURS, FONT_FAMILY, textColourOn } from './theme.ts';

type Point = { x: number; y: number };
type Rectangle = Pick<ChartArea, 'left' | 'right' | 'top' | 'bottom'>;

const LONGEST_LABEL = 36;
/** Pixels from a point to its label: clear of the largest dot. */
const CLEARANCE = 9;

/** Writes the series' labels into the plot. One with no clear place by its own dot is left to the tooltip. */
export function labelPlugin(seriesOfDataset: readonly ChartSeries[], fontSize: number): Plugin<ChartKind> {
  return {
    id: 'labels',
    afterDatasetsDraw(chart) {
      const shown = seriesOfDataset.flatMap((series, index) =>
        chart.isDatasetVisible(index) ? [{ series, elements: chart.getDatasetMeta(index).data }] : [],
      );
      const dots = shown.filter(({ series }) => series.mark === 'dots').flatMap(({ elements }) => elements);
      const taken = dots.map(({ x, y }) => around(x, y, 10, 10));
      const lines = shown.filter(
        ({ series }) => series.mark !== 'dots' && series.mark !== 'band' && series.mark !== 'boxes',
      );
      const crossed = (place: Rectangle) => lines.some(({ elements }) => crosses(elements, place));
      const { ctx } = chart;
      ctx.save();
      Object.assign(ctx, { font: `${fontSize}px ${FONT_FAMILY}`, textAlign: 'center', textBaseline: 'middle' });
      Object.assign(ctx, { strokeStyle: '#ffffff', lineWidth: 3, lineJoin: 'round' });
      for (const { series, elements } of shown) {
        labelsOf(series).forEach((label, index) => {
          if (!label || !elements[index]) return;
          if (series.mark === 'boxes') labelBox(ctx, series, index, elements[index] as BarElement, label, fontSize);
          else
            labelPoint(chart, elements[index], shorten(label, LONGEST_LABEL), series, fontSize, {
              dots,
              taken,
              crossed,
            });
        });
      }
      ctx.restore();
    },
  };
}

function labelsOf(series: ChartSeries): readonly (string | null | undefined)[] {
  if (series.mark === 'rules') return [series.label];
  return series.mark === 'strokes' ? [] : (series.labels ?? []);
}

function labelBox(
  ctx: CanvasRenderingContext2D,
  series: Boxes,
  index: number,
  bar: BarElement,
  text: string,
  size: number,
) {
  const { x, y, base, width } = bar.getProps(['x', 'y', 'base', 'width']) as Record<string, number>;
  const lines = text.split('\n');
  while (lines.length > 0 && lines.length * size * 1.2 > Math.abs(base - y)) lines.pop();
  ctx.fillStyle = textColourOn(series.colours?.[index] ?? series.colour);
  const fitting = lines.filter((line) => ctx.measureText(line).width <= width - 4);
  fitting.forEach((line, row) => {
    ctx.fillText(line, x, (y + base) / 2 + (row - (fitting.length - 1) / 2) * size * 1.25);
  });
}

function labelPoint(
  { ctx, chartArea }: Pick<Chart, 'ctx' | 'chartArea'>,
  point: Point,
  text: string,
  series: ChartSeries,
  height: number,
  { dots, taken, crossed }: { dots: readonly Point[]; taken: Rectangle[]; crossed(place: Rectangle): boolean },
): void {
  const { width } = ctx.measureText(text);
  const [beside, over] = [width / 2 + CLEARANCE, height / 2 + CLEARANCE - 2];
  const sides = [
    [beside, 0],
    [-beside, 0],
  ];
  const ends = [
    [0, -over],
    [0, over],
  ];
  const corners = [
    [beside - 4, -over],
    [4 - beside, -over],
    [beside - 4, over],
    [4 - beside, over],
  ];
  const places = series.mark === 'dots' ? [...sides, ...ends, ...corners] : [...ends, ...corners];
  const area = { ...chartArea, top: chartArea.top - 1.5 * height };
  const free = places
    .map(([dx, dy]) => around(point.x + dx, point.y + dy, width, height))
    .filter((place) => contains(area, place) && !taken.some((other) => overlap(other, place)))
    .filter((place) => series.mark !== 'dots' || isNearest(point, place, dots));
  const place = free.find((candidate) => !crossed(candidate)) ?? free.at(0);
  if (!place) return;
  taken.push(place);
  ctx.fillStyle = series.mark === 'rules' ? COLOURS.muted : COLOURS.ink;
  ctx.strokeText(text, place.left + width / 2, place.top + height / 2);
  ctx.fillText(text, place.left + width / 2, place.top + height / 2);
}

/** Whether a label here would be read as this dot's, and as no other's. */
export function isNearest(own: Point, { left, right, top, bottom }: Rectangle, dots: readonly Point[]): boolean {
  const distance = ({ x, y }: Point) => Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
  const isSame = ({ x, y }: Point) => Math.hypot(x - own.x, y - own.y) < 1;
  return dots.every((other) => isSame(other) || distance(other) > distance(own) + CLEARANCE / 3);
}

/** Whether a line through these points runs through the rectangle. A point with `skip` is a gap in it. */
function crosses(points: readonly { x: number; y: number; skip?: boolean }[], place: Rectangle): boolean {
  return points.some((to, index) => {
    const from = points[index - 1];
    if (!from || from.skip || to.skip) return false;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    if (!overlap(around(from.x + dx / 2, from.y + dy / 2, Math.abs(dx), Math.abs(dy)), place)) return false;
    const sides = [place.left, place.right].flatMap((x) =>
      [place.top, place.bottom].map((y) => dx * (y - from.y) > dy * (x - from.x)),
    );
    return sides.includes(true) && sides.includes(false);
  });
}

const around = (x: number, y: number, width: number, height: number): Rectangle => ({
  left: x - width / 2,
  right: x + width / 2,
  top: y - height / 2,
  bottom: y + height / 2,
});

const overlap = (a: Rectangle, b: Rectangle) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const contains = (outer: Rectangle, inner: Rectangle) =>
  inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom;
