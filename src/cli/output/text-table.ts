import stringWidth from 'string-width';
import { formatNumber, printable, shorten } from '../../support/format.ts';

type TextCell = string | number | null;

/** Room for a policy with every option; a longer name would push the numbers off the screen. */
const LONGEST_CELL = 80;
const NUMERIC = /^([-+−±]?\d.*|n\/a|[-–]?)$/;

/** Aligned lines, without a final line break. After the first column, a column of numbers is set flush right. */
export function textTable(header: readonly string[], rows: readonly (readonly TextCell[])[]): string {
  const lines = [header, ...rows].map((row) => header.map((_, column) => cellText(row[column])));
  const columns = header.map((_, column) => ({
    width: lines.reduce((widest, line) => Math.max(widest, stringWidth(line[column])), 0),
    right: column > 0 && lines.slice(1).every((line) => NUMERIC.test(line[column])),
  }));
  const rule = columns.map(({ width }) => '-'.repeat(width));
  const pad = (text: string, column: number) => {
    const space = ' '.repeat(columns[column].width - stringWidth(text));
    return columns[column].right ? space + text : text + space;
  };
  return [lines[0], rule, ...lines.slice(1)].map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

function cellText(cell: TextCell = ''): string {
  return typeof cell === 'string' ? shorten(printable(cell), LONGEST_CELL) : formatNumber(cell);
}
