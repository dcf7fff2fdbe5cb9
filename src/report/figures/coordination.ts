import { periodNoun, periodPhrase } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { RESOURCES } from '../../model/scenario.ts';
import { RESOURCE_NAMES, resourceUnit } from '../../planning/explain/explanation.ts';
import type { Iteration } from '../../planning/planner.ts';
import type { PlanResult } from '../../planning/result/plan-result.ts';
import {
  capitalised,
  formatCompact,
  formatCount,
  formatList,
  formatMoney,
  formatNumber,
} from '../../support/format.ts';
import { type Axis, type ChartSeries, moneyTitle, periodAxis } from '../charts/spec.ts';
import { COLOURS, DASHED, namedColour, namedDash } from '../charts/theme.ts';
import { largest, smallest } from '../common.ts';
import { type Figure, figure } from '../report.ts';

/** About one for each pixel. A longer search shows rounds at even steps. */
const MOST_ROUNDS = 1000;
/** A violation below this is a solver's dust, and would stretch a logarithmic axis for nothing. */
const DUST = 1e-9;

export function priceFigure({ prices, explanation }: Omit<PlanResult, 'scenario'>, scenario: Scenario): Figure | null {
  const binding = RESOURCES.filter((resource) =>
    explanation.resources.some((found) => found.resource === resource && (found.worth ?? 0) > 0),
  );
  if (!prices || binding.length === 0) return null;
  const peaks = binding.map(
    (resource) =>
      `${RESOURCE_NAMES[resource]} in ${periodPhrase(scenario.calendar, prices[resource].indexOf(largest(prices[resource])) + 1)}`,
  );
  const chart = {
    title: `What one more of each resource is worth, by ${periodNoun(scenario.calendar)}`,
    finding: `The agreed prices peak for ${formatList(peaks)}.`,
    x: periodAxis(scenario),
    y: binding.map((resource) => ({
      title: `${capitalised(resource)}\n(per ${resourceUnit(scenario, resource)})`,
      fromZero: true,
    })),
    series: binding.map(
      (resource, panel): ChartSeries => ({
        mark: 'columns',
        name: capitalised(resource),
        colour: COLOURS[resource],
        panel,
        y: prices[resource],
      }),
    ),
  };
  return figure(
    'prices',
    chart,
    `Prices are in ${scenario.currency ?? 'currency units'}. A resource that does not bind has no price and is left out.`,
  );
}

/** As a share of the profit. On a shorter axis, rounding would look like a gap. */
const LEAST_SPAN = 0.001;

/** A line does not show a point that has no neighbour. */
const shapeOfLonePoints = (values: readonly (number | null)[]) =>
  values.some((value, at) => value !== null && (values[at - 1] ?? values[at + 1] ?? null) === null)
    ? 'circle'
    : undefined;

export function convergenceFigure(
  { iterations, profit, method }: Omit<PlanResult, 'scenario'>,
  { currency }: Scenario,
): Figure | null {
  if (iterations.length < 2) return null;
  const step = Math.ceil(iterations.length / MOST_ROUNDS);
  const x = iterations
    .map((_, index) => index + 1)
    .filter((round) => (round - 1) % step === 0 || round === iterations.length);
  const rounds = x.map((round) => iterations[round - 1]);
  const [first, last] = [iterations[0], iterations[iterations.length - 1]];
  const bounds = rounds.map(({ bound }) => bound);
  const logOf = (pick: (round: Iteration) => number | undefined) =>
    rounds.map(pick).map((value = 0) => (value > DUST ? value : null));
  const residuals = logOf(({ residual }) => residual);
  const links = Object.keys(last.links ?? {}).map((name, index): ChartSeries => {
    const y = logOf((round) => round.links?.[name]);
    const [colour, dash] = [namedColour(index), namedDash(index)];
    return { mark: 'line', name, colour, dash, thin: true, shape: shapeOfLonePoints(y), panel: 2, x, y };
  });
  const margin = (LEAST_SPAN / 2) * Math.abs(profit);
  const span = first.bound - profit < margin ? { min: profit - margin, max: profit + margin } : {};
  const [from, to] = [first, last].map(({ bound }) => formatCompact(bound, 4));
  const spansDecades = profit > 0 && first.bound > 20 * smallest(bounds);
  const y: Axis[] = [
    { title: moneyTitle('Profit', currency, '\n'), log: spansDecades, weight: 1.3, ...span },
    { title: 'Residual\n(scaled)', log: residuals.some((value) => value !== null) },
    ...(links.length > 0 ? [{ title: 'Link violations\n(own units)', log: true, weight: 1.8 }] : []),
  ];
  const chart = {
    title: `Convergence of the ${method} method`,
    finding:
      `In ${formatCount(iterations.length, 'round')} the bound ${from === to ? `stays at ${to}` : `goes from ${from} to ${to}`}, ` +
      `against a plan that earns ${formatMoney(profit, currency, 4)}. The residual ends at ${formatNumber(last.residual)}.`,
    x: { title: 'Round of coordination', format: 'whole', min: 1, max: iterations.length } as const,
    y,
    series: [
      { mark: 'line', name: 'Bound', colour: COLOURS.lead, x, y: bounds },
      { mark: 'rules', name: "The plan's profit", colour: COLOURS.ink, dash: DASHED, axis: 'y', at: [profit] },
      {
        mark: 'line',
        name: 'Residual',
        colour: COLOURS.muted,
        thin: true,
        shape: shapeOfLonePoints(residuals),
        panel: 1,
        x,
        y: y[1].log ? residuals : x.map(() => 0),
      },
      ...links,
    ] satisfies ChartSeries[],
  };
  const guide =
    "No plan can earn more than the bound. The residual is how far the agents' own proposals are from fitting together, before the repair.";
  return figure(
    'convergence',
    chart,
    links.length > 0 ? `${guide} A link's line breaks off where it holds exactly.` : guide,
  );
}
