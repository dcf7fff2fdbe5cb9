import { z } from 'zod';
import { LEDGER_LINES } from '../../model/ledger.ts';
import { CAPACITY_KINDS, productsOf, RESOURCES, type Scenario, STAGE_KINDS } from '../../model/scenario.ts';
import { CAUSES } from '../../planning/explain/explanation.ts';
import { METHOD_NAMES } from '../../planning/planner.ts';
import { UNCERTAINTY_SOURCES } from '../../simulation/chance/sources.ts';
import { SOLVER_NAMES } from '../../solver/solver.ts';
import { MEASURE_NAMES } from '../../study/results.ts';

/** The shapes of saved results. Fields that they do not name are ignored, so a later version may add some. */

const [number, text, flag] = [z.number(), z.string(), z.boolean()];
const [maybe, numbers, texts] = [number.nullable(), z.array(number), z.array(text)];
const each = <const Key extends string, Value extends z.ZodType>(keys: readonly Key[], value: Value) =>
  Object.fromEntries(keys.map((key) => [key, value])) as Record<Key, Value>;
const some = <Item extends z.ZodType>(item: Item) => z.array(item).min(1);
const heading = <const Kind extends string>(kind: Kind) => ({ format: z.literal(1), kind: z.literal(kind) });

const estimate = z.object({ mean: number, low: maybe, high: maybe });
const ledger = z.object(each(LEDGER_LINES, number));
const named = { division: text, name: text };
const raw = z.object(each(['stagesWorked', 'projectsFinished', 'startedUnreleased', 'value'], number)).optional();

export const fitSchema = z.object({
  ...heading('fit'),
  ...each(['file', 'series', 'snippet'], text),
  ...each(['market', 'p', 'q', 'from', 'peak', 'rmse'], number),
  ...each(['observed', 'fitted'], numbers),
  rSquared: maybe,
  labels: some(text),
  warnings: texts,
  forecastError: z
    .object({ series: text, actual: numbers, ...each(['bias', 'noise', 'drift', 'periods'], number) })
    .optional(),
});

const counts = each(['fabTight', 'engineeringTight', 'notIntroduced'], number);
const configuration = { timing: z.enum(['sync', 'async']), ...each(['capacity', 'teams', 'cycles'], number) };
const means = z.object({
  method: z.enum(METHOD_NAMES),
  ...counts,
  profit: number,
  ...each(['bound', 'boundGap', 'profitGap'], maybe),
  seconds: number,
});
const published = z.object({ centralized: z.object(counts), decentralized: z.object({ ...counts, boundGap: number }) });

export const experimentSchema = z.object({
  ...heading('experiment'),
  solver: z.enum(SOLVER_NAMES),
  ...each(['instances', 'timeLimit'], number),
  summary: text,
  rows: some(means.extend({ ...configuration, instance: number, iterations: number, raw })),
  configurations: some(z.object({ ...configuration, methods: some(means), published })),
  overall: z.object({
    methods: some(means),
    published: published.extend({ seconds: z.object(each(['centralized', 'decentralized'], number)) }),
  }),
});

