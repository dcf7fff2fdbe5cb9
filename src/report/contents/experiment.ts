import type { PlanCounts } from '../../jobs/trial.ts';
import type { Configuration, ExperimentResult, MethodMeans } from '../../study/experiment/result.ts';
import { formatCompact, formatCount, formatNumber, formatPercent } from '../../support/format.ts';
import type { Axis, Dots, Shape } from '../charts/spec.ts';
import { COLOURS, namedColour } from '../charts/theme.ts';
import { type DataTable, type Figure, figure, type PageTable, type Report } from '../report.ts';

type ConfigurationMeans = ExperimentResult['configurations'][number];

const SHAPES: readonly Shape[] = ['circle', 'rectRot', 'triangle', 'rect', 'crossRot'];
const SOURCE =
  'Published figures are from Figure 1 of Leca, Kempf and Uzsoy (2022). The paper gives no parameter values, so these instances follow its design with assumed ones.';

const configurationName = ({ timing, capacity, teams, cycles }: Configuration) =>
  `${timing}, ${formatPercent(capacity, 0)}, ${teams} teams, ${cycles} cycles`;

export function experimentReport(result: ExperimentResult): Report {
  const { overall, configurations, instances, solver, timeLimit } = result;
  const methods = overall.methods.map(({ method }) => method);
  const lead = overall.methods.find(({ method }) => method !== 'centralized') ?? overall.methods[0];
  const count = formatCount(configurations.length * instances, 'instance');
  const compared = lead.method !== 'centralized' && lead.profitGap !== null;
  return {
    subject: "Experiment · the paper's design",
    headline: compared
      ? `On ${count}, ${lead.method} earns ${formatPercent(1 - (lead.profitGap ?? 0), 2)} of the best profit found`
      : `On ${count}, ${lead.method} earns ${formatCompact(lead.profit)} on average`,
    answer: result.summary,
    keyFigures: overall.methods.map(({ method, profit, seconds }) => ({
      label: method,
      value: formatCompact(profit, 4),
      detail: `mean profit, in ${formatNumber(seconds)} s a plan`,
    })),
    sections: [
      { title: 'How good the plans are', blocks: [overallTable(result), profitFigure(result), boundFigure(result)] },
      { title: 'How long they take', blocks: [timeFigure(result)] },
      { title: "Beside the paper's Figure 1", blocks: methods.map((_, index) => countTable(result, index)) },
      {
        title: 'Basis',
        blocks: [
          {
            kind: 'terms',
            title: 'What was run',
            terms: [
              [
                'Design',
                `${configurations.length} configurations of launch timing, fab capacity, engineering teams and development cycles, with ${formatCount(instances, 'instance')} of each.`,
              ],
              ['Solver', `${solver}, for at most ${formatNumber(timeLimit)} s a solve. Times are by the wall clock.`],
              ['Source', SOURCE],
            ],
          },
        ],
      },
    ],
    tables: experimentTables(result),
  };
}

function overallTable({ overall }: ExperimentResult): PageTable {
  const rows = overall.methods.map(({ method, profit, profitGap, bound, boundGap, seconds }) => [
    method,
    formatCompact(profit, 4),
    formatPercent(profitGap, 2),
    formatCompact(bound, 4),
    formatPercent(boundGap, 2),
    formatNumber(seconds),
  ]);
  const { decentralized, seconds } = overall.published;
  rows.push([
    'The paper, as published',
    'no plan',
    '',
    '',
    formatPercent(decentralized.boundGap, 2),
    formatNumber(seconds.decentralized),
  ]);
  const header = ['Method', 'Profit', 'Below the best plan', 'Bound', 'Bound above the best plan', 'Seconds'];
  return { kind: 'table', title: 'Means over all instances', header, rows };
}

/** A dot for each configuration that has a value. */
function dotsOf(
  cells: readonly ConfigurationMeans[],
  style: Pick<Dots, 'name' | 'colour' | 'shape' | 'hollow'>,
  pick: (cell: ConfigurationMeans) => number | null,
  x: Axis,
): Dots {
  const known = cells.flatMap((cell, row) => (pick(cell) === null ? [] : { cell, row, value: pick(cell) ?? 0 }));
  const text = (value: number) => (x.format === 'percent' ? formatPercent(value, 2) : formatCompact(value, 4));
  const notes = known.map(({ cell, value }) => `${style.name} on ${configurationName(cell)}: ${text(value)}`);
  return { mark: 'dots', ...style, x: known.map(({ value }) => value), y: known.map(({ row }) => row), notes };
}

