import { kept, oncePer } from '../../../support/collections.ts';
import { fold } from '../../../support/wording.ts';
import type { Grid, Position } from '../grid.ts';
import type { FilterValue, Name } from '../request.ts';
import type { Cell, Sheet } from '../sheet.ts';

/** Headings are among the first names of a table, and a heading does not stand in many places. */
const MOST_NAMES = 200_000;
const MOST_PLACES = 40;
/** A name such as 4004 is looked for only this near the top or the left, where it is not lost among the numbers. */
const HEADING_ROWS = 30;
const HEADING_COLUMNS = 4;
const LONGEST_NAME = 1_000;
const MOST_SUGGESTIONS = 5_000;
const TOTAL =
  '(?:(?:grand |sub[- ]?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|zwischensumme|ergebnis|totale|totaal|somme|suma|soma|summa|razem|итого|всего|合計|合计|総計|总计|합계|σ|∑|average|avg|mean|median|min|max|ytd|durchschnitt|mittelwert|moyenne)';
const HAS_TOTAL = new RegExp(`(?<![\\p{L}])${TOTAL}(?![\\p{L}])`, 'u');
const IS_TOTAL = /^\(?((grand |sub[- ]?)?totals?|sum|summe|gesamt|[合小][計计]|[합소]계)\)?:?$/i;

const PARTS =
  /(?<!\p{L})(regi[oó]n|geo|countr|land|pays|market|area|territor|site|plant|werk|fab|location|standort|warehouse|dc|distribution|store|cust|kunde|client|(ship|sold).to|channel|segment|division|bu(?!\p{L})|family|line|produ|part(?!\p{L})|item|arti[ck]|sku|material|model|device|generation|order(?! ?(date|month|week|year)))|地域|[顧客][客户]|製品|产品|品[番目]/u;

/** Whether a heading says that its labels are parts of a whole, such as regions or products. */
export const namesParts = (heading: Cell): boolean => PARTS.test(fold(heading));

/** "Total", "Q1 total", "Average 2024". */
export const mentionsTotal = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length < LONGEST_NAME && HAS_TOTAL.test(fold(cell));

/** Words that only decide where the numbers give too little evidence. */
export const hintsAtTotal = (cell: Cell): boolean =>
  mentionsTotal(cell) || /^(results?|all|alle|overall|combined|tous|todos)$/.test(fold(cell));

/** The word alone, which unlike "Total Energies" cannot be a customer. */
export const isTotal = (cell: Cell): boolean => typeof cell === 'string' && IS_TOTAL.test(cell);

/** A name such as 7 also finds `007` and `7.0`, unless the table has a plain 7. But `1.10` never finds `1.1`. */
export const spellingsOf = (cell: Cell): string[] =>
  /^-?\d+(\.\d+)?$/.test(String(cell)) && String(Number(cell)) !== String(cell)
    ? [String(cell), `\0${Number(cell)}`]
    : [fold(cell)];

/** What an index by `spellingsOf` holds for a name. A spreadsheet may have made 7 of `007`, or 2 of `2.0`. */
export const lookUp = <Value>(index: ReadonlyMap<string, Value>, name: FilterValue): Value | undefined =>
  index.get(fold(name)) ??
  index.get(`\0${name}`) ??
  (/^\d+(\.0+)?$/.test(String(name)) ? index.get(String(name).replace(/^0+(?=\d)|\.0+$/g, '')) : undefined);

const placesByName = oncePer((sheet: Sheet) => {
  const places = new Map<string, Position[]>();
  const listsOfCell = new Map<Cell, Position[][]>();
  sheet.forEachCell((content, row, column) => {
    const digitsOnly = typeof content === 'number' || /^[\d.,]+$/.test(content);
    if (digitsOnly && row >= HEADING_ROWS && column >= HEADING_COLUMNS) return;
    const cell = digitsOnly ? sheet.shown(row, column) : content;
    let lists = listsOfCell.get(cell);
    if (!lists) {
      if (listsOfCell.size >= (digitsOnly ? MOST_NAMES / 2 : MOST_NAMES) || String(cell).length > LONGEST_NAME) return;
      lists = spellingsOf(cell).map((name) => kept(places, name, () => []));
      listsOfCell.set(cell, lists);
    }
    for (const list of lists) if (list.length < MOST_PLACES) list.push({ row, column });
  });
  return places;
});

/** The first places where a name stands, in reading order. */
export function placesOf(grid: Grid, name: Name): Position[] {
  const places = lookUp(placesByName(grid.sheet), name) ?? [];
  return grid.direction === 'down' ? places : places.map(({ row, column }) => ({ row: column, column: row }));
}

export const holdsName = (sheet: Sheet, name: Name): boolean => lookUp(placesByName(sheet), name) !== undefined;

/** The first texts of a sheet, among which its headings are. */
export function namesIn(sheet: Sheet): string[] {
  return sheet.distinct
    .slice(0, 20 * MOST_SUGGESTIONS)
    .filter((cell): cell is string => typeof cell === 'string' && /\p{L}/u.test(cell))
    .slice(0, MOST_SUGGESTIONS);
}

/** The columns of a header that carry a name. */
export function columnsNamed(grid: Grid, header: number, name: Name): number[] {
  return placesOf(grid, name)
    .filter(({ row }) => row === header)
    .map(({ column }) => column);
}

export function headingsOf(grid: Grid, header: number): string[] {
  const width = Math.min(grid.width, MOST_SUGGESTIONS);
  return Array.from({ length: width }, (_, column) => String(grid.key(header, column))).filter(Boolean);
}
