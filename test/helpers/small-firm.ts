import { parseScenario } from '../../src/input/scenario/read.ts';
import type { ProductPlan } from '../../src/model/plan.ts';
import type { Scenario, StageKind } from '../../src/model/scenario.ts';

/** A one-division firm with room for everything, unless `settings` say otherwise. Products are named P1, P2, … */
export function smallFirm(periods: number, products: object[], settings: object = {}): Promise<Scenario> {
  return parseScenario({
    format: 1,
    name: 'small',
    periods,
    cash: 1e6,
    capacity: { transistor: 1000, metal: 1000, engineering: 1 },
    divisions: [division('D', products)],
    ...settings,
  });
}

export function division(name: string, products: object[]): object {
  const filled = products.map((product, index) => ({
    name: `P${index + 1}`,
    demand: 100,
    price: 10,
    unitCost: 4,
    ...product,
  }));
  return { name, products: filled };
}

const KINDS: Record<string, StageKind> = { T: 'transistor', M: 'metal', D: 'debug' };

/** Stages written one letter a period: `TM.D` is transistor, metal, idle, debug. */
export const stagesOf = (letters: string): (StageKind | null)[] => [...letters].map((letter) => KINDS[letter] ?? null);

export const lettersOf = (stages: readonly (StageKind | null)[]): string =>
  stages.map((stage) => stage?.[0].toUpperCase() ?? '.').join('');

/** A product's plan that moves nothing, unless `rest` says so. */
export function productPlan(
  name: string,
  letters: string,
  released: number | null,
  rest: Partial<ProductPlan> = {},
): ProductPlan {
  const zeros = () => [...letters].map(() => 0);
  const flow = { starts: zeros(), completions: zeros(), sales: zeros() };
  return { division: 'D', name, released, stages: stagesOf(letters), ...flow, ...rest };
}
