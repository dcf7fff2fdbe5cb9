import { kept, range } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import { type Grid, oncePerGrid } from '../grid.ts';
import type { Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric, isText } from '../values/numbers.ts';
import { anyLabel } from '../values/period-label.ts';
import { splitSuffix } from '../values/suffixes.ts';
import { cellsOf } from './layout.ts';
import { mentionsTotal } from './names.ts';

/** A column's label for each row. */
export interface Labels {
  readonly at: (row: number) => Cell;
  /** The first row that took its label from another. */
  readonly taken?: number;
}

/** A label, and the empty cells below it. */
interface Group {
  readonly label: Cell;
  /** The labels to its left. */
  readonly outer: string;
  /** The rows below it that differ from the row above in a label to the right, or else in their period. */
  readonly members: { row: number; byPeriod: boolean }[];
}

/** Empty, or a mark such as a dash, which may as well mean "as above" as "none". */
export const isUnsaid = (cell: Cell): boolean => /^[\p{Pd}.^|↑↓"〃″”„']{0,3}$/u.test(String(cell));
const isAmount = (cell: Cell) => isNumeric(cell) || splitSuffix(cell) !== undefined;

/**
 * The labels of a column. A pivot table writes one only on the first row of its group, and an empty cell then stands for
 * the label above. Elsewhere an empty cell means that there is none. The evidence for groups is that the first row has a
 * label, that no label is written twice, and that something else tells the rows of a group apart.
 */
export const labelsIn = oncePerGrid(
  (grid, header: number, column: number, periodColumn: number | undefined): Labels => {
    const own = (row: number) => grid.key(row, column);
    const centred = centredLabels(grid, header, column, periodColumn);
    if (centred.size > 0) return { at: (row) => centred.get(row) ?? own(row), taken: [...centred.keys()][0] };
    let blank = header + 1;
    while (blank < grid.height && !isUnsaid(own(blank))) blank++;
    const groups = blank < grid.height ? groupsOf(grid, header, column, periodColumn ?? -1) : [];
    const distinct = (key: (group: Group) => Cell) => new Set(groups.map(key)).size;
    const [labels, labelsInOuter] = [
      distinct(({ label }) => label),
      distinct(({ label, outer }) => `${outer}\n${label}`),
    ];
    const members = groups.flatMap(({ label, members }) => members.map((member) => ({ ...member, label })));
    // Labels do come again after a page break, or for the next year. Then most rows must be without one.
    const outermost = column <= (periodColumn ?? grid.width);
    const mostlyBlank = outermost && labels > 1 && members.length >= groups.length;
    // A single word beside the first period is a remark.
    const onlyOnce = labels === groups.length && (outermost || labels > 1);
    const taken = members.filter(
      ({ byPeriod }) => mostlyBlank || (byPeriod ? onlyOnce : labelsInOuter === groups.length),
    );
    const isProved = ({ row }: { row: number }) => own(row) === '' || (labels > 1 && labelsInOuter === groups.length);
    const inherited = new Map(taken.filter(isProved).map(({ row, label }) => [row, label]));
    if (inherited.size === 0 || (column === periodColumn && 2 * taken.length < groups.length)) return { at: own };
    return { at: (row) => inherited.get(row) ?? own(row), taken: [...inherited.keys()][0] };
  },
);

/**
 * A label may also stand in the middle of its group, or at its end. The groups then show in the labels within them, which
 * start again for each, and each must hold one label. Empty if they do not, or if the labels open their groups.
 */
export const centredLabels = oncePerGrid((grid, header: number, column: number, periodColumn: number | undefined) => {
  const inner = Math.max(column + 1, periodColumn ?? 0);
  const [own, within] = [column, inner].map((at) => (row: number) => grid.key(row, at));
  const countAt = (row: number) => anyLabel(within(row));
  const rows = range(header + 1, own(header + 1) === '' ? grid.height : 0).filter(
    (row) => (inner === periodColumn ? within(row) !== '' : isText(within(row))) && !mentionsTotal(within(row)),
  );
  // Columns that describe a row, such as its price, come before the groups.
  const lastRows = new Map(rows.map((row) => [within(row), row]));
  const first = rows.findIndex((row) => countAt(row) || lastRows.get(within(row)) !== row);
  if (first < 0 || own(rows[first]) !== '') return new Map<number, Cell>();
  const falls = (row: number, group: Map<Cell, number>, before: number) => {
    const [label, earlier] = [countAt(row), countAt(before)];
    return label?.unit === 'count' && earlier?.unit === 'count' ? label.count <= earlier.count : group.has(within(row));
  };
  const repeats = (row: number, group: Map<Cell, number>) => group.has(within(row));
  for (const startsGroup of [falls, repeats]) {
    const groups = [new Map<Cell, number>()];
    rows.slice(first).forEach((row, at) => {
      if (at > 0 && startsGroup(row, groups[groups.length - 1], rows[first + at - 1])) groups.push(new Map());
      groups[groups.length - 1].set(within(row), row);
    });
    const members = groups.map((group) => [...group.values()]);
    const labels = members.map((group) => group.map(own).filter((label) => label !== ''));
    const fits = labels.every(({ length }) => length === 1) && new Set(labels.flat()).size === labels.length;
    if (fits && members.slice(1).some(([row]) => own(row) === ''))
      return new Map(members.flatMap((group, at) => group.map((row) => [row, labels[at][0]])));
  }
  return new Map<number, Cell>();
});

/** None, if a row with numbers comes before the first label. */
function groupsOf(grid: Grid, header: number, column: number, periodColumn: number): Group[] {
  const groups: Group[] = [];
  const outer: Cell[] = [];
  let open: Group | undefined;
  let above: Cell[] = [];
  for (const row of range(header + 1, grid.height)) {
    const [label, cells] = [grid.key(row, column), cellsOf(grid, row)];
    const isNew = (cell: Cell, at: number) =>
      cell !== above[at] && (isText(cell) || (at === periodColumn && cell !== ''));
    const changed = cells.flatMap((cell, at) => (at !== column && isNew(cell, at) && !splitSuffix(cell) ? [at] : []));
    const opensOuter = changed.some((at) => at < column && at !== periodColumn && cells[at] !== outer[at]);
    for (const at of changed) if (at < column) outer[at] = cells[at];
    above = cells;
    if (!isUnsaid(label)) {
      const isGroup = label !== grid.key(header, column) && !mentionsTotal(label);
      open = isGroup ? { label, outer: outer.join('\n'), members: [] } : undefined;
      if (open) groups.push(open);
    } else if (cells.some(mentionsTotal) || !cells.some(isAmount)) {
      // A total or a note belongs to no group.
    } else if (groups.length === 0) {
      return [];
    } else if (opensOuter) {
      open = undefined;
    } else if (changed.length > 0) {
      open?.members.push({ row, byPeriod: changed.some((at) => at <= column) });
    }
  }
  return groups;
}

/** The rows of each label of a column. */
export const rowsByLabel = oncePerGrid((grid, header: number, column: number, periodColumn: number | undefined) => {
  const { at } = labelsIn(grid, header, column, periodColumn);
  const index = new Map<Cell, number[]>();
  for (let row = header + 1; row < grid.height; row++) kept(index, at(row), () => []).push(row);
  return index as ReadonlyMap<Cell, readonly number[]>;
});

/** Says that some rows of a column took their label from others, if they did. */
export function tellOfGroups(grid: Grid, header: number, column: number, { taken }: Labels, reading: Reading): void {
  if (taken === undefined) return;
  const [heading, mark] = [quote(grid.key(header, column)), grid.key(taken, column)];
  if (mark === '') reading.note(grid.about(header, column, `an empty ${heading} is read as that of its group.`));
  else reading.warn(grid.about(taken, column, `${quote(mark)} is read as the ${heading} before it, and not as none.`));
}
