import { predecessorsOf } from '../../../model/figures.ts';
import {
  type Development,
  FAB_STAGES,
  type Product,
  productsOf,
  type Scenario,
  type Series,
  type Uncertainty,
} from '../../../model/scenario.ts';
import { stagesLeft } from '../../../model/stages.ts';
import { sum } from '../../../support/collections.ts';
import { formatNumber } from '../../../support/format.ts';
import { type Issue, issueIf, within } from '../source/issues.ts';
import { earliestReleases, productWarnings, wildRisks } from './product-warnings.ts';

/** A fab this many times too small for the forecast is more likely counted in another unit. */
const WILD_LOAD = 10;

const least = (series: Series) => Math.min(...series);

/** What is legal but probably not meant. */
export function warningsOf(scenario: Scenario): Issue[] {
  const releases = earliestReleases(scenario);
  const paths = scenario.divisions.flatMap(({ products }, division) =>
    products.map((_, index) => ['divisions', division, 'products', index]),
  );
  const ofProducts = productsOf(scenario).flatMap((product, index) =>
    within(paths[index], productWarnings(product, releases[index], scenario)),
  );
  return [
    ...issueIf(['cash'], cashWarning(scenario)),
    ...within(['capacity'], capacityWarnings(scenario)),
    ...within(['uncertainty'], riskWarnings(scenario.uncertainty)),
    ...ofProducts,
  ];
}

function cashWarning(scenario: Scenario): string | false {
  const { cash, currency } = scenario;
  const money = (amount: number) => [formatNumber(amount), currency].filter(Boolean).join(' ');
  const [products, predecessors] = [productsOf(scenario), predecessorsOf(scenario)];
  const released = products.filter(({ development, demand }) => !development && demand.some(Boolean));
  const projects = products.flatMap(({ development }, index) =>
    development && !products[predecessors[index] ?? -1]?.development ? [development] : [],
  );
  const cheapest = (cost: (project: Development) => number) => (projects.length > 0 ? least(projects.map(cost)) : 0);
  const stage = cheapest(({ stageCost }) => least(stageCost));
  const project = cheapest((each) => least(each.stageCost) * (stagesLeft(each) - (each.into ? 1 : 0)));
  const short = `cash of ${money(cash)} is too short to start`;
  const isFree = ({ unitCost, startCost = [0] }: Product) => least(unitCost) + least(startCost) === 0;
  const earns = released.some(
    (each) => each.stock.finished > 0 || each.underWay?.finished.some(Boolean) || cash > 0 || isFree(each),
  );
  if (cash < stage) {
    return `${short} a project${earns ? ' until sales bring in more' : ''}: the cheapest stage costs ${money(stage)}.`;
  }
  if (earns) return false;
  if (cash < project) return `${short} earning: nothing is on sale, and the cheapest project costs ${money(project)}.`;
  return cash === 0 && !products.some(isFree) && `${short} production, and there is no finished stock to sell.`;
}

function capacityWarnings(scenario: Scenario): Issue[] {
  const products = productsOf(scenario);
  const countsWafers = products.some(({ diePerWafer = 1 }) => diePerWafer !== 1);
  return FAB_STAGES.flatMap((stage) => {
    const room = sum(scenario.capacity[stage]);
    if (room === 0) return issueIf([stage], 'is 0 in every period.');
    if (!countsWafers) return [];
    const needOf = ({ demand, usage, diePerWafer = 1 }: Product) =>
      sum(demand.map((units, t) => units * usage[stage][t])) / (stage === 'transistor' ? diePerWafer : 1);
    const load = sum(products.map(needOf)) / room;
    const unit =
      stage === 'transistor' ? 'wafers for a product with `diePerWafer`, and units for any other' : 'units, not wafers';
    return issueIf(
      [stage],
      load > WILD_LOAD && `the forecast needs ${formatNumber(load)} times this capacity. This stage counts ${unit}.`,
    );
  });
}

function riskWarnings(uncertainty: Uncertainty): Issue[] {
  const { outage, loss, duration = 1 } = uncertainty.capacity;
  const isMeant = outage > 0 || loss > 0 || duration > 1;
  return [
    ...wildRisks(uncertainty),
    ...issueIf(
      ['capacity'],
      isMeant && !(outage > 0 && loss > 0) && 'outages have no effect unless both outage and loss are above 0.',
    ),
  ];
}
