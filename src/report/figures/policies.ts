import { gainsOrLoses } from '../../study/comparison/phrases.ts';
import type { Comparison, Lever, PolicySummary, StudyResult } from '../../study/results.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import { kept } from '../../support/collections.ts';
import {
  capitalised,
  formatCount,
  formatList,
  formatMoney,
  formatNumber,
  formatPercent,
} from '../../support/format.ts';
import type { ChartSpec, Dots, Strokes } from '../charts/spec.ts';
import { moneyTitle, zeroRule } from '../charts/spec.ts';
import { COLOURS, namedColour } from '../charts/theme.ts';
import { estimateText, pagesOf, strokeAcross, strokeUpright } from '../common.ts';
import { optionWords, PolicyWords, policyNamed } from '../findings/policy-words.ts';
import { bestOf, leversTold, ranked } from '../findings/standings.ts';
import type { Figure } from '../report.ts';
import { figure } from '../report.ts';
import { JUDGED_GUIDE, judgedBars } from './marks.ts';

const STANDINGS = [
  { name: 'Best', colour: COLOURS.lead },
  { name: 'Too close to call', colour: COLOURS.tied },
  { name: 'Clearly behind the best', colour: COLOURS.other },
] as const;

/** What policies are set against, on the same futures. Such differences are far sharper than the profits themselves. */
export interface Yardstick {
  readonly name: string;
  of(policy: PolicySummary): Judgement;
}

export const THE_BEST: Yardstick = { name: 'the best', of: ({ judged }) => judged.versusBest };
const TODAY: Yardstick = { name: "today's practice", of: ({ judged }) => judged.versusBaseline ?? judged.versusBest };

export const yardsticksOf = ({ baseline }: Comparison): Yardstick[] =>
  baseline === null ? [THE_BEST] : [THE_BEST, TODAY];

/** Policies that differ only in when they replan, the best one's first. A user's own policy is a family of one. */
export function familiesOf(study: StudyResult): { name: string; colour: string; members: PolicySummary[] }[] {
  const { calendar } = study.scenario;
  const families = new Map<string, PolicySummary[]>();
  for (const each of ranked(study)) {
    const options = each.family === '' ? [] : optionWords(policyNamed(`never,${each.family}`, calendar), calendar);
    const name = capitalised(options.map(({ short }) => short).join(', ') || 'neither pull nor hedge');
    kept(families, each.trigger === null ? each.policy : name, () => []).push(each);
  }
  return [...families].map(([name, members], index) => ({
    name,
    colour: index === 0 ? COLOURS.lead : namedColour(index),
    members,
  }));
}

export function shortfallFigure(study: StudyResult): Figure | null {
  if (study.policies.length < 2) return null;
  const words = new PolicyWords(study);
  const { currency } = study.scenario;
  const standingOf = (policy: PolicySummary) => STANDINGS[policy === bestOf(study) ? 0 : policy.tiedWithBest ? 1 : 2];

  const views = yardsticksOf(study).flatMap((yardstick) =>
    pagesOf(ranked(study)).map(({ name, items }, _, pages) => {
      const rows = items.map((policy, row) => ({ policy, row, judged: yardstick.of(policy) }));
      const series = STANDINGS.flatMap((standing): [Dots, Strokes] => {
        const own = rows.filter(({ policy }) => standingOf(policy) === standing);
        const [x, y] = [own.map(({ judged }) => judged.mean), own.map(({ row }) => row)];
        const notes = own.map(
          ({ policy, judged }) => `${words.label(policy.policy)}: ${estimateText(judged, currency)}`,
        );
        return [
          { mark: 'dots', ...standing, x, y, notes },
          { mark: 'strokes', ...standing, strokes: own.flatMap(({ judged, row }) => strokeAcross(judged, row)) },
        ];
      });
      const chart = {
        title: `Profit by policy, against ${yardstick.name}`,
        finding: yardstick === TODAY ? aheadOfToday(study) : behindTheBest(study, words),
        x: { title: moneyTitle(`Profit less ${yardstick.name}`, currency) },
        y: [{ title: 'When to replan, and how', categories: items.map(({ policy }) => words.label(policy)) }],
        series: [...series, zeroRule('x')],
      };
      const slide = [yardstick === TODAY ? 'today' : 'best', ...(pages.length > 1 ? [name] : [])].join('-');
      return { choice: [capitalised(yardstick.name), name], chart, slide };
    }),
  );
  return { kind: 'figure', id: 'profit-by-policy', guide: JUDGED_GUIDE, pickers: ['Against', 'Ranks'], views };
}

