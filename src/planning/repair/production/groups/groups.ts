import { cutProduct, linesOf, type Problem, type Schedule } from '../../../../model/problem.ts';
import { type Commitments, commitmentsOf } from '../lp/commitments.ts';

/** Some of a firm's lines, as a firm of their own. */
export interface Group {
  /** Indices in the whole firm. */
  readonly lines: readonly number[];
  readonly products: readonly number[];
  readonly problem: Problem;
  readonly commitments: Commitments;
}

/** Deals the lines out like cards, so that each group has some of every division. */
export function groupsOf(problem: Problem, schedule: Schedule, firm: Commitments, most: number): Group[] {
  const chains = linesOf(problem.products);
  const count = Math.min(most, chains.length);
  return Array.from({ length: count }, (_, group) => {
    const lines = [...chains.keys()].filter((line) => line % count === group);
    const products = lines.flatMap((line) => chains[line]);
    const pick = <Item>(byProduct: readonly Item[]) => products.map((product) => byProduct[product]);
    const renumbered = pick(problem.products).map((product, place) =>
      cutProduct({ ...product, predecessor: product.predecessor === null ? null : place - 1 }),
    );
    const own = { ...problem, products: renumbered };
    const commitments = commitmentsOf(own, pick(schedule));
    if (!commitments) throw new Error("Internal error: a group's prototypes overflow a fab that holds the firm's.");
    return { lines, products, problem: own, commitments: { ...commitments, frozenStarts: pick(firm.frozenStarts) } };
  });
}
