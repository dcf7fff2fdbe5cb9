import { kept, oncePer, range } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { fold, nearest, quote, suggest } from '../../../support/wording.ts';
import { type Grid, oncePerGrid, type Position } from '../grid.ts';
import { type FilterValue, listOf, type Name, type Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isFormula } from '../values/numbers.ts';
import { markOf } from '../values/period-label.ts';
import { noSavedValue } from '../values/values.ts';
import { isUnsaid, labelsIn, rowsByLabel, tellOfGroups } from './groups.ts';
import { amountsIn, cellsOf, type Layout, labelColumns } from './layout.ts';
import { columnsNamed, headingsOf, isTotal, lookUp, placesOf, spellingsOf } from './names.ts';

/** The rows that `where` and `subheading` let through. */
export interface Selection {
  readonly rows: readonly number[];
  /** The columns that were filtered on, with the number of labels that each lets through. */
  readonly filtered: ReadonlyMap<number, number>;
  /** The rows that were left out because they have no label to filter on. */
  readonly unlabelled: number;
}

/** A column of labels, by the place of its heading. */
export interface LabelColumn extends Position {
  readonly grid: Grid;
  readonly periodColumn?: number;
}

/** The rows of a column that have a wanted label. */
export interface Match {
  readonly column: number;
  readonly labels: ReadonlySet<Cell>;
  readonly rows: readonly (readonly number[])[];
  readonly has: (row: number) => boolean;
}

const MOST_SUGGESTIONS = 2_000;
/** A mistyped label stands on a row or two. */
const MOST_SLIPS = { rows: 2, labels: 50 };

/** The letters and digits of a name, without accents. */
const skeleton = (name: FilterValue) =>
  fold(name)
    .normalize('NFD')
    .replace(/(?<!\d)[.,]|[.,](?!\d)|[^\p{L}\d.,]/gu, '');

const indexOf = oncePer((rowsOf: ReadonlyMap<Cell, readonly number[]>) => {
  const [bySpelling, bySkeleton] = [new Map<string, Cell[]>(), new Map<string, Cell[]>()];
  const labels = [...rowsOf.keys()];
  for (const label of labels) {
    for (const spelling of spellingsOf(label)) kept(bySpelling, spelling, () => []).push(label);
    kept(bySkeleton, skeleton(label), () => []).push(label);
  }
  const rare = labels.filter(
    (label) => /\p{L}{4}/u.test(String(label)) && (rowsOf.get(label)?.length ?? 0) <= MOST_SLIPS.rows,
  );
  return { rowsOf, bySpelling, bySkeleton, rare: rare.slice(0, MOST_SLIPS.labels), formula: labels.find(isFormula) };
});
const labelIndex = ({ grid, row, column, periodColumn }: LabelColumn) =>
  indexOf(rowsByLabel(grid, row, column, periodColumn));

export const holdsAny = (place: LabelColumn, wanted: readonly FilterValue[]): boolean =>
  wanted.some((value) => lookUp(labelIndex(place).bySpelling, value));

/** A value that is nowhere is probably mistyped, and so is a label that is nearly a wanted one. */
export function match(place: LabelColumn, wanted: readonly FilterValue[], { note, option }: Reading): Match {
  const { grid, row, column, periodColumn } = place;
  const { rowsOf, bySpelling, bySkeleton, rare, formula } = labelIndex(place);
  const rowsWith = (label: Cell) => rowsOf.get(label) ?? [];
  if (formula !== undefined) throw grid.fault(rowsWith(formula)[0], column, noSavedValue(formula));
  const labels = new Set(wanted.flatMap((value) => lookUp(bySpelling, value) ?? []));
  const absent = wanted.find((value) => !lookUp(bySpelling, value));
  if (absent !== undefined) {
    const heading = grid.key(row, column);
    const choices = [...rowsOf.keys()].slice(0, MOST_SUGGESTIONS).filter((label) => label !== heading && label !== '');
    const cause = `${quote(heading)} is never ${quote(absent)}, which ${option('where')} asks for.`;
    const fault = grid.fault(row, column, cause + suggest(String(absent), choices.map(String)));
    if (labels.size === 0) throw fault;
    note(fault.message);
  }
  const digits = (name: Cell) => String(name).replace(/\D/g, '');
  for (const label of labels) {
    const isSlip = (other: Cell) =>
      rowsWith(other).length < rowsWith(label).length &&
      digits(other) === digits(label) &&
      nearest(String(label), [String(other)]) !== undefined;
    const alike = [...(bySkeleton.get(skeleton(label)) ?? []), ...rare.filter(isSlip)];
    for (const other of new Set(alike.filter((each) => each !== '' && !labels.has(each)))) {
      const remedy = `If they are the same, correct it or add it to ${option('where')}`;
      note(
        grid.about(
          rowsWith(other)[0],
          column,
          `${quote(other)} is nearly ${quote(label)}, and is left out. ${remedy}.`,
        ),
      );
    }
  }
  const { at } = labelsIn(grid, row, column, periodColumn);
  return { column, labels, rows: [...labels].map(rowsWith), has: (other) => labels.has(at(other)) };
}

