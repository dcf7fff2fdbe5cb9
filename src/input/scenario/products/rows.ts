import { kept, range } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import { fold, quote } from '../../../support/wording.ts';
import { isTotal, mentionsTotal } from '../../tables/layout/names.ts';
import type { Reading } from '../../tables/request.ts';
import type { Header } from './header.ts';

/** A remark, not a product's name: it has a colon, a footnote's mark, or many words. */
const PROSE = /^[*#†(]|^\d\)|: |:$|(\S+\s+){4}/;

/** The rows of a product table that are products. */
export interface ProductRows {
  readonly rows: readonly number[];
  /** Each a phrase, such as `2 rows of totals`. */
  readonly leftOut: readonly string[];
  /** The row whose cell gives a row its division or its line: itself, unless only each group's first row names it. */
  labelRow(key: string, row: number): number;
}

export function productRows(header: Header, reading: Reading): ProductRows {
  const { note, option } = reading;
  const { grid, columns, filters } = header;
  const used = [...new Set(columns.values())];
  const nameColumn = columns.get('name') ?? 0;
  const labelColumns = ['division', 'line'].flatMap((key) => columns.get(key) ?? []);
  const filled = (row: number) => used.filter((column) => grid.cell(row, column) !== '');
  const body = range(header.row + 1, endOf(header, filled));
  const others = new Map<string, number[]>();

  const otherKind = (row: number): string | undefined => {
    const name = grid.cell(row, nameColumn);
    const labels = labelColumns.map((column) => grid.cell(row, column));
    if (filled(row).every((column) => fold(grid.cell(row, column)) === fold(grid.cell(header.row, column)))) return '';
    if (
      isTotal(name) ||
      (name === '' && range(0, Math.min(grid.width, 50)).some((column) => mentionsTotal(grid.cell(row, column))))
    )
      return 'of totals';
    if (mentionsTotal(name) && labels.every((label) => label === '')) return 'of totals';
    // A group's name on a row of its own.
    if (name === '' && filled(row).every((column) => labelColumns.includes(column))) return '';
    if (
      filled(row).length === 1 &&
      PROSE.test(String(grid.cell(row, filled(row)[0]))) &&
      (used.length > 1 || grid.followsGap(row))
    )
      return 'of remarks';
    return undefined;
  };
  const listed = body.filter((row) => {
    const kind = otherKind(row);
    if (kind) kept(others, kind, () => []).push(row);
    return kind === undefined;
  });
  const rows = listed.filter((row) =>
    [...filters].every(([column, wanted]) => wanted.has(fold(grid.key(row, column)))),
  );
  const below = range(header.row + 1 + body.length, grid.height).filter((row) => filled(row).length > 0);
  if (below.length > 0) others.set('below the table', below);

  const leftOut = [...others].map(([kind, found]) => {
    const phrase = `${formatCount(found.length, grid.words.row)} ${kind}`;
    note(
      grid.fault(
        found[0],
        filled(found[0])[0],
        `left out: ${phrase}${found.length > 1 ? ', of which this is the first' : ''}.`,
      ).message,
    );
    return phrase;
  });
  if (rows.length < listed.length)
    leftOut.push(`${formatCount(listed.length - rows.length, grid.words.row)} by ${option('where')}`);
  const skipped = new Set([...others.values()].flat());
  return {
    rows,
    leftOut,
    labelRow: groupLabels(
      header,
      body.filter((row) => !skipped.has(row)),
      reading,
    ),
  };
}

/** After an empty row, lone texts down to the end of the sheet are a footer, where a product would have more cells. */
function endOf({ grid, row: top }: Header, filled: (row: number) => number[]): number {
  let end = grid.height;
  let row = grid.height - 1;
  for (; row > top + 1 && filled(row).length <= 1; row--) if (grid.followsGap(row)) end = row;
  return row > top && filled(row).length > 1 ? end : grid.height;
}

/**
 * A pivot table names a group on its first row alone. Its sign is that no division is named twice, though there
 * are rows without one. Anywhere else an empty cell is just empty.
 */
function groupLabels(
  { grid, row: top, columns }: Header,
  rows: readonly number[],
  { note, warn = note }: Reading,
): ProductRows['labelRow'] {
  const sources = new Map<string, Map<number, number>>();
  for (const key of ['division', 'line']) {
    const column = columns.get(key);
    if (column === undefined) continue;
    const isLabel = (row: number) => grid.key(row, column) !== '' && grid.key(row, column) !== grid.cell(top, column);
    const labels = rows
      .filter(isLabel)
      .map((row) => `${sources.get('division')?.get(row)} ${fold(grid.key(row, column))}`);
    const blank = rows.find((row) => grid.key(row, column) === '' && grid.cell(row, columns.get('name') ?? 0) !== '');
    if (blank === undefined || labels.length === 0 || new Set(labels).size < labels.length) continue;
    if (key === 'line' && !sources.has('division')) {
      // A product may well have no line, so only the divisions can prove that this is a pivot table.
      warn(grid.fault(blank, column, 'an empty cell means no line. If the line above is meant, fill it in.').message);
      continue;
    }
    const source = new Map<number, number>();
    let latest: number | undefined;
    for (const row of rows) {
      // A line does not run on into the next division.
      if (isLabel(row) || sources.get('division')?.get(row) === row) latest = row;
      source.set(row, latest ?? row);
    }
    sources.set(key, source);
    note(grid.fault(blank, column, `an empty ${quote(grid.cell(top, column))} is read as the one before it.`).message);
  }
  return (key, row) => sources.get(key)?.get(row) ?? row;
}
