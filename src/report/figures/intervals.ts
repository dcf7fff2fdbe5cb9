import { periodNoun } from '../../model/calendar.ts';
import type { Scenario } from '../../model/scenario.ts';
import { isEvenContest, replansOf } from '../../study/comparison/verdict.ts';
import type { PolicySummary, StudyResult } from '../../study/results.ts';
import { range } from '../../support/collections.ts';
import { capitalised, formatCount, formatList, formatMoney } from '../../support/format.ts';
import type { Axis, ChartSeries } from '../charts/spec.ts';
import { moneyTitle, zeroRule } from '../charts/spec.ts';
import { namedDash, translucent } from '../charts/theme.ts';
import { estimateText, smallest, strokeUpright } from '../common.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { bestOf, policyIn } from '../findings/standings.ts';
import type { Figure } from '../report.ts';
import { figure } from '../report.ts';
import { JUDGED_GUIDE } from './marks.ts';
import { familiesOf, THE_BEST, yardsticksOf } from './policies.ts';

/** Families stand this factor apart on the logarithmic axis, so that their strokes do not hide each other. */
const DODGE = 1.04;
/** Ticks that are closer than this factor would collide. */
const TICK_SPACING = 1.6;

/** One line for each family of policies, which differ only in when they replan. */
export function intervalFigure(study: StudyResult): Figure | null {
  if (study.policies.length < 2) return null;
  const { scenario } = study;
  const words = new PolicyWords(study);
  const yardstick = yardsticksOf(study).at(-1) ?? THE_BEST;
  const families = familiesOf(study);
  const series = families.flatMap(({ name, colour, members }, index): ChartSeries[] => {
    const dodge = DODGE ** (index - (families.length - 1) / 2);
    const points = members
      .map((policy) => ({ policy, x: dodge * spacingOf(policy, scenario), judged: yardstick.of(policy) }))
      .sort((a, b) => a.x - b.x);
    const placed = (own: typeof points) => ({
      name,
      colour,
      x: own.map(({ x }) => x),
      y: own.map(({ judged }) => judged.mean),
      notes: own.map(
        ({ policy, judged }) =>
          `${words.label(policy.policy)}: ${estimateText(judged, scenario.currency)}, ${formatCount(replansOf(policy), 'replan')} a run`,
      ),
    });
    const onEvents = points.filter(({ policy }) => policy.trigger?.startsWith('event'));
    const byClock = placed(points.filter((point) => !onEvents.includes(point)));
    return [
      { mark: 'dots', ...byClock, radius: 4.5 },
      { mark: 'line', ...byClock, dash: namedDash(index), notes: [] },
      { mark: 'dots', ...placed(onEvents), shape: 'triangle', radius: 7, group: 'On events' },
      {
        mark: 'strokes',
        name,
        colour: translucent(byClock.colour, 0.55),
        strokes: points.flatMap(({ judged, x }) => strokeUpright(judged, x)),
      },
    ];
  });
  const chart = {
    title: 'Profit against the replanning interval',
    finding: intervalFinding(study, words),
    x: intervalAxis(study),
    y: [{ title: moneyTitle(`Profit less ${yardstick.name}`, scenario.currency) }],
    series: [...series, zeroRule('y')],
  };
  return figure(
    'profit-by-interval',
    chart,
    `${JUDGED_GUIDE} A policy that keeps no fixed interval stands at its average one.`,
  );
}

const spacingOf = (policy: PolicySummary, { periods }: Scenario) =>
  Math.min(periods, policy.interval ?? periods / (replansOf(policy) + 1));

/** Each interval is judged at its best. */
function intervalFinding(study: StudyResult, words: PolicyWords): string {
  const best = bestOf(study);
  const earns = `${words.quoted(best.policy)} earns the most, ${formatMoney(best.profit.mean, study.scenario.currency)} on average.`;
  const others = study.bestByTrigger.flatMap(({ trigger, policy }) =>
    trigger === best.trigger ? [] : (policyIn(study, policy) ?? []),
  );
  if (others.length === 0 || study.replications === 1) return earns;
  if (!isEvenContest(study, best))
    return `${earns} Not every interval was tried with its options: compare along a line.`;
  const tied = others.filter(({ tiedWithBest }) => tiedWithBest).map(({ policy }) => words.quoted(policy));
  if (tied.length > 0) return `${earns} Too close to call at other intervals: ${formatList(tied, 3)}.`;
  return `${earns} Every other interval is clearly behind, even at its best.`;
}

/** The intervals that were run, by name where they have one, and powers of two where those give no scale. */
function intervalAxis({ policies, scenario }: StudyResult): Axis {
  const { periods, calendar } = scenario;
  const min = 0.8 * smallest(policies.map((policy) => spacingOf(policy, scenario)));
  const ticks: [number, string][] = [[periods, 'never']];
  const run = policies.flatMap(({ interval, trigger }): [number, string][] =>
    interval === null ? [] : [[interval, trigger?.replace('every:', '') ?? '']],
  );
  const powers = range(0, Math.ceil(Math.log2(periods))).map((power): [number, string] => [
    2 ** power,
    `${2 ** power}`,
  ]);
  for (const [at, text] of calendar && run.length > 1 ? run : [...run, ...powers]) {
    const isClear = ticks.every(([other]) => Math.max(at / other, other / at) >= TICK_SPACING);
    if (at > min && at < periods && isClear) ticks.push([at, text]);
  }
  return {
    title: run.every(([, text]) => Number(text) > 0)
      ? `${capitalised(periodNoun(calendar))}s between plans`
      : 'Time between plans',
    log: true,
    min,
    max: periods * 1.25,
    ticks: ticks.sort(([a], [b]) => a - b),
  };
}
