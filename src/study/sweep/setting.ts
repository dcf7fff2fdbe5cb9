import { isDeepStrictEqual } from 'node:util';
import { parseScenario } from '../../input/scenario/read.ts';
import { valueAt } from '../../input/scenario/source/issues.ts';
import {
  developmentFigures,
  figuresOf,
  launchOf,
  outageDuration,
  predecessorsOf,
  uncertaintyOf,
  underWayToForecast,
} from '../../model/figures.ts';
import type { Product, Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import type { SweepAxis } from '../results.ts';
import { describeSetting } from './grid.ts';
import { isInLayer, withLayerChanges } from './layer-paths.ts';
import type { Change } from './scenario-paths.ts';
import { withChanges } from './scenario-paths.ts';

/** Validates the scenario again from the form in which it was written, after an edit. */
export type Reread = (edit: (data: unknown) => unknown) => Promise<Scenario>;

/** These are gone once every series is a list, so they are changed in the scenario as it was written. */
const isOnlyWritten = (path: string): boolean =>
  path === 'periods' || /\.bass\.(market|p|q|from|life)(\.scale)?$/.test(path);
const RAMP_PART = /\.ramp\.(from|periods)(\.scale)?$/;

/** The scenario at one setting of a sweep. */
export async function scenarioAt(changes: readonly Change[], scenario: Scenario, reread: Reread): Promise<Scenario> {
  const layered = changes.filter(({ path }) => isInLayer(path));
  const written = changes.filter(({ path }) => !isInLayer(path) && isOnlyWritten(path));
  const others = changes.filter((change) => !layered.includes(change) && !written.includes(change));
  try {
    const edit = (data: unknown) => withWrittenChanges(withLayerChanges(data, layered), written);
    const base = others.length < changes.length ? await reread(edit) : scenario;
    const shaped = others.some(({ path }) => RAMP_PART.test(path)) ? withRampsAsLines(base) : base;
    const changed = withChanges(shaped, others, (copy) => spelledOut(copy as Scenario)) as Scenario;
    return await parseScenario(withPipelinesRefilled(changed, base), { allowFiles: false });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`vary ${printable(describeSetting(changes))}: ${error.message}`);
  }
}

function withWrittenChanges(data: unknown, changes: readonly Change[]): unknown {
  try {
    return withChanges(data, changes);
  } catch (error) {
    const isLayered = ['products', 'defaults', 'overrides'].some((key) => valueAt(data, key) !== undefined);
    if (!(error instanceof InputError && isLayered)) throw error;
    throw new InputError(
      `${error.message} If the product does not state it itself, vary it under defaults or overrides.`,
    );
  }
}

/** A default that every product has its own value for would give a sweep of one firm, and a false "no effect". */
export async function refuseIdleAxes(axes: readonly SweepAxis[], scenario: Scenario, reread: Reread): Promise<void> {
  for (const axis of axes.filter(({ path, values }) => isInLayer(path) && values.length > 1)) {
    const firms = new Set<string>();
    for (const value of axis.values) {
      const changes = axes.map((each) => ({ path: each.path, value: each === axis ? value : each.values[0] }));
      if (firms.add(JSON.stringify(await scenarioAt(changes, scenario, reread))).size > 1) break;
    }
    if (firms.size > 1) continue;
    throw new InputError(
      `vary ${quote(axis.path)}: it changes nothing, because no product takes its value from there. ` +
        'To change it for every product, begin the path with products.*',
    );
  }
}

/** Each ramp that rises in a straight line, as `{ from, periods }`, wherever it was written. */
function withRampsAsLines(scenario: Scenario): unknown {
  const asLine = (product: Product) => {
    const ramp = product.development?.ramp ?? [];
    const [from, periods] = [ramp[0], ramp.length];
    const isLine =
      periods > 0 && ramp.every((factor, step) => Math.abs(from + ((1 - from) * step) / periods - factor) < 1e-9);
    return isLine ? { ...product, development: { ...product.development, ramp: { from, periods } } } : product;
  };
  return {
    ...scenario,
    divisions: scenario.divisions.map((each) => ({ ...each, products: each.products.map(asLine) })),
  };
}

/** The scenario with the default of every key that is legal in its place. */
function spelledOut(scenario: Scenario): Scenario {
  const { uncertainty } = scenario;
  const predecessors = predecessorsOf(scenario).values();
  const spellOut = (product: Product) => {
    const { ramp, substitution, underWay, ...figures } = figuresOf(product);
    const { market, noise, drift, ...delays } = uncertaintyOf(scenario, product);
    const { development } = product;
    const isSuccessor = predecessors.next().value !== null && development;
    const launch = launchOf(product);
    return {
      ...product,
      ...figures,
      ...(launch !== null && { launch }),
      ...(isSuccessor && { substitution }),
      ...(development && { development: { ...development, ...developmentFigures(development) } }),
      uncertainty: { demand: { noise, drift }, ...(development && { development: delays }) },
    };
  };
  return {
    ...scenario,
    uncertainty: {
      ...uncertainty,
      development: { ...uncertainty.development, overrun: uncertainty.development.overrun ?? 0 },
      capacity: { ...uncertainty.capacity, duration: outageDuration(scenario) },
    },
    divisions: scenario.divisions.map(({ name, products }) => ({ name, products: products.map(spellOut) })),
  };
}

/** `underWay: forecast` follows the lead time and the demand, as it would if the file were edited. */
function withPipelinesRefilled(changed: Scenario, base: Scenario): unknown {
  const before = productsOf(base).values();
  const refill = (product: Product) => {
    const old = before.next().value as Product;
    const toForecast = underWayToForecast(old.demand, figuresOf(old).leadTime);
    const follows = [old.underWay, product.underWay].every((each) => isDeepStrictEqual(each, toForecast));
    return follows && !product.development ? { ...product, underWay: 'forecast' } : product;
  };
  return { ...changed, divisions: changed.divisions.map((each) => ({ ...each, products: each.products.map(refill) })) };
}
