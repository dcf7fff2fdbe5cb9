import { resolve } from 'node:path';
import { kept } from '../../../support/collections.ts';
import { readBytes } from '../../../support/files/bytes.ts';
import { DEFAULT_CODE_PAGE, decodeText, unicodeEncoding } from '../../../support/files/text.ts';
import { printable } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { fold, quote, suggest } from '../../../support/wording.ts';
import { parseDelimited } from '../formats/delimited.ts';
import type { WorkbookSheet } from '../formats/workbook.ts';
import { holdsName } from '../layout/names.ts';
import { listOf, type Reading, type TableRequest } from '../request.ts';
import type { Sheet } from '../sheet.ts';

const MAX_TABLE_BYTES = 200_000_000;
const ZIP_SIGNATURES = ['504b0304', '504b0506'];
const OLD_OFFICE_SIGNATURE = 'd0cf11e0';
/** What spreadsheets write when they do not write Unicode, most common first. */
const CODE_PAGES = [
  DEFAULT_CODE_PAGE,
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
  'macintosh',
  'cp850',
];

type TableFile = { sheets: WorkbookSheet[] } | { bytes: Buffer; unicode?: string; parsed: Map<string, Promise<Sheet>> };

/** The tables of one scenario. Each is read and parsed once, however many series it serves. */
export class TableFiles {
  private readonly files = new Map<string, Promise<TableFile>>();

  /** All that a user sees of a file. */
  async visibleSheets(path: string): Promise<Sheet[]> {
    const table = await kept(this.files, resolve(path), () => open(path));
    if ('sheets' in table)
      return Promise.all(table.sheets.filter(({ hidden }) => !hidden).map((sheet) => sheet.load()));
    return [parseDelimited(await decodeText(table.bytes, path, table.unicode), printable(path))];
  }

  /** The sheets that a request may mean: one, unless it names none and several hold its series. */
  async sheetsFor(path: string, reading: Reading): Promise<Sheet[]> {
    const table = await kept(this.files, resolve(path), () => open(path));
    const file = printable(path);
    if ('sheets' in table) return chooseSheets(table.sheets, file, reading);
    const { request, option, note } = reading;
    if (request.sheet !== undefined) note(`${file}: a text table has no sheets, so ${option('sheet')} is not used.`);
    const delimiter = /^(tab|\\t)$/i.test(request.delimiter ?? '') ? '\t' : request.delimiter;
    const sheetIn = (encoding: string) =>
      kept(table.parsed, `${encoding} ${delimiter}`, async () =>
        parseDelimited(await decodeText(table.bytes, path, encoding), file, delimiter),
      );
    const stated = request.encoding ?? table.unicode;
    if (stated) return [await sheetIn(stated)];
    const encoding = await codePageFor(request, sheetIn);
    note(`${file}: it is not in Unicode, and is read as ${encoding}. If that is wrong, set ${option('encoding')}.`);
    return [await sheetIn(encoding)];
  }
}

/** The content says what a file is. Exports often carry the wrong extension. */
async function open(path: string): Promise<TableFile> {
  const bytes = await readBytes(path, { what: 'table', maxBytes: MAX_TABLE_BYTES, pipes: false });
  const signature = bytes.toString('hex', 0, 4);
  if (signature === OLD_OFFICE_SIGNATURE) {
    throw new InputError(`${printable(path)}: this is an old xls workbook, or has a password. Save it as xlsx or CSV.`);
  }
  if (!ZIP_SIGNATURES.includes(signature)) {
    return { bytes, unicode: unicodeEncoding(bytes), parsed: new Map() };
  }
  const { openWorkbook } = await import('../formats/workbook.ts');
  return { sheets: await openWorkbook(bytes, printable(path), MAX_TABLE_BYTES) };
}

/** Bytes do not say which code page they are in, but only in the right one are the names that the user asks for there. */
async function codePageFor(request: TableRequest, sheetIn: (encoding: string) => Promise<Sheet>): Promise<string> {
  const filters = Object.entries(request.where ?? {}).flatMap(([column, wanted]) => [column, ...listOf(wanted)]);
  const name = [request.series, request.period ?? '', ...filters].map(String).find((text) => /[^ -~]/.test(text));
  for (const encoding of name === undefined ? [] : CODE_PAGES) {
    if (holdsName(await sheetIn(encoding), name as string)) return encoding;
  }
  return DEFAULT_CODE_PAGE;
}

async function chooseSheets(sheets: WorkbookSheet[], file: string, { request }: Reading): Promise<Sheet[]> {
  const { sheet: wanted, series } = request;
  if (wanted !== undefined) {
    const found =
      sheets.find(({ name }) => name === String(wanted)) ??
      sheets.find(({ name }) => fold(name) === fold(wanted)) ??
      sheets[Number(wanted) - 1];
    const names = sheets.map(({ name }) => name);
    if (!found) throw new InputError(`${file}: there is no sheet ${quote(wanted)}.${suggest(String(wanted), names)}`);
    return [await found.load()];
  }
  for (const hidden of [false, true]) {
    const loaded = await Promise.all(sheets.filter((sheet) => sheet.hidden === hidden).map((sheet) => sheet.load()));
    const holding = loaded.filter((sheet) => holdsName(sheet, series));
    if (holding.length > 0) return holding;
  }
  // None has it. The fullest is the best one to suggest names from.
  const all = await Promise.all(sheets.map((sheet) => sheet.load()));
  return [all.reduce((fullest, sheet) => (sheet.distinct.length > fullest.distinct.length ? sheet : fullest))];
}
