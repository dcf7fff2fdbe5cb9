import { kept } from '../../../support/collections.ts';
import { fold, quote } from '../../../support/wording.ts';
import { isUnsaid } from '../../tables/layout/groups.ts';
import type { Reading } from '../../tables/request.ts';
import type { Header } from './header.ts';

// The columns that gather products into divisions and lines.

export const GROUP_KEYS = ['division', 'line'];

/** The row whose cell gives a row a key: itself, unless only each group's first row names the group. */
export type LabelRow = (key: string, row: number) => number;

/**
 * A pivot table names a group on its first row alone. Its sign is that no division is named twice, though there
 * are rows without one. Anywhere else an empty cell is just empty.
 */
export function groupLabels(
  { grid, row: top, columns }: Header,
  rows: readonly number[],
  { note, warn }: Reading,
): LabelRow {
  const sources = new Map<string, Map<number, number>>();
  for (const key of GROUP_KEYS) {
    const column = columns.get(key);
    if (column === undefined) continue;
    const isLabel = (row: number) =>
      !isUnsaid(grid.key(row, column)) && grid.key(row, column) !== grid.cell(top, column);
    const labels = rows
      .filter(isLabel)
      .map((row) => `${sources.get('division')?.get(row)} ${fold(grid.key(row, column))}`);
    const blank = rows.find(
      (row) => isUnsaid(grid.key(row, column)) && grid.cell(row, columns.get('name') ?? 0) !== '',
    );
    if (blank === undefined || labels.length === 0 || new Set(labels).size < labels.length) continue;
    if (key === 'line' && !sources.has('division')) {
      // A product may well have no line, so only the divisions can prove that this is a pivot table.
      warn(grid.about(blank, column, 'an empty cell means no line. If the line above is meant, fill it in.'));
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
    note(grid.about(blank, column, `an empty ${quote(grid.cell(top, column))} is read as the one before it.`));
  }
  return (key, row) => sources.get(key)?.get(row) ?? row;
}

/** `Client.` beside `Client` is more likely a slip than a group of its own. */
export function noteNearMisses({ grid, columns }: Header, rows: readonly number[], { warn }: Reading): void {
  for (const column of GROUP_KEYS.flatMap((key) => columns.get(key) ?? [])) {
    const spellings = new Map<string, Set<string>>();
    for (const row of rows) {
      const label = fold(grid.key(row, column));
      const known = kept(spellings, label.replace(/[ ,;:_-]|\.(?!\d)/g, ''), () => new Set([label]));
      if (known.has(label)) continue;
      known.add(label);
      warn(
        grid.about(row, column, `${quote(grid.key(row, column))} is nearly a name above it, but is read as another.`),
      );
    }
  }
}
