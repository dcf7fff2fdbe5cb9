import type { z } from 'zod';
import { LIMITS } from '../../../model/limits.ts';
import { kept } from '../../../support/collections.ts';
import { formatCount, formatNumber, printable, shorten } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { quote } from '../../../support/wording.ts';

export type Path = readonly PropertyKey[];

/** Something to say about one place in a scenario. */
export interface Issue {
  readonly path: Path;
  readonly message: string;
  /** The fault lies in a table, and the message says where. */
  readonly inTable?: boolean;
  /** The place serves many products, as a default does. These are the names of the one that it is said of, if any. */
  readonly sharedBy?: readonly string[];
  /** Orders the issues of one line, such as those of a table's rows. */
  readonly rank?: number;
}

export const issueIf = (path: Path, message: string | false): Issue[] => (message ? [{ path, message }] : []);

export const within = (path: Path, issues: readonly Issue[]): Issue[] =>
  issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));

/** Where a scenario came from. */
export interface Source {
  readonly data: unknown;
  readonly file?: string;
  readonly lineOf?: (path: Path) => number;
  /** A map's keys in the order of the text. An object puts those that look like numbers first. */
  readonly keysOf?: (path: Path) => string[] | undefined;
  /** Faults of the text that may be why the data is wrong, each a line of a message. */
  readonly suspects?: () => string[];
}

export const MISSING = 'this key is required, but missing.';

/** Past this many, the same few faults are repeating. */
const MOST_SHOWN = 200;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What stands at a path of data that may have any shape. */
export function valueAt(data: unknown, ...path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined),
    data,
  );
}

export function listAt(data: unknown, ...path: Path): unknown[] {
  const value = valueAt(data, ...path);
  return Array.isArray(value) ? value : [];
}

/** `firm.yaml:12: divisions[0].products[1].price (Mobile, M2): …`, in the order of the file. */
export function describeIssues(issues: readonly Issue[], { data, file, lineOf }: Source): string[] {
  const merged = mergeRepeats(issues);
  const lines = merged
    .map((issue) => ({ ...issue, line: lineOf?.(issue.path) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.rank ?? 0) - (b.rank ?? 0))
    .slice(0, MOST_SHOWN)
    .map(({ path, message, sharedBy, line }) => {
      const source = [file, line].filter((part) => part !== undefined).join(':');
      return printable([source, placeOf(path, sharedBy ?? ownersAt(path, data)), message].filter(Boolean).join(': '));
    });
  return merged.length > MOST_SHOWN ? [...lines, `… and ${formatNumber(merged.length - MOST_SHOWN)} more.`] : lines;
}

export const refusal = (issues: readonly Issue[], source: Source): InputError =>
  new InputError([...(source.suspects?.() ?? []), ...describeIssues(issues, source)].join('\n'));

/** One fault in a table or a default would otherwise be told once for each product that uses it. */
function mergeRepeats(issues: readonly Issue[]): Issue[] {
  const groups = new Map<unknown, Issue[]>();
  for (const issue of issues) {
    const { path, message, inTable, sharedBy } = issue;
    const key = inTable ? message : sharedBy ? [...path.map(String), message].join('\0') : issue;
    kept(groups, key, () => []).push(issue);
  }
  return [...groups.values()].map(([first, ...others]) => {
    if (others.length === 0 || first.sharedBy?.length === 0) return first;
    const more = first.inTable
      ? `${formatNumber(others.length)} more series`
      : formatCount(others.length, 'more product');
    return { ...first, message: `${first.message} The same goes for ${more}.` };
  });
}

export const isName = (value: unknown): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

/** The names of the division and the product that a path leads through. */
export function ownersAt(path: Path, data: unknown): string[] {
  return [2, 4]
    .filter((depth) => path[0] === 'divisions' && path.length >= depth)
    .map((depth) => valueAt(data, ...path.slice(0, depth), 'name'))
    .filter(isName)
    .map(String)
    .filter((name) => name.trim() !== '');
}

/** `divisions[0].products[1].price (Mobile, M2)` */
export function placeOf(path: Path, owners: readonly string[]): string {
  const keys = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${shorten(String(key).slice(0, 999), 60)}`));
  const names = owners.map((name) => quote(name).slice(1, -1));
  return (keys.join('').replace(/^\./, '') + (names.length > 0 ? ` (${names.join(', ')})` : '')).trimStart();
}

/** A value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (value === null || value === undefined) return 'nothing';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a map';
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : `a ${typeof value}`;
}

const EXPECTED: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  object: 'a map of keys and values',
  record: 'a map of keys and values',
  array: 'a list',
};

export const percentHint = (value: number): string =>
  value > 2 && value <= 100 ? ` For ${value} %, write ${Number((value / 100).toPrecision(12))}.` : '';

/** The validator's findings in a planner's words. */
export function causeOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return MISSING;
  const instead = `, not ${shown(issue.input)}.`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${EXPECTED[issue.expected] ?? issue.expected}${instead}`;
    case 'too_small':
      if (issue.origin === 'array' || issue.origin === 'string') return 'must not be empty.';
      if (!issue.inclusive) return `must be above ${issue.minimum}${instead}`;
      return issue.minimum === 0
        ? `must not be negative, but is ${issue.input}.`
        : `must be at least ${issue.minimum}${instead}`;
    case 'too_big':
      if (issue.maximum >= LIMITS.number) return `${issue.input} is past the limit of 1e15 (10^15) for a number.`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${instead}${issue.maximum === 1 ? percentHint(Number(issue.input)) : ''}`;
    case 'invalid_value':
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}${instead}`;
    default:
      return undefined;
  }
}
