import { FAB_STAGES, STAGE_KINDS } from '../../../model/scenario.ts';
import type { Measure } from '../../tables/request.ts';

/** A product's series, by the path of each, with how the numbers of one period combine. */
export const PRODUCT_SERIES: Readonly<Record<string, Measure>> = {
  demand: 'demand',
  actualDemand: 'demand',
  price: 'rate',
  unitCost: 'rate',
  startCost: 'rate',
  yield: 'rate',
  'holdingCost.finished': 'rate',
  'holdingCost.wip': 'rate',
  'usage.transistor': 'rate',
  'usage.metal': 'rate',
  'development.stageCost': 'rate',
  'development.engineering.transistor': 'rate',
  'development.engineering.metal': 'rate',
  'development.engineering.debug': 'rate',
  'development.prototypeLoad.transistor': 'rate',
  'development.prototypeLoad.metal': 'rate',
};

/** What a cell of a product table holds. */
export type CellKind = 'label' | 'number' | 'duration' | 'date';

const keysOfKind = (kind: CellKind, keys: readonly string[]) => keys.map((key): [string, CellKind] => [key, kind]);
const under = (parent: string, keys: readonly string[]) => keys.map((key) => `${parent}.${key}`);

/** The keys that a column of a product table can give. */
export const COLUMN_KEYS: ReadonlyMap<string, CellKind> = new Map([
  ...keysOfKind('label', [
    'name',
    'division',
    'line',
    'underWay',
    'demand.series',
    'actualDemand.series',
    'price.series',
  ]),
  ...keysOfKind('date', ['launch', 'demand.bass.from']),
  ...keysOfKind('number', [
    ...Object.keys(PRODUCT_SERIES),
    ...['diePerWafer', 'backlog', 'waiting', 'substitution', 'demand.scale'],
    ...under('demand.bass', ['market', 'p', 'q']),
    ...under('stock', ['finished', 'wip']),
    ...under('development', ['cycles', 'done', 'ramp.from']),
    ...under('uncertainty.demand', ['noise', 'drift']),
    ...under('uncertainty.development', ['slip', 'respin', 'overrun']),
  ]),
  ...keysOfKind('duration', [
    'demand.bass.life',
    ...under('leadTime', FAB_STAGES),
    ...under('development', ['idle', 'into', 'maxPause', 'ramp.periods']),
    ...under('development.duration', STAGE_KINDS),
  ]),
]);
