import { type Calendar, periodsIn } from '../../model/calendar.ts';
import type { CapacityKind } from '../../model/scenario.ts';
import { formatList } from '../../support/format.ts';
import { fold, quote } from '../../support/wording.ts';
import type { Survey } from './survey.ts';
import type { SeriesRole } from './words.ts';
import { BLANK, comment, entry, flow, guess, type Line, missing } from './yaml.ts';

/** Far more than any fab has, in any unit. */
const NO_LIMIT = 1e9;
const PLACEHOLDER_PRICE = 100;

/** What the products' demand suggests of them. */
export interface Projects {
  /** The products that seem to be in development. */
  readonly names: readonly string[];
  /** A line for each product that would otherwise be a released one after a project. */
  readonly lines: ReadonlyMap<string, string>;
  /** A sum of money that never runs short. */
  readonly ampleCash: number;
}

export const NO_PROJECTS: Projects = { names: [], lines: new Map(), ampleCash: 1e12 };

/** A time in the calendar's own unit, so that it keeps its meaning if the period is changed. */
function lasting(calendar: Calendar | undefined, weeks: number): string | number {
  if (!calendar) return 1;
  const periods = Math.max(1, Math.round(periodsIn(calendar, weeks, 'week')));
  return timeOf(calendar, periods);
}

function timeOf({ period }: Calendar, periods: number): string {
  const [count, unit] = period === 'quarter' ? [3 * periods, 'month'] : [periods, period];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

/** A rate that is known for a month, for one period of this calendar. */
const perPeriod = (calendar: Calendar | undefined, monthly: number, power: number) =>
  Number((monthly / (calendar ? periodsIn(calendar, 1, 'month') : 1) ** power).toPrecision(1));

export function firmLines(
  { calendar, periods, capacity }: Survey,
  file: string,
  { names, ampleCash }: Projects,
): Line[] {
  const limit = (kind: CapacityKind, placeholder: number, meaning: string) =>
    capacity.has(kind)
      ? guess(1, kind, { file, ...capacity.get(kind) }, meaning)
      : missing(1, kind, placeholder, `${meaning}; as it stands, it never limits`);
  return [
    calendar
      ? guess(0, 'calendar', calendar, "from the demand's dates; the period may be week, month or quarter")
      : comment(0, 'The demand has no dates. With `calendar: { start: 2027-01-04, period: week }`, reports have them.'),
    guess(0, 'periods', calendar ? timeOf(calendar, periods) : periods, 'as far as the demand goes'),
    missing(0, 'currency', 'USD', 'a label for reports'),
    missing(0, 'cash', ampleCash, 'held at the outset; as it stands, it never limits'),
    missing(0, 'replanCost', 0, 'what a new plan costs in effort and disruption'),
    BLANK,
    entry(0, 'capacity', undefined, 'for one period'),
    limit('transistor', NO_LIMIT, 'starts: wafers with diePerWafer, or else units'),
    limit('metal', NO_LIMIT, 'good units into the second fab stage'),
    limit('engineering', Math.max(1, names.length), 'teams'),
    BLANK,
    entry(
      0,
      'uncertainty',
      undefined,
      'for one period; `rollover fit --actual` finds noise and drift from past forecasts',
    ),
    missing(
      1,
      'demand',
      { noise: perPeriod(calendar, 0.1, -0.5), drift: perPeriod(calendar, 0.05, 0.5) },
      'a passing miss, and a lasting one',
    ),
    missing(
      1,
      'development',
      { overrun: 0.15, respin: [0.25, 0.1] },
      'stages run long, and a release may take another cycle',
    ),
  ];
}

export function productLines({ productSheet, names }: Survey, file: string): Line[] {
  if (!productSheet) {
    return [
      guess(
        0,
        'divisions',
        undefined,
        'no sheet lists the products, so they are those of the demand; put the oldest first',
      ),
      { text: '  - name: All products' },
      entry(2, 'products'),
      ...names.map((name) => ({ text: `      - ${flow({ name })}` })),
    ];
  }
  const { sheet, columns, otherHeadings } = productSheet;
  const renamed = [...columns].filter(([key, heading]) => fold(key) !== fold(heading));
  return [
    entry(0, 'products'),
    entry(1, 'file', file),
    ...(sheet === undefined ? [] : [guess(1, 'sheet', sheet, 'a row for each product, oldest first within a line')]),
    ...(renamed.length > 0 ? [entry(1, 'columns')] : []),
    ...renamed.map(([key, heading]) => guess(2, key, heading)),
    ...(otherHeadings.length > 0 ? [comment(1, `Not used: ${formatList(otherHeadings.map(quote), 20)}.`)] : []),
  ];
}

export function defaultLines({ calendar, productSheet, series, names }: Survey, file: string): Line[] {
  const inTable = (key: string) =>
    [...(productSheet?.columns.keys() ?? [])].some((each) => each === key || each.startsWith(`${key}.`));
  const fromSheets = [...series].map(([key, { source, names: present }]) => {
    const held = new Set(present.map(fold));
    const absent = names.filter((name) => !held.has(fold(name)));
    return guess(
      1,
      key,
      { file, ...source },
      absent.length > 0 ? `it lacks ${formatList(absent.map(quote), 5)}` : "by the product's name",
    );
  });
  const unless = (key: string, value: unknown, meaning: string, depth = 1) =>
    inTable(depth > 1 ? `development.${key}` : key) || series.has(key as SeriesRole)
      ? []
      : [missing(depth, key, value, meaning)];
  const weeks = (count: number) => lasting(calendar, count);
  const development = [
    ...unless('duration', { transistor: weeks(8), metal: weeks(4), debug: weeks(6) }, 'the three stages of a cycle', 2),
    ...unless('maxPause', weeks(4), 'between two of them', 2),
    ...unless('stageCost', 0, 'for each stage', 2),
  ];
  return [
    entry(0, 'defaults', undefined, 'for every product that does not state its own, wherever the key can apply'),
    ...fromSheets,
    ...unless('price', PLACEHOLDER_PRICE, 'for each unit sold'),
    ...unless('unitCost', 0, 'for each unit completed'),
    ...unless('holdingCost', { finished: 0, wip: 0 }, 'for each unit held at the close of a period'),
    ...unless('leadTime', { transistor: weeks(9), metal: weeks(4) }, 'the two fab stages'),
    ...unless('underWay', 'forecast', 'the fab holds enough of a released product for its forecast'),
    ...unless('backlog', 0, 'the share of unmet orders that waits for the next period'),
    ...unless('substitution', 0, "the share of a late product's demand that goes to the one before"),
    ...(development.length > 0 ? [entry(1, 'development'), ...development] : []),
  ];
}

export function overrideLines({ productSheet }: Survey, { names, lines }: Projects): Line[] {
  if (productSheet?.columns.has('development.cycles')) return [];
  const projects = new Set(names);
  const entries = [...new Set([...names, ...lines.keys()])].map((name) =>
    guess(1, name, { line: lines.get(name), development: projects.has(name) ? { cycles: 1, done: 0 } : undefined }),
  );
  if (entries.length === 0) {
    return [
      comment(0, 'A product that is not yet released needs `development.cycles`, in a column or in `overrides`.'),
    ];
  }
  return [
    comment(0, 'A product with no demand at first, and no stock, is taken to be in development.'),
    missing(0, 'overrides', undefined, 'the cycles that each needs, and the stages that are done'),
    ...entries,
  ];
}
