import { printable } from '../../support/format.ts';

/** Markup that is safe as it stands. Any other value in an `html` template is a user's text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type HtmlContent = Markup | string | number | false | undefined | readonly HtmlContent[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function sourceOf(content: HtmlContent): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return printable(`${content}`).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

export function html(parts: TemplateStringsArray, ...contents: HtmlContent[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + sourceOf(contents[index - 1]) + part));
}

/** Seven digits place a point to the pixel even on an axis that spans a thousandth of its values. */
const DIGITS = 7;

/** JSON for a script element: nothing in it can close the element or open a comment. */
export function embeddedJson(data: unknown): Markup {
  const trimmed = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(DIGITS)) : value;
  return new Markup(JSON.stringify(data, trimmed).replace(/</g, '\\u003c'));
}
