import { periodNoun } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { activeSources } from '../../model/sources.ts';
import { formatCount, formatList, formatMoney, formatNumber, inQuotes } from '../../support/format.ts';
import type { Comparison, Lever, PolicySummary, Verdict } from '../results.ts';
import { LEVERS } from '../results.ts';
import { gainsOrLoses, isNil, negated, toSettle, withInterval } from './phrases.ts';

/** More names than this make a sentence unreadable; `tied` still lists them all. */
const MOST_NAMED = 4;
const MOST_INTERVALS_NAMED = 3;
/** A difference in mean profit that few planners would trade a calmer plan for. */
const CLOSE_SHARE = 0.01;
/** Fewer runs have no worst tenth. */
export const RUNS_FOR_A_TENTH = 10;

const LEVER_NAMES: Record<Lever, string> = {
  execution: 'Following demand without any replan',
  hedging: 'Hedging',
  replanning: 'Replanning, over the best policy that never does,',
};

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

const ONE_HISTORY =
  'Every future has the same recorded orders, so the intervals do not show how another history of orders would turn out.';

const LEFT_OUT = { hedge: 'plans for risk (hedge=auto)', pull: 'follows demand between replans (dispatch=pull)' };

type Findings = Omit<Comparison, 'verdict'>;

/** The best policy and its rivals, from the closest to the furthest. */
interface Standings {
  readonly best: PolicySummary;
  readonly tied: readonly PolicySummary[];
  readonly beaten: readonly PolicySummary[];
  readonly calmer: PolicySummary | undefined;
  readonly currency: string | undefined;
}

export const replansOf = ({ measures }: PolicySummary): number => measures.replans?.mean ?? 0;

/** Which policy to adopt, by how much it wins, how sure that is, where the gain comes from and how bad a bad run gets. */
export function verdictOf(findings: Findings, best: PolicySummary, scenario: Scenario): Verdict {
  const { tied, calmer } = standingsOf(findings, best, scenario);
  return {
    best: best.policy,
    tied: tied.map(({ policy }) => policy),
    calmer: calmer?.policy ?? null,
    text: verdictParagraphs(findings, best, scenario).flat().join(' '),
  };
}

/** The verdict's sentences, by topic. */
export function verdictParagraphs(findings: Findings, best: PolicySummary, scenario: Scenario): string[][] {
  const standings = standingsOf(findings, best, scenario);
  const baseline = againstBaseline(findings, standings);
  const limits = limitsOf(findings, scenario);
  if (findings.replications === 1) return [[...oneFuture(standings), ...baseline], limits];
  return [
    [lead(standings, findings.replications), ...baseline, ...againstRivals(standings, findings), risk(standings)],
    [...levers(findings, scenario.currency), ...interval(findings, best, periodNoun(scenario.calendar))],
    limits,
  ];
}

function standingsOf({ policies }: Findings, best: PolicySummary, { currency }: Scenario): Standings {
  const rivals = policies.filter(({ policy }) => policy !== best.policy);
  rivals.sort((a, b) => b.profit.mean - a.profit.mean);
  const tied = rivals.filter((rival) => rival.tiedWithBest);
  const beaten = rivals.filter((rival) => !rival.tiedWithBest);
  return { best, tied, beaten, calmer: calmerChoice(best, tied), currency };
}

/** A tie may only mean too few runs, so a calmer policy is put forward only if it is also close. */
function calmerChoice(best: PolicySummary, tied: readonly PolicySummary[]): PolicySummary | undefined {
  const close = tied.filter(({ versusBest }) => -versusBest.mean <= CLOSE_SHARE * Math.abs(best.profit.mean));
  return close.filter((each) => replansOf(each) < replansOf(best)).sort((a, b) => replansOf(a) - replansOf(b))[0];
}

