import { withInterval } from '../../study/comparison/phrases.ts';
import type { PolicyResult, StudyResult } from '../../study/results.ts';
import { clearlyBehind } from '../../study/statistics/judgement.ts';
import { formatMoney } from '../../support/format.ts';
import { highestBy } from '../common.ts';

/** The changes of the lead just below and just above what a replan costs now. */
export function nearestBreakEvens({ breakEven, scenario }: StudyResult): StudyResult['breakEven'] {
  const passed = breakEven.filter(({ replanCost }) => replanCost <= scenario.replanCost).length;
  return breakEven.slice(Math.max(0, passed - 1), passed + 1);
}

/** At which costs of a replan the lead changes. `name` words a policy for a sentence. */
export function breakEvenSentences(
  { breakEven, scenario }: Pick<StudyResult, 'breakEven' | 'scenario'>,
  name: (policy: string) => string,
): string[] {
  const { currency, replanCost } = scenario;
  const steps = breakEven.map(({ faster, slower, replanCost: mean, low, high }) => {
    if (low === null || high === null || low > 0) {
      return `Above ${withInterval({ mean, low, high }, currency)} a replan, ${name(slower)} overtakes ${name(faster)}.`;
    }
    const most = high > 0 ? `; they are worth at most ${formatMoney(high, currency)} each` : '';
    return `The runs do not show that the extra replans of ${name(faster)} gain anything over ${name(slower)}${most}.`;
  });
  const now = `Here a replan costs ${replanCost > 0 ? formatMoney(replanCost, currency) : 'nothing'}.`;
  return steps.length > 0 ? [now, ...steps] : [];
}

/** That free replans can lose money surprises a reader, so it is explained where the runs clearly show it. */
export function harmfulReplansText({ policies }: StudyResult, name: (policy: string) => string): string {
  const grossOf = ({ runs }: PolicyResult) => runs.map(({ profit, ledger }) => profit - ledger.replanning);
  const plain = policies.filter(({ trigger, family }) => trigger !== null && family === '');
  const fixed = plain.find(({ trigger }) => trigger === 'never');
  if (!fixed) return '';
  const harmed = plain.filter(
    (each) => each !== fixed && clearlyBehind(grossOf(each), grossOf(fixed), plain.length - 1),
  );
  if (harmed.length === 0) return '';
  const worst = highestBy(harmed, ({ profit }) => -profit.mean);
  const loses = `Even if replans were free, ${name(worst.policy)} would earn less than ${name(fixed.policy)}.`;
  const servesLess = (worst.measures.fillRate?.mean ?? 0) < (fixed.measures.fillRate?.mean ?? 0);
  if (!servesLess) return `${loses} Without a hedge, each new plan takes the forecast as certain.`;
  return (
    `${loses} It serves less demand. Without a hedge, each new plan takes the forecast as certain, and so clears away ` +
    'the spare stock that low orders have left and that could have met high ones.'
  );
}
