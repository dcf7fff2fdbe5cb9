import { periodsPhrase } from '../../model/calendar.ts';
import { missesLaunch } from '../../model/demand.ts';
import { ledgerOf } from '../../model/ledger.ts';
import { productsOf, type Scenario } from '../../model/scenario.ts';
import type { Service } from '../../model/service.ts';
import { serviceOf, serviceTotals } from '../../model/service.ts';
import { type Explanation, RESOURCE_NAMES } from '../../planning/explain/explanation.ts';
import { relativeGap } from '../../planning/planner.ts';
import type { PlanResult } from '../../planning/result/plan-result.ts';
import { sum } from '../../support/collections.ts';
import {
  formatCompact,
  formatCount,
  formatFullMoney,
  formatList,
  formatMoney,
  formatPercent,
} from '../../support/format.ts';
import { convergenceFigure, priceFigure } from '../figures/coordination.ts';
import { planGantt } from '../figures/gantt.ts';
import { capacityFigure, cashFigure } from '../figures/resources.ts';
import { planRollover } from '../figures/rollover.ts';
import { serviceFigure, transitionFigure } from '../figures/transitions.ts';
import { demandIn } from '../findings/service.ts';
import { type Block, type KeyFigure, listOf, paragraph, type Report } from '../report.ts';
import { planTables } from '../tables/plan.ts';
import { ledgerTable } from './ledger.ts';
import { plannedLaunchTable, transitionTable } from './product-tables.ts';
import { firmTerms, horizonPhrase } from './terms.ts';

/** Above this gap, whole products and whole teams matter more than prices at the margin can show. */
const WIDE_GAP = 0.02;

const UNHEDGED_PRICES = 'The limits, the prices and the rounds of coordination are those of the plan without a hedge.';

const unhedgedProfit = ({ hedge, profit }: Omit<PlanResult, 'scenario'>): number => hedge?.unhedgedProfit ?? profit;

export function planReport(result: PlanResult): Report {
  const { scenario, products, profit, method, solver, hedge } = result;
  const plansOrRuns = [{ name: 'the plan', products, capacity: scenario.capacity }];
  const services = serviceOf(scenario, products).map(serviceTotals);
  const { divisions, lines } = ledgerOf(scenario, products);
  const accounts = [{ name: 'Whole firm', lines }, ...(divisions.length > 1 ? divisions : [])];
  const { released, projects } = releaseCounts(result);
  const releases =
    projects === 0
      ? ''
      : ` and releases ${released === projects && projects > 1 ? 'all' : `${released} of`} ${formatCount(projects, 'new product')}`;
  return {
    subject: `Plan · ${scenario.name}`,
    headline: `The ${hedge ? 'hedged ' : ''}plan earns ${formatMoney(profit, scenario.currency)}${hedge ? ' on the forecast' : ''}${releases}`,
    answer: [proofText(result), limitText(result), delayText(result.explanation)].filter(Boolean).join(' '),
    keyFigures: keyFigures(result, services),
    sections: [
      {
        title: 'What is released when',
        blocks: [planGantt(scenario, products), plannedLaunchTable(scenario, products), delayList(result)],
      },
      {
        title: 'How each transition goes',
        blocks: [
          serviceFigure(scenario, [{ name: '', title: 'What becomes of demand in the plan', services }]),
          transitionTable(scenario, 'Each product in the plan', services),
          transitionFigure(scenario, plansOrRuns),
          planRollover(scenario, products),
        ],
      },
      {
        title: 'What holds profit back',
        blocks: [
          hedge ? paragraph(UNHEDGED_PRICES) : null,
          ...limitBlocks(result, scenario),
          capacityFigure(scenario, plansOrRuns),
        ],
      },
      {
        title: 'Where the money goes',
        blocks: [
          { ...ledgerTable('The ledger', 'Division', accounts, scenario.currency), highlight: 0 },
          cashFigure(scenario, plansOrRuns),
        ],
      },
      {
        title: 'How the plan was made',
        blocks: [
          convergenceFigure({ ...result, profit: unhedgedProfit(result) }, scenario),
          {
            kind: 'terms',
            title: 'What was planned',
            terms: [
              ...firmTerms(scenario),
              ['Planning', `The ${method} method, with the ${solver} solver.`],
              [
                'Limit',
                `${hedge ? 'Its sales and profit are those that the forecast would bring' : 'The plan takes the forecast as certain'}. "rollover simulate" shows how it fares when things go wrong.`,
              ],
            ],
          },
        ],
      },
    ],
    tables: planTables(result, scenario),
  };
}

