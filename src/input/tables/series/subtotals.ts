import { kept, oncePer } from '../../../support/collections.ts';
import { fold, quote } from '../../../support/wording.ts';
import type { Layout } from '../layout/layout.ts';
import { hintsAtTotal, isTotal } from '../layout/names.ts';
import type { Reading } from '../request.ts';
import type { Cell, Sheet } from '../sheet.ts';
import { roughReader } from '../values/values.ts';
import { type Body, type BodyCell, cellsByPeriod, type Dimension } from './body.ts';
import { addsUpTo, summandsBeside } from './sums.ts';

/** The cells whose label has some word, which may mark them as the sums of others. */
interface Suspect {
  readonly dimension: Dimension;
  readonly word: string;
  readonly cells: BodyCell[];
  /** The labels of what they add up. */
  readonly parts: Set<Cell>;
  /** The different proportions in which several parts came to one of them. Each is a new piece of evidence. */
  readonly proportions: Set<string>;
  periods: number;
}

/** Suspects are drawn from this many periods, and then tried on all. */
const PROBES = 3;
const MOST_LEVELS = 4;
/** This many agreements are no chance. */
const BEYOND_DOUBT = 4;

const hasTotals = oncePer((sheet: Sheet) => sheet.distinct.some(isTotal));

/**
 * Where several cells make one period, those that sum up the others. Such a cell says "Total", or shares a word with
 * others that in every period are the sum of their neighbours, or of all the rest.
 */
export function subtotalsIn(layout: Layout, all: readonly Dimension[], body: Body, reading: Reading): Set<BodyCell> {
  const { grid } = layout;
  const { cells, axis } = body;
  const dimensions = all.filter(({ filtered }) => !filtered);
  const amountOf = roughReader(grid, reading);
  const periods = cellsByPeriod(body);
  const isMarked = (cell: BodyCell) => dimensions.some(({ labelOf }) => isTotal(labelOf(cell)));
  const found = new Set(hasTotals(grid.sheet) ? periods.flat().filter(isMarked) : []);
  if (found.size > 0) reading.note(`${grid.sheet.place}: ${grid.words.row}s marked as totals are left out.`);
  for (let level = 0; level < MOST_LEVELS; level++) {
    const groups = periods
      .map((group) => group.filter((cell) => !found.has(cell) && amountOf(cell) !== 0))
      .filter(({ length }) => length > 1);
    const suspects = suspectsIn(groups, dimensions, amountOf);
    const total = suspects.find((suspect) => isSubtotal(layout, suspect, reading));
    if (!total) break;
    for (const cell of total.cells) found.add(cell);
  }
  // A total of all periods has none, and so seems to belong to the last where a period is written once for its rows.
  const rest = periods.flat().filter((cell) => !found.has(cell));
  const last = cells.findLast((cell) => axis.shares[cell.entry].length > 0);
  if (last && rest.length > 3 && grid.key(last.row, layout.periodColumn ?? last.column) === '') {
    const others = rest.reduce((sum, cell) => sum + (cell === last ? 0 : amountOf(cell)), 0);
    if (others > 0 && addsUpTo(others, amountOf(last), rest.length)) found.add(last);
  }
  return found;
}

/** The suspects that no period clears, those with the most evidence first. */
function suspectsIn(
  groups: readonly BodyCell[][],
  dimensions: readonly Dimension[],
  amountOf: (cell: BodyCell) => number,
): Suspect[] {
  const words = new Map<Cell, string[]>();
  const wordsOf = (label: Cell) =>
    kept(words, label, () => [...new Set([fold(label), ...fold(label).split(/[\s:]+/)])]);
  const fullestFirst = groups.toSorted((a, b) => b.length - a.length);
  const suspects = dimensions.flatMap((dimension) => {
    const [open, cleared] = [new Map<string, Suspect>(), new Set<string>()];
    fullestFirst.forEach((group, index) => {
      if (index >= PROBES && open.size === 0) return;
      const indexes = new Map<string, number[]>();
      group.forEach((cell, at) => {
        for (const word of wordsOf(dimension.labelOf(cell))) {
          if (open.has(word) || (index < PROBES && !cleared.has(word))) kept(indexes, word, () => []).push(at);
        }
      });
      const amounts: (number | undefined)[] = group.map(amountOf);
      const whole = group.reduce((sum, cell) => sum + amountOf(cell), 0);
      for (const [word, own] of indexes) {
        const suspect = kept(open, word, () => ({
          dimension,
          word,
          cells: [],
          parts: new Set<Cell>(),
          proportions: new Set<string>(),
          periods: 0,
        }));
        if (holdsIn(suspect, group, own, amounts, whole)) continue;
        open.delete(word);
        cleared.add(word);
      }
    });
    // A label that stands in few periods, as a customer's or an order's does, adds up by chance.
    return [...open.values()].filter(
      ({ periods }) => 2 * periods >= groups.length && (periods > 1 || fullestFirst[0].length <= 12),
    );
  });
  const hint = (suspect: Suspect) => Number(isHinted(suspect));
  return suspects.sort(
    (a, b) => b.proportions.size - a.proportions.size || hint(b) - hint(a) || b.cells.length - a.cells.length,
  );
}

