import { inventoryOf, ledgerOf } from '../../model/ledger.ts';
import type { ProductPlan } from '../../model/plan.ts';
import { CAPACITY_KINDS, productsOf, type Scenario } from '../../model/scenario.ts';
import { resourceUse } from '../../model/usage.ts';
import type { PlanResult } from '../../planning/result/plan-result.ts';
import type { DataTable } from '../report.ts';

export function planTables(plan: Omit<PlanResult, 'scenario'>, scenario: Scenario): DataTable[] {
  const { method, solver, profit, bound, gap, products } = plan;
  const ledger = ledgerOf(scenario, products);
  return [
    {
      name: 'summary',
      description: "the firm's ledger, profit and bound",
      records: () => [{ scenario: scenario.name, method, solver, ...ledger.lines, profit, bound, gap }],
    },
    {
      name: 'ledger',
      description: "each division's ledger",
      records: () => ledger.divisions.map(({ name, lines, profit }) => ({ division: name, ...lines, profit })),
    },
    {
      name: 'releases',
      description: "each product's period of release",
      records: () => products.map(({ division, name, released }) => ({ division, product: name, released })),
    },
    {
      name: 'budgets',
      description: "each division's budget and revenue by period",
      records: () =>
        ledger.divisions.flatMap(({ name, budget, revenue }) =>
          budget.map((_, t) => ({ division: name, period: t + 1, budget: budget[t], revenue: revenue[t] })),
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

/** One record for each product and period of a plan, or of a run, which brings its own demand. */
export function* flowRecords(scenario: Scenario, plans: readonly (ProductPlan & { demand?: number[] })[]) {
  for (const [index, product] of productsOf(scenario).entries()) {
    const { division, name, stages, starts, completions, sales, demand = product.demand } = plans[index];
    const { wip, stock } = inventoryOf(product, plans[index]);
    for (const [t, stage] of stages.entries()) {
      const flows = { starts: starts[t], completions: completions[t], sales: sales[t], demand: demand[t] };
      yield { division, product: name, period: t + 1, stage, ...flows, wip: wip[t], stock: stock[t] };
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
        period: t + 1,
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
      period: t + 1,
      limit,
      used: spending[t],
      prototypes: null,
      price: prices?.cash[t] ?? null,
    };
  }
}
