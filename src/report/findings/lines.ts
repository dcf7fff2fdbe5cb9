import { predecessorsOf } from '../../model/figures.ts';
import { linesOf } from '../../model/problem.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productNames, productsOf } from '../../model/scenario.ts';

/** A chain of generations, oldest first, as indices of the scenario's products. */
export interface Line {
  /** Its own with its division's, or either alone if that says all. */
  readonly name: string;
  readonly members: readonly number[];
}

export function namedLines(scenario: Scenario): Line[] {
  const [products, names] = [productsOf(scenario), productNames(scenario)];
  return linesOf(predecessorsOf(scenario).map((predecessor) => ({ predecessor }))).map((members) => {
    const [{ division }, { line }] = [names[members[0]], products[members[0]]];
    return {
      name: line === undefined || line.includes(division) ? (line ?? division) : `${division}, ${line}`,
      members,
    };
  });
}

/** What the reader picks between. */
export const lineNoun = (scenario: Scenario): string =>
  productsOf(scenario).some(({ line }) => line !== undefined) ? 'line' : 'division';

/** The product-periods that one figure of a page carries, at nine numbers each: about 2 MB. The tables have the rest. */
export const PAGE_BUDGET = 100_000;

/** The first lines, as far as a page has room to draw each of them `copies` times. */
export function linesToDraw(scenario: Scenario, copies = 1): Line[] {
  let products = 0;
  return namedLines(scenario).filter(({ members }) => {
    const fits = products * scenario.periods * copies <= PAGE_BUDGET;
    products += members.length;
    return fits;
  });
}
