import { z } from 'zod';
import { LIMITS } from './limits.ts';

const amount = z.number().min(0).max(LIMITS.number);
const whole = (least: number, most: number = LIMITS.number) => z.number().int().min(least).max(most);
const chance = z.number().min(0).lt(1);
const share = z.number().min(0).max(1);
const name = z.string().min(1);

const bass = z.strictObject({
  bass: z.strictObject({
    market: amount,
    p: amount,
    q: amount,
    from: whole(-LIMITS.number).optional(),
    life: whole(1).optional(),
  }),
});
const series = z.union([amount, z.array(amount), bass]);

const development = z.strictObject({
  cycles: whole(1, LIMITS.cycles),
  done: whole(0).default(0),
  idle: whole(0).default(0),
  stageCost: series.default(0),
  engineering: z
    .strictObject({ transistor: series.default(1), metal: series.default(1), debug: series.default(1) })
    .prefault({}),
  prototypeLoad: z.strictObject({ transistor: series.default(0), metal: series.default(0) }).prefault({}),
});

const product = z.strictObject({
  name,
  demand: series,
  actualDemand: series.optional(),
  price: series,
  unitCost: series,
  holdingCost: z.strictObject({ finished: series.default(0), wip: series.default(0) }).prefault({}),
  usage: z.strictObject({ transistor: series.default(1), metal: series.default(1) }).prefault({}),
  stock: z.strictObject({ finished: amount.default(0), wip: amount.default(0) }).prefault({}),
  development: development.optional(),
});

export const scenarioSchema = z.strictObject({
  format: z.literal(1).default(1),
  name: name.optional(),
  periods: whole(1, LIMITS.periods),
  cash: amount,
  replanCost: amount.default(0),
  capacity: z.strictObject({ transistor: series, metal: series, engineering: series }),
  uncertainty: z
    .strictObject({
      demand: z
        .strictObject({ noise: amount.default(0), drift: amount.default(0), market: amount.default(0) })
        .prefault({}),
      development: z.strictObject({ slip: chance.default(0), respin: chance.default(0) }).prefault({}),
      capacity: z.strictObject({ outage: share.default(0), loss: share.default(0) }).prefault({}),
    })
    .prefault({}),
  divisions: z.array(z.strictObject({ name, products: z.array(product).min(1) })).min(1),
});

export type SeriesSpec = z.output<typeof series>;
export type ScenarioSpec = z.output<typeof scenarioSchema>;
