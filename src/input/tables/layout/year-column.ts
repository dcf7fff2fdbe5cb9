import { kept, oncePer, range } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import type { Grid } from '../grid.ts';
import type { Cell } from '../sheet.ts';
import { anyLabel, countedBy } from '../values/period-label.ts';
import type { Layout } from './layout.ts';

const YEAR_HEADING = /^((fiscal|calendar|iso)[ _]?)?(year|yr|fy|jahr|année|año)$/;
const YEAR = /^(?:fy ?)?((?:19|20)\d\d)$/i;
const LEADING_COLUMNS = 30;
const MOST_WEEKS = 53;
const PREFIXES = new Map(Object.entries({ week: 'W', month: 'M', quarter: 'Q' }));

type KeyOfRow = (row: number) => Cell;
const known = oncePer((_: Grid) => new Map<string, KeyOfRow>());

/** Each row's period. Where the year has a column of its own, the two are put together: 2024 and Mar give `2024 M3`. */
export function periodKeys(layout: Layout, periodColumn: number, needsDates: boolean): KeyOfRow {
  const { grid, header } = layout;
  const plain: KeyOfRow = (row) => grid.key(row, periodColumn);
  const leading = range(0, Math.min(grid.width, LEADING_COLUMNS));
  const named = leading.find((column) => column !== periodColumn && YEAR_HEADING.test(fold(grid.cell(header, column))));
  const unnamed = grid.cell(header, periodColumn - 1) === '' && periodColumn > 0 ? periodColumn - 1 : undefined;
  const yearColumn = named ?? unnamed;
  if (yearColumn === undefined) return plain;
  const key = `${header} ${periodColumn} ${yearColumn} ${needsDates}`;
  return kept(known(grid), key, () => withYears(layout, periodColumn, yearColumn, needsDates) ?? plain);
}

function withYears(
  { grid, header }: Layout,
  periodColumn: number,
  yearColumn: number,
  needsDates: boolean,
): KeyOfRow | undefined {
  const labels = new Map<Cell, ReturnType<typeof anyLabel>>();
  const labelAt = (row: number) =>
    kept(labels, grid.key(row, periodColumn), () => anyLabel(grid.key(row, periodColumn)));
  const years = new Uint16Array(grid.height);
  const spans = new Map<number, { low: number; high: number }>();
  let unit: string | undefined;
  for (let row = header + 1; row < grid.height; row++) {
    // A year is often written once, above or beside its first month.
    years[row] = Number(YEAR.exec(String(grid.key(row, yearColumn)))?.[1] ?? years[row - 1]);
    const label = labelAt(row);
    if (label?.unit !== 'count') continue;
    unit ??= PREFIXES.has(label.of) ? label.of : (countedBy(grid.cell(header, periodColumn)) ?? '');
    if (years[row] === 0 || label.count > MOST_WEEKS) return undefined;
    const span = kept(spans, years[row], () => ({ low: label.count, high: label.count }));
    [span.low, span.high] = [Math.min(span.low, label.count), Math.max(span.high, label.count)];
  }
  const inOrder = [...spans].sort(([a], [b]) => a - b);
  const startsAgain = inOrder.some(([, { low }], at) => at > 0 && low <= inOrder[at - 1][1].high);
  if (unit === undefined || !(startsAgain || (needsDates && unit !== '' && spans.size === 1))) return undefined;
  const yearLength = Math.max(...inOrder.map(([, { high }]) => high));
  const counted = unit;
  return (row) => {
    const label = labelAt(row);
    if (label?.unit !== 'count' || (label.of !== counted && PREFIXES.has(label.of))) return grid.key(row, periodColumn);
    if (counted === '') return (years[row] - inOrder[0][0]) * yearLength + label.count;
    return `${years[row]} ${PREFIXES.get(counted)}${label.count}`;
  };
}
