import { figuresOf } from '../../model/figures.ts';
import { inventoryOf, ledgerOf } from '../../model/ledger.ts';
import { CAPACITY_KINDS, productsOf, type Scenario } from '../../model/scenario.ts';
import type { Course } from '../../model/service.ts';
import { FATES, serviceOf, serviceTotals } from '../../model/service.ts';
import { goodPerStart } from '../../model/transition.ts';
import { resourceUse } from '../../model/usage.ts';
import type { PlanResult } from '../../planning/result/plan-result.ts';
import { recordOf } from '../../support/collections.ts';
import { yieldAt } from '../findings/service.ts';
import type { DataTable } from '../report.ts';
import type { Cells } from './cells.ts';
import { periodCells, releaseCells, serviceCells } from './cells.ts';

export function planTables(plan: Omit<PlanResult, 'scenario'>, scenario: Scenario): DataTable[] {
  const { method, solver, profit, bound, gap, products } = plan;
  const ledger = ledgerOf(scenario, products);
  return [
    {
      name: 'summary',
      description: "the firm's ledger, profit and bound",
      records: () => [
        {
          scenario: scenario.name,
          method,
          solver,
          ...ledger.lines,
          profit,
          bound,
          gap,
          currency: scenario.currency ?? null,
        },
      ],
    },
    {
      name: 'ledger',
      description: "each division's ledger",
      records: () => ledger.divisions.map(({ name, lines, profit }) => ({ division: name, ...lines, profit })),
    },
    {
      name: 'releases',
      description: 'when each product is released, is on sale and is meant to launch',
      records: () =>
        productsOf(scenario).map((product, index) => {
          const { division, name, released } = products[index];
          return { division, product: name, ...releaseCells(scenario, product, released), line: product.line ?? null };
        }),
    },
    {
      name: 'transitions',
      description: "what becomes of each product's demand, its last start and the units left unsold",
      records: () =>
        serviceOf(scenario, products).map((service, index) => ({
          division: products[index].division,
          product: products[index].name,
          ...serviceCells(scenario, serviceTotals(service)),
        })),
    },
    {
      name: 'budgets',
      description: "each division's budget and revenue by period",
      records: () =>
        ledger.divisions.flatMap(({ name, budget, revenue }) =>
          budget.map((_, t) => ({
            division: name,
            ...periodCells(scenario, t + 1),
            budget: budget[t],
            revenue: revenue[t],
          })),
        ),
    },
    ...planDetailTables(plan, scenario, 'the plan'),
  ];
}

/** The tables that a study also has, for its first plan. */
export function planDetailTables(plan: Omit<PlanResult, 'scenario'>, scenario: Scenario, name: string): DataTable[] {
  const { products, explanation, iterations } = plan;
  return [
    { name: 'plan', description: `${name} by product and period`, records: () => flowRecords(scenario, products) },
    {
      name: 'resources',
      description: `capacity and cash in ${name}: limit, use and price by period`,
      records: () => resourceRecords(plan, scenario),
    },
    {
      name: 'limits',
      description: 'what one more unit of each resource is worth',
      records: () =>
        explanation.resources.map(({ resource, binding, worth, text }) => ({
          resource,
          bindingPeriods: binding.length,
          worth,
          text,
        })),
    },
    {
      name: 'delays',
      description: 'why each late or dropped product is so',
      records: () => explanation.products.map(({ division, name, ...rest }) => ({ division, product: name, ...rest })),
    },
    {
      name: 'iterations',
      description: 'the bound and residual by round of coordination',
      records: () =>
        iterations.map(({ bound, residual, links }, index) => ({ iteration: index + 1, bound, residual, ...links })),
    },
  ];
}

/** One record for each product and period of a plan or a run. `more` adds to that of one product in period t. */
export function* flowRecords(scenario: Scenario, plans: readonly Course[], more?: (index: number, t: number) => Cells) {
  const services = serviceOf(scenario, plans);
  for (const [index, product] of productsOf(scenario).entries()) {
    const { division, name, released, stages, starts, completions, sales, demand = product.demand } = plans[index];
    const { wip, stock } = inventoryOf(product, plans[index]);
    const figures = figuresOf(product);
    for (const [t, stage] of stages.entries()) {
      yield {
        ...{ division, product: name, ...periodCells(scenario, t + 1), stage },
        ...{
          starts: starts[t],
          completions: completions[t],
          sales: sales[t],
          demand: demand[t],
          wip: wip[t],
          stock: stock[t],
        },
        yield: t < (released ?? Infinity) ? null : yieldAt(figures, released, t),
        goodUnits: starts[t] * goodPerStart(figures, released, t),
        ...recordOf(FATES, (fate) => services[index][fate][t]),
        release: released === t + 1,
        ...more?.(index, t),
      };
    }
  }
}

function* resourceRecords({ products, prices }: Omit<PlanResult, 'scenario'>, scenario: Scenario) {
  const use = resourceUse(scenario, products);
  const { cash, spending } = ledgerOf(scenario, products);
  for (const resource of CAPACITY_KINDS) {
    for (const [t, limit] of scenario.capacity[resource].entries()) {
      const prototypes = resource === 'engineering' ? null : use.prototypes[resource][t];
      yield {
        resource,
        ...periodCells(scenario, t + 1),
        limit,
        used: use[resource][t],
        prototypes,
        price: prices?.[resource][t] ?? null,
      };
    }
  }
  for (const [t, limit] of cash.entries()) {
    yield {
      resource: 'cash',
      ...periodCells(scenario, t + 1),
      limit,
      used: spending[t],
      prototypes: null,
      price: prices?.cash[t] ?? null,
    };
  }
}
