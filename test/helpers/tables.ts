import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Measure, TableRequest } from '../../src/input/tables/request.ts';
import { readSeries } from '../../src/input/tables/series/series.ts';
import { TableFiles } from '../../src/input/tables/series/table-files.ts';
import type { Calendar } from '../../src/model/calendar.ts';
import { scratchFolder } from './cli.ts';

export type Options = Partial<TableRequest> & { measure?: Measure; periods?: number; calendar?: Calendar };

/** In these tables a slash with spaces ends a line. */
export const csv = (text: string): string => `${text.replaceAll(' / ', '\n')}\n`;

/** Reads the series M1, unless the options name another. */
export async function readTable(path: string, { measure = 'demand', periods, calendar, ...request }: Options = {}) {
  const [notes, warnings]: string[][] = [[], []];
  const { values, labels, account } = await readSeries(new TableFiles(), path, {
    request: { series: 'M1', ...request },
    measure,
    periods,
    calendar,
    option: (name, value) => (value === undefined ? name : `${name}: ${value}`),
    note: (note) => notes.push(note),
    warn: (warning) => warnings.push(warning),
  });
  return { values, labels, account, notes, warnings };
}

/** Saves content in a folder that goes when the test ends. */
export function saved(content: string | Uint8Array, name = 'demand.csv', folder = scratchFolder()): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const valuesIn = async (content: string | Uint8Array, options?: Options): Promise<number[]> =>
  (await readTable(saved(content), options)).values;

/** The message of the InputError that some work ends in. */
export async function refusalOf(work: Promise<unknown>): Promise<string> {
  const outcome = await work.catch((error: unknown) => error);
  if (outcome instanceof Error && outcome.name === 'InputError') return outcome.message;
  throw outcome instanceof Error ? outcome : new Error(`Not refused: ${JSON.stringify(outcome)}`);
}
