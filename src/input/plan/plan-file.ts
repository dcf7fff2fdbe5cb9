import { z } from 'zod';
import { periodPhrase } from '../../model/calendar.ts';
import { checkPlan, unexcused } from '../../model/check/checker.ts';
import { checkPlannedStages } from '../../model/check/development-rules.ts';
import { LIMITS } from '../../model/limits.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { productsOf, type Scenario, STAGE_KINDS } from '../../model/scenario.ts';
import { readJsonFile } from '../../support/files/json-file.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';

/** One period's starts can serve the demand of all. */
const LARGEST_QUANTITY = LIMITS.number * LIMITS.periods;
const FAULTS_SHOWN = 10;

/** Reads a saved plan. Any JSON with the `products` of a plan result will do. */
export async function readPlan(path: string, scenario: Scenario): Promise<ProductPlan[]> {
  return parsePlan(await readJsonFile(path, 'plan'), scenario, path);
}

/**
 * Validates a plan's form, not its rules, and lists its products in the scenario's order.
 * A product without `released` gets the release that its stages give.
 */
export function parsePlan(data: unknown, scenario: Scenario, source = 'the plan'): ProductPlan[] {
  const parsed = planSchema(scenario.periods).safeParse(data);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => [z.core.toDotPath(path), message].join(' ').trim());
    throw refusal(source, faults);
  }
  const faults: string[] = [];
  const names = scenario.divisions.flatMap(({ name: division, products }) =>
    products.map(({ name }) => ({ division, name })),
  );
  const wanted = names.map(({ division, name }) => label(division, name));
  // Another system may have saved an accented name in another Unicode form. An exact match comes first.
  const known = new Map([
    ...wanted.map((key) => [key.normalize(), key] as const),
    ...wanted.map((key) => [key, key] as const),
  ]);
  const listed = new Map<string, (typeof parsed.data.products)[number]>();
  parsed.data.products.forEach((product, index) => {
    const typed = label(product.division, product.name);
    const key = known.get(typed) ?? known.get(typed.normalize()) ?? typed;
    if (!known.has(key)) faults.push(`products[${index}] is ${key}, which the scenario does not have`);
    else if (listed.has(key)) faults.push(`products[${index}] lists ${key} a second time`);
    listed.set(key, product);
  });
  const plans = productsOf(scenario).flatMap((product, index) => {
    const plan = listed.get(wanted[index]);
    if (!plan) faults.push(`products lacks ${wanted[index]}`);
    if (!plan) return [];
    const { released = checkPlannedStages(product, plan.stages, () => {}).released } = plan;
    return { ...plan, ...names[index], released };
  });
  if (faults.length > 0) throw refusal(source, faults);
  return plans;
}

/** A run may only start from a plan that keeps the rules, but for rule 2 in a cycle that may have been stuck already. */
export function refuseBrokenPlan(scenario: Scenario, products: readonly ProductPlan[], source = 'the plan'): void {
  const faults = unexcused(scenario, products, checkPlan(scenario, products).violations).map(
    ({ rule, period, message }) => `breaks rule ${rule} in ${periodPhrase(scenario.calendar, period)}: ${message}`,
  );
  if (faults.length > 0) throw refusal(source, faults);
}

function planSchema(periods: number) {
  const perPeriod = <Entry extends z.ZodType>(entry: Entry) =>
    z
      .array(z.unknown(), `must be a list with one entry for each of the ${periods} periods`)
      .length(periods, {
        error: ({ input }) => `has ${(input as unknown[]).length} entries, but the scenario has ${periods} periods`,
      })
      .pipe(z.array(entry));
  const quantities = perPeriod(
    z
      .number('must be a number')
      .refine(
        (units) => Math.abs(units) <= LARGEST_QUANTITY,
        `is past the limit of ${LARGEST_QUANTITY.toExponential()}`,
      ),
  );
  const product = z.object(
    {
      division: z.string('must be the name of a division'),
      name: z.string('must be the name of a product'),
      released: z.int('must be a period, 0 or null').nullable().optional(),
      stages: perPeriod(z.enum(STAGE_KINDS, 'must be "transistor", "metal", "debug" or null').nullable()),
      starts: quantities,
      completions: quantities,
      sales: quantities,
    },
    'must be an object with division, name, stages, starts, completions and sales',
  );
  const products = z
    .array(z.unknown(), 'must be the list of products that `rollover plan` writes to result.json')
    .max(LIMITS.products, `is past the limit of ${LIMITS.products} products`)
    .pipe(z.array(product));
  return z.object(
    { format: z.literal(1, 'must be 1, the only one that this version reads').optional(), products },
    'must be an object with a list of products',
  );
}

const label = (division: string, product: string): string =>
  `${JSON.stringify(product)} of ${JSON.stringify(division)}`;

function refusal(source: string, faults: readonly string[]): InputError {
  const lines = faults.slice(0, FAULTS_SHOWN).map((fault) => printable(`${source}: ${fault}`));
  if (faults.length > FAULTS_SHOWN) lines.push(`… and ${faults.length - FAULTS_SHOWN} more`);
  return new InputError(lines.join('\n'));
}
