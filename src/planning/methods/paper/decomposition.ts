import type { Problem, Project } from '../../../model/problem.ts';
import type { Series } from '../../../model/scenario.ts';
import type { LinearProgram } from '../../../solver/linear-program.ts';
import { mostOf, type Quantity } from '../../../solver/sum.ts';
import { flowLimits } from '../../formulation/flow-limits.ts';
import { labelledProducts } from '../../formulation/labels.ts';
import { type Copies, corporateAgent, divisionAgent, engineeringAgent, manufacturingAgent } from './agents.ts';

/** One end of a link. The link's excess is the sum of sign × quantity over its two ends, and should not exceed 0. */
export interface Copy {
  readonly link: number;
  readonly sign: 1 | -1;
  readonly quantity: Quantity;
  readonly binary: boolean;
}

export interface Agent {
  /** Its own rows, revenues and costs. */
  readonly program: LinearProgram;
  readonly copies: readonly Copy[];
}

export type Decomposition = ReturnType<typeof decompose>;

/** The agents and the links between their copies. Each link has a family and a first multiplier. */
export function decompose(problem: Problem) {
  const items = labelledProducts(problem).map((product) => ({
    product,
    limits: flowLimits(problem, product, (t) => t > 0 || !product.project),
  }));
  const names = [...new Set(problem.products.map(({ division }) => division))];
  const lines = names.map((name) => items.filter(({ product }) => product.division === name));
  const withCopies = <Own>(agent: Own) => ({ ...agent, copies: [] as Copy[] });
  const corporate = withCopies(corporateAgent(problem, lines));
  const divisions = lines.map((line) => withCopies(divisionAgent(problem, line)));
  const manufacturing = withCopies(manufacturingAgent(problem, lines.flat()));
  const engineering = withCopies(engineeringAgent(problem));

  const links = new Links();
  // The paper gives a first value for ψ alone. Here goods first change hands at cost, and the rest is free.
  const unitCosts = problem.products.map(({ unitCost }) => unitCost);
  const thirds = problem.products.flatMap(({ project }) => (project ? [thirdOfCost(project)] : []));
  // Table 1, with its multipliers α, β, γ, θ, η, λ, σ, δ and ψ in this order.
  links.amounts(
    'budget',
    ends(divisions, (a) => a.budgets),
    ends([corporate], (a) => a.budgets),
  );
  links.amounts(
    'sales',
    ends([corporate], (a) => a.sales),
    ends(divisions, (a) => a.sales),
    unitCosts,
  );
  links.amounts(
    'completions',
    ends(divisions, (a) => a.completions),
    ends([manufacturing], (a) => a.completions),
    unitCosts,
  );
  for (const kind of ['transistor', 'metal', 'debug'] as const) {
    const worked = ends([engineering], (a) => a.stages[kind]);
    links.binaries(
      `${kind}Order`,
      ends(divisions, (a) => a.stages[kind]),
      worked,
    );
    if (kind !== 'debug')
      links.binaries(
        `${kind}Prototype`,
        worked,
        ends([manufacturing], (a) => a.stages[kind]),
      );
  }
  links.binaries(
    'release',
    ends([manufacturing], (a) => a.releases),
    ends([engineering], (a) => a.releases),
    thirds,
  );

  const agents: readonly Agent[] = [corporate, ...divisions, manufacturing, engineering];
  return { agents, corporate, manufacturing, engineering, links };
}

/**
 * For each link, the most by which it can be broken in any period. Its own period's range would not do: where demand
 * tails off that is near zero, and the multiplier would swing wildly.
 */
export function linkScales({ links: { ranges } }: Decomposition, periods: number): number[] {
  const scales: number[] = [];
  for (let from = 0; from < ranges.length; from += periods) {
    const scale = Math.max(...ranges.slice(from, from + periods)) || 1;
    scales.push(...new Array<number>(periods).fill(scale));
  }
  return scales;
}

/** The paper's first value of ψ, in each period. */
function thirdOfCost({ stageCost, steps }: Project): Series {
  const paid = steps.filter((stage) => !stage.spare).length;
  return stageCost.map((cost) => (cost * paid) / 3);
}

interface End {
  readonly agent: { readonly program: LinearProgram; readonly copies: Copy[] };
  readonly quantity: Quantity;
}

function ends<Own extends End['agent']>(agents: readonly Own[], pick: (agent: Own) => Copies): End[] {
  return agents.flatMap((agent) =>
    pick(agent)
      .flat()
      .map((quantity) => ({ agent, quantity })),
  );
}

class Links {
  /** Each family's links run from `from` up to `to`: all periods of one product or division, then of the next. */
  readonly families: { name: string; from: number; to: number }[] = [];
  readonly firstMultipliers: number[] = [];
  /** The most by which each link can be broken. */
  readonly ranges: number[] = [];

  amounts(name: string, lesser: readonly End[], greater: readonly End[], first: readonly Series[] = []): void {
    this.add(name, lesser, greater, first.flat(), false);
  }

  binaries(name: string, lesser: readonly End[], greater: readonly End[], first: readonly Series[] = []): void {
    this.add(name, lesser, greater, first.flat(), true);
  }

  private add(name: string, lesser: readonly End[], greater: readonly End[], first: Series, binary: boolean): void {
    const from = this.firstMultipliers.length;
    this.families.push({ name, from, to: from + lesser.length });
    lesser.forEach(({ agent, quantity }, index) => {
      const link = this.firstMultipliers.push(first[index] ?? 0) - 1;
      this.ranges.push(binary ? 1 : mostOf(agent.program, quantity));
      agent.copies.push({ link, sign: 1, quantity, binary });
      greater[index].agent.copies.push({ link, sign: -1, quantity: greater[index].quantity, binary });
    });
  }
}
