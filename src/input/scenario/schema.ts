import { z } from 'zod';
import { LIMITS } from '../../model/limits.ts';
import type { Measure } from '../tables/request.ts';
import { amount, defaults, label, map, whole } from './fields.ts';
import { seriesSchema } from './series-schema.ts';

const chance = z.number().min(0).lt(1).default(0);
const share = z.number().min(0).max(1).default(0);
const name = label.transform(String);

/** What each series must be, and becomes. */
type SeriesRule<Series> = (measure: Measure) => z.ZodType<Series, unknown>;

function productSchema<Series>(series: SeriesRule<Series>) {
  const rate = series('rate');
  const development = map({
    cycles: whole(1)
      .max(LIMITS.cycles, `is past the limit of ${LIMITS.cycles} cycles.`)
      .describe('Cycles of three stages: transistor, metal, debug.'),
    done: whole(0).default(0).describe('Stages finished before period 1.'),
    idle: whole(0).default(0).describe('Periods since the last of them.'),
    stageCost: rate.prefault(0).describe('Spent for each stage worked.'),
    engineering: defaults({ transistor: rate.prefault(1), metal: rate.prefault(1), debug: rate.prefault(1) }).describe(
      'The engineering capacity that each stage takes.',
    ),
    prototypeLoad: defaults({ transistor: rate.prefault(0), metal: rate.prefault(0) }).describe(
      "The fab capacity that a stage's prototypes take.",
    ),
  });
  return map({
    name,
    demand: series('demand').describe('The forecast, in units.'),
    actualDemand: series('demand').optional().describe('Recorded orders, for a back-test. No planner sees them.'),
    price: rate.describe('Earned for each unit sold.'),
    unitCost: rate.describe('Spent for each unit completed.'),
    holdingCost: defaults({ finished: rate.prefault(0), wip: rate.prefault(0) }).describe(
      'Charged for each unit held at the close of a period.',
    ),
    usage: defaults({ transistor: rate.prefault(1), metal: rate.prefault(1) }).describe(
      'The fab capacity that one unit takes.',
    ),
    stock: defaults({ finished: amount.default(0), wip: amount.default(0) }).describe(
      'Units on hand before period 1. Only without development.',
    ),
    development: development.optional().describe('Left out for a product that is already released.'),
  });
}

const uncertainty = defaults({
  demand: defaults({
    noise: amount.default(0).describe("The log standard deviation of one period's demand around its level."),
    drift: amount.default(0).describe("The log standard deviation of a period's lasting change in a product's level."),
    market: amount.default(0).describe('Like drift, but one change for all products.'),
  }),
  development: defaults({
    slip: chance.describe('The chance that a stage has to be worked again.'),
    respin: chance.describe('The chance that the last debug stage calls for another cycle.'),
  }),
  capacity: defaults({
    outage: share.describe('The chance that a period has a fab outage.'),
    loss: share.describe('The share of fab capacity that an outage takes.'),
  }),
});

/** The shape of a scenario. Rules that tie several keys together are in rules.ts. */
export function scenarioSchema<Series>(series: SeriesRule<Series>, defaultName = 'scenario') {
  const products = z.array(productSchema(series)).min(1).describe('Successive generations, oldest first.');
  return map({
    $schema: z.string().optional(),
    format: z.literal(1).default(1),
    name: name.default(defaultName).describe("Default: the file's name."),
    periods: whole(1).max(LIMITS.periods).describe('The horizon.'),
    cash: amount.describe('Held before period 1.'),
    replanCost: amount.default(0).describe('Taken from profit for each replan.'),
    capacity: map({
      transistor: series('capacity').describe('Units through the first fab stage in a period.'),
      metal: series('capacity').describe('Units through the second fab stage in a period.'),
      engineering: series('rate').describe('Engineering teams at work in a period.'),
    }),
    uncertainty,
    divisions: z.array(map({ name, products })).min(1),
  });
}

/** The JSON Schema for editors, which is kept in scenarios/scenario.schema.json. */
export function scenarioJsonSchema(): object {
  const schema = scenarioSchema(() => seriesSchema as z.ZodType).meta({ title: 'A rollover scenario' });
  return z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
}
