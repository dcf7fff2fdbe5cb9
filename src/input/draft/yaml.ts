import { printable } from '../../support/format.ts';
import { isRecord } from '../scenario/source/issues.ts';

// Writes YAML by hand, since a library's output has no place for comments.

const PLAIN =
  /^(?!(true|false|null)$)[\p{L}$][\p{L}\d_./-]*( [\p{L}\d_./-]+)*$|^\d+ (week|month)s?$|^\d{4}-\d\d-\d\d$|^\.\.?\/[\w./-]+$/iu;

/** A value on one line. Keys that are undefined are left out. */
export function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(', ')}]`;
  if (isRecord(value)) {
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    return `{ ${entries.map(([key, each]) => `${flow(key)}: ${flow(each)}`).join(', ')} }`;
  }
  if (typeof value !== 'string' || PLAIN.test(value)) return String(value);
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A line of a draft, with what its reader should know of it. */
export interface Line {
  readonly text: string;
  readonly mark?: 'GUESS' | 'MISSING';
  readonly remark?: string;
}

export const entry = (depth: number, key: string, value?: unknown, remark?: string): Line => ({
  text: `${'  '.repeat(depth)}${flow(key)}:${value === undefined ? '' : ` ${flow(value)}`}`,
  remark,
});

export const guess = (...line: Parameters<typeof entry>): Line => ({ ...entry(...line), mark: 'GUESS' });
export const missing = (...line: Parameters<typeof entry>): Line => ({ ...entry(...line), mark: 'MISSING' });
export const comment = (depth: number, remark: string): Line => ({ text: '  '.repeat(depth), remark });
export const BLANK: Line = { text: '' };

export function textOf(lines: readonly Line[]): string {
  const written = lines.map(({ text, mark, remark }) => {
    const said = printable([mark, remark].filter(Boolean).join(': '));
    return said === '' ? text : `${text}${text.trim() === '' ? '' : ' '}# ${said}`;
  });
  return `${written.join('\n')}\n`;
}
