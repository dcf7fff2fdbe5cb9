import { z } from 'zod';
import { LIMITS } from '../../../model/limits.ts';
import { suggest } from '../../../support/wording.ts';
import { causeOf, type Issue, MISSING, shown } from '../source/issues.ts';

/** Suggestions take time, and a map with more unknown keys than this is something else altogether. */
const MOST_UNKNOWN_KEYS = 20;

export const amount = z.number().min(0).max(LIMITS.number);
export const whole = (least: number) => z.number().min(least).max(LIMITS.number).int();

/** The message for a value that fits none of a union's forms. */
export const mustBe = (forms: string) => ({
  error: ({ input }: { input?: unknown }) =>
    input === undefined ? undefined : `must be ${forms}, not ${shown(input)}.`,
});

/** YAML reads a name such as 4004 as a number. */
export const label = z.union([z.string().regex(/\S/, 'must not be empty.'), z.number()], mustBe('a name'));

/** A map with these keys and no others. A mistyped key may also have meant one of `elsewhere`. */
export function map<Shape extends z.ZodRawShape>(shape: Shape, elsewhere: readonly string[] = []) {
  const known = [...Object.keys(shape), ...elsewhere].filter((key) => !key.startsWith('$'));
  // One line for each key; `issuesOf` sets each at its own place.
  const explain = (keys: string[]) =>
    keys.slice(0, MOST_UNKNOWN_KEYS).map((key) => `unknown key.${suggest(key, known)}`);
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? explain(issue.keys).join('\n') : undefined),
  });
}

/** A map whose keys all have defaults. With each of them commented out, YAML leaves null. */
export function defaults<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.preprocess((value) => value ?? {}, map(shape)).prefault({});
}

/** A value, or else all that is wrong with it. */
export interface Resolved<Value> {
  readonly value?: Value;
  readonly issues: Issue[];
}

export const refused = (message: string): Resolved<never> => ({ issues: [{ path: [], message }] });

/**
 * A value that may be written in several forms. A union could only say that none fits; `resolve` sees which one was
 * meant, and says what is wrong with it.
 */
export function eitherForm<Value>(forms: z.ZodType, resolve: (input: unknown) => Resolved<Value>) {
  // A preprocess is described to editors by its second half, so every form must also accept what it resolves to.
  const resolved = z.preprocess((input, context) => {
    const { value, issues } = input === undefined ? refused(MISSING) : resolve(input);
    for (const issue of issues) context.issues.push({ ...issue, code: 'custom', input, path: [...issue.path] });
    return value;
  }, forms);
  return resolved as z.ZodType<Value, unknown>;
}

export function validate<Value>(schema: z.ZodType<Value>, data: unknown): Resolved<Value> {
  const parsed = schema.safeParse(data ?? null, { error: causeOf });
  return parsed.success ? { value: parsed.data, issues: [] } : { issues: issuesOf(parsed.error) };
}

function issuesOf(error: z.ZodError): Issue[] {
  const issues = error.issues.flatMap((issue): Issue[] =>
    issue.code === 'unrecognized_keys'
      ? issue.message.split('\n').map((message, at) => ({ path: [...issue.path, issue.keys[at]], message }))
      : [issue],
  );
  // One value can fail several checks, and the first says enough.
  const samePlace = (a: Issue, b?: Issue) =>
    a.path.length === b?.path.length && a.path.every((key, at) => key === b.path[at]);
  return issues.filter((issue, at) => !samePlace(issue, issues[at - 1]));
}
