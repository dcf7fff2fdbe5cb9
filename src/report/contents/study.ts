import type { PolicySummary, StudyResult } from '../../study/results.ts';
import { sum } from '../../support/collections.ts';
import {
  capitalised,
  formatCompact,
  formatCount,
  formatNumber,
  formatPercent,
  inQuotes,
} from '../../support/format.ts';
import { rangeText } from '../figures/common.ts';
import { convergenceFigure } from '../figures/coordination.ts';
import { runGantt } from '../figures/gantt.ts';
import { bestOf, frontierFigure, intervalFigure, ranked, replansOf, shortfallFigure } from '../figures/policies.ts';
import { releaseFigure } from '../figures/releases.ts';
import { capacityFigure, cashFigure, type PlanOrRun } from '../figures/resources.ts';
import { distributionFigure, lossFigure } from '../figures/risk.ts';
import { studyRollover } from '../figures/rollover.ts';
import { type Block, type KeyFigure, type PageTable, paragraph, type Report, type Section } from '../report.ts';
import { studyTables } from '../tables/study.ts';
import { ledgerTable } from './ledger.ts';
import { delayList, limitBlocks } from './plan.ts';
import { inWords, studyBasis, studyGlossary } from './terms.ts';

export function studyReport(study: StudyResult): Report {
  return {
    subject: `Replanning study · ${study.scenario.name}`,
    headline: headline(study),
    answer: study.verdict.text,
    keyFigures: keyFigures(study, bestOf(study)),
    sections: studySections(study),
    tables: studyTables(study),
  };
}

function headline(study: StudyResult): string {
  const [best, ...rivals] = ranked(study);
  if (rivals.length === 0) return `${capitalised(inWords(best))} earns ${formatCompact(best.profit.mean)} on average`;
  if (study.replications === 1) return 'One future is too few to choose a policy';
  const beaten = rivals.filter((rival) => !rival.tiedWithBest);
  const baseline = beaten.find(({ policy }) => policy === 'never') ?? beaten.at(-1);
  if (!baseline) return 'No policy is clearly ahead of the others';
  const gain = -baseline.versusBest.mean;
  const share = gain / baseline.profit.mean;
  const margin = share >= 0.001 && share < 2 ? formatPercent(share, share < 0.1 ? 1 : 0) : formatCompact(gain);
  const alike = inWords(best) === inWords(baseline);
  const [winner, loser] = [best, baseline].map((policy) => (alike ? inQuotes(policy.policy) : inWords(policy)));
  return `${capitalised(winner)} earns ${margin} more than ${loser}`;
}

export function keyFigures(study: StudyResult, policy: PolicySummary): KeyFigure[] {
  const { profit, cvar, percentile5, measures } = policy;
  const interval = profit.low === null ? 'from one run' : `95% interval ${rangeText(profit)}`;
  return [
    { label: 'Mean profit', value: formatCompact(profit.mean), detail: interval },
    {
      label: 'Worst tenth of runs',
      value: formatCompact(cvar),
      detail: `1 run in 20 is below ${formatCompact(percentile5)}`,
    },
    {
      label: 'Share of hindsight',
      value: formatPercent(measures.shareOfHindsight?.mean),
      detail: `of a bound of ${formatCompact(study.hindsightBound.mean)}`,
    },
    {
      label: 'Replans in a run',
      value: formatNumber(replansOf(policy)),
      detail: `over ${formatCount(study.scenario.periods, 'period')}`,
    },
  ];
}

