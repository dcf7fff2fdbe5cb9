import { printable } from '../../../support/format.ts';

const MOST_SHOWN = 10;
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u2060\u3000]/g;
const QUOTED_OR_COMMENT = /"(?:[^"\\]|\\.){0,2000}"|(?<!\w)'[^']{0,2000}'|(?<=^|\s)#.*/g;
const NAMES: Record<string, string> = {
  '\u00a0': 'a no-break space',
  '\u200b': 'a zero-width space',
  '\u202f': 'a narrow no-break space',
  '\u2060': 'a word joiner',
  '\u3000': 'an ideographic space',
};

/**
 * Text that is pasted from a page or a mail brings spaces that YAML takes for letters. This names those that stand where
 * a plain space was meant: the parser's own error is about some later line.
 */
export function oddSpaces(text: string, file: string): string[] {
  if (text.search(ODD_SPACE) < 0) return [];
  const found: string[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const bare = line.replace(QUOTED_OR_COMMENT, (part) => part[0].repeat(part.length));
    for (const { 0: space, index: at } of bare.matchAll(ODD_SPACE)) {
      if (/[^\s:,{[-]/.test(bare[at - 1] ?? ' ') && /[^\s:,}\]#]/.test(bare[at + 1] ?? ' ')) continue;
      const code = `U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
      const cause = `column ${at + 1} has ${NAMES[space] ?? 'a typographic space'} (${code}), which YAML does not read as a space.`;
      found.push(printable(`${file}:${index + 1}: ${cause} Replace each with a plain one.`));
      break;
    }
    if (found.length === MOST_SHOWN) break;
  }
  return found;
}
