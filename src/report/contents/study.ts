import { lengthPhrase } from '../../model/calendar.ts';
import { serviceOf, serviceTotals } from '../../model/service.ts';
import { replansOf } from '../../study/comparison/verdict.ts';
import type { PolicyResult, StudyResult } from '../../study/results.ts';
import type { Estimate } from '../../study/statistics/estimates.ts';
import { sum } from '../../support/collections.ts';
import { formatCount, formatMoney, formatNumber, formatPercent } from '../../support/format.ts';
import { rangeText } from '../common.ts';
import { convergenceFigure } from '../figures/coordination.ts';
import { runGantt } from '../figures/gantt.ts';
import { intervalFigure } from '../figures/intervals.ts';
import { launchFigure } from '../figures/launches.ts';
import { frontierFigure, leverFigure, shortfallFigure } from '../figures/policies.ts';
import type { PlanOrRun } from '../figures/resources.ts';
import { capacityFigure, cashFigure } from '../figures/resources.ts';
import { distributionFigure, lossFigure } from '../figures/risk.ts';
import { studyRollover } from '../figures/rollover.ts';
import { serviceFigure, transitionFigure } from '../figures/transitions.ts';
import type { Proposal } from '../findings/decision.ts';
import { decisionOf, gainOverToday, proposalOf } from '../findings/decision.ts';
import { PolicyWords } from '../findings/policy-words.ts';
import { breakEvenSentences, harmfulReplansText } from '../findings/replan-costs.ts';
import { worstFigure } from '../findings/risks.ts';
import { ranked } from '../findings/standings.ts';
import type { Block, KeyFigure, Report, Section } from '../report.ts';
import { listOf, paragraph } from '../report.ts';
import { studyTables } from '../tables/study.ts';
import { ledgerTable } from './ledger.ts';
import { delayList, limitBlocks } from './plan.ts';
import { measureTable, outlookTable, profitTable } from './policy-tables.ts';
import { launchRiskTable, transitionTable } from './product-tables.ts';
import { studyBasis, studyGlossary } from './terms.ts';

export function studyReport(study: StudyResult, proposal = proposalOf(study)): Report {
  return {
    subject: `Replanning study · ${study.scenario.name}`,
    ...decisionOf(study, proposal),
    keyFigures: keyFigures(study, proposal),
    sections: sections(study, proposal.chosen),
    tables: studyTables(study),
  };
}

function keyFigures(study: StudyResult, proposal: Proposal): KeyFigure[] {
  const { chosen } = proposal;
  const { periods, calendar, currency } = study.scenario;
  const money = (label: string, estimate: Estimate): KeyFigure => ({
    label,
    value: formatMoney(estimate.mean, currency),
    detail: estimate.low === null ? 'from one run' : `95% interval ${rangeText(estimate)}`,
  });
  const gain = gainOverToday(study, proposal);
  const hindsight = {
    label: 'Share of hindsight',
    value: formatPercent(chosen.measures.shareOfHindsight?.mean),
    detail: `of a bound of ${formatMoney(study.hindsightBound.mean, currency)}`,
  };
  return [
    ...(gain ? [money('Gain over today', gain)] : []),
    money('Mean profit', chosen.profit),
    ...(chosen.replications > 1 ? [worstFigure(chosen, currency)] : []),
    ...(gain ? [] : [hindsight]),
    {
      label: 'Replans in a run',
      value: formatNumber(replansOf(chosen)),
      detail: `over ${lengthPhrase(calendar, periods)}`,
    },
  ];
}

