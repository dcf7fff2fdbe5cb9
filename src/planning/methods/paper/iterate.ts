// What the agents' separate answers say, taken together.

import type { Schedule } from '../../../model/problem.ts';
import { mostOf, objectiveIn, valueIn } from '../../../solver/sum.ts';
import { periodsWorked } from '../../formulation/development.ts';
import type { Iteration, RawSolution, ResourcePrices } from '../../planner.ts';
import type { Decomposition } from './decomposition.ts';
import type { Responder } from './responder.ts';
import { isWhole } from './responder.ts';

/** A quantity below this share of its range is a solver's dust. */
const DUST = 1e-8;

/** What every agent chose at one set of multipliers. */
export interface Iterate {
  readonly values: readonly Float64Array[];
  readonly excess: Float64Array;
}

export function excessOf({ agents, links }: Decomposition, values: readonly Float64Array[]): Float64Array {
  const excess = new Float64Array(links.ranges.length);
  agents.forEach(({ copies }, agent) => {
    for (const { link, sign, quantity } of copies) excess[link] += sign * valueIn(values[agent], quantity);
  });
  return excess.map((amount, link) => (Math.abs(amount) > DUST * links.ranges[link] ? amount : 0));
}

/** The worst violation of each family in its own units, and the worst of all as a share of its link's range. */
export function violations({ links }: Decomposition, excess: Float64Array): Pick<Iteration, 'residual' | 'links'> {
  const worst = (amounts: Float64Array) => amounts.reduce((most, amount) => Math.max(most, amount), 0);
  return {
    residual: worst(excess.map((amount, link) => (amount > 0 ? amount / links.ranges[link] : 0))),
    links: Object.fromEntries(links.families.map(({ name, from, to }) => [name, worst(excess.subarray(from, to))])),
  };
}

/** Engineering's schedule, unless it has answered in fractions: rounded, those might not fit its capacity. */
export function wholeSchedule(firm: Decomposition, iterate: Iterate): Schedule | null {
  const { agents, engineering } = firm;
  return isWhole(engineering.program, iterate.values[agents.indexOf(engineering)]) ? scheduleOf(firm, iterate) : null;
}

function scheduleOf({ agents, engineering }: Decomposition, { values }: Iterate): Schedule {
  return engineering.progress.map((progress) => periodsWorked(progress, values[agents.indexOf(engineering)]));
}

/** The paper prices links, the repair needs resources: each owner says what its resource is worth at the multipliers. */
export function impliedPrices(
  firm: Decomposition,
  responders: readonly Responder[],
  multipliers: Float64Array,
): ResourcePrices {
  const { agents, corporate, manufacturing, engineering } = firm;
  const [cashRow, fabRow, engineeringRow] = [corporate, manufacturing, engineering].map((agent) =>
    responders[agents.indexOf(agent)].rowPrices(multipliers),
  );
  const positive = (prices: number[]) => prices.map((price) => Math.max(0, price));
  // A cash row's dual is the worth of cash that is given for good; a price is for one period's loan.
  const gifts = corporate.cashRows.map(cashRow);
  return {
    transistor: positive(manufacturing.capacityRows.transistor.map(fabRow)),
    metal: positive(manufacturing.capacityRows.metal.map(fabRow)),
    engineering: positive(engineering.capacityRows.map(engineeringRow)),
    cash: positive(gifts.map((worth, index) => worth - (gifts[index + 1] ?? 0))),
  };
}

export function describeRaw(firm: Decomposition, iterate: Iterate): RawSolution {
  const { agents, manufacturing, engineering } = firm;
  const { values } = iterate;
  const schedule = scheduleOf(firm, iterate);
  const finished = engineering.progress.map(({ steps }, product) => schedule[product].length === steps.length);
  const made = values[agents.indexOf(manufacturing)];
  const startedEarly = manufacturing.flows.filter(({ starts }, product) => {
    const release = finished[product] ? (schedule[product].at(-1) ?? -1) + 1 : Infinity;
    return starts.slice(0, release).some((units) => valueIn(made, units) > DUST * mostOf(manufacturing.program, units));
  });
  return {
    stagesWorked: schedule.flat().length,
    projectsFinished: schedule.filter((worked, product) => worked.length > 0 && finished[product]).length,
    startedUnreleased: startedEarly.length,
    value: agents.reduce((sum, { program }, agent) => sum + objectiveIn(program, values[agent]), 0),
  };
}
