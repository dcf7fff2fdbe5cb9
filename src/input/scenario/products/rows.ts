import { kept, range } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import { fold, quote } from '../../../support/wording.ts';
import { match } from '../../tables/layout/filter.ts';
import { labelsIn, tellOfGroups } from '../../tables/layout/groups.ts';
import { isTotal, mentionsTotal } from '../../tables/layout/names.ts';
import type { Reading } from '../../tables/request.ts';
import { GROUP_KEYS, groupLabels, type LabelRow, noteNearMisses } from './groups.ts';
import type { Header } from './header.ts';
import { sumsAmong } from './sums.ts';

/** A remark, not a product's name: it has a colon, a footnote's mark, a date, a count or many words. */
const PROSE = /^[*#†(]|^\d\)|: |:$| \d{1,4}[./-]\d\d?[./-]\d{2,4}\b|^\d+ \p{L}+ \p{L}+$|(\S+\s+){4}/u;

/** What a row of units has where the others have a name. */
const NO_NAME = /^(-?|[([].*[)\]])$/;
/** The word that marks a total stands near the start of its row. */
const LABEL_COLUMNS = 20;

/** The rows of a product table that are products. */
export interface ProductRows {
  readonly rows: readonly number[];
  /** Each a phrase, such as `2 rows of totals`. */
  readonly leftOut: readonly string[];
  readonly labelRow: LabelRow;
  readonly unitsRow?: number;
}

/** Those in the columns that give a key. */
const filledIn = ({ grid, columns }: Header, row: number): number[] =>
  [...new Set(columns.values())].filter((column) => grid.cell(row, column) !== '');

export function productRows(header: Header, reading: Reading): ProductRows {
  const { grid, filters } = header;
  const end = endOf(header);
  const kinds = new Map<RowKind, number[]>();
  for (let row = header.row + 1; row < grid.height; row++) {
    kept(kinds, row < end || filledIn(header, row).length === 0 ? kindOf(header, row) : 'remarks', () => []).push(row);
  }
  const headings = headingsAmong(header, kinds.get('product') ?? [], reading);
  if (headings.size > 0) kinds.set('headings', [...headings]);
  const named = (kinds.get('product') ?? []).filter((row) => !headings.has(row));
  const sums = sumsAmong(header, named, reading);
  if (sums.size > 0) kinds.set('totals', [...(kinds.get('totals') ?? []), ...sums]);
  const listed = named.filter((row) => !sums.has(row));
  const labelled = [...listed, ...(kinds.get('group') ?? [])].sort((a, b) => a - b);
  const labelRow = groupLabels(header, labelled, reading);
  const tests = [...filters].map(([column, wanted]) => {
    const { has } = match({ grid, row: header.row, column }, wanted, reading);
    const key = GROUP_KEYS.find((each) => header.columns.get(each) === column);
    if (!key) tellOfGroups(grid, header.row, column, labelsIn(grid, header.row, column, undefined), reading);
    return (row: number) => has(key ? labelRow(key, row) : row);
  });
  const rows = listed.filter((row) => tests.every((passes) => passes(row)));
  const leftOut = (['units', 'headings', 'totals', 'remarks'] as const).flatMap((kind) => {
    const found = kinds.get(kind);
    if (!found) return [];
    const phrase = `${formatCount(found.length, grid.words.row)} of ${kind}`;
    const first = found.length > 1 ? ', of which this is the first' : '';
    reading.note(grid.about(found[0], filledIn(header, found[0])[0], `left out: ${phrase}${first}.`));
    return phrase;
  });
  if (rows.length < listed.length)
    leftOut.push(`${formatCount(listed.length - rows.length, grid.words.row)} by ${reading.option('where')}`);
  noteNearMisses(header, rows, reading);
  return { rows, leftOut, labelRow, unitsRow: kinds.get('units')?.[0] };
}

/** A `group` row has only the name of a division or a line. A `blank` one is empty, or repeats the header. */
type RowKind = 'product' | 'group' | 'blank' | 'units' | 'headings' | 'totals' | 'remarks';

function kindOf(header: Header, row: number): RowKind {
  const { grid, columns } = header;
  const filled = filledIn(header, row);
  const textAt = (column: number) => String(grid.cell(row, column));
  if (filled.every((column) => fold(textAt(column)) === fold(grid.cell(header.row, column)))) return 'blank';
  const name = textAt(columns.get('name') ?? 0);
  const labelColumns = GROUP_KEYS.flatMap((key) => columns.get(key) ?? []);
  // "Client total" is one. "Total Vision" is a product, if it has a division or a line of another name.
  const labels = labelColumns.map((column) => fold(grid.key(row, column))).filter(Boolean);
  const words = name.split(/\s+/);
  const subject = fold(words.filter((word) => !isTotal(word)).join(' '));
  if (isTotal(name) || (words.some(isTotal) && (labels.length === 0 || labels.includes(subject)))) return 'totals';
  if (name === '' && range(0, Math.min(grid.width, LABEL_COLUMNS)).map(textAt).some(mentionsTotal)) return 'totals';
  if (filled.length === 1 && PROSE.test(textAt(filled[0])) && (columns.size > 1 || grid.followsGap(row)))
    return 'remarks';
  if (name === '' && filled.every((column) => labelColumns.includes(column))) return 'group';
  const hasFigures = filled.some((column) => /\d/.test(textAt(column)));
  return row === header.row + 1 && !hasFigures && NO_NAME.test(name) ? 'units' : 'product';
}

/**
 * The rows that head a section. They have only a name, where every product has more. But so has a product that takes all
 * the defaults, so the name must be that of the next row's division or line, or such rows must divide the whole table.
 */
function headingsAmong(header: Header, rows: readonly number[], { warn }: Reading): Set<number> {
  const { grid, columns } = header;
  const nameColumn = columns.get('name') ?? 0;
  const others = range(0, Math.min(grid.width, LABEL_COLUMNS)).filter((column) => column !== nameColumn);
  const bare = new Set(
    rows.filter((row) => filledIn(header, row).length === 1 && others.every((column) => grid.key(row, column) === '')),
  );
  // Only a project has these, so a released product may well have nothing but its name.
  const ofProjects = [...columns].flatMap(([key, column]) =>
    /^(development|launch|substitution)/.test(key) ? column : [],
  );
  const full = bare.size > 0 ? rows.filter((row) => !bare.has(row)) : [];
  const usual = others.filter(
    (column) => !ofProjects.includes(column) && full.every((row) => grid.key(row, column) !== ''),
  );
  if (full.length < 2 || usual.length === 0) return new Set();
  const opens = (row: number) => !bare.has(row + 1) && row < full[full.length - 1];
  const divide =
    usual.length > 1 && bare.has(rows[0]) && [...bare].every(opens) && full.length > bare.size && bare.size > 1;
  const groupsAt = (row: number) =>
    GROUP_KEYS.map((key) => fold(grid.key(row, columns.get(key) ?? -1))).filter(Boolean);
  const isHeading = (row: number) => {
    const name = grid.cell(row, nameColumn);
    if (groupsAt(bare.has(row + 1) ? row + 2 : row + 1).some((label) => ` ${fold(name)} `.includes(` ${label} `)))
      return true;
    const verdict = divide
      ? 'is left out as a heading. If it is a product, fill in one of its cells'
      : 'is read as a product. If it is a heading, delete it';
    if (opens(row) || usual.length > 1)
      warn(grid.about(row, nameColumn, `${quote(name)} has only a name, and ${verdict}.`));
    return divide;
  };
  return new Set([...bare].filter(isHeading));
}

/** After an empty row, lone texts down to the end of the sheet are a footer, where a product would have more cells. */
function endOf(header: Header): number {
  const { grid, row: top } = header;
  let end = grid.height;
  let row = grid.height - 1;
  for (; row > top + 1 && filledIn(header, row).length <= 1; row--) if (grid.followsGap(row)) end = row;
  return row > top && filledIn(header, row).length > 1 ? end : grid.height;
}