function releaseCounts({ products }: PlanResult) {
  const projects = products.filter(({ released }) => released !== 0);
  return { projects: projects.length, released: projects.filter(({ released }) => released !== null).length };
}

function proofText({ profit, bound, gap, idleBreaches, scenario, explanation, hedge }: PlanResult): string {
  const earns = `Over ${horizonPhrase(scenario)} the plan earns ${formatFullMoney(profit, scenario.currency)}`;
  const pauses =
    idleBreaches > 0 ? `, with ${formatCount(idleBreaches, 'overlong pause')} in cycles already under way` : '';
  if (hedge) {
    const risk = hedge.times === 1 ? "the scenario's uncertainty" : `${hedge.times} times the scenario's uncertainty`;
    const unhedged = formatFullMoney(hedge.unhedgedProfit, scenario.currency);
    return `${earns} if the forecast comes true${pauses}. It allows for ${risk}; a plan that does not would then earn ${unhedged}.`;
  }
  if (bound === null || gap === null)
    return `${earns}${pauses}; the search gave no measure of how close to the best that is.`;
  if (explanation.gap) return `${earns}${pauses}. ${explanation.gap}`;
  return `${earns}${pauses}, ${gap < 5e-5 ? 'and no plan can earn noticeably more' : `proved to be within ${formatPercent(gap, 2)} of the best possible`}.`;
}

function limitText({ explanation: { resources }, scenario }: PlanResult): string {
  const [first, ...others] = resources.filter(({ binding }) => binding.length > 0);
  if (!first) return 'Neither capacity nor cash limits it.';
  const rest =
    others.length > 0 ? `, followed by ${formatList(others.map(({ resource }) => RESOURCE_NAMES[resource]))}` : '';
  return `Its tightest limit is ${RESOURCE_NAMES[first.resource]}, in ${periodsPhrase(scenario.calendar, first.binding)}${rest}.`;
}

function delayText({ products }: Explanation): string {
  const parts = (['late', 'dropped'] as const).flatMap((outcome) => {
    const count = products.filter((product) => product.outcome === outcome).length;
    return count > 0
      ? `${formatCount(count, 'product is', 'products are')} ${outcome === 'late' ? 'too late for the first orders' : outcome}`
      : [];
  });
  return parts.length > 0 ? `${formatList(parts)}.` : '';
}

function keyFigures(result: PlanResult, services: readonly Service[]): KeyFigure[] {
  const { scenario, products, profit, bound, gap } = result;
  const demand = sum(services.map(demandIn));
  const sales = sum(products.map((product) => sum(product.sales)));
  const { released, projects } = releaseCounts(result);
  const late = productsOf(scenario).filter(
    (product, index) => products[index].released && missesLaunch(product, products[index].released),
  ).length;
  return [
    {
      label: 'Profit',
      value: formatMoney(profit, scenario.currency),
      detail: `on revenue of ${formatCompact(ledgerOf(scenario, products).lines.revenue)}`,
    },
    {
      label: 'Gap to the bound',
      value: formatPercent(gap, 2),
      detail:
        bound === null
          ? 'no bound was proved'
          : `${result.hedge ? "with the hedge's cost; " : ''}no plan can top ${formatCompact(bound, 4)}`,
    },
    {
      label: 'Demand served',
      value: formatPercent(demand > 0 ? sales / demand : null),
      detail: `of ${formatCompact(demand)} units`,
    },
    {
      label: 'New products released',
      value: `${released} of ${projects}`,
      detail: `${late || 'none'} late for launch`,
    },
  ];
}

export function delayList({ explanation }: Pick<PlanResult, 'explanation'>): Block | null {
  return listOf(
    explanation.products.map(({ text }) => text),
    'Why products are late or dropped',
  );
}

/** Which resources bind, and their prices. */
export function limitBlocks(plan: Omit<PlanResult, 'scenario'>, scenario: Scenario): (Block | null)[] {
  const gap = plan.bound === null ? null : relativeGap(unhedgedProfit(plan), plan.bound);
  const caution = `Take these values as rough. The plan is ${formatPercent(gap)} from its bound, so more of a resource may gain more or less than its price says.`;
  const unpriced = `The ${plan.method} method agrees no prices, so it cannot say what more of a resource is worth.`;
  return [
    { kind: 'list', items: plan.explanation.resources.map(({ text }) => text) },
    plan.prices ? ((gap ?? 0) > WIDE_GAP ? paragraph(caution) : null) : paragraph(unpriced),
    priceFigure(plan, scenario),
  ];
}
