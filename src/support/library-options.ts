import { z } from 'zod';
import { formatNumber, printable } from './format.ts';
import { InputError } from './input-error.ts';
import { quote, suggest } from './wording.ts';

export const wholeNumber = (least: number, most: number, limit = '') => {
  const error = `must be a whole number from ${least} to ${limit}${formatNumber(most)}`;
  return z.int({ error }).min(least, { error }).max(most, { error });
};
export const oneOf = <const Name extends string>(names: readonly Name[]) =>
  z.enum(names, { error: `must be one of ${names.join(', ')}` });
export const callback = <Callback>() =>
  z.custom<Callback>((value) => typeof value === 'function', 'must be a function');
export const abortSignal = z.instanceof(AbortSignal, { error: 'must be an AbortSignal' });

/** Checks a library call's options and fills in their defaults. */
export function parseOptions<Shape extends z.ZodRawShape>(shape: Shape, options: unknown) {
  const parsed = z.strictObject(shape, 'must be an object').safeParse(options);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? `Unknown option ${quote(issue.keys[0])}.${suggest(issue.keys[0], Object.keys(shape))}`
      : `${['options', ...issue.path.map(String)].join('.')} ${issue.message}`,
  );
  throw new InputError([...new Set(faults)].map(printable).join('\n'));
}
