import { periodPhrase } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import type { Box, Boxes, ChartSeries, Dots } from '../charts/spec.ts';
import { zeroRule } from '../charts/spec.ts';
import { COLOURS, tint } from '../charts/theme.ts';
import { estimateText, strokeAcross } from '../common.ts';

export type MarkStyle = Pick<Dots, 'colour' | 'shape' | 'radius' | 'hollow' | 'outlined' | 'panel'>;

export const LAUNCH_MARK: MarkStyle = { hollow: true, radius: 5.5, colour: COLOURS.ink };

/** A dot for each of some products' dates. One that is missing, or outside the horizon, is left out. */
export function periodMarks(
  { periods, calendar }: Scenario,
  name: string,
  style: MarkStyle,
  places: readonly { label: string; y: number; period: number | null }[],
): Dots {
  const shown = places.flatMap(({ period, ...place }) =>
    period && period >= 1 && period <= periods ? { ...place, period } : [],
  );
  return {
    mark: 'dots',
    name,
    ...style,
    x: shown.map(({ period }) => period),
    y: shown.map(({ y }) => y),
    notes: shown.map(({ label, period }) => `${label}, ${name.toLowerCase()}: ${periodPhrase(calendar, period)}`),
  };
}

export const JUDGED_GUIDE =
  'Strokes are the 95% intervals that the verdict uses, widened for the number of comparisons. One that crosses zero may be chance.';

export const barTo = (value: number, row: number): Box => [0, value, row - 0.3, row + 0.3];

/** A bar for each row's difference, with its interval. One that may be chance is pale. */
export function judgedBars(
  rows: readonly { label: string; judged: Judgement }[],
  colour: string,
  currency: string | undefined,
): ChartSeries[] {
  const bars = [true, false].map((clear): Boxes => {
    const own = [...rows.entries()].filter(([, { judged }]) => judged.clear === clear);
    return {
      mark: 'boxes',
      name: clear ? 'Beyond chance' : 'May be chance',
      colour: clear ? colour : tint(colour, 0.35),
      boxes: own.map(([row, { judged }]) => barTo(judged.mean, row)),
      notes: own.map(([, { label, judged }]) => `${label}: ${estimateText(judged, currency)}`),
    };
  });
  const strokes = rows.flatMap(({ judged }, row) => strokeAcross(judged, row));
  return [...bars, { mark: 'strokes', name: '95% interval', colour: COLOURS.ink, strokes }, zeroRule('x')];
}
