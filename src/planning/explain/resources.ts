import { periodNoun, periodPhrase, periodsPhrase } from '../../model/calendar.ts';
import { productsOf, RESOURCES, type Resource, STAGE_KINDS } from '../../model/scenario.ts';
import { stepNeed } from '../../model/stages.ts';
import { exceeds, reaches } from '../../model/tolerance.ts';
import { sortedSet } from '../../support/collections.ts';
import { capitalised, formatList, formatMoney } from '../../support/format.ts';
import type { Evidence } from './evidence.ts';
import { RESOURCE_NAMES, type ResourceExplanation, resourceUnit } from './explanation.ts';
import type { HoldUp } from './products.ts';

/** A period's rent below this share of an average period's revenue is what is left of the search, not a price. */
const NEGLIGIBLE_RENT = 1e-4;

/** Which resources bind, when, and what more of each is worth. */
export function explainResources(evidence: Evidence, holdUps: readonly HoldUp[]): ResourceExplanation[] {
  const found = RESOURCES.map((resource) => assess(evidence, resource));
  const heldBy = (resource: Resource) => holdUps.filter((holdUp) => holdUp.resource === resource);
  found.sort(
    (a, b) =>
      b.rent - a.rent || b.binding.length - a.binding.length || heldBy(b.resource).length - heldBy(a.resource).length,
  );
  const fabs = found.filter(({ resource, binding }) => isFab(resource) && binding.length > 0);
  return found.map(({ resource, binding, worth }) => {
    const held = heldBy(resource);
    const barred = held.filter((holdUp) => holdUp.barred);
    if (binding.length === 0 && held.length > 0) return unpriced(evidence, resource, barred.length > 0 ? barred : held);
    const sentences = [binding.length > 0 ? bindingText(evidence, resource, binding, worth) : slackText(resource)];
    if (worth !== null && fabs.length === 2 && fabs[1].resource === resource)
      sentences.push(seriesText(evidence, worth + (fabs[0].worth ?? 0)));
    if (worth !== null && barred.length > 0)
      sentences.push(`That leaves out ${labelsOf(barred)}, for whose stages it is at times too small.`);
    return { resource, binding, worth, text: sentences.join(' ') };
  });
}

/** Stages come whole, so a resource can hold a product up although the agents put no price on it. */
function unpriced({ scenario }: Evidence, resource: Resource, holdUps: readonly HoldUp[]): ResourceExplanation {
  const binding = sortedSet(holdUps.flatMap(({ periods }) => periods));
  const text = `${subject(resource)} has no room for a stage of ${labelsOf(holdUps)} in ${periodsPhrase(scenario.calendar, binding)}.`;
  return { resource, binding, worth: null, text };
}

const labelsOf = (holdUps: readonly HoldUp[]) =>
  formatList(
    holdUps.map(({ label }) => label),
    3,
  );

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

const subject = (resource: Resource) => capitalised(RESOURCE_NAMES[resource]);

const slackText = (resource: Resource) => `${subject(resource)} does not limit this plan.`;

/** How the prices split between two stages in series is partly arbitrary. Their sum is not. */
function seriesText({ scenario }: Evidence, worth: number): string {
  const inSeries = 'The fab stages work in series';
  // A wafer and a unit do not go together, so their sum means nothing.
  if (productsOf(scenario).some(({ diePerWafer = 1 }) => diePerWafer !== 1)) {
    return `${inSeries}, so more of one alone is often worth far less.`;
  }
  return `${inSeries}: a unit of both is worth up to ${formatMoney(worth, scenario.currency)}, one alone often far less.`;
}

function bindingText(
  { prices, scenario }: Evidence,
  resource: Resource,
  binding: number[],
  worth: number | null,
): string {
  const { calendar, currency } = scenario;
  if (!prices) return `${subject(resource)} is used up in ${periodsPhrase(calendar, binding)}.`;
  const binds = `${subject(resource)} binds in ${periodsPhrase(calendar, binding)}.`;
  const upTo = `is worth up to ${formatMoney(worth, currency)}`;
  if (resource === 'cash') return `${binds} One more ${currency ?? 'unit'} of opening cash ${upTo}.`;

  const price = prices[resource];
  const peak = binding.reduce((best, period) => (price[period - 1] > price[best - 1] ? period : best));
  return (
    `${binds} One more ${resourceUnit(scenario, resource)} in every ${periodNoun(calendar)} ${upTo}; ` +
    `it is dearest in ${periodPhrase(calendar, peak)}, at ${formatMoney(price[peak - 1], currency)}.`
  );
}