function sections(study: StudyResult, chosen: PolicyResult): Section[] {
  const { scenario, examples, firstPlan } = study;
  const words = new PolicyWords(study);
  const quoted = (policy: string) => words.quoted(policy);
  const exampled =
    examples.bad.profit < examples.typical.profit ? (['typical', 'bad'] as const) : (['typical'] as const);
  const plansOrRuns: PlanOrRun[] = [
    ...exampled.map((which) => ({ name: `a ${which} run`, ...examples[which] })),
    { name: 'the first plan', products: examples.typical.firstPlan, capacity: scenario.capacity },
  ];
  const accounts = ranked(study).map(({ policy, ledger }) => ({ name: words.label(policy), lines: ledger }));
  const ledger = { ...ledgerTable('The mean ledger of a run', 'Policy', accounts, scenario.currency), highlight: 0 };

  return [
    {
      title: 'Which policy earns most',
      blocks: [
        ...cautions(study).map(paragraph),
        intervalFigure(study),
        paragraph(harmfulReplansText(study, (policy) => words.phrase(policy))),
        leverFigure(study),
        shortfallFigure(study),
        profitTable(study),
      ],
    },
    {
      title: 'Whether launches keep their dates',
      blocks: [
        launchFigure(study, chosen),
        launchRiskTable(study, chosen),
        ...exampled.map((which) => runGantt(scenario, examples[which], which, quoted(examples.policy))),
      ],
    },
    {
      title: 'How each transition goes',
      blocks: [...serviceBlocks(study, chosen, words), transitionFigure(scenario, plansOrRuns), studyRollover(study)],
    },
    { title: 'How bad it can get', blocks: [distributionFigure(study), outlookTable(study), lossFigure(study)] },
    {
      title: 'What replanning costs',
      blocks: [
        listOf(breakEvenSentences(study, quoted)),
        frontierFigure(study, 'replans'),
        frontierFigure(study, 'nervousness'),
        measureTable(study),
      ],
    },
    {
      title: 'Capacity and money',
      blocks: [capacityFigure(scenario, plansOrRuns), cashFigure(scenario, plansOrRuns), ledger],
    },
    {
      title: 'What holds the first plan back',
      blocks: firstPlan
        ? [
            paragraph('This is the plan that takes the forecast as certain, with no hedge.'),
            ...limitBlocks(firstPlan, scenario),
            delayList(firstPlan),
            convergenceFigure(firstPlan, scenario),
          ]
        : [],
    },
    {
      title: 'Basis and terms',
      blocks: [
        studyBasis(study, runsText(study, words)),
        studyGlossary(
          study.policies.map(({ policy }) => policy),
          scenario,
        ),
      ],
    },
  ];
}

function runsText({ replications, allocation, seed, examples }: StudyResult, words: PolicyWords): string {
  const stopped = allocation?.stopped.length ?? 0;
  const faced =
    stopped > 0
      ? `The study stopped ${formatCount(stopped, 'policy', 'policies')} before the last future.`
      : 'Every policy faced the same ones.';
  const shown = `The typical run has the median profit under ${words.quoted(examples.policy)}, and the bad one is its 5th percentile or worst.`;
  return `${formatCount(replications, 'future')}, from seed ${seed}. ${faced} ${shown}`;
}

/** What a reader must know before trusting the figures. */
function cautions({ policies, precision }: StudyResult): string[] {
  const failed = sum(policies.map(({ failedReplans }) => failedReplans));
  const notes = [
    failed > 0 &&
      `The planner failed in ${formatCount(failed, 'replan')}. Each time, the run went on with the plan that it had.`,
    precision?.reached === false &&
      `The study stopped short of its target precision of ${formatPercent(precision.target, 2)}, at ${formatPercent(precision.achieved, 2)}.`,
  ];
  return notes.filter((note) => note !== false);
}

/** An older result has no means, so its typical run stands in. */
function serviceBlocks(study: StudyResult, chosen: PolicyResult, words: PolicyWords): Block[] {
  const { scenario, examples } = study;
  if (!chosen.transitions) {
    const services = serviceOf(scenario, examples.typical.products).map(serviceTotals);
    const title = `What becomes of demand in a typical run under ${words.quoted(examples.policy)}`;
    return [serviceFigure(scenario, [{ name: '', title, services }]), transitionTable(scenario, title, services)];
  }
  const views = [chosen, ...ranked(study).filter((each) => each !== chosen)].flatMap(({ policy, transitions }) =>
    transitions
      ? {
          name: words.label(policy),
          title: `What becomes of demand under ${words.quoted(policy)}`,
          services: transitions.products,
        }
      : [],
  );
  const basis = `Units are means over ${formatCount(chosen.transitions.replications, 'run')}, and the last start is their median.`;
  const title = `Each product under ${words.quoted(chosen.policy)}`;
  return [serviceFigure(scenario, views), transitionTable(scenario, title, chosen.transitions.products, basis)];
}