function behindTheBest(study: StudyResult, words: PolicyWords): string {
  const [best, ...rivals] = ranked(study);
  const tied = rivals.filter((rival) => rival.tiedWithBest).map(({ policy }) => words.quoted(policy));
  if (tied.length > 0) return `The runs cannot tell ${formatList(tied, 3)} apart from ${words.quoted(best.policy)}.`;
  const [{ policy, versusBest }] = rivals;
  return `Every other policy is clearly behind ${words.quoted(best.policy)}; the closest is ${words.quoted(policy)}, by ${formatMoney(-versusBest.mean, study.scenario.currency)}.`;
}

function aheadOfToday({ policies }: StudyResult): string {
  const clear = policies.map(TODAY.of).filter((judged) => judged.clear);
  const ahead = clear.filter(({ mean }) => mean > 0).length;
  return `Clearly ahead of today's practice: ${ahead || 'none'} of ${formatCount(policies.length - 1, 'other policy', 'other policies')}. Clearly behind it: ${clear.length - ahead || 'none'}.`;
}

const LEVER_LABELS: Record<Lever, string> = {
  execution: 'Following demand',
  hedging: 'Planning for risk',
  replanning: 'Replanning',
};

export function leverFigure(study: StudyResult): Figure | null {
  const levers = leversTold(study);
  if (levers.length === 0) return null;
  const words = new PolicyWords(study);
  const { currency } = study.scenario;
  const pairs = levers.map(({ policy, reference }) => `${words.quoted(policy)} less ${words.quoted(reference)}`);
  const chart: ChartSpec = {
    title: 'Where the gain comes from',
    finding: levers.map(({ lever, judged }) => `${LEVER_LABELS[lever]} ${gainsOrLoses(judged, currency)}.`).join(' '),
    x: { title: moneyTitle('Gain in profit', currency) },
    y: [{ title: 'Lever', categories: levers.map(({ lever }) => LEVER_LABELS[lever]), weight: 1.2 }],
    series: judgedBars(
      levers.map(({ judged }, row) => ({ label: pairs[row], judged })),
      COLOURS.tied,
      currency,
    ),
  };
  const meanings = levers.map(({ lever }, row) => `${LEVER_LABELS[lever]} is ${pairs[row]}.`);
  return figure('levers', chart, `${meanings.join(' ')} They overlap, so they do not add up.`);
}

const BURDENS = {
  replans: { axis: { title: 'Replans in a run' }, text: (value: number) => formatNumber(value), less: 'fewer replans' },
  nervousness: {
    axis: { title: 'Nervousness (share of starts that replans move)', format: 'percent' },
    text: (value: number) => formatPercent(value),
    less: 'less nervousness',
  },
} as const;

/** Profit against what replanning asks of the organisation. */
export function frontierFigure(study: StudyResult, burden: keyof typeof BURDENS): Figure | null {
  const { axis, text, less } = BURDENS[burden];
  const words = new PolicyWords(study);
  const { currency } = study.scenario;
  const families = familiesOf(study);
  const points = families.flatMap((family) =>
    family.members.flatMap(({ policy, judged: { versusBest }, measures }) => {
      const x = measures[burden]?.mean;
      return x === undefined ? [] : { family, policy, x, y: versusBest.mean, versusBest };
    }),
  );
  if (points.length < 2) return null;

  const beaten = (a: (typeof points)[number]) =>
    points.some((b) => b.x <= a.x && b.y >= a.y && (b.x < a.x || b.y > a.y));
  const efficient = points.filter((point) => !beaten(point)).sort((a, b) => a.x - b.x);
  // The colour tells the options, which keeps the labels short enough to stand by their own dots.
  const dots = (hollow: boolean) =>
    families.map((family): Dots => {
      const own = points.filter((point) => point.family === family && beaten(point) === hollow);
      return {
        mark: 'dots',
        name: family.name,
        colour: family.colour,
        hollow,
        x: own.map(({ x }) => x),
        y: own.map(({ y }) => y),
        labels: own.map(({ policy }) => words.of(policy).timing),
        notes: own.map(
          ({ policy, x, versusBest }) =>
            `${words.label(policy)}: ${estimateText(versusBest, currency)}, ${burden} ${text(x)}`,
        ),
      };
    });
  const style = { name: 'Efficient', colour: COLOURS.other };
  const names = efficient.map(({ policy }) => words.quoted(policy));
  const chart: ChartSpec = {
    title: `Profit against ${burden}`,
    finding: `Efficient, going by the means: ${formatList(names, 4)}. Each earns more than any policy with ${less}.`,
    x: axis,
    y: [{ title: moneyTitle('Profit less the best', currency) }],
    series: [
      ...dots(false),
      ...dots(true),
      { mark: 'line', ...style, thin: true, x: efficient.map(({ x }) => x), y: efficient.map(({ y }) => y), notes: [] },
      { mark: 'strokes', ...style, strokes: efficient.flatMap(({ versusBest, x }) => strokeUpright(versusBest, x)) },
    ],
  };
  return figure(`profit-by-${burden}`, chart, `A hollow dot is beaten on both counts. ${JUDGED_GUIDE}`);
}