/** One measure of every method, on every configuration. */
function methodChart(result: ExperimentResult, title: string, x: Axis, pick: (means: MethodMeans) => number | null) {
  const { configurations, overall } = result;
  const text = (value: number | null) => (x.format === 'percent' ? formatPercent(value, 2) : formatCompact(value));
  const means = overall.methods
    .filter((method) => pick(method) !== null)
    .map((method) => `${method.method} ${text(pick(method))}`);
  return {
    title,
    finding: `On average: ${means.join(', ')}.`,
    x,
    y: [{ title: 'Timing, capacity, teams, cycles', categories: configurations.map(configurationName) }],
    series: overall.methods.map(({ method }, index) =>
      dotsOf(
        configurations,
        { name: method, colour: namedColour(index), shape: SHAPES[index % SHAPES.length] },
        (cell) => pick(cell.methods[index]),
        x,
      ),
    ),
  };
}

const hasYardstick = ({ overall: { methods } }: ExperimentResult) =>
  methods.length > 1 && methods.every(({ profitGap }) => profitGap !== null);

function profitFigure(result: ExperimentResult): Figure {
  if (!hasYardstick(result)) {
    return figure(
      'profit',
      methodChart(result, 'Profit by configuration', { title: 'Mean profit (currency units)' }, ({ profit }) => profit),
    );
  }
  const x = { title: 'Profit below the best plan found', format: 'percent' } as const;
  const chart = methodChart(result, 'How far each plan falls short', x, ({ method, profitGap }) =>
    method === 'centralized' ? null : profitGap,
  );
  return figure(
    'profit',
    chart,
    'The best plan is the centralized one, unless another method beat it before it stopped.',
  );
}

function boundFigure(result: ExperimentResult): Figure | null {
  if (!hasYardstick(result)) return null;
  const x = { title: 'Bound above the best plan found', format: 'percent' } as const;
  const chart = methodChart(result, 'How tight each bound is', x, ({ boundGap }) => boundGap);
  const style = { name: 'The paper, as published', colour: COLOURS.other, hollow: true };
  const published = dotsOf(result.configurations, style, (cell) => cell.published.decentralized.boundGap, x);
  return figure('bound', { ...chart, series: [...chart.series, published] });
}

function timeFigure(result: ExperimentResult): Figure {
  const x = { title: 'Seconds a plan (logarithmic)', log: true };
  return figure(
    'time',
    methodChart(result, 'Seconds for one plan', x, ({ seconds }) => (seconds > 0 ? seconds : null)),
  );
}

function countTable({ configurations, overall }: ExperimentResult, index: number): PageTable {
  const { method } = overall.methods[index];
  const central = method === 'centralized';
  const rows = [...configurations, overall].map((cell) => {
    const [ours, theirs] = [cell.methods[index], cell.published[central ? 'centralized' : 'decentralized']];
    const pair = (count: keyof PlanCounts) => `${formatNumber(ours[count], 1)} (${formatNumber(theirs[count], 1)})`;
    const gap = `${formatPercent(ours.boundGap)}${central ? '' : ` (${formatPercent(cell.published.decentralized.boundGap)})`}`;
    const name = 'timing' in cell ? configurationName(cell) : 'All';
    return [
      name,
      pair('fabTight'),
      pair('engineeringTight'),
      pair('notIntroduced'),
      gap,
      formatCompact(ours.profit, 4),
      formatNumber(ours.seconds),
    ];
  });
  const header = [
    'Configuration',
    'Periods of tight fab',
    'Periods of tight engineering',
    'Products not introduced',
    'Bound above the best plan',
    'Profit',
    'Seconds',
  ];
  const note = `In brackets: the paper's ${central ? 'centralized model' : 'decentralized method, whose solutions are not feasible plans'}.`;
  return { kind: 'table', title: `The ${method} method`, header, rows, highlight: rows.length - 1, note };
}

function experimentTables({ rows, configurations }: ExperimentResult): DataTable[] {
  return [
    {
      name: 'instances',
      description: 'each method on each instance',
      records: () =>
        rows.map(({ raw, ...row }) => ({
          ...row,
          rawStagesWorked: raw?.stagesWorked ?? null,
          rawProjectsFinished: raw?.projectsFinished ?? null,
          rawStartedUnreleased: raw?.startedUnreleased ?? null,
          rawValue: raw?.value ?? null,
        })),
    },
    {
      name: 'configurations',
      description: 'the means of each method on each configuration',
      records: () =>
        configurations.flatMap(({ methods, published: _, ...cell }) => methods.map((means) => ({ ...cell, ...means }))),
    },
    {
      name: 'published',
      description: "the paper's own figures",
      records: () =>
        configurations.flatMap(({ methods: _, published, ...cell }) => [
          { ...cell, model: 'centralized', ...published.centralized, boundGap: null },
          { ...cell, model: 'decentralized', ...published.decentralized },
        ]),
    },
  ];
}
