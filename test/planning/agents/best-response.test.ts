import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import type { Problem } from '../../../src/model/problem.ts';
import { cutEach, problemOf } from '../../../src/model/problem.ts';
import type { FabStage } from '../../../src/model/scenario.ts';
import { CAPACITY_KINDS, productsOf, RESOURCES } from '../../../src/model/scenario.ts';
import { section } from '../../../src/planning/agents/messages/messages.ts';

import { slice } from '../../../src/planning/agents/slices.ts';
import { Market } from '../../../src/planning/coordination/market.ts';
import { addProjects, developmentUse, limitPauses } from '../../../src/planning/formulation/development.ts';
import { eachTerm } from '../../../src/planning/formulation/flows.ts';
import { addGatedFlow } from '../../../src/planning/formulation/gated-flow.ts';
import { LinearProgram } from '../../../src/solver/linear-program.ts';
import { solveScaled } from '../../../src/solver/scaling.ts';
import { loadSolver } from '../../../src/solver/solver.ts';
import { addToObjective, columnAlone, constant, Sum } from '../../../src/solver/sum.ts';
import type { FirmOptions } from '../../helpers/firms.ts';
import { randomFirm } from '../../helpers/firms.ts';

/** The Lagrangian by a solver: the centralized MILP with its shared rows priced instead of enforced. */
async function lagrangianBySolver(problem: Problem, prices: Float64Array): Promise<number> {
  const program = new LinearProgram();
  const projects = addProjects(program, problem);
  for (const project of projects) limitPauses(program, project);
  const ample = { ...problem, capacity: cutEach(problem.capacity, (series) => series.map(() => Infinity)) };
  const flows = projects.map((_, index) => addGatedFlow(program, ample, projects, index));
  const use = (account: FabStage | 'spending' | 'revenue', t: number) => {
    const sum = new Sum();
    for (const flow of flows) eachTerm(flow, account, t, (column, rate) => sum.add(columnAlone(column), rate));
    return sum;
  };
  const drawn = new Sum(-problem.cash);
  for (let t = 0; t < problem.periods; t++) {
    for (const kind of CAPACITY_KINDS) {
      const excess = developmentUse(projects, kind, t).add(constant(-problem.capacity[kind][t]));
      addToObjective(program, -section(prices, kind)[t], kind === 'engineering' ? excess : excess.add(use(kind, t)));
    }
    addToObjective(program, -1, developmentUse(projects, 'cash', t));
    drawn.add(use('spending', t)).add(developmentUse(projects, 'cash', t));
    addToObjective(program, -section(prices, 'cash')[t], drawn);
    drawn.add(use('revenue', t), -1);
  }
  const outcome = solveScaled(await loadSolver(), program);
  if (outcome.status !== 'solved') throw new Error(`The priced program is ${outcome.status}`);
  return outcome.objective;
}

/** A random firm in which every stage fits, at prices of the size of its margins. */
function pricedFirm(seed: number, options: FirmOptions = {}) {
  const firm = randomFirm(seed, { openCycles: false, maxPeriods: 12, maxDivisions: 2, ...options });
  const products = productsOf(firm);
  const money = Math.max(...products.flatMap(({ price }) => price));
  const units = Math.max(...products.flatMap(({ demand }) => demand));
  const loads = products.flatMap(({ development }) => Object.values(development?.prototypeLoad ?? {}).flat());
  const fab = firm.capacity.metal.map(() => Math.max(units, ...loads));
  const capacity = { transistor: fab, metal: fab, engineering: fab.map(() => 4) };
  const problem = problemOf({ ...firm, cash: money * units, capacity });
  const random = seedrandom(`prices/${seed}`);
  const sizes = { transistor: 0.4 * money, metal: 0.4 * money, engineering: 0.2 * money * units, cash: 0.1 };
  const prices = Float64Array.from(
    RESOURCES.flatMap((resource) => fab.map(() => (random() < 0.5 ? 0 : random() * sizes[resource]))),
  );
  return { problem, prices, rounding: 1e-6 * money * units * firm.periods + 1e-6 };
}

/** The Lagrangian as the agents bound it, and as their proposals attain it. */
function answers(problem: Problem, prices: Float64Array) {
  const market = new Market(slice(problem));
  // Another answer first, since a desk starts from its last.
  market.answerAt(prices.toReversed().map((price, row) => Math.min(price, 2 * prices[row])));
  const bound = market.answerAt(prices);
  return { bound, attained: market.proposals.reduce((sum, { value, bound }) => sum + value - bound, bound) };
}

/** There a successor's release is charged only what the demand is at least worth. */
const movesToUnreleased = ({ products }: Problem) =>
  products.some(
    ({ substitution, predecessor }) => substitution > 0 && predecessor !== null && products[predecessor].project,
  );

describe('at random prices', () => {
  it("the agents' answers add up to the Lagrangian that a solver finds", async () => {
    for (let seed = 0; seed < 100; seed++) {
      const { problem, prices, rounding } = pricedFirm(seed);
      const difference = answers(problem, prices).bound - (await lagrangianBySolver(problem, prices));
      expect(Math.abs(difference), `firm ${seed}`).toBeLessThanOrEqual(rounding);
    }
  });

  it('so they do with lead times, ramps, orders that wait and demand that moves', async () => {
    for (let seed = 0; seed < 150; seed++) {
      const { problem, prices, rounding } = pricedFirm(seed, { real: true, maxPeriods: 18 });
      const { bound, attained } = answers(problem, prices);
      const exact = await lagrangianBySolver(problem, prices);
      expect(bound, `firm ${seed}`).toBeGreaterThanOrEqual(exact - rounding);
      expect(attained, `firm ${seed}`).toBeLessThanOrEqual(exact + rounding);
      if (!movesToUnreleased(problem)) expect(bound - attained, `firm ${seed}`).toBeLessThanOrEqual(rounding);
    }
  });
});