/** Whether a suspect's cells in one period are sums of the others. If so, it gains that evidence. */
function holdsIn(
  suspect: Suspect,
  group: readonly BodyCell[],
  own: readonly number[],
  amounts: (number | undefined)[],
  whole: number,
): boolean {
  if (2 * own.length > group.length) return false;
  const totals = own.map((at) => amounts[at] as number);
  const sum = totals.reduce((a, b) => a + b);
  for (const at of own) amounts[at] = undefined;
  const ofAllOthers = addsUpTo(whole - sum, sum, group.length - 2);
  const runs = ofAllOthers
    ? [amounts.flatMap((amount, at) => (amount === undefined ? [] : [at]))]
    : own.map((at, index) => summandsBeside(amounts, at, totals[index]));
  own.forEach((at, index) => {
    amounts[at] = totals[index];
  });
  if (!runs.every((run) => run !== undefined)) return false;
  suspect.periods++;
  for (const at of own) suspect.cells.push(group[at]);
  for (const run of runs) {
    const ratios = run.map((at) => (Number(amounts[at]) / Number(amounts[run[0]])).toPrecision(2));
    if (run.length > (ofAllOthers ? own.length : 1)) suspect.proportions.add(ratios.sort().join());
    for (const at of run) suspect.parts.add(suspect.dimension.labelOf(group[at]));
  }
  return true;
}

const isHinted = ({ word }: Suspect) => hintsAtTotal(word);
const shapeOf = (label: Cell) =>
  fold(label)
    .replace(/\d+/g, '0')
    .replace(/(?<!\p{L})\p{L}(?!\p{L})/gu, 'a');

/** Weighs the evidence. One set of proportions can be chance: shares of 50, 30 and 20 per cent give it in every period. */
function isSubtotal({ grid }: Layout, suspect: Suspect, reading: Reading): boolean {
  const { dimension, cells, parts, proportions, periods } = suspect;
  const label = dimension.labelOf(cells[0]);
  const [row, column] = dimension.placeOf(cells[0]);
  const finding = `${label === '' ? 'what has no label' : quote(label)} is the sum of others in each of its periods`;
  const isLikeItsParts = [...parts].every((part) => shapeOf(part) === shapeOf(label));
  const standsOut = !/\d/.test(String(label)) && ([...parts].every((part) => /\d/.test(String(part))) || label === '');
  const isSure = isHinted(suspect) || (!isLikeItsParts && proportions.size >= BEYOND_DOUBT);
  const isLikely = !isLikeItsParts && (proportions.size > 1 || (standsOut && (proportions.size > 0 || periods > 1)));
  const toChoose = `name what to add up with ${reading.option('where')}`;
  if (isSure) reading.note(grid.about(row, column, `${finding}, and is left out as a subtotal.`));
  else if (isLikely)
    reading.warn(grid.about(row, column, `${finding}, and is left out as a subtotal. If it is none, ${toChoose}.`));
  else if (isLikeItsParts ? proportions.size >= BEYOND_DOUBT : proportions.size > 0 && periods > 1) {
    throw grid.fault(row, column, `${finding}, and may be a subtotal. To settle it, ${toChoose}.`);
  } else if (proportions.size > 0 || periods > 2) {
    reading.warn(grid.about(row, column, `${finding}, but is added to them. If it is a subtotal, ${toChoose}.`));
  }
  return isSure || isLikely;
}
