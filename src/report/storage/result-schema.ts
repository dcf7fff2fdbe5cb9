import { z } from 'zod';
import { CAPACITY_KINDS, productsOf, RESOURCES, type Scenario, STAGE_KINDS } from '../../model/scenario.ts';
import { FATES } from '../../model/service.ts';
import { CAUSES } from '../../planning/explain/explanation.ts';
import { METHOD_NAMES } from '../../planning/planner.ts';
import { SOLVER_NAMES } from '../../solver/interface.ts';
import { allOf, maybeNumber, numberList, oneOrMore, PLAN_COUNTS, PRODUCT_NAME, resultHeading } from './schema-parts.ts';

/** The shapes of saved results. Fields that they do not name are ignored, so a later version may add some. */

const [number, text] = [z.number(), z.string()];
const raw = z.object(allOf(['stagesWorked', 'projectsFinished', 'startedUnreleased', 'value'], number)).optional();

export const fitSchema = z.object({
  ...resultHeading('fit'),
  ...allOf(['file', 'series', 'snippet'], text),
  ...allOf(['market', 'p', 'q', 'from', 'peak', 'rmse'], number),
  ...allOf(['observed', 'fitted'], numberList),
  rSquared: maybeNumber,
  labels: oneOrMore(text),
  warnings: z.array(text),
  forecastError: z
    .object({ series: text, actual: numberList, ...allOf(['bias', 'noise', 'drift', 'periods'], number) })
    .optional(),
});

const configuration = { timing: z.enum(['sync', 'async']), ...allOf(['capacity', 'teams', 'cycles'], number) };
const means = z.object({
  method: z.enum(METHOD_NAMES),
  ...PLAN_COUNTS,
  profit: number,
  ...allOf(['bound', 'boundGap', 'profitGap'], maybeNumber),
  seconds: number,
});
const published = z.object({
  centralized: z.object(PLAN_COUNTS),
  decentralized: z.object({ ...PLAN_COUNTS, boundGap: number }),
});

export const experimentSchema = z.object({
  ...resultHeading('experiment'),
  solver: z.enum(SOLVER_NAMES),
  ...allOf(['instances', 'timeLimit'], number),
  summary: text,
  rows: oneOrMore(means.extend({ ...configuration, instance: number, iterations: number, raw })),
  configurations: oneOrMore(z.object({ ...configuration, methods: oneOrMore(means), published })),
  overall: z.object({
    methods: oneOrMore(means),
    published: published.extend({ seconds: z.object(allOf(['centralized', 'decentralized'], number)) }),
  }),
});

/** A plan, and the parts of a study whose lists must be as long as the horizon and the range of products. */
export function firmSchemas(scenario: Scenario) {
  const series = numberList.length(scenario.periods);
  const perProduct = <Item extends z.ZodType>(item: Item) => z.array(item).length(productsOf(scenario).length);
  const checked = { scenario: z.unknown().transform(() => scenario) };
  const product = z.object({
    ...PRODUCT_NAME,
    released: maybeNumber,
    stages: z.array(z.enum(STAGE_KINDS).nullable()).length(scenario.periods),
    ...allOf(['starts', 'completions', 'sales'], series),
  });
  const plan = planSchema(perProduct(product), series);
  const trace = z.object({
    capacity: z.object(allOf(CAPACITY_KINDS, series)),
    products: perProduct(
      product.extend({ demand: series, slips: numberList, overruns: numberList.optional(), respins: numberList }),
    ),
    firstPlan: perProduct(product),
    outages: numberList,
    epochs: z.array(
      z.discriminatedUnion('outcome', [
        z.object({ period: number, outcome: z.enum(['adopted', 'kept']) }),
        z.object({ period: number, outcome: z.literal('failed'), error: text }),
      ]),
    ),
  });
  const band = z.object(allOf(['low', 'median', 'high'], series));
  const bands = z.object({
    replications: number,
    products: perProduct(z.object({ ...PRODUCT_NAME, ...allOf(['demand', 'sales', 'stock'], band) })),
  });
  const transitions = z.object({
    replications: number,
    products: perProduct(z.object({ ...PRODUCT_NAME, ...allOf([...FATES, 'unsold'], number), lastStart: maybeNumber })),
  });
  return { plan: plan.extend(checked), firstPlan: plan, trace, bands, transitions, checked };
}

function planSchema<Products extends z.ZodType>(products: Products, series: typeof numberList) {
  const delay = {
    outcome: z.enum(['late', 'dropped']),
    periodsLate: maybeNumber,
    missedDemand: number,
    cause: z.enum(CAUSES),
  };
  return z.object({
    ...resultHeading('plan'),
    ...allOf(['method', 'solver'], text),
    ...allOf(['profit', 'idleBreaches'], number),
    ...allOf(['bound', 'gap'], maybeNumber),
    iterations: z.array(z.object({ bound: number, residual: number, links: z.record(text, number).optional() })),
    products,
    hedge: z.object(allOf(['times', 'unhedgedProfit'], number)).optional(),
    prices: z.object(allOf(RESOURCES, series)).nullable(),
    raw,
    explanation: z.object({
      resources: z.array(z.object({ resource: z.enum(RESOURCES), binding: numberList, worth: maybeNumber, text })),
      products: z.array(z.object({ ...PRODUCT_NAME, ...delay, text })),
      gap: text.nullish(),
    }),
  });
}
