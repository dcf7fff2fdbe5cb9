import { developmentFigures, figuresOf } from '../../../model/figures.ts';
import type { Division, Product, Scenario } from '../../../model/scenario.ts';
import { formatList } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { quote } from '../../../support/wording.ts';
import type { MethodName } from '../../planner.ts';

/** Each key that goes beyond the paper's model, with its values and the one value that stays within it. */
function keysOf(product: Product): Record<string, [values: readonly number[], within: number]> {
  const figures = figuresOf(product);
  const development = product.development && developmentFigures(product.development);
  const each = (key: string, values: Readonly<Record<string, number>>) =>
    Object.fromEntries(Object.entries(values).map(([stage, value]) => [`${key}.${stage}`, [[value], 1]]));
  return {
    ...each('leadTime', figures.leadTime),
    underWay: [[...figures.underWay.wip, ...figures.underWay.finished], 0],
    startCost: [figures.startCost, 0],
    diePerWafer: [[figures.diePerWafer], 1],
    yield: [figures.yield, 1],
    backlog: [[figures.backlog], 0],
    waiting: [[figures.waiting], 0],
    substitution: [[figures.substitution], 0],
    ...(development && {
      ...each('development.duration', development.duration),
      'development.maxPause': [[development.maxPause], 1],
      'development.into': [[development.into], 0],
      'development.ramp': [figures.ramp, 1],
    }),
  };
}

/** The keys that take a product outside the paper's model, each with what it would have to be. */
function keysOutside(product: Product, division: Division): [key: string, need: string][] {
  const outside = Object.entries(keysOf(product))
    .filter(([, [values, within]]) => values.some((value) => value !== within))
    .map(([key, [, within]]): [string, string] => [key, `${within}`]);
  return product.line === division.products[0].line
    ? outside
    : [...outside, ['line', 'the same throughout a division']];
}

/** The paper's agents know only the paper's equations. On any other firm their bound would be false. */
export function refuseOutsidePaperModel(scenario: Scenario, methods: readonly (MethodName | undefined)[]): void {
  const method = methods.find((name) => name?.startsWith('paper-'));
  if (!method) return;
  const productsByRule = new Map<string, string[]>();
  for (const division of scenario.divisions) {
    for (const product of division.products) {
      for (const [key, need] of keysOutside(product, division)) {
        const rule = `${key} must be ${need}`;
        if (!productsByRule.has(rule)) productsByRule.set(rule, []);
        productsByRule.get(rule)?.push(`${quote(product.name)} of ${quote(division.name)}`);
      }
    }
  }
  if (productsByRule.size === 0) return;
  throw new InputError(
    [
      `The method ${method} plans only the paper's model, in which`,
      ...[...productsByRule].map(([rule, products]) => `  ${rule}, and is not for ${formatList(products, 2)}`),
      'The methods augmented and centralized take every key.',
    ].join('\n'),
  );
}
