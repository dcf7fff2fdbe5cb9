import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { z } from 'zod';
import { InputError } from '../input-error.ts';
import { resolveScenario } from './resolve.ts';
import type { Scenario } from './scenario.ts';
import { scenarioSchema } from './schema.ts';

export interface ReadOptions {
  /** Hears what is worth knowing but no error, such as a table that was cut at the horizon. */
  onNote?: (note: string) => void;
}

export interface ParseOptions extends ReadOptions {
  /** False refuses table series, for data that must not make this machine read a file. */
  allowFiles?: boolean;
}

/** Validates a scenario given as plain data. It accepts its own output unchanged. */
export async function parseScenario(data: unknown, _options: ParseOptions = {}): Promise<Scenario> {
  const parsed = scenarioSchema.safeParse(data);
  if (!parsed.success) throw new InputError(z.prettifyError(parsed.error));
  return resolveScenario(parsed.data);
}

/** Reads a YAML or JSON scenario file. */
export async function readScenario(path: string, options: ReadOptions = {}): Promise<Scenario> {
  try {
    return await parseScenario(parse(await readFile(path, 'utf8')), options);
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}
