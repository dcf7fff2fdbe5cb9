import { type ReadOptions, readScenario } from '../../src/input/scenario/read.ts';
import { productsOf } from '../../src/model/scenario.ts';
import { scratchFolder } from './cli.ts';
import { refusalOf, saved } from './tables.ts';

export type Edit = [from: string, to: string];
export type Files = Record<string, string | Uint8Array>;

export function edited(text: string, ...edits: Edit[]): string {
  return edits.reduce((old, [from, to]) => {
    if (!old.includes(from)) throw new Error(`There is no "${from}" to edit.`);
    return old.replace(from, () => to);
  }, text);
}

/** Reads a scenario that is saved as firm.yaml, with these files beside it. */
export async function readFirm(text: string, files: Files = {}, options: ReadOptions = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) saved(content, name, folder);
  const [notes, warnings]: string[][] = [[], []];
  const scenario = await readScenario(saved(text, 'firm.yaml', folder), {
    onNote: (note) => notes.push(note),
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  return { scenario, products: productsOf(scenario), notes, warnings };
}

export const errorsOf = async (text: string, files?: Files): Promise<string[]> =>
  (await refusalOf(readFirm(text, files))).split('\n');

/** Two lines with real lead times, and nothing to warn of. */
export const WEEKLY_FIRM = `calendar: { start: 2027-01-04, period: week }
currency: EUR
periods: 1 year
cash: 100000
capacity: { transistor: 20, metal: 900, engineering: 2 }
divisions:
  - name: Client
    products:
      - name: A1
        line: A
        demand: 100
        price: 50
        unitCost: 5
        startCost: 900
        diePerWafer: 60
        yield: 0.75
        leadTime: { transistor: 3 weeks, metal: 2 }
        underWay: forecast
      - name: A2
        line: A
        demand: { bass: { market: 9000, p: 0.01, q: 0.1, from: 2027-07-07, life: 1 quarter } }
        price: 60
        unitCost: 6
        leadTime: { transistor: 1 quarter }
        substitution: 0.5
        development:
          cycles: 1
          duration: { transistor: 4, metal: 2, debug: 3 }
          ramp: { from: 0.5, periods: 4 weeks }
      - { name: B1, line: B, demand: 10, price: 9, unitCost: 1 }
      - { name: B2, line: B, demand: 10, price: 9, unitCost: 1, development: { cycles: 1, done: 2 } }
`;
