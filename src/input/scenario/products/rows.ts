import { kept, range } from '../../../support/collections.ts';
import { formatCount } from '../../../support/format.ts';
import { fold } from '../../../support/wording.ts';
import { match } from '../../tables/layout/filter.ts';
import { labelsIn, takenFromAbove } from '../../tables/layout/groups.ts';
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
  const sums = sumsAmong(header, kinds.get('product') ?? [], reading);
  if (sums.size > 0) kinds.set('totals', [...(kinds.get('totals') ?? []), ...sums]);
  const listed = (kinds.get('product') ?? []).filter((row) => !sums.has(row));
  const labelled = [...listed, ...(kinds.get('group') ?? [])].sort((a, b) => a - b);
  const labelRow = groupLabels(header, labelled, reading);
  const tests = [...filters].map(([column, wanted]) => {
    const { has } = match({ grid, row: header.row, column }, wanted, reading);
    const key = GROUP_KEYS.find((each) => header.columns.get(each) === column);
    if (!key && labelsIn(grid, header.row, column, undefined).grouped)
      reading.note(takenFromAbove(grid, header.row, column));
    return (row: number) => has(key ? labelRow(key, row) : row);
  });
  const rows = listed.filter((row) => tests.every((passes) => passes(row)));
  const leftOut = (['units', 'totals', 'remarks'] as const).flatMap((kind) => {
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
type RowKind = 'product' | 'group' | 'blank' | 'units' | 'totals' | 'remarks';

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

/** After an empty row, lone texts down to the end of the sheet are a footer, where a product would have more cells. */
function endOf(header: Header): number {
  const { grid, row: top } = header;
  let end = grid.height;
  let row = grid.height - 1;
  for (; row > top + 1 && filledIn(header, row).length <= 1; row--) if (grid.followsGap(row)) end = row;
  return row > top && filledIn(header, row).length > 1 ? end : grid.height;
}
