import {
  type Development,
  FAB_STAGES,
  type Product,
  productsOf,
  type Scenario,
  type Series,
  STAGE_KINDS,
} from '../../../model/scenario.ts';
import { stagesLeft } from '../../../model/stages.ts';
import { formatNumber, formatPeriods } from '../../../support/format.ts';
import type { Issue, Path } from '../source/issues.ts';

/** A log standard deviation past this multiplies or divides demand by e, and was probably meant as a percentage. */
const WILD_VOLATILITY = 1;

const warn = (path: Path, message: string | false): Issue[] => (message ? [{ path, message }] : []);
const least = (series: Series) => Math.min(...series);

/** What is legal but probably not meant. */
export function warningsOf(scenario: Scenario): Issue[] {
  const ofProducts = scenario.divisions.flatMap(({ products }, division) => {
    const releases = earliestReleases(products);
    return products.flatMap((product, index) =>
      [...marketWarnings(product, releases[index], scenario.periods), ...projectWarnings(product, scenario)].map(
        ({ path, message }) => ({ path: ['divisions', division, 'products', index, ...path], message }),
      ),
    );
  });
  return [...warn(['cash'], cashWarning(scenario)), ...firmWarnings(scenario), ...ofProducts];
}

/** With no wait for any resource. A division develops one generation after another; 0 is already released. */
export function earliestReleases(products: readonly Product[]): number[] {
  let period = 0;
  return products.map(({ development }) => {
    period += development ? stagesLeft(development) : 0;
    return period;
  });
}

function marketWarnings({ demand, price, unitCost }: Product, release: number, periods: number): Issue[] {
  const lastDemand = demand.findLastIndex((units) => units > 0) + 1;
  if (lastDemand === 0) return warn(['demand'], 'there is no demand in any period.');
  const firstSale = release + 2;
  const losing = demand.flatMap((units, t) => (units > 0 && price[t] < unitCost[t] ? [t + 1] : []));
  const end = lastDemand === periods ? 'the horizon ends, and its demand with it,' : 'its demand ends';
  return [
    ...warn(
      ['development'],
      release > 0 &&
        firstSale > lastDemand &&
        `it cannot be released in time: the earliest release is in period ${release} and the first sale in ${firstSale}, but ${end} in period ${lastDemand}.`,
    ),
    ...warn(['price'], losing.length > 0 && `the price is below the unit cost in ${formatPeriods(losing)}.`),
  ];
}

function projectWarnings({ development }: Product, { capacity }: Scenario): Issue[] {
  if (!development) return [];
  const { engineering, prototypeLoad, done, idle } = development;
  const toWork = STAGE_KINDS.slice(-Math.min(3, stagesLeft(development)));
  const neverFits = (need: Series, room: Series) => need.every((amount, t) => amount > room[t]);
  const unfit = toWork.flatMap((stage) => {
    const never = `the ${stage} stage never fits`;
    const lost = 'so the product cannot be released.';
    if (neverFits(engineering[stage], capacity.engineering)) {
      return warn(['development', 'engineering', stage], `${never} the engineering capacity, ${lost}`);
    }
    const tooHeavy = stage !== 'debug' && neverFits(prototypeLoad[stage], capacity[stage]);
    return warn(
      ['development', 'prototypeLoad', stage],
      tooHeavy && `${never}: its prototypes exceed the ${stage} capacity, ${lost}`,
    );
  });
  return [
    ...unfit,
    ...warn(
      ['development', 'idle'],
      done % 3 > 0 && idle > 1 && 'the open cycle has already paused for more than the one period allowed.',
    ),
    ...warn(['development', 'idle'], done === 0 && idle > 0 && 'has no effect while no stage is done.'),
  ];
}

function cashWarning({ cash, divisions }: Scenario): string | false {
  const released = productsOf({ divisions }).filter(({ development, demand }) => !development && demand.some(Boolean));
  const projects = divisions.flatMap(({ products }) => products.find((each) => each.development)?.development ?? []);
  const cheapest = (cost: (project: Development) => number) => (projects.length > 0 ? least(projects.map(cost)) : 0);
  const stage = cheapest(({ stageCost }) => least(stageCost));
  const project = cheapest((each) => least(each.stageCost) * stagesLeft(each));
  const short = `cash of ${formatNumber(cash)} is too short to start`;
  const earns = released.some(({ stock, unitCost }) => stock.finished > 0 || cash > 0 || least(unitCost) === 0);
  if (cash < stage) {
    return `${short} a project${earns ? ' until sales bring in more' : ''}: the cheapest stage costs ${formatNumber(stage)}.`;
  }
  if (earns) return false;
  if (cash < project)
    return `${short} earning: nothing is on sale, and the cheapest project costs ${formatNumber(project)}.`;
  const allCost = productsOf({ divisions }).every(({ unitCost }) => least(unitCost) > 0);
  return cash === 0 && allCost && `${short} production, and there is no finished stock to sell.`;
}

function firmWarnings({ capacity, uncertainty }: Scenario): Issue[] {
  const { outage, loss } = uncertainty.capacity;
  return [
    ...FAB_STAGES.flatMap((stage) =>
      warn(['capacity', stage], !capacity[stage].some(Boolean) && 'is 0 in every period.'),
    ),
    ...Object.entries(uncertainty.demand).flatMap(([key, value]) =>
      warn(['uncertainty', 'demand', key], value > WILD_VOLATILITY && `${value} is very large. For 10 %, write 0.1.`),
    ),
    ...warn(
      ['uncertainty', 'capacity'],
      outage > 0 !== loss > 0 && 'outages have no effect unless both outage and loss are above 0.',
    ),
  ];
}
