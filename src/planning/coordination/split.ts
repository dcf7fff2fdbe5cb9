import type { LineProgram, Restriction } from '../agents/line-program.ts';
import { NEVER } from '../agents/messages/messages.ts';

import type { KeptProposal, Mix } from '../agents/mix.ts';

/** A question to branch on: is this stage worked by this period? */
export type Split = Omit<Restriction, 'doneBy'>;

type Weighed = Split & { readonly doubt: number };

/** The release whose worth the mixes disagree on most, if by more than `least`. */
export function mostDoubtedRelease(lines: readonly LineProgram[], mixes: readonly Mix[], least: number): Split | null {
  return mostDoubted(lines, least, (line, step) => {
    const values = lines[line].steps[step].releaseValues;
    if (!values) return null;
    const kept = inUse(mixes[line]);
    const worth = ({ schedule }: KeptProposal) => values[schedule[step]] ?? 0;
    const mean = kept.reduce((sum, proposal) => sum + proposal.weight * worth(proposal), 0);
    const doubt = kept.reduce((sum, proposal) => sum + proposal.weight * Math.abs(worth(proposal) - mean), 0);
    return { line, step, period: values.findLastIndex((value) => value > mean), doubt };
  });
}

/** The stage whose timing the mixes are most evenly divided on. */
export function mostDoubtedStep(lines: readonly LineProgram[], mixes: readonly Mix[]): Split | null {
  return mostDoubted(lines, 1e-6, (line, step) => {
    if (lines[line].steps[step].joined) return null;
    const kept = inUse(mixes[line]).sort((one, other) => one.schedule[step] - other.schedule[step]);
    let best: Weighed | null = null;
    let share = 0;
    for (let index = 0; index + 1 < kept.length; index++) {
      share += kept[index].weight;
      const [period, later] = [kept[index].schedule[step], kept[index + 1].schedule[step]];
      const doubt = period < later ? Math.min(share, 1 - share) : 0;
      if (!best || doubt > best.doubt) best = { line, step, period, doubt };
    }
    return best;
  });
}

/** For mixes that agree: a split that narrows a window around their schedule. Null once only that schedule is left. */
export function firstOpenWindow(lines: readonly LineProgram[], mixes: readonly Mix[]): Split | null {
  for (const [line, { steps, earliest, latest, periods }] of lines.entries()) {
    for (const [step, period] of heaviest(mixes[line]).schedule.entries()) {
      if (steps[step].joined) continue;
      const worked = Math.min(period, periods);
      if (earliest[step] < worked) return { line, step, period: worked - 1 };
      if (latest[step] > worked) return { line, step, period: worked };
      if (period === NEVER) break;
    }
  }
  return null;
}

const heaviest = ({ kept }: Mix): KeptProposal =>
  kept.reduce((best, proposal) => (proposal.weight > best.weight ? proposal : best));

const inUse = ({ kept }: Mix): KeptProposal[] => kept.filter(({ weight }) => weight > 0);

function mostDoubted(
  lines: readonly LineProgram[],
  least: number,
  weigh: (line: number, step: number) => Weighed | null,
): Split | null {
  let best: Weighed | null = null;
  for (const [line, { steps, earliest, latest }] of lines.entries()) {
    for (let step = 0; step < steps.length; step++) {
      const split = weigh(line, step);
      const narrows = split && split.period >= earliest[step] && split.period < latest[step];
      if (narrows && split.doubt > (best?.doubt ?? least)) best = split;
    }
  }
  return best;
}
