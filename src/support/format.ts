/** How numbers and users' names are written, the same in every locale: in the terminal, on the page and in charts. */

const NO_VALUE = 'n/a';
const formats = new Map<string, Intl.NumberFormat>();

function write(value: number | null | undefined, options: Intl.NumberFormatOptions): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat('en-US', options);
  formats.set(key, format);
  return format.format(value).replace(/^-(?=[0.%]+$)/, '');
}

/** In full: 1,234,567. Without `decimals`, only a number below 100 shows a fraction: 12.3, 0.0456. */
export function formatNumber(value: number | null | undefined, decimals?: number): string {
  if (decimals !== undefined) return write(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return write(value, Math.abs(value ?? 0) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

/** Abbreviated: 1.23M, 45.6K. Given `digits`, it always shows that many, so that a column lines up. */
export function formatCompact(value: number | null | undefined, digits?: number): string {
  const shown = { minimumSignificantDigits: value === 0 ? 1 : digits, maximumSignificantDigits: digits ?? 3 };
  return write(value, { notation: 'compact', ...shown });
}

/** A sum of money, abbreviated, with the scenario's currency if it has one: 1.23M USD. */
export const formatMoney = (value: number | null | undefined, currency?: string, digits?: number): string =>
  formatCompact(value, digits) + unitAfter(value, currency);

/** The same in full: 1,234,567 USD. */
export const formatFullMoney = (value: number | null | undefined, currency?: string): string =>
  formatNumber(value) + unitAfter(value, currency);

const unitAfter = (value: number | null | undefined, unit?: string) =>
  unit && Number.isFinite(value) ? ` ${unit}` : '';

/** A share as a percentage: 0.123 is 12.3%. */
export function formatPercent(share: number | null | undefined, decimals = 1): string {
  return write(share, { style: 'percent', minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** "1 period", "3 periods". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  const text = formatNumber(count);
  return `${text} ${text === '1' ? one : many}`;
}

/** "a, b and c". Past `most` items, the rest are counted: "a, b and 5 more". */
export function formatList(items: readonly string[], most = Infinity): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

/** Rising period numbers as ranges: "period 4", "periods 3–5 and 9". */
export function formatPeriods(periods: readonly number[], mostRanges = 5): string {
  const ranges: [number, number][] = [];
  for (const period of periods) {
    const last = ranges.at(-1);
    if (last && last[1] === period - 1) last[1] = period;
    else ranges.push([period, period]);
  }
  const shown = ranges.length > mostRanges + 1 ? ranges.slice(0, mostRanges) : ranges;
  const rest = ranges.slice(shown.length).reduce((sum, [from, to]) => sum + to - from + 1, 0);
  const parts = shown.map(([from, to]) => (from === to ? `${from}` : `${from}–${to}`));
  return `${periods.length === 1 ? 'period' : 'periods'} ${formatList(rest > 0 ? [...parts, `${rest} more`] : parts)}`;
}

/** One line that cannot steer a terminal or reorder its neighbours: such characters become U+FFFD, or a space. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]+/g, ' ').replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** At most `length` characters, cut in the middle, because names often differ only at one end. */
export function shorten(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const tail = Math.floor((length - 1) / 2);
  return `${characters.slice(0, length - 1 - tail).join('')}…${characters.slice(-tail).join('')}`;
}

/** A name such as a policy's, in a sentence where "never" or "event" would otherwise read as a word. */
export const inQuotes = (name: string): string => `“${name}”`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