/** The rows that meet all of some matches, found from the narrowest. */
export function rowsMeeting(matches: readonly Match[]): number[] {
  const count = ({ rows }: Match) => rows.reduce((sum, { length }) => sum + length, 0);
  const [narrowest] = matches.toSorted((a, b) => count(a) - count(b));
  return narrowest.rows
    .flat()
    .filter((row) => matches.every(({ has }) => has(row)))
    .sort((a, b) => a - b);
}

export const noneMeets = (grid: Grid, { request, option }: Reading): InputError =>
  new InputError(`${grid.sheet.place}: no row of ${quote(request.series)} meets all of ${option('where')}.`);

/** Applies what is left of `where` and `subheading` once the columns are chosen. */
export function selectRows(layout: Layout, reading: Reading): Selection {
  const { grid, header, end, periodColumn } = layout;
  const { where = {}, subheading } = reading.request;
  const place = (column: number) => ({ grid, row: header, column, periodColumn });
  const matches = Object.entries(where).map(([name, wanted]) =>
    match(place(columnFor(layout, name, reading)), listOf(wanted), reading),
  );
  const unlabelled = matches.map((each) => countUnlabelled(layout, each, reading));
  const subheaded =
    subheading === undefined
      ? undefined
      : labelColumns(layout)
          .map(place)
          .find((each) => holdsAny(each, [subheading]));
  if (subheaded && subheading !== undefined) matches.push(match(subheaded, [subheading], reading));
  let rows = matches.length > 0 ? rowsMeeting(matches).filter((row) => row < end) : range(header + 1, end);
  if (matches.length > 0 && rows.length === 0) throw noneMeets(grid, reading);
  if (subheading !== undefined && !subheaded) rows = rowsMarked(layout, rows, subheading, reading);
  return {
    rows,
    filtered: new Map(matches.map(({ column, labels }) => [column, labels.size])),
    unlabelled: Math.max(0, ...unlabelled),
  };
}

function columnFor({ grid, header, column, periodColumn }: Layout, name: string, { option }: Reading): number {
  const [found, namesake] = columnsNamed(grid, header, name);
  if (namesake !== undefined) {
    throw grid.fault(header, namesake, `${quote(name)} names two ${grid.words.column}s. Rename one to filter on it.`);
  }
  if (found !== undefined) return found;
  const headings = grid.direction === 'down' ? headingsOf(grid, header) : headingsOf(grid.turned, periodColumn ?? -1);
  const hint = placesOf(grid, name).length > 0 ? '' : suggest(name, headings);
  throw grid.fault(header, column, `this table has no ${quote(name)} for ${option('where')}.${hint}`);
}

/** The subheading may also be part of each period's label, as in `Jan Units`. */
function rowsMarked(layout: Layout, rows: readonly number[], subheading: Name, { option, request }: Reading): number[] {
  const { grid, header, column, periodColumn = -1 } = layout;
  const marked = rows.filter((row) => markOf(grid.key(row, periodColumn)) === fold(subheading));
  if (marked.length > 0) return marked;
  throw grid.fault(header, column, `${quote(request.series)} has no ${quote(subheading)} for ${option('subheading')}.`);
}

const unlabelledRows = oncePerGrid(
  (grid, header: number, filtered: number, column: number, periodColumn: number | undefined) => {
    const hasPeriod = (row: number) =>
      grid.key(row, periodColumn ?? column) !== '' && !cellsOf(grid, row).some(isTotal);
    const blank = [...rowsByLabel(grid, header, filtered, periodColumn)].flatMap(([label, rows]) =>
      isUnsaid(label) ? rows : [],
    );
    return blank.filter((row) => amountsIn(grid, column).has(row) && hasPeriod(row));
  },
);

/** Says what became of the rows that have no label to filter on. */
function countUnlabelled(
  { grid, header, column, periodColumn }: Layout,
  { column: filtered, labels }: Match,
  reading: Reading,
): number {
  const heading = quote(grid.key(header, filtered));
  tellOfGroups(grid, header, filtered, labelsIn(grid, header, filtered, periodColumn), reading);
  const rows = [...labels].some(isUnsaid) ? [] : unlabelledRows(grid, header, filtered, column, periodColumn);
  if (rows.length === 0) return 0;
  const lost = `${formatCount(rows.length, grid.words.row)} with no ${heading}, from this one on`;
  reading.warn(grid.about(rows[0], filtered, `${reading.option('where')} leaves out ${lost}.`));
  return rows.length;
}
