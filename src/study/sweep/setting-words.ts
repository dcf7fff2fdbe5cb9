import { formatList, formatMoney, formatNumber } from '../../support/format.ts';
import { gainsOrLoses, isNil, toSettle } from '../comparison/phrases.ts';
import type { SweepPoint, SweepResult } from '../results.ts';
import type { Judgement } from '../statistics/judgement.ts';
import { withDots } from './scenario-paths.ts';

// What a sweep's summary and its page both say.

type Grid = Pick<SweepResult, 'vary' | 'points'>;

/** Past this many, only the settings that gain the most and the least are told. */
const MOST_TOLD = 3;

/** In full: a setting is the user's own number, and two of them must never read alike. */
export const settingValue = (value: number): string => (Number.isInteger(value) ? formatNumber(value, 0) : `${value}`);

/** "engineering capacity at 4 and cash at 1,000" */
export const settingText = ({ values }: SweepPoint, axes: Grid['vary']): string =>
  formatList(axes.map(({ path, label }) => `${label} at ${settingValue(values[path])}`));

/** Only what differs from the first setting. */
export function changeText({ vary, points: [first] }: Grid, point: SweepPoint): string {
  const changed = vary.filter(({ path }) => point.values[path] !== first.values[path]);
  return settingText(point, changed.length > 0 ? changed : vary);
}

/** Every setting but the first, with what it is worth against that one. The most valuable comes first. */
export const gainsOf = ({ points }: Grid): { point: SweepPoint; judged: Judgement }[] =>
  points
    .flatMap((point) => (point.gain ? { point, judged: point.gain.judged } : []))
    .sort((a, b) => b.judged.mean - a.judged.mean);

/** What the other settings are worth against the first, and what would settle those that are open. */
export function worthSentences(grid: Grid, currency: string | undefined): { worth: string[]; open: string[] } {
  const gains = gainsOf(grid);
  const told =
    gains.length > MOST_TOLD
      ? [gains[0], gains[gains.length - 1]]
      : gains.toSorted((a, b) => grid.points.indexOf(a.point) - grid.points.indexOf(b.point));
  if (told.length === 0) return { worth: [], open: [] };
  const clauses = told.map(({ point, judged }) => `${changeText(grid, point)} ${gainsOrLoses(judged, currency)}`);
  const isCapacity = grid.vary.some(({ path }) => withDots(path).startsWith('capacity.'));
  return {
    worth: [
      `Against that, ${clauses.join('; ')}.`,
      ...(told.length < gains.length ? ['The other settings lie between these two.'] : []),
      ...(isCapacity ? ['No figure includes what capacity costs, since the model has no such cost.'] : []),
    ],
    open: told.flatMap(({ point, judged }) => toSettle(judged, changeText(grid, point))),
  };
}

/** "gains 1M to 2M, beyond chance at every setting": the best policy of each setting, over today's practice. */
export function gainOverBaseline({ points }: Grid, currency: string | undefined): string {
  const gains = points
    .flatMap(
      ({ policies, verdict }) => policies.find(({ policy }) => policy === verdict.best)?.judged.versusBaseline ?? [],
    )
    .sort((a, b) => a.mean - b.mean);
  if (gains.every(isNil)) return 'gains nothing at any setting';
  const [least, most] = [gains[0], gains[gains.length - 1]].map(({ mean }) => formatMoney(mean, currency));
  const clear = gains.filter((gain) => gain.clear).length;
  const where = clear === points.length ? 'every setting' : `${clear || 'none'} of the ${points.length} settings`;
  return `gains ${least === most ? most : `from ${least} to ${most}`}, beyond chance at ${where}`;
}
