import { kept, range } from '../../../support/collections.ts';
import { type Grid, oncePerGrid, type Position } from '../grid.ts';
import { labelsIn } from '../layout/groups.ts';
import { amountsIn, type Line } from '../layout/layout.ts';
import type { Cell } from '../sheet.ts';
import { isYear } from '../values/period-label.ts';
import type { YearSearch, Years } from './years/counts.ts';
import { findYears } from './years/sources.ts';

/** One period's label: in a long table each different one, else each row's. */
export interface PeriodEntry extends Position {
  readonly cell: Cell;
  /** Whether a number stands beside it, which is what tells it from a note. */
  readonly numbered: boolean;
  /** The year that the table gives it elsewhere. */
  readonly year?: number;
}

/** The labels of a series' periods, as they stand. */
export interface Entries {
  readonly entries: readonly PeriodEntry[];
  /** For each line, the entry of each row that was asked for. */
  readonly entryOf: readonly (readonly number[])[];
  readonly years: Partial<Omit<Years, 'yearOf'>>;
}

/** More than a timestamp a second for a fortnight, and less than a Map can hold. */
const MOST_LABELS = 2_000_000;

/** An entry as a message or a result names it. */
export const nameOf = ({ cell, year = 0 }: PeriodEntry): string => (isYear(year) ? `${year} ${cell}` : String(cell));

/** Gathers the label of each row, and its year if that stands apart. */
export function collectEntries(search: Omit<YearSearch, 'keyOf'>): Entries {
  const { layout, rows, reading } = search;
  const long = reading.request.period !== undefined;
  const { grid, header, lines } = layout;
  const keysOf = ({ periodColumn }: Line) =>
    periodColumn === undefined ? () => '' : periodKeys(grid, header, periodColumn);
  const inBlocks = lines[0].year !== undefined;
  const years =
    inBlocks || layout.periodColumn === undefined ? undefined : findYears({ ...search, keyOf: keysOf(layout) });
  const entries: PeriodEntry[] = [];
  const [ofBlock, ofLabel] = [new Map<string, number[]>(), new Map<Cell, number>()];
  const entryOf = lines.map((line) => {
    const keyOf = keysOf(line);
    const add = (row: number, year?: number) => {
      if (entries.length >= MOST_LABELS)
        throw grid.fault(header, line.periodColumn ?? 0, 'the table is past the limit of 2,000,000 different periods.');
      const numbered = lines.some(({ column }) => amountsIn(grid, column).has(row));
      return entries.push({ cell: keyOf(row), row, column: line.periodColumn ?? line.column, numbered, year }) - 1;
    };
    const entryAt = (row: number) => {
      const year = line.year ?? years?.yearOf?.(row);
      return long
        ? kept(ofLabel, year === undefined ? keyOf(row) : `${year} ${keyOf(row)}`, () => add(row, year))
        : add(row, year);
    };
    // Lines under the same labels share their entries, also where the header is repeated on each page.
    return lines.length === 1
      ? rows.map(entryAt)
      : kept(ofBlock, `${line.year} ${rows.map(keyOf)}`, () => rows.map(entryAt));
  });
  return {
    entries,
    entryOf,
    years: years ?? (inBlocks ? { kind: 'calendar', remark: 'its blocks are read as consecutive years' } : {}),
  };
}

const YEAR_FIRST = /^((?:19|20)\d\d)\.(\d\d?)$/;
const YEAR_LAST = /^\d\d?\.(19|20)\d$/;

/** Each row's label. One that a spreadsheet took for a number gets back its zero: 2024.1 between 2024.09 and 2024.11. */
const periodKeys = oncePerGrid((grid: Grid, header: number, column: number): ((row: number) => Cell) => {
  const { at } = labelsIn(grid, header, column, column);
  const dotted = range(header + 1, grid.height).filter((row) => /^\d+\.\d+$/.test(String(at(row))));
  const texts = dotted.map((row) => String(at(row)));
  const parts = texts.map((text) => YEAR_FIRST.exec(text)?.[2] ?? '');
  const padded =
    parts.some((part) => part.startsWith('0')) || (parts.includes('11') && !parts.some((part) => /^[2-9]$/.test(part)));
  const hasFullYears = texts.some((text) => /\.(19|20)\d\d$/.test(text));
  const restored = new Map<number, string>();
  dotted.forEach((row, index) => {
    const [text, part, before] = [texts[index], parts[index], texts[index - 1] ?? ''];
    // Without padded labels, 2024.1 is the tenth only where it goes on from the ninth.
    const follows =
      before === text ? restored.has(dotted[index - 1]) : before === `${text.slice(0, 5)}${10 * Number(part) - 1}`;
    const comesAgain =
      part.length === 1 &&
      follows &&
      (before === text || nextOther(texts, index) !== `${text.slice(0, 5)}${Number(part) + 1}`);
    if ((part.length === 1 && padded) || comesAgain || (hasFullYears && YEAR_LAST.test(text)))
      restored.set(row, `${text}0`);
  });
  return restored.size > 0 ? (row) => restored.get(row) ?? at(row) : at;
});

function nextOther(texts: readonly string[], index: number): string | undefined {
  let at = index;
  while (texts[at] === texts[index]) at++;
  return texts[at];
}
