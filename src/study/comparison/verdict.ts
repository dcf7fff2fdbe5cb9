import { formatCompact, formatCount, formatList, formatNumber, inQuotes } from '../../support/format.ts';
import type { Estimate, PolicySummary, Verdict } from '../results.ts';

/** More names than this make a sentence unreadable; `tied` still lists them all. */
const MOST_NAMED = 8;
const MOST_DIGITS = 7;
/** A difference in mean profit that few planners would trade a calmer plan for. */
const CLOSE_SHARE = 0.01;

/** "1.2M (95% interval 1.1M to 1.3M)", with as many digits as it takes to tell the three apart. */
export function withInterval({ mean, low, high }: Estimate): string {
  if (high === null || high === mean) return formatCompact(mean);
  const digits = Math.min(MOST_DIGITS, Math.max(3, Math.ceil(Math.log10(Math.abs(mean) / (high - mean))) + 1));
  const [centre, from, to] = [mean, low, high].map((value) => formatCompact(value, digits));
  return `${centre} (95% interval ${from} to ${to})`;
}

function negated({ mean, low, high }: Estimate): Estimate {
  return { mean: -mean, low: high === null ? null : -high, high: low === null ? null : -low };
}

const replansOf = ({ measures }: PolicySummary): number => measures.replans?.mean ?? 0;

/** Which policy to adopt, by how much it wins, how sure that is, and how bad a bad run gets. */
export function verdictOf(policies: readonly PolicySummary[], best: PolicySummary, replications: number): Verdict {
  const rivals = policies.filter(({ policy }) => policy !== best.policy);
  rivals.sort((a, b) => b.profit.mean - a.profit.mean);
  const tied = rivals.filter((rival) => rival.tiedWithBest);
  const beaten = rivals.filter((rival) => !rival.tiedWithBest);
  const standing = [...ties(best, tied, policies.length), ...margin(beaten)];
  const against = standing.length > 0 ? [`It ${standing.join('; it ')}.`] : [];
  const sentences =
    replications === 1 ? oneFuture(best, rivals) : [lead(best, rivals, replications), ...against, risk(best)];
  return { best: best.policy, tied: tied.map(({ policy }) => policy), text: sentences.join(' ') };
}

function oneFuture({ policy, profit }: PolicySummary, rivals: readonly PolicySummary[]): string[] {
  const earned = formatCompact(profit.mean);
  if (rivals.length === 0)
    return [`On one future, ${inQuotes(policy)} earns ${earned}. An interval takes more replications.`];
  return [
    `On one future, ${inQuotes(policy)} earns the most, ${earned}.`,
    `It takes more replications to tell it apart from ${names(rivals)}.`,
  ];
}

function lead({ policy, profit }: PolicySummary, rivals: readonly PolicySummary[], replications: number): string {
  const earnings = `${withInterval(profit)} on average over ${formatCount(replications, 'future')}`;
  if (rivals.length === 0) return `Policy ${inQuotes(policy)} earns ${earnings}.`;
  const sure = rivals.every((rival) => !rival.tiedWithBest);
  return sure
    ? `Adopt ${inQuotes(policy)}: it earns ${earnings}.`
    : `Policy ${inQuotes(policy)} earns the most: ${earnings}.`;
}

function ties(best: PolicySummary, tied: readonly PolicySummary[], compared: number): string[] {
  if (tied.length === 0) return [];
  if (tied.every(({ versusBest }) => versusBest.low === 0 && versusBest.high === 0)) {
    return [`earns exactly the same as ${names(tied)} in every run${calmerChoice(best, tied)}`];
  }
  const allowance = compared > 2 ? `, allowing for the ${compared} policies compared` : '';
  return [`cannot be told apart from ${names(tied)}${allowance}${calmerChoice(best, tied)}`];
}

/** A tie may only mean too few runs, so a calmer policy is put forward only if it is also close. */
function calmerChoice(best: PolicySummary, tied: readonly PolicySummary[]): string {
  const close = tied.filter(({ versusBest }) => -versusBest.mean <= CLOSE_SHARE * Math.abs(best.profit.mean));
  const [calmest] = [best, ...close].sort((a, b) => replansOf(a) - replansOf(b));
  if (calmest === best) return '';
  const [fewer, more] = [calmest, best].map((policy) => formatNumber(replansOf(policy)));
  return ` (${inQuotes(calmest.policy)} needs ${fewer} replans instead of ${more})`;
}

function margin(beaten: readonly PolicySummary[]): string[] {
  if (beaten.length === 0) return [];
  const [closest] = beaten;
  const last = beaten[beaten.length - 1];
  const widest = last === closest ? '' : `, and ${inQuotes(last.policy)} by ${formatCompact(-last.versusBest.mean)}`;
  return [`beats ${inQuotes(closest.policy)} by ${withInterval(negated(closest.versusBest))}${widest}`];
}

function risk({ cvar, promisedProfit }: PolicySummary): string {
  const promised = `its first plan promised ${formatCompact(promisedProfit)}`;
  return `The worst tenth of its runs average ${formatCompact(cvar)}; ${promised}.`;
}

function names(policies: readonly PolicySummary[]): string {
  return formatList(
    policies.map(({ policy }) => inQuotes(policy)),
    MOST_NAMED,
  );
}
