import type { Scenario } from '../../model/scenario.ts';
import { InputError } from '../../support/input-error.ts';

export interface NumberRange {
  readonly whole?: boolean;
  /** The least value allowed. Default 0. */
  readonly min?: number;
  /** A value that must be exceeded, in place of `min`. */
  readonly above?: number;
  readonly max?: number;
}

/** yargs hands over a list when a flag is repeated, and `false` or an object for `--no-flag` and `--flag.key`. */
function oneText(flag: string, value: unknown): string {
  if (Array.isArray(value)) throw new InputError(`--${flag} is given more than once`);
  if (typeof value !== 'string' || value.trim() === '') throw new InputError(`--${flag} needs a value`);
  return value;
}

/** Reads a flag's text as a decimal number. yargs itself would take `abc` for NaN and `0x10` for 16. */
export function parseNumberFlag(flag: string, text: string, range: NumberRange = {}): number {
  const { whole = false, above, min = 0, max = Number.MAX_SAFE_INTEGER } = range;
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  const refuse = (need: string) => new InputError(`--${flag} must be ${need}, not ${JSON.stringify(text)}`);
  if (Number.isNaN(value) || (whole && !Number.isInteger(value))) throw refuse(whole ? 'a whole number' : 'a number');
  if (above === undefined ? value < min : value <= above) {
    throw refuse(above === undefined ? `at least ${min}` : `above ${above}`);
  }
  if (value > max) throw refuse(`within the limit of ${max.toLocaleString('en-US')}`);
  return value;
}

/** A flag with one number. It has no yargs default: the library's applies, and `describe` names it. */
export const numberFlag = (flag: string, describe: string, range: NumberRange = {}) =>
  ({
    describe,
    string: true,
    requiresArg: true,
    coerce: (value: unknown): number => parseNumberFlag(flag, oneText(flag, value), range),
  }) as const;

/** A flag with one piece of text. */
export const textFlag = (flag: string, describe: string) =>
  ({ describe, string: true, requiresArg: true, coerce: (value: unknown): string => oneText(flag, value) }) as const;

/** A flag that may be repeated. Unlike a yargs array it takes one value each time, so it never swallows a file name. */
export const listFlag = (flag: string, describe: string) =>
  ({
    describe,
    string: true,
    requiresArg: true,
    coerce: (value: unknown): string[] => [value].flat().map((each) => oneText(flag, each)),
  }) as const;

/** A flag with one of a few names. */
export const choiceFlag = <const Name extends string>(flag: string, describe: string, names: readonly Name[]) =>
  ({
    describe: `${describe}: ${names.join(', ')}`,
    string: true,
    requiresArg: true,
    coerce: (value: unknown): Name => {
      const text = oneText(flag, value);
      const name = names.find((each) => each === text);
      if (!name) throw new InputError(`--${flag} must be one of ${names.join(', ')}, not ${JSON.stringify(text)}`);
      return name;
    },
  }) as const;

export const scenarioPositional = {
  describe: 'A YAML or JSON scenario file',
  type: 'string',
  demandOption: true,
} as const;

export const outputFlags = {
  out: textFlag('out', 'The folder for the result and its report (default reports/<name>)'),
  json: { describe: 'Print the result as JSON; write files only if --out is given', type: 'boolean' },
} as const;

export const seedFlag = numberFlag('seed', 'The random seed (default 1)', { whole: true });

export const printNote = (note: string): void => console.error(`Note: ${note}`);

/** Reads a command's scenario, with its notes on standard error. */
export async function loadScenario(path: string): Promise<Scenario> {
  const { readScenario } = await import('../../input/scenario/read.ts');
  return readScenario(path, { onNote: printNote });
}
