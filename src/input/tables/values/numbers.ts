import type { DecimalMark } from '../request.ts';
import type { Cell } from '../sheet.ts';

/** What a cell is worth under each decimal mark. `1,234` has two values, `1,5` one and `n/a` none. */
export type ValueByMark = Partial<Record<DecimalMark, number>>;

const LONGEST_NUMBER = 64;
const CODES = 'usd|eur|gbp|jpy|chf|cny|rmb|twd|krw|inr|cad|aud|nzd|sgd|hkd|myr|ils|sek|nok|dkk|pln|czk|huf|brl|mxn|zar';
const CURRENCY = `(?:(?:us|nt|hk|[acrs])?\\p{Sc}|${CODES}|(?:kr|s?fr|rs)\\.?|zł|kč|円|元|원)`;
const LEADING_CURRENCY = new RegExp(`^([+-]?) *${CURRENCY} *`, 'iu');
const TRAILING_CURRENCY = new RegExp(` *${CURRENCY}$`, 'iu');

/** Digits in groups of three, or in India's twos and a three, then perhaps a fraction and an exponent. */
const pattern = (decimal: string, group: string) =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${group} '])\\d{3}(?:\\2\\d{3})*|[1-9]\\d?(?:[${group === ',' ? ',' : ' '}]\\d\\d)+[${group}]\\d{3})(?:[${decimal}](\\d*))?(e[+-]?\\d+)?$`,
    'i',
  );
const PATTERNS = { '.': pattern('.', ','), ',': pattern(',', '.') };

export function readingsOf(cell: Cell): ValueByMark {
  if (typeof cell === 'number') return { '.': cell, ',': cell };
  if (cell.length > LONGEST_NUMBER) return {};
  if (/^\d+$/.test(cell)) return { '.': Number(cell), ',': Number(cell) };
  const { digits, sign, divisor } = splitNumber(cell);
  const readings: ValueByMark = {};
  for (const mark of ['.', ','] as const) {
    const [, whole = '', , fraction = '', exponent = ''] = PATTERNS[mark].exec(digits) ?? [];
    // Nobody groups the thousands of a number with an exponent, so 7.610E+03 has one reading.
    if (whole + fraction === '' || (exponent !== '' && /\D/.test(whole))) continue;
    readings[mark] = (sign * Number(`0${whole.replace(/\D/g, '')}.${fraction}${exponent}`)) / divisor || 0;
  }
  return readings;
}

/** Takes off the currency, the per cent sign and the minus, however an accountant writes it. */
function splitNumber(cell: string): { digits: string; sign: number; divisor: number } {
  const plain = cell
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[−–—]/g, '-')
    .replace(/’/g, "'")
    .trim();
  const bare = (text: string) => text.replace(LEADING_CURRENCY, '$1').replace(TRAILING_CURRENCY, '');
  const text = bare(plain);
  // The accounting format shows zero as a currency and a dash.
  if (text === '-' && plain !== text) return { digits: '0', sign: 1, divisor: 1 };
  const whole = text.replace(/(?<=\d)[.,]--?$/, '');
  const negative = /^(?:\((.+)\)|-(.+)|(.+)-)$/.exec(whole);
  const unsigned = negative ? bare((negative[1] ?? negative[2] ?? negative[3]).trim()) : whole.replace(/^\+ */, '');
  return { digits: unsigned.replace(/ *%$/, ''), sign: negative ? -1 : 1, divisor: unsigned.endsWith('%') ? 100 : 1 };
}

export function isNumeric(cell: Cell): boolean {
  if (typeof cell === 'number' || /^\d{1,64}$/.test(cell)) return true;
  if (!/\p{Nd}|\p{Pd}|−/u.test(cell)) return false;
  const readings = readingsOf(cell);
  return (readings['.'] ?? readings[',']) !== undefined;
}

export const isText = (cell: Cell): boolean => cell !== '' && !isNumeric(cell);

/** A formula with no saved value, which is neither a number nor a label. */
export const isFormula = (cell: Cell): boolean => typeof cell === 'string' && cell.startsWith('=');

/** The decimal mark that a cell proves, by being a number under that one alone. */
export function provenMark(readings: ValueByMark): DecimalMark | undefined {
  if ((readings['.'] === undefined) === (readings[','] === undefined)) return undefined;
  return readings['.'] === undefined ? ',' : '.';
}
