import { periodPhrase, periodsPhrase } from '../../../model/calendar.ts';
import { justInTimeCost, onSaleFrom, startToSale } from '../../../model/demand.ts';
import {
  type DevelopmentFigures,
  developmentFigures,
  figuresOf,
  launchOf,
  type ProductFigures,
  predecessorsOf,
} from '../../../model/figures.ts';
import { type Product, productsOf, type Scenario, type Series, STAGE_KINDS } from '../../../model/scenario.ts';
import { endsCycle, STAGES_PER_CYCLE, stageAfter, stagesLeft, workLeft } from '../../../model/stages.ts';
import { formatCount } from '../../../support/format.ts';
import { type Issue, issueIf, within } from '../source/issues.ts';

/** A log standard deviation past this multiplies or divides demand by e, and was probably meant as a percentage. */
const WILD_VOLATILITY = 1;
/** So, probably, was a stage that takes three times as long as planned. */
const WILD_OVERRUN = 2;

/** For each product, with no wait for any resource. A line develops one generation after another; 0 is released. */
export function earliestReleases(scenario: Pick<Scenario, 'divisions'>): number[] {
  const predecessors = predecessorsOf(scenario);
  const releases: number[] = [];
  for (const [index, { development }] of productsOf(scenario).entries()) {
    const before = releases[predecessors[index] ?? index] ?? 0;
    releases.push(development ? before + workLeft(developmentFigures(development)) : 0);
  }
  return releases;
}

export function productWarnings(product: Product, earliestRelease: number, scenario: Scenario): Issue[] {
  const figures = figuresOf(product);
  const { development, uncertainty = {} } = product;
  const ofMarket = product.demand.some(Boolean)
    ? [...launchWarnings(product, figures, earliestRelease, scenario), ...marginWarnings(figures, scenario)]
    : issueIf(['demand'], 'there is no demand in any period.');
  return [
    ...ofMarket,
    ...(development
      ? within(['development'], projectWarnings(developmentFigures(development), scenario))
      : pipelineWarnings(figures, scenario)),
    ...within(['uncertainty'], wildRisks(uncertainty)),
  ];
}

export function wildRisks({ demand = {}, development = {} }: NonNullable<Product['uncertainty']>): Issue[] {
  const tooLarge = (value = 0, most: number) => value > most && `${value} is very large. For 10 %, write 0.1.`;
  return [
    ...Object.entries(demand).flatMap(([key, value]) => issueIf(['demand', key], tooLarge(value, WILD_VOLATILITY))),
    ...issueIf(['development', 'overrun'], tooLarge(development.overrun, WILD_OVERRUN)),
  ];
}

function launchWarnings(
  product: Product,
  figures: ProductFigures,
  release: number,
  { calendar, periods }: Scenario,
): Issue[] {
  const when = (period: number) => periodPhrase(calendar, period);
  const firstSale = onSaleFrom(figures, release) + 1;
  const lastDemand = product.demand.findLastIndex((units) => units > 0) + 1;
  const earliest = `the earliest release is in ${when(release)} and the first sale in ${calendar ? when(firstSale) : firstSale}`;
  if (release > 0 && firstSale > lastDemand) {
    const end = lastDemand === periods ? 'the horizon ends, and its demand with it,' : 'its demand ends';
    return issueIf(['development'], `it cannot be released in time: ${earliest}, but ${end} in ${when(lastDemand)}.`);
  }
  const launch = launchOf(product) ?? 0;
  if (launch > periods)
    return issueIf(['launch'], `${when(launch)} is past the horizon, which ends in ${when(periods)}.`);
  // Where every stage takes one period, as in the paper's firms, demand is often meant to open before any release.
  const hasRealDates =
    product.launch !== undefined || product.leadTime !== undefined || product.development?.duration !== undefined;
  const aim = product.launch === undefined ? 'its demand begins' : 'its launch is';
  return issueIf(
    [product.launch === undefined ? 'development' : 'launch'],
    hasRealDates && firstSale > launch && `it cannot be on sale in time: ${earliest}, but ${aim} in ${when(launch)}.`,
  );
}

