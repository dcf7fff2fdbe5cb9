import { formatList, printable, shorten } from './format.ts';

const LONGEST_QUOTE = 80;
const MOST_CHOICES = 12;

/** A user's text inside a message. */
export function quote(text: string | number | boolean): string {
  const whole = String(text);
  const ends = whole.length > 4 * LONGEST_QUOTE ? whole.slice(0, LONGEST_QUOTE) + whole.slice(-LONGEST_QUOTE) : whole;
  return `"${shorten(printable(ends), LONGEST_QUOTE)}"`;
}

/** A name without the differences that nobody means: letter case, stray spaces and ways to encode one character. */
export function fold(name: string | number | boolean): string {
  return String(name)
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Pd}/gu, '-')
    .replace(/[‘’]/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .toUpperCase()
    .toLowerCase();
}

/** The known name that a mistyped one most likely means, if any is close. */
export function nearest(typed: string, known: Iterable<string>): string | undefined {
  const plain = (name: string) => fold(name.slice(0, LONGEST_QUOTE)).replace(/[ _-]/g, '');
  const wanted = plain(typed);
  let best: { name: string; distance: number } | undefined;
  for (const name of known) {
    const other = plain(name);
    const allowed = Math.max(1, Math.floor(Math.max(wanted.length, other.length) / 3));
    const contained = Math.min(wanted.length, other.length) > 2 && (other.includes(wanted) || wanted.includes(other));
    const distance = Math.min(editDistance(wanted, other), contained ? allowed : Infinity);
    if (distance <= allowed && distance < (best?.distance ?? Infinity)) best = { name, distance };
  }
  return best?.name;
}

/** What to say after a name that was not found: the nearest one, or else what there is. */
export function suggest(typed: string, known: readonly string[]): string {
  const near = nearest(typed, known);
  if (near !== undefined) return ` Did you mean ${quote(near)}?`;
  return known.length > 0 ? ` The choices are ${formatList(known.map(quote), MOST_CHOICES)}.` : '';
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substituted = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substituted, swapped ? rows[i - 2][j - 2] + 1 : Infinity);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
