import { CsvError, type Options, parse } from 'csv-parse/sync';
import { lineAt } from '../../../support/files/text.ts';
import { InputError } from '../../../support/input-error.ts';
import { Sheet } from '../sheet.ts';
import { isNumeric } from '../values/numbers.ts';

/** On a tie the earlier wins: a comma is the likeliest to stand inside a cell. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 200_000;
const SAMPLE_ROWS = 100;
/** Far more than a row of a spreadsheet's 16,384 columns needs. The parser holds a whole row at once. */
const LONGEST_LINE = 10_000_000;

const LENIENT: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  skip_empty_lines: true,
};

/** CSV, TSV and their kin, as a sheet. `text` has line feeds only. */
export function parseDelimited(text: string, file: string, given?: string): Sheet {
  refuseLongLines(text, file);
  // Excel's own way to name the delimiter. It does not show that line as a row.
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const delimiter = given ?? declared?.[1] ?? detectDelimiter(body.slice(0, SAMPLE_LENGTH));
  const sheet = new Sheet({ file, delimiter });
  const bytes = Buffer.from(withDittos(body, delimiter));
  const read = { bytes: 0, lines: declared ? 1 : 0, linesWithoutRow: declared ? 1 : 0 };
  const readOn = (to?: number) => {
    const before = { ...read };
    const on_record: Options['on_record'] = (record, info) => {
      let breaks = 0;
      record.forEach((field, column) => {
        if (field.includes('\n')) breaks += lineAt(field, field.length) - 1;
        sheet.add(column, clean(field));
      });
      read.bytes = before.bytes + info.bytes;
      read.lines = before.lines + info.lines;
      sheet.endRow(read.lines - breaks - read.linesWithoutRow, read.lines - breaks, record.length);
      read.linesWithoutRow += breaks;
      return null;
    };
    parse(bytes.subarray(before.bytes), { ...LENIENT, delimiter, to, on_record });
  };
  try {
    // The parser is five times slower on rows that differ in length from its first, so it starts afresh past any title.
    readOn(SAMPLE_ROWS);
    readOn();
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quotation mark is never closed' : 'the quoting is broken';
    throw new InputError(`${file}, line ${read.lines + 1}: ${cause}.`);
  }
  return sheet;
}

/** A quotation mark alone in its field, in a line with as many fields as the one above, opens no quotation. */
function withDittos(text: string, delimiter: string): string {
  if (![`\n"${delimiter}`, `${delimiter}"${delimiter}`, `${delimiter}"\n`].some((lone) => text.includes(lone)))
    return text;
  let [inQuotation, width] = [false, 0];
  return text.replace(/[^\n]+/g, (line) => {
    const fields = line.split(delimiter);
    if (!inQuotation && fields.length === width && fields.every((field) => field === '"' || !field.includes('"')))
      return line.replaceAll('"', '〃');
    inQuotation = inQuotation !== (line.split('"').length % 2 === 0);
    width = line.replace(/"[^"]*"/g, '').split(delimiter).length;
    return line;
  });
}

/** Without spaces, and without the `="007"` and `'007` that keep a spreadsheet from changing a cell. */
function clean(field: string): string {
  const text = field.trim();
  if (text.endsWith('"')) return text.replace(/^=?"([^"]*)"$/, '$1').trim();
  return text.startsWith("'") ? text.replace(/^'(?=[\d=+@-])/, '') : text;
}

function refuseLongLines(text: string, file: string): void {
  for (let start = 0; start + LONGEST_LINE < text.length; ) {
    const end = text.lastIndexOf('\n', start + LONGEST_LINE);
    if (end < start) {
      throw new InputError(
        `${file}, line ${lineAt(text, start)}: the line is past the limit of 10 million characters.`,
      );
    }
    start = end + 1;
  }
}

/** The delimiter that sets the most digits free as whole numbers, or failing that, makes the most cells. */
function detectDelimiter(sample: string): string {
  const [best] = DELIMITERS.map((delimiter) => {
    const rows = sampleRows(sample, delimiter).filter((row) => row.length > 1);
    const cells = rows.flat();
    // Commas that only ever stand inside numbers are no delimiter: the table has one column.
    const splits = cells.some((cell) => /\p{L}/u.test(cell)) || rows.some((row) => !isNumeric(row.join(delimiter)));
    const digits = cells.filter(isNumeric).join('').replace(/\D/g, '').length;
    return { delimiter, splits, digits, cells: digits > 0 ? 0 : cells.length };
  })
    .filter(({ splits }) => splits)
    .sort((a, b) => b.digits - a.digits || b.cells - a.cells);
  return best?.delimiter ?? (sample.replace(/"[^"]*"/g, '').includes(',') ? ';' : ',');
}

function sampleRows(sample: string, delimiter: string): string[][] {
  const rows = parse(sample, { ...LENIENT, delimiter, to: SAMPLE_ROWS, skip_records_with_error: true });
  return rows.map((row) => row.map(clean));
}