/** The results that are about a firm, whose lists must be as long as its horizon and its range of products. */
export function firmSchemas(scenario: Scenario) {
  const series = numbers.length(scenario.periods);
  const perProduct = <Item extends z.ZodType>(item: Item) => z.array(item).length(productsOf(scenario).length);
  const checked = { scenario: z.unknown().transform(() => scenario) };
  const product = z.object({
    ...named,
    released: maybe,
    stages: z.array(z.enum(STAGE_KINDS).nullable()).length(scenario.periods),
    ...each(['starts', 'completions', 'sales'], series),
  });
  const plan = planSchema(perProduct(product), series);
  const trace = z.object({
    capacity: z.object(each(CAPACITY_KINDS, series)),
    products: perProduct(product.extend({ demand: series, slips: numbers, respins: numbers })),
    firstPlan: perProduct(product),
    outages: numbers,
    epochs: z.array(
      z.discriminatedUnion('outcome', [
        z.object({ period: number, outcome: z.enum(['adopted', 'kept']) }),
        z.object({ period: number, outcome: z.literal('failed'), error: text }),
      ]),
    ),
  });
  const run = trace.partial().extend(RUN);
  const example = trace.extend({ replication: number, profit: number });
  const band = z.object(each(['low', 'median', 'high'], series));
  const bands = z.object({
    replications: number,
    products: perProduct(z.object({ ...named, ...each(['demand', 'sales', 'stock'], band) })),
  });
  const settings = { seed: number, method: text, solver: text, ...checked };

  const study = z.object({
    ...heading('study'),
    ...settings,
    ...COMPARISON,
    policies: some(z.object({ ...POLICY, runs: some(run), bands: bands.nullable() })),
    losses: z.array(LOSS),
    examples: z.object({ policy: text, typical: example, bad: example }),
    firstPlan: plan.nullable(),
  });
  const sweep = z.object({
    ...heading('sweep'),
    ...settings,
    vary: some(z.object({ path: text, values: some(number) })),
    points: some(
      z.object({
        ...COMPARISON,
        values: z.record(text, number),
        policies: some(z.object({ ...POLICY, runs: z.array(run) })),
      }),
    ),
    summary: text,
  });
  const search = z.object({ seed: number, runs: number, candidates: some(CANDIDATE) });
  const tune = z.object({ ...heading('tune'), best: text, summary: text, search, confirmation: study });
  return { plan: plan.extend(checked), study, sweep, tune };
}

function planSchema<Products extends z.ZodType>(products: Products, series: typeof numbers) {
  const delay = {
    outcome: z.enum(['late', 'dropped']),
    periodsLate: maybe,
    missedDemand: number,
    cause: z.enum(CAUSES),
  };
  return z.object({
    ...heading('plan'),
    ...each(['method', 'solver'], text),
    ...each(['profit', 'idleBreaches'], number),
    ...each(['bound', 'gap'], maybe),
    iterations: z.array(z.object({ bound: number, residual: number, links: z.record(text, number).optional() })),
    products,
    prices: z.object(each(RESOURCES, series)).nullable(),
    raw,
    explanation: z.object({
      resources: z.array(z.object({ resource: z.enum(RESOURCES), binding: numbers, worth: maybe, text })),
      products: z.array(z.object({ ...named, ...delay, text })),
      gap: text.nullish(),
    }),
  });
}

const RUN = {
  ...counts,
  ...each(
    ['replication', 'profit', 'promisedProfit', 'hindsightBound', 'replans', 'failedReplans', 'idleBreaches'],
    number,
  ),
  ...each(['shareOfHindsight', 'fillRate', 'launchDelay', 'nervousness'], maybe),
  ledger,
};

const POLICY = {
  policy: text,
  interval: maybe,
  ...each(['profit', 'versusBest'], estimate),
  tiedWithBest: flag,
  ...each(['percentile5', 'cvar', 'promisedProfit', 'failedReplans'], number),
  measures: z.object(each(MEASURE_NAMES, estimate.nullable())),
  ledger,
  releases: z.array(
    z.object({ ...named, planned: maybe, onTime: estimate.nullable(), released: number, meanPeriod: maybe }),
  ),
};

const COMPARISON = {
  replications: number,
  precision: z.object({ target: number, achieved: maybe, reached: flag }).nullable(),
  hindsightBound: estimate,
  verdict: z.object({ best: text, tied: texts, text }),
  breakEven: z.array(z.object({ faster: text, slower: text, replanCost: number })),
};

const LOSS = z.object({
  policy: text,
  ...each(['replications', 'interaction'], number),
  total: estimate,
  sources: z.array(z.object({ source: z.enum(UNCERTAINTY_SOURCES), loss: estimate })),
});

const CANDIDATE = z.object({
  policy: text,
  ...each(['replications', 'replans'], number),
  ...each(['profit', 'versusWinner'], estimate),
});
