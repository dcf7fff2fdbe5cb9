import { z } from 'zod';
import { LIMITS } from '../../../model/limits.ts';
import { amount, defaults, map } from './fields.ts';
import { name, productSchema, type Resolvers, RISKS, share } from './product-schema.ts';
import { calendarSchema, type TimeResolver } from './time.ts';

const uncertaintySchema = (time: TimeResolver) =>
  defaults({
    demand: defaults({
      noise: RISKS.noise.default(0),
      drift: RISKS.drift.default(0),
      market: amount.default(0).describe('Like drift, but one change for all products.'),
    }),
    development: defaults({
      slip: RISKS.slip.default(0),
      respin: RISKS.respin.default(0),
      overrun: RISKS.overrun.optional(),
    }),
    capacity: defaults({
      outage: share.default(0).describe('The chance that a fab outage begins in a period.'),
      loss: share.default(0).describe('The share of fab capacity that an outage takes.'),
      duration: time.duration('uncertainty.capacity.duration', 1).optional().describe('The periods that it lasts.'),
    }),
  });

export const horizonSchema = (time: TimeResolver) => time.duration('periods', 1, LIMITS.number);

/** These are worked into `divisions` before a scenario is validated. */
const PRODUCT_SOURCES = ['products', 'defaults', 'overrides'];

/** The shape of a scenario. Rules that tie several keys together are in checks/rules.ts. */
export function scenarioSchema(resolvers: Resolvers, defaultName = 'scenario') {
  const { series, time } = resolvers;
  const products = z.array(productSchema(resolvers)).min(1).describe('Oldest first within each line.');
  return map(
    {
      $schema: z.string().optional(),
      format: z.literal(1).default(1),
      name: name.default(defaultName).describe("Default: the file's name."),
      periods: horizonSchema(time).describe('The horizon.'),
      calendar: calendarSchema.optional().describe('Gives the periods dates.'),
      currency: name.optional().describe('A label for sums of money, such as USD.'),
      cash: amount.describe('Held before period 1.'),
      replanCost: amount.default(0).describe('Taken from profit for each replan.'),
      capacity: map({
        transistor: series('capacity').describe('What the first fab stage can take in a period.'),
        metal: series('capacity').describe('What the second fab stage can take in a period.'),
        engineering: series('rate').describe('Engineering teams at work in a period.'),
      }),
      uncertainty: uncertaintySchema(time),
      divisions: z.array(map({ name, products })).min(1),
    },
    PRODUCT_SOURCES,
  );
}
