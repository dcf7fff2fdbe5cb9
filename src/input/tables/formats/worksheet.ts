import { type Cell, Sheet, type SheetOrigin } from '../sheet.ts';
import { isoDate, SPREADSHEET_EPOCH } from '../values/calendar.ts';
import type { NumberStyle } from './number-formats.ts';
import type { XmlVisitor } from './zip.ts';

/** What a sheet's cells refer to elsewhere in the workbook. */
export interface CellContext {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  /** Old Mac workbooks count days from 1904. */
  readonly from1904: boolean;
  /** Programs that write formulas without calculating them ask the spreadsheet to do so on loading. */
  readonly asksToCalculate: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1_462;
const LAST_SERIAL = 2_950_000;
/** A time a hair before midnight is shown as the next day. */
const HALF_A_SECOND = 0.5 / 86_400;
const MOST_COLUMNS = 16_384;
const LAST_ROW = 2 ** 31 - 1;

/** Gathers the text inside some elements, but for the pronunciation guides that Japanese cells carry. */
export function textCollector(...elements: string[]): Required<XmlVisitor> & { take(): string } {
  let [gathered, inside, inGuide] = ['', false, false];
  const mark = (name: string, open: boolean) => {
    if (name === 'rPh') inGuide = open;
    if (elements.includes(name)) inside = open;
  };
  return {
    open: (name) => mark(name, true),
    close: (name) => mark(name, false),
    text(text) {
      if (inside && !inGuide) gathered += text;
    },
    take() {
      const text = gathered.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
      gathered = '';
      return text.trim();
    },
  };
}

/** A worksheet's cells. A formula that was never calculated becomes its own text, such as `=B3*2`. */
export async function readWorksheet(
  stream: (visitor: XmlVisitor) => Promise<void>,
  origin: SheetOrigin,
  context: CellContext,
): Promise<Sheet> {
  const sheet = new Sheet(origin);
  let hasResults = false;
  await stream(
    cellReader(sheet, context, (saved, place) => {
      if (saved === '0' && context.asksToCalculate) sheet.unprovedZeros.add(place);
      hasResults ||= Boolean(Number(saved));
      return true;
    }),
  );
  if (hasResults || sheet.unprovedZeros.size === 0) return sheet;
  // No formula came to any number but 0, so those zeros only stand in for the results.
  const uncalculated = new Sheet(origin);
  await stream(cellReader(uncalculated, context, (saved) => saved !== '0'));
  return uncalculated;
}

/** Fills a sheet from a worksheet's XML. Rows and cells that do not give their place follow the one before. */
function cellReader(
  sheet: Sheet,
  context: CellContext,
  isResult: (saved: string, place: string) => boolean,
): XmlVisitor {
  const [value, formula] = [textCollector('v', 't'), textCollector('f')];
  let [row, column] = [0, -1];
  let cell = { attributes: {} as Record<string, string>, hasFormula: false, hasValue: false };
  return {
    open(name, attributes) {
      value.open(name, attributes);
      formula.open(name, attributes);
      if (name === 'row') {
        row = following(row, Number(attributes.r ?? row + 1), LAST_ROW);
        column = -1;
      } else if (name === 'c') {
        column = following(column, attributes.r ? parseAddress(attributes.r).column : column + 1, MOST_COLUMNS - 1);
        cell = { attributes, hasFormula: false, hasValue: false };
      } else if (name === 'f') {
        cell.hasFormula = true;
      } else if (name === 'v' || name === 'is') {
        cell.hasValue = true;
      } else if (name === 'mergeCell') {
        const [first, last = first] = (attributes.ref ?? '').split(':').map(parseAddress);
        if (last.row > first.row) sheet.merge(first.column, first.row, last.row);
      }
    },
    text(text) {
      value.text(text);
      formula.text(text);
    },
    close(name) {
      value.close(name);
      formula.close(name);
      if (name === 'row') sheet.endRow(row);
      if (name !== 'c') return;
      const [saved, source] = [value.take(), formula.take()];
      const { t: type = 'n', s: style = '0' } = cell.attributes;
      // Only a formula that gives text can give nothing.
      const isSaved =
        saved === ''
          ? cell.hasValue && /str/i.test(type)
          : type === 's' || !cell.hasFormula || isResult(saved, `${row} ${column}`);
      if (cell.hasFormula && !isSaved) return sheet.add(column, `=${source}`);
      const shownAs = context.styles[Number(style)];
      const content = cellOf(saved, type, shownAs === 'date', context);
      sheet.add(column, content, typeof content === 'number' && shownAs !== 'date' ? shownAs : undefined);
    },
  };
}

function following(previous: number, next: number, last: number): number {
  if (!Number.isInteger(next) || next <= previous || next > last) throw new Error('its cells are out of order');
  return next;
}

function parseAddress(address: string): { column: number; row: number } {
  const [, letters = '', digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(address.toUpperCase()) ?? [];
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, row: Number(digits) };
}

function cellOf(saved: string, type: string, isDate: boolean, context: CellContext): Cell {
  if (saved === '') return '';
  if (type === 'b') return saved === '0' ? 'FALSE' : 'TRUE';
  if (type === 'd') return saved.slice(0, 10);
  if (type === 's') {
    const text = context.strings[Number(saved)];
    if (text === undefined) throw new Error('a cell refers to text that is not there');
    return text;
  }
  const number = Number(saved);
  if (type !== 'n' || !Number.isFinite(number)) return saved;
  if (!isDate || number < 1 || number > LAST_SERIAL) return number;
  const serial = Math.floor(number + HALF_A_SECOND) + (context.from1904 ? DAYS_FROM_1900_TO_1904 : 0);
  return isoDate(serial - SPREADSHEET_EPOCH);
}
