import { kept, range } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import { type Grid, oncePerGrid } from '../grid.ts';
import type { Cell } from '../sheet.ts';
import { isNumeric, isText } from '../values/numbers.ts';
import { splitSuffix } from '../values/suffixes.ts';
import { cellsOf } from './layout.ts';
import { mentionsTotal } from './names.ts';

/** A column's label for each row. */
export interface Labels {
  readonly at: (row: number) => Cell;
  /** Whether some empty cells took the label above them. */
  readonly grouped: boolean;
}

/** A label, and the empty cells below it. */
interface Group {
  readonly label: Cell;
  /** The labels to its left. */
  readonly outer: string;
  /** The rows below it that differ from the row above in a label to the right, or else in their period. */
  readonly members: { row: number; byPeriod: boolean }[];
}

/** A mark that stands for "as above". */
export const isDitto = (cell: Cell): boolean => /^(["〃″”„]|''|-?"-|ditto|dito|idem|同上)$/i.test(String(cell));
const isUnsaid = (cell: Cell) => cell === '' || isDitto(cell);
const isAmount = (cell: Cell) => isNumeric(cell) || splitSuffix(cell) !== undefined;

/**
 * The labels of a column. A pivot table writes one only on the first row of its group, and an empty cell then stands for
 * the label above. Elsewhere an empty cell means that there is none. The evidence for groups is that the first row has a
 * label, that no label is written twice, and that something else tells the rows of a group apart.
 */
export const labelsIn = oncePerGrid(
  (grid, header: number, column: number, periodColumn: number | undefined): Labels => {
    const own = (row: number) => grid.key(row, column);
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
    if (taken.length === 0 || (column === periodColumn && 2 * taken.length < groups.length))
      return { at: own, grouped: false };
    const inherited = new Map(taken.map(({ row, label }) => [row, label]));
    return { at: (row) => inherited.get(row) ?? own(row), grouped: true };
  },
);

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

/** The note for a column whose labels are `grouped`. */
export const takenFromAbove = (grid: Grid, header: number, column: number): string =>
  grid.about(header, column, `an empty ${quote(grid.key(header, column))} is read as the one before it.`);