function oneFuture({ best: { policy, profit }, tied, currency }: Standings): string[] {
  const earned = formatMoney(profit.mean, currency);
  if (tied.length === 0)
    return [`On one future, ${inQuotes(policy)} earns ${earned}. An interval takes more replications.`];
  return [
    `On one future, ${inQuotes(policy)} earns the most, ${earned}.`,
    `It takes more replications to tell it apart from ${names(tied)}.`,
  ];
}

function lead({ best: { policy, profit }, tied, beaten, currency }: Standings, replications: number): string {
  const earnings = `${withInterval(profit, currency)} on average over ${formatCount(replications, 'future')}`;
  if (tied.length > 0) return `Policy ${inQuotes(policy)} earns the most: ${earnings}.`;
  return beaten.length > 0
    ? `Adopt ${inQuotes(policy)}: it earns ${earnings}.`
    : `Policy ${inQuotes(policy)} earns ${earnings}.`;
}

function againstBaseline({ baseline }: Findings, { best, currency }: Standings): string[] {
  const gain = best.judged.versusBaseline;
  if (baseline === null || !gain) return [];
  if (baseline === best.policy) return ["That is today's practice."];
  return [`Against today's practice, ${inQuotes(baseline)}, it ${gainsOrLoses(gain, currency)}.`, ...toSettle(gain)];
}

function againstRivals(standings: Standings, { policies, baseline }: Findings): string[] {
  const beaten = standings.beaten.filter(({ policy }) => policy !== baseline);
  const clauses = [...ties(standings, policies.length), ...margin({ ...standings, beaten })];
  return clauses.length > 0 ? [`It ${clauses.join('; it ')}.`] : [];
}

function ties({ best, tied, calmer }: Standings, compared: number): string[] {
  if (tied.length === 0) return [];
  const replans = (policy: PolicySummary) => formatNumber(replansOf(policy));
  const aside = calmer
    ? ` (${inQuotes(calmer.policy)} needs ${replans(calmer)} replans instead of ${replans(best)})`
    : '';
  if (tied.every(({ versusBest }) => isNil(versusBest))) {
    return [`earns exactly the same as ${names(tied)} in every run${aside}`];
  }
  const allowance = compared > 2 ? `, allowing for the ${compared} policies compared` : '';
  return [`cannot be told apart from ${names(tied)}${allowance}${aside}`];
}

function margin({ beaten, currency }: Standings): string[] {
  if (beaten.length === 0) return [];
  const [closest, last] = [beaten[0], beaten[beaten.length - 1]];
  const widest =
    last === closest ? '' : `, and ${inQuotes(last.policy)} by ${formatMoney(-last.versusBest.mean, currency)}`;
  return [
    `beats ${inQuotes(closest.policy)} by ${withInterval(negated(closest.judged.versusBest), currency)}${widest}`,
  ];
}

/** Alone, the last lever would credit to replans what the other two can do without them. */
function levers(findings: Findings, currency?: string): string[] {
  const { leverContrasts } = findings;
  if (!leverContrasts.execution && !leverContrasts.hedging) return [];
  const told = LEVERS.flatMap((lever) => {
    const contrast = leverContrasts[lever];
    return contrast ? `${LEVER_NAMES[lever]} ${gainsOrLoses(contrast.judged, currency)}.` : [];
  });
  return [...told, ...replanningCaveat(findings)];
}

/** The best policy that replans may have options that no policy without replans was given. */
export function replanningCaveat({ leverContrasts: { replanning }, policies }: Findings): string[] {
  const own = policies.find(({ policy }) => policy === replanning?.policy);
  if (!own?.family || wasRunWith(policies, 'never', own.family)) return [];
  return ['That figure for replanning includes the worth of options that were not tried without it.'];
}

/** Whether every interval was given the options of the best policy. */
export const isEvenContest = ({ bestByTrigger, policies }: Findings, best: PolicySummary): boolean =>
  bestByTrigger.every(({ trigger }) => wasRunWith(policies, trigger, best.family));

