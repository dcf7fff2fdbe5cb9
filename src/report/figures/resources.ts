import { lengthPhrase, periodPhrase, periodsPhrase } from '../../model/calendar.ts';
import { ledgerOf } from '../../model/ledger.ts';
import { CAPACITY_KINDS, FAB_STAGES, type Scenario } from '../../model/scenario.ts';
import type { Course } from '../../model/service.ts';
import { resourceUse, tightPeriods } from '../../model/usage.ts';
import { resourceUnit } from '../../planning/explain/explanation.ts';
import { sum } from '../../support/collections.ts';
import { capitalised, formatMoney } from '../../support/format.ts';
import { type ChartSeries, type ChartSpec, moneyTitle, periodAxis } from '../charts/spec.ts';
import { COLOURS, NAMED_COLOUR_COUNT, namedColour } from '../charts/theme.ts';
import { highestBy, smallest } from '../common.ts';
import type { Figure } from '../report.ts';

/** A plan, or what happened in one run. */
export interface PlanOrRun {
  /** Such as "a typical run". */
  readonly name: string;
  readonly products: readonly Course[];
  readonly capacity: Scenario['capacity'];
  readonly outages?: readonly number[];
}

function figureOfEach(id: string, plansOrRuns: readonly PlanOrRun[], chartOf: (each: PlanOrRun) => ChartSpec): Figure {
  const views = plansOrRuns.map((each) => ({ choice: [capitalised(each.name)], chart: chartOf(each) }));
  return { kind: 'figure', id, pickers: ['Show'], views };
}

export function capacityFigure(scenario: Scenario, plansOrRuns: readonly PlanOrRun[]): Figure {
  return figureOfEach('capacity', plansOrRuns, ({ name, products, capacity, outages = [] }) => {
    const outage = outages.length > 0 ? ` Outages cut capacity in ${periodsPhrase(scenario.calendar, outages)}.` : '';
    const use = resourceUse(scenario, products);
    const { fabTight, engineeringTight } = tightPeriods(use, capacity);
    const columns = { mark: 'columns' } as const;
    const fab = FAB_STAGES.flatMap((stage, panel): ChartSeries[] => {
      const prototypes = use.prototypes[stage];
      const forSale = use[stage].map((total, t) => total - prototypes[t]);
      return [
        { ...columns, name: `${capitalised(stage)}, for sale`, colour: COLOURS[stage], panel, y: forSale },
        { ...columns, name: 'Prototypes', colour: COLOURS.prototypes, panel, y: prototypes },
      ];
    });
    const limits = CAPACITY_KINDS.map(
      (kind, panel): ChartSeries => ({
        mark: 'line',
        name: 'Capacity',
        colour: COLOURS.ink,
        thin: true,
        step: true,
        panel,
        y: capacity[kind],
      }),
    );
    return {
      title: `Use of capacity in ${name}`,
      finding: `Of ${lengthPhrase(scenario.calendar, scenario.periods)}, the fab is full in ${fabTight || 'none'} and engineering in ${engineeringTight || 'none'}.${outage}`,
      x: periodAxis(scenario),
      y: CAPACITY_KINDS.map((kind) => ({
        title: `${capitalised(kind)}\n(${resourceUnit(scenario, kind)}s)`,
        fromZero: true,
      })),
      series: [
        ...fab,
        { ...columns, name: 'Engineering', colour: COLOURS.engineering, panel: 2, y: use.engineering },
        ...limits,
      ],
    };
  });
}

export function cashFigure(scenario: Scenario, plansOrRuns: readonly PlanOrRun[]): Figure {
  const { calendar, currency } = scenario;
  return figureOfEach('cash', plansOrRuns, ({ name, products }) => {
    const { cash, spending, divisions } = ledgerOf(scenario, products);
    const left = cash.map((held, t) => held - spending[t]);
    const lowest = smallest(left);
    const biggest = highestBy(divisions, ({ budget }) => sum(budget));
    const spender =
      divisions.length > 1
        ? ` The largest budget is that of ${biggest.name}, ${formatMoney(sum(biggest.budget), currency)} in all.`
        : '';
    const dust = 1e-6 * scenario.cash;
    const tightest = `${periodPhrase(calendar, left.indexOf(lowest) + 1)}, with ${lowest <= dust ? 'nothing' : formatMoney(lowest, currency)} left after spending`;
    return {
      title: `Cash and division budgets in ${name}`,
      finding: `Cash is tightest in ${tightest}.${spender}`,
      x: periodAxis(scenario),
      y: [
        { title: moneyTitle('Opening cash', currency, '\n'), fromZero: true },
        { title: moneyTitle('Budgets', currency, '\n'), fromZero: true, weight: 1.4 },
      ],
      series: [{ mark: 'line', name: 'Cash', colour: COLOURS.cash, y: cash }, ...budgetColumns(divisions)],
    };
  });
}

/** There are only so many colours that can be told apart, so the smallest divisions share one. */
function budgetColumns(divisions: readonly { name: string; budget: number[] }[]): ChartSeries[] {
  const crowded = divisions.length > NAMED_COLOUR_COUNT;
  const sorted = crowded ? divisions.toSorted((a, b) => sum(b.budget) - sum(a.budget)) : divisions;
  const [named, rest] = crowded
    ? [sorted.slice(0, NAMED_COLOUR_COUNT - 1), sorted.slice(NAMED_COLOUR_COUNT - 1)]
    : [sorted, []];
  const others = rest.length > 0 ? rest[0].budget.map((_, t) => sum(rest.map(({ budget }) => budget[t]))) : [];
  return [
    ...named.map(
      ({ name, budget }, index): ChartSeries => ({
        mark: 'columns',
        name,
        colour: namedColour(index),
        panel: 1,
        y: budget,
      }),
    ),
    { mark: 'columns', name: `${rest.length} smaller divisions`, colour: COLOURS.other, panel: 1, y: others },
  ];
}
