import { formatCompact, formatMoney, formatNumber } from '../../support/format.ts';
import type { Estimate } from '../statistics/estimates.ts';
import type { Judgement } from '../statistics/judgement.ts';

const MOST_DIGITS = 7;

/** "1.2M USD (95% interval 1.1M to 1.3M)", with as many digits as it takes to tell the three apart. */
export function withInterval({ mean, low, high }: Estimate, currency?: string): string {
  if (high === null || high === mean) return formatMoney(mean, currency);
  const digits = Math.min(MOST_DIGITS, Math.max(3, Math.ceil(Math.log10(Math.abs(mean) / (high - mean))) + 1));
  const [from, to] = [low, high].map((value) => formatCompact(value, digits));
  return `${formatMoney(mean, currency, digits)} (95% interval ${from} to ${to})`;
}

export function negated<Value extends Estimate>(value: Value): Value {
  const { mean, low, high } = value;
  return { ...value, mean: -mean, low: high === null ? null : -high, high: low === null ? null : -low };
}

/** Whether two policies earned the same in every run. */
export const isNil = ({ low, high }: Estimate): boolean => low === 0 && high === 0;

/** "gains 1.2M (…)", "loses 3K (…), which may be chance" or "changes nothing". */
export function gainsOrLoses(judged: Judgement, currency?: string): string {
  if (isNil(judged)) return 'changes nothing';
  const amount = withInterval(judged.mean < 0 ? negated(judged) : judged, currency);
  return `${judged.mean < 0 ? 'loses' : 'gains'} ${amount}${judged.clear ? '' : ', which may be chance'}`;
}

/** A sentence on the futures that an open question needs, if any number would do. */
export function toSettle({ replicationsToSettle }: Judgement, question = 'that'): string[] {
  if (replicationsToSettle === null) return [];
  // It is a rough figure, and should look like one.
  const step = 10 ** Math.max(0, String(replicationsToSettle).length - 2);
  return [`About ${formatNumber(Math.ceil(replicationsToSettle / step) * step)} futures would settle ${question}.`];
}