function marginWarnings(figures: ProductFigures, { calendar }: Scenario): Issue[] {
  const { demand, price, unitCost, startCost, diePerWafer } = figures;
  if (!figures.yield.some(Boolean)) return issueIf(['yield'], 'is 0 in every period, so no start gives a good unit.');
  const paysForStarts = startCost.some(Boolean);
  const costOf = (t: number) => (paysForStarts ? justInTimeCost(figures, null, t) : unitCost[t]);
  const losing = demand.flatMap((units, t) =>
    units > 0 && price[t] < costOf(t) && costOf(t) < Infinity ? [t + 1] : [],
  );
  const cost = paysForStarts ? 'the cost of a good unit, with its share of the start cost,' : 'the unit cost';
  const hint = paysForStarts && diePerWafer === 1 ? ' If a start is a wafer, set `diePerWafer`.' : '';
  return issueIf(
    ['price'],
    losing.length > 0 && `the price is below ${cost} in ${periodsPhrase(calendar, losing)}.${hint}`,
  );
}

/** A released product's first starts take a whole lead time to arrive. Until then it lives on what it has. */
function pipelineWarnings(figures: ProductFigures, { calendar, periods }: Scenario): Issue[] {
  const { demand, stock, underWay, leadTime } = figures;
  const late = (['wip', 'finished'] as const).flatMap((kind) =>
    issueIf(
      ['underWay', kind],
      underWay[kind].slice(periods).some(Boolean) && 'some of these units arrive after the horizon ends.',
    ),
  );
  const wait = startToSale(figures);
  if (wait === 1 || underWay.wip.some(Boolean) || underWay.finished.some(Boolean)) return late;
  let onHand = stock.finished;
  const short = demand.slice(0, wait).flatMap((units, t) => {
    onHand += (t === leadTime.metal - 1 ? stock.wip : 0) - units;
    const runsOut = onHand < 0;
    onHand = Math.max(0, onHand);
    return runsOut ? [t + 1] : [];
  });
  const cause = `the pipeline is empty: new starts can first be sold in ${periodPhrase(calendar, wait + 1)}, so demand goes unmet in ${periodsPhrase(calendar, short)}.`;
  return issueIf(
    ['underWay'],
    short.length > 0 && `${cause} If the fab is running, set \`underWay: forecast\`, or list what is in it.`,
  );
}

function projectWarnings(development: DevelopmentFigures, { capacity, calendar }: Scenario): Issue[] {
  const { engineering, prototypeLoad, done, idle, into, maxPause } = development;
  const toWork = STAGE_KINDS.slice(-Math.min(STAGES_PER_CYCLE, stagesLeft(development)));
  const next = stageAfter(done);
  const neverFits = (need: Series, room: Series) => need.every((amount, t) => amount > room[t]);
  const unfit = toWork.flatMap((stage) => {
    const never = `the ${stage} stage never fits`;
    const lost = 'so the product cannot be released.';
    if (neverFits(engineering[stage], capacity.engineering)) {
      return issueIf(['engineering', stage], `${never} the engineering capacity, ${lost}`);
    }
    const hasPrototypes = stage === next && into > 0 && stagesLeft(development) <= STAGES_PER_CYCLE;
    const tooHeavy = stage !== 'debug' && !hasPrototypes && neverFits(prototypeLoad[stage], capacity[stage]);
    return issueIf(
      ['prototypeLoad', stage],
      tooHeavy && `${never}: its prototypes exceed the ${stage} capacity, ${lost}`,
    );
  });
  const allowed = maxPause === 1 && !calendar ? 'one period' : formatCount(maxPause, calendar?.period ?? 'period');
  return [
    ...unfit,
    ...issueIf(
      ['idle'],
      !endsCycle(done) && idle > maxPause && `the open cycle has already paused for more than the ${allowed} allowed.`,
    ),
    ...issueIf(['idle'], done === 0 && idle > 0 && 'has no effect while no stage is done.'),
  ];
}
