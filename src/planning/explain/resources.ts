import { productsOf, RESOURCES, type Resource, STAGE_KINDS } from '../../model/scenario.ts';
import { stepNeed } from '../../model/stages.ts';
import { exceeds, reaches } from '../../model/tolerance.ts';
import { formatCompact, formatPeriods } from '../../support/format.ts';
import type { Evidence } from './evidence.ts';
import { RESOURCE_NAMES, type ResourceExplanation } from './explanation.ts';

/** A period's rent below this share of an average period's revenue is what is left of the search, not a price. */
const NEGLIGIBLE_RENT = 1e-4;

/** Which resources bind, when, and what more of each is worth. */
export function explainResources(evidence: Evidence): ResourceExplanation[] {
  const found = RESOURCES.map((resource) => assess(evidence, resource));
  found.sort((a, b) => b.rent - a.rent || b.binding.length - a.binding.length);
  const fabs = found.filter(({ resource, binding }) => isFab(resource) && binding.length > 0);
  return found.map(({ resource, binding, worth }) => {
    const own = binding.length > 0 ? bindingText(evidence, resource, binding, worth) : slackText(resource);
    const joint = fabs.length === 2 && fabs[1].resource === resource && worth !== null;
    return { resource, binding, worth, text: joint ? `${own} ${seriesText(worth + (fabs[0].worth ?? 0))}` : own };
  });
}

const isFab = (resource: Resource) => resource === 'transistor' || resource === 'metal';

function assess({ scenario, prices, limit, used, revenue }: Evidence, resource: Resource) {
  const projects = productsOf(scenario).flatMap((product) => product.development ?? []);
  const price = prices?.[resource];
  const binding: number[] = [];
  let rent = 0;
  for (let t = 0; t < scenario.periods; t++) {
    const [taken, available] = [used[resource][t], limit[resource][t]];
    if (!price) {
      if (taken > 0 && reaches(taken, available)) binding.push(t + 1);
      continue;
    }
    if (price[t] <= 0) continue;
    // Stages come whole, so a resource is also used up when what is left of it is too little for one.
    const needs = projects.flatMap((project) =>
      STAGE_KINDS.map((kind) => stepNeed(project, { kind, opens: true }, resource, t)),
    );
    const lump = Math.max(0, ...needs);
    const periodRent = price[t] * Math.max(available, lump);
    const matters = available === 0 || periodRent > (NEGLIGIBLE_RENT * revenue) / scenario.periods;
    if (!matters || !(reaches(taken, available) || exceeds(taken + lump, available))) continue;
    binding.push(t + 1);
    rent += periodRent;
  }
  const worth = price ? (binding.length > 0 ? price.reduce((sum, value) => sum + value, 0) : 0) : null;
  return { resource, binding, worth, rent };
}

const subject = (resource: Resource) => RESOURCE_NAMES[resource].replace(/^./, (first) => first.toUpperCase());

const slackText = (resource: Resource) => `${subject(resource)} does not limit this plan.`;

/** How the prices split between two stages in series is partly arbitrary. Their sum is not. */
const seriesText = (worth: number) =>
  `The fab stages work in series: a unit of both is worth up to ${formatCompact(worth)}, one alone often far less.`;

function bindingText({ prices }: Evidence, resource: Resource, binding: number[], worth: number | null): string {
  if (!prices) return `${subject(resource)} is used up in ${formatPeriods(binding)}.`;
  const binds = `${subject(resource)} binds in ${formatPeriods(binding)}.`;
  if (resource === 'cash') return `${binds} One more unit of opening cash is worth up to ${formatCompact(worth)}.`;
  const price = prices[resource];
  const peak = binding.reduce((best, period) => (price[period - 1] > price[best - 1] ? period : best));
  return (
    `${binds} One more unit in every period is worth up to ${formatCompact(worth)}; ` +
    `it is dearest in period ${peak}, at ${formatCompact(price[peak - 1])}.`
  );
}
