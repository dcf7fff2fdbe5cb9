import type { NumberFormat } from '../sheet.ts';

/** What a cell's style makes of its number: a date, other text than the plain number, or neither. */
export type NumberStyle = 'date' | NumberFormat | undefined;

const LONGEST_CODE = 255;
const TWO_DECIMALS = 2;
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|General|./gi;

const isDateFormatId = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

export function builtInStyle(id: number): NumberStyle {
  if (id === TWO_DECIMALS) return twoDecimals;
  return isDateFormatId(id) ? 'date' : undefined;
}

export function customStyle(code: string): NumberStyle {
  const tokens: string[] = code.slice(0, LONGEST_CODE).match(TOKEN) ?? [];
  // Without quoted text, escapes and [colours], a date's format still has a day, a year or a month's name.
  if (/[dy]|mmm/i.test(tokens.filter(({ length }) => length === 1).join(''))) return 'date';
  const positive = tokens.includes(';') ? tokens.slice(0, tokens.indexOf(';')) : tokens;
  // Thousands, percentages, exponents, fractions and times are for quantities, never for labels.
  const isPlain = !positive.some((token) => /^[,%?@:e]$/i.test(token)) && !/^(0|general)$/i.test(positive.join(''));
  return isPlain && positive.some((token) => isDigit(token) || isGeneral(token)) ? formatOf(positive) : undefined;
}

const isDigit = (token: string) => token === '0' || token === '#';
const isGeneral = (token: string) => /^general$/i.test(token);
const literal = (token: string) => (/^[[_*]./.test(token) ? '' : token.replace(/^"(.*)"$|^\\(.)/, '$1$2'));

/** Formats such as `0000`, `0.00`, `"W"00` and `0000\-00`. */
function formatOf(tokens: readonly string[]): NumberFormat {
  const point = tokens.includes('.') ? tokens.indexOf('.') : tokens.length;
  const decimals = tokens.slice(point).filter(isDigit).length;
  const firstDigit = tokens.findIndex(isDigit);
  return (value) => {
    if (value < 0) return String(value);
    const [whole, fraction = ''] = value.toFixed(Math.min(decimals, 100)).split('.');
    const [before, after] = [[...whole], [...fraction.replace(/0+$/, '')]];
    const write = (token: string, digits?: string) => {
      if (isGeneral(token)) return String(value);
      return isDigit(token) ? digits || token.replace('#', '') : literal(token);
    };
    // The whole part fills its places from the right, and the first place takes all that is left.
    const wholePart = tokens.slice(0, point).reduceRight((text, token, at) => {
      const digits = isDigit(token) ? before.splice(at === firstDigit ? 0 : -1).join('') : '';
      return write(token, digits) + text;
    }, '');
    const rest = tokens.slice(point).map((token) => write(token, isDigit(token) ? after.shift() : ''));
    return (before.join('').repeat(Number(firstDigit > point)) + wholePart + rest.join('')).trim();
  };
}

const twoDecimals = formatOf([...'0.00']);