export function studySections(study: StudyResult): Section[] {
  const { scenario, examples, firstPlan, replications } = study;

  const plansOrRuns: PlanOrRun[] = [
    { name: 'a typical run', ...examples.typical },
    { name: 'a bad run', ...examples.bad },
    { name: 'the first plan', products: examples.typical.firstPlan, capacity: scenario.capacity },
  ];
  const accounts = ranked(study).map(({ policy, ledger }) => ({ name: policy, lines: ledger }));
  const ledger = { ...ledgerTable('The mean ledger of a run', 'Policy', accounts), highlight: 0 };
  const gantts = (replications > 1 ? (['typical', 'bad'] as const) : (['typical'] as const)).map((which) =>
    runGantt(scenario, examples[which], which, examples.policy),
  );
  return [
    {
      title: 'Which policy earns most',
      blocks: [...cautions(study), intervalFigure(study, scenario.periods), profitTable(study), shortfallFigure(study)],
    },
    { title: 'How bad it can get', blocks: [distributionFigure(study), lossFigure(study)] },
    {
      title: 'What replanning costs',
      blocks: [
        breakEvenText(study),
        frontierFigure(study, 'replans'),
        frontierFigure(study, 'nervousness'),
        measureTable(study),
      ],
    },
    { title: 'Whether launches keep their dates', blocks: [releaseFigure(study), ...gantts] },
    { title: 'How each division rolls over', blocks: [studyRollover(study)] },
    {
      title: 'Capacity and money',
      blocks: [capacityFigure(scenario, plansOrRuns), cashFigure(scenario, plansOrRuns), ledger],
    },
    {
      title: 'What holds the first plan back',
      blocks: firstPlan
        ? [...limitBlocks(firstPlan, scenario), delayList(firstPlan), convergenceFigure(firstPlan)]
        : [],
    },
    {
      title: 'Basis and terms',
      blocks: [
        studyBasis(study, formatCount(replications, 'future')),
        studyGlossary(study.policies.map(({ policy }) => policy)),
      ],
    },
  ];
}

/** What a reader must know before trusting the figures. */
function cautions({ policies, precision }: StudyResult): Block[] {
  const failed = sum(policies.map(({ failedReplans }) => failedReplans));
  const notes = [
    failed > 0 &&
      `The planner failed in ${formatCount(failed, 'replan')}. Each time, the run went on with the plan that it had.`,
    precision?.reached === false &&
      `The study stopped short of its target precision of ${formatPercent(precision.target, 2)}, at ${formatPercent(precision.achieved, 2)}.`,
  ];
  return notes.filter((note) => note !== false).map(paragraph);
}

function profitTable(study: StudyResult): PageTable {
  const money = (value: number) => formatCompact(value, 4);
  const rows = ranked(study).map(
    ({ policy, profit, versusBest, tiedWithBest, cvar, promisedProfit, measures }, rank) => [
      policy,
      money(profit.mean),
      rank === 0 ? 'best' : `${formatCompact(versusBest.mean)}${tiedWithBest ? '*' : ''}`,
      rank === 0 ? '' : rangeText(versusBest),
      money(cvar),
      money(promisedProfit),
      formatPercent(measures.shareOfHindsight?.mean),
    ],
  );
  const header = [
    'Policy',
    'Mean profit',
    'Against the best',
    '95% interval',
    'Worst tenth',
    'Promised',
    'Share of hindsight',
  ];
  const note =
    study.verdict.tied.length > 0 ? '* Too close to call, allowing for the number of policies compared.' : undefined;
  return { kind: 'table', title: 'Profit by policy', header, rows, highlight: 0, note };
}

function measureTable(study: StudyResult): PageTable {
  const rows = ranked(study).map(({ policy, measures }) => [
    policy,
    formatNumber(measures.replans?.mean, 1),
    formatPercent(measures.nervousness?.mean),
    formatPercent(measures.fillRate?.mean),
    ...[measures.launchDelay, measures.notIntroduced, measures.idleBreaches].map((measure) =>
      formatNumber(measure?.mean, 1),
    ),
  ]);
  const header = [
    'Policy',
    'Replans',
    'Nervousness',
    'Fill rate',
    'Launch delay (periods)',
    'Products not released',
    'Overlong pauses',
  ];
  return { kind: 'table', title: 'Service and stability, in an average run', header, rows, highlight: 0 };
}

function breakEvenText({ breakEven, scenario }: StudyResult): Block | null {
  if (breakEven.length === 0) return null;
  const steps = breakEven.map(({ slower, replanCost }) => `${inQuotes(slower)} above ${formatCompact(replanCost)}`);
  const now =
    scenario.replanCost > 0
      ? `Here a replan costs ${formatCompact(scenario.replanCost)}.`
      : 'Here a replan costs nothing.';
  return paragraph(
    `${now} While it is cheap, ${inQuotes(breakEven[0].faster)} leads. As its cost rises, the lead passes to ${steps.join(', then to ')}.`,
  );
}