/** With a replan in every period, the dispatch rule makes no difference. */
function wasRunWith(policies: readonly PolicySummary[], trigger: string, family: string): boolean {
  const hedgeIn = (options: string) => options.replace(/dispatch=pull,?/, '');
  return policies.some(
    (each) =>
      each.trigger === trigger &&
      (each.interval === 1 ? hedgeIn(each.family) === hedgeIn(family) : each.family === family),
  );
}

/** The recommendation, and what its closest open rival would take to settle. */
function interval(findings: Findings, best: PolicySummary, period: string): string[] {
  const { bestByTrigger, policies, leftOut } = findings;
  const leaders = policies.filter(({ policy }) => bestByTrigger.some((each) => each.policy === policy));
  const rivals = (leaders.length > 1 ? leaders : policies)
    .filter(({ tiedWithBest, versusBest }) => tiedWithBest && !isNil(versusBest))
    .sort((a, b) => b.profit.mean - a.profit.mean);
  const open = rivals
    .slice(0, 1)
    .flatMap(({ judged, policy }) =>
      toSettle(judged.versusBest, `the choice between the best and ${inQuotes(policy)}`),
    );
  if (leaders.length < 2 || leaders.length === policies.length || leftOut.length > 0 || !best.trigger) return open;
  const others = rivals
    .toSorted((a, b) => replansOf(b) - replansOf(a))
    .flatMap(({ trigger }) => (trigger ? timing(trigger, period) : []));
  const isAll = others.length > MOST_INTERVALS_NAMED && others.length === leaders.length - 1;
  const rest = isAll ? 'every other interval here' : `replanning ${EITHER.format(others)}`;
  const doubt = others.length > 0 ? `, though ${rest} may be as good` : '';
  const advice = best.trigger === 'never' ? 'keep the first plan' : `replan ${timing(best.trigger, period)}`;
  const basis = isEvenContest(findings, best)
    ? 'With each interval at its best'
    : 'Not every interval was tried with the same options. Of these policies';
  return [`${basis}, the advice is to ${advice}${doubt}.`, ...open];
}

function timing(trigger: string, period: string): string {
  const [kind, value] = trigger.split(':');
  if (kind === 'never') return 'not at all';
  if (kind === 'event') return value ? `on events (${trigger})` : 'on events';
  return `every ${value === '1' ? period : Number(value) ? `${value} ${period}s` : value}`;
}

function risk({ best: { cvar, promisedProfit, replications }, currency }: Standings): string {
  const worst =
    replications < RUNS_FOR_A_TENTH
      ? `The worst of its ${replications} runs earns`
      : 'The worst tenth of its runs average';
  return `${worst} ${formatMoney(cvar, currency)}; its first plan promised ${formatMoney(promisedProfit, currency)}.`;
}

/** What the comparison leaves out. */
export function limitsOf({ leftOut, allocation, replications }: Findings, scenario: Scenario): string[] {
  const missing = leftOut.map((option) => LEFT_OUT[option]).join(' or ');
  const omission = [
    ...(missing ? [`No policy here ${missing}, which can change the answer.`] : []),
    ...(activeSources(scenario).includes('orders') ? [ONE_HISTORY] : []),
  ];
  if (!allocation) return omission;
  const { wanted, stopped } = allocation;
  const savings = [
    ...(replications < wanted ? [`used ${replications} futures instead of ${wanted}`] : []),
    ...(stopped.length > 0
      ? [`stopped ${formatCount(stopped.length, 'policy', 'policies')} early, once clearly behind`]
      : []),
  ];
  const remedy = 'with --replications, every policy runs on every future';
  return [...omission, `The firm is large, so the study ${formatList(savings)}; ${remedy}.`];
}

function names(policies: readonly PolicySummary[]): string {
  return formatList(
    policies.map(({ policy }) => inQuotes(policy)),
    MOST_NAMED,
  );
}
