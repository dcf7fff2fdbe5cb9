import { kept, range, sortedSet } from '../../../../support/collections.ts';
import { labelsIn } from '../../layout/groups.ts';
import { type Layout, labelColumns } from '../../layout/layout.ts';
import { isText } from '../../values/numbers.ts';
import { anyLabel, countedBy, yearIn } from '../../values/period-label.ts';
import { turnsYear } from '../../values/year-parts.ts';
import type { Counts, FoundYears, YearSearch, Years } from './counts.ts';

/** What each row of counts is about, going by its other cells. */
export interface RowGroups {
  /** By the labels that repeat, and by the table that a repeated header begins. */
  readonly labelled: readonly string[];
  /** Also by the numbers that change only where the periods start again: those of parts, or else just prices. */
  readonly numbered: readonly string[];
}

/** A column that is filtered on holds labels, whatever they look like. */
export function groupsOfRows(layout: Layout, { rows, counts }: Counts, pinned: readonly number[]): RowGroups {
  const { grid, header, column, periodColumn } = layout;
  let table = 0;
  const labelled = rows.map((row, at) => {
    const between = range((rows[at - 1] ?? row) + 1, row);
    if (between.length < 10 && between.some((other) => grid.key(other, column) === grid.key(header, column))) table++;
    return String(table);
  });
  const numbered = rows.map(() => '');
  for (const other of labelColumns(layout)) {
    const own = rows.map((row) => grid.key(row, other));
    const cells = own.some(isText) ? rows.map(labelsIn(grid, header, other, periodColumn).at) : own;
    const different = [...new Set(cells)];
    const isTime = (cell: string | number) => {
      const label = anyLabel(cell);
      return (
        yearIn(cell) !== undefined ||
        (label !== undefined &&
          (label.unit !== 'count' || countedBy(label.of) === 'quarter' || /^\p{L}+$/u.test(String(cell))))
      );
    };
    const isPinned = pinned.includes(other);
    if (!isPinned && (different.length === 1 || 2 * different.length > rows.length || different.every(isTime)))
      continue;
    const isLabel = isPinned || different.some(isText);
    if (!isLabel && cells.some((cell, at) => at > 0 && cell !== cells[at - 1] && counts[at] >= counts[at - 1]))
      continue;
    const groups = isLabel ? labelled : numbered;
    cells.forEach((cell, at) => {
      groups[at] += `\n${cell}`;
    });
  }
  return { labelled, numbered: numbered.map((numbers, at) => labelled[at] + numbers) };
}

/** How often some counts have turned a year by each row. Undefined if they ever fall otherwise. */
function turnsOf(counts: readonly number[], perYear: number): number[] | undefined {
  const turns = [0];
  for (let at = 1; at < counts.length; at++) {
    const falls = counts[at] < counts[at - 1];
    if (falls && !turnsYear(counts[at - 1], counts[at], perYear)) return undefined;
    turns.push(turns[at - 1] + Number(falls));
  }
  return turns;
}

/** Periods that fall from the end of a year to its start are in a new year, unless the rows move on to something else. */
export function yearsFromTurns({ layout, pinned, reading }: YearSearch, inFileOrder: Counts): FoundYears {
  const long = reading.request.period !== undefined;
  const { perYear } = inFileOrder;
  if (perYear === undefined) return {};
  const all = oldestFirst(inFileOrder, perYear);
  const { rows, counts } = all;
  const remark = 'the periods start again, which is read as a new year';
  const from = (turns: readonly number[], evidence: Pick<Years, 'remark' | 'doubt'>): Years => {
    const years = new Map(rows.map((row, at) => [row, turns[at]]));
    return { yearOf: (row) => years.get(row), kind: 'counted', ...evidence };
  };
  const opening = countAfterHole(counts, perYear);
  const turning = counts.some((count, at) => at > 0 && turnsYear(counts[at - 1], count, perYear));
  if (opening !== undefined && counts[0] >= opening && turning)
    return from(
      counts.map((count) => Number(count < opening)),
      { remark },
    );
  const hole =
    opening === undefined || !long
      ? undefined
      : `no period lies just before ${opening}. If the lower ones are in the next year, add a column of years`;
  if (!turning && opening === undefined) return {};

  const whole = turnsOf(counts, perYear);
  const turnOfCount = new Map<number, number>();
  const comesOnce = whole?.every((turn, at) => kept(turnOfCount, counts[at], () => turn) === turn);
  if (whole && turning && comesOnce && !(long && all.form === 'bare')) return from(whole, { remark });

  const { labelled, numbered } = groupsOfRows(layout, all, pinned);
  const grouped = turnsInGroups(counts, long ? numbered : labelled, perYear);
  const most = (turns?: readonly number[]) => turns?.reduce((a, b) => Math.max(a, b)) ?? 0;
  if (grouped && most(grouped) > 0) {
    // Where the groups take turns within each period, the file as a whole also places those that begin late.
    const changes = labelled.filter((group, at) => group !== labelled[at - 1]).length;
    const turns = whole && changes > new Set(labelled).size && most(whole) === most(grouped) ? whole : grouped;
    turnOfCount.clear();
    const repeats = turns.some((turn, at) => kept(turnOfCount, counts[at], () => turn) !== turn);
    const isDoubtful = repeats && (long || all.form === 'bare');
    return from(
      turns,
      isDoubtful
        ? { doubt: `${remark}. If it is not, add a column that tells the ${layout.grid.words.row}s apart` }
        : { remark },
    );
  }
  const onlyNumbersExplain = long && most(turnsInGroups(counts, labelled, perYear)) > 0;
  return {
    doubt: onlyNumbersExplain
      ? 'the periods start again, and are added up. If that is a new year, add a column of years'
      : hole,
  };
}

/** Reversed if the counts mostly step back. */
function oldestFirst(all: Counts, perYear: number): Counts {
  const { rows, counts } = all;
  const steps = counts.slice(1).map((count, at) => (count - counts[at] + perYear) % perYear);
  const back = steps.filter((step) => step > (3 * perYear) / 4 - 1 / 2).length;
  const forward = steps.filter((step) => step > 0 && step <= perYear / 4).length;
  return back > forward ? { ...all, rows: rows.toReversed(), counts: counts.toReversed() } : all;
}

/** The 51 of 1, 2, 51 and 52: counts that lie closer together across the turn of a year than within one. */
function countAfterHole(counts: readonly number[], perYear: number): number | undefined {
  const sorted = sortedSet(counts);
  const after = sorted.find((count, at) => at > 0 && count - sorted[at - 1] > perYear / 3);
  return turnsYear(sorted[sorted.length - 1], sorted[0], perYear) ? after : undefined;
}

function turnsInGroups(counts: readonly number[], groups: readonly string[], perYear: number): number[] | undefined {
  const members = new Map<string, number[]>();
  for (const [at, group] of groups.entries()) kept(members, group, () => []).push(at);
  const walks = [...members.values()].map((indexes) => ({
    indexes,
    turns: turnsOf(
      indexes.map((at) => counts[at]),
      perYear,
    ),
  }));
  const opening = counts[walks.find(({ turns }) => turns?.at(-1))?.indexes[0] ?? -1] ?? 0;
  const all: number[] = new Array(counts.length);
  for (const { indexes, turns } of walks) {
    if (!turns) return undefined;
    // A product that ends before the count at which the others begin is one of the next year.
    const late = turns.at(-1) === 0 && counts[indexes[indexes.length - 1]] < opening;
    indexes.forEach((at, step) => {
      all[at] = turns[step] + Number(late);
    });
  }
  return all;
}
