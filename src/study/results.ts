import type { LedgerLines } from '../model/ledger.ts';
import type { Scenario } from '../model/scenario.ts';
import type { PlanResult } from '../planning/result/plan-result.ts';
import type { UncertaintySource } from '../simulation/chance/sources.ts';
import type { Measures, RunResult, Trace } from '../simulation/run-result.ts';
import type { BreakEven } from './statistics/break-even.ts';
import type { Estimate, Precision } from './statistics/estimates.ts';

export type { Estimate };

export const MEASURE_NAMES = [
  'profit',
  'shareOfHindsight',
  'fillRate',
  'launchDelay',
  'notIntroduced',
  'nervousness',
  'replans',
  'idleBreaches',
  'fabTight',
  'engineeringTight',
] as const satisfies readonly (keyof Measures)[];
export type MeasureName = (typeof MEASURE_NAMES)[number];

/** One policy on one future. It has the fields of a `Trace` only with `trace`. */
export interface StudyRun extends Omit<RunResult, 'hindsightBound' | 'plannedReleases' | 'releases'> {
  hindsightBound: number;
}

/** How one product with development fared against the first plan. */
export interface ReleaseOutlook {
  division: string;
  name: string;
  /** Its period of release in most runs' first plan; null if that plan drops it. */
  planned: number | null;
  /** The chance of release by the planned period, with a 95 % Wilson interval. Null if no first plan has it. */
  onTime: Estimate | null;
  /** The share of runs in which it was released at all. */
  released: number;
  /** Over those runs. */
  meanPeriod: number | null;
}

export interface PolicySummary {
  /** As the user typed it. */
  policy: string;
  /** K for `every:K`, whatever its options; null for any other trigger. */
  interval: number | null;
  profit: Estimate;
  /** Paired: this policy minus the one with the highest mean. */
  versusBest: Estimate;
  /** It cannot be told apart from the best, allowing for the number compared. False for the best itself. */
  tiedWithBest: boolean;
  /** One run in twenty earns less. */
  percentile5: number;
  /** The mean of the worst tenth of the profits, rounded up to whole runs. */
  cvar: number;
  /** The mean of what the first plan promised. */
  promisedProfit: number;
  /** Means over the runs, or null where no run has a value. `shareOfHindsight` is mean profit ÷ mean bound. */
  measures: Record<MeasureName, Estimate | null>;
  /** The mean of each line. They sum to the mean profit. */
  ledger: LedgerLines;
  /** Over all runs: the replans in which the planner failed and the current plan was kept. */
  failedReplans: number;
  releases: ReleaseOutlook[];
}

/** Per period: the 10th, 50th and 90th percentile across runs. */
export interface Band {
  low: number[];
  median: number[];
  high: number[];
}

export interface ProductBands {
  division: string;
  name: string;
  demand: Band;
  sales: Band;
  /** Finished stock at the close of the period. */
  stock: Band;
}

export interface PolicyResult extends PolicySummary {
  runs: StudyRun[];
  /** From the first `replications` futures. Null where the firm is too large to keep even one. */
  bands: { replications: number; products: ProductBands[] } | null;
}

/** What uncertainty costs one policy, found by switching sources off on the first `replications` futures. */
export interface LossBySource {
  policy: string;
  replications: number;
  /** Profit with every source off, minus profit as it is. */
  total: Estimate;
  /** Profit with this source alone off, minus profit as it is. Largest first. */
  sources: { source: UncertaintySource; loss: Estimate }[];
  /** The mean total less the sources' means: what they cause only together. It may be negative. */
  interaction: number;
}

export interface Verdict {
  /** The policy with the highest mean profit. */
  best: string;
  /** The policies that cannot be told apart from it, allowing for the number compared. */
  tied: string[];
  /** The answer in a few plain sentences. */
  text: string;
}

/** Policies side by side on the same futures. */
export interface Comparison<Policy extends PolicySummary = PolicySummary> {
  replications: number;
  /** With `precision`: the share asked for, and the widest half-interval on a difference ÷ the best mean profit. */
  precision: Precision | null;
  hindsightBound: Estimate;
  policies: Policy[];
  verdict: Verdict;
  /** Which policy leads as the cost of a replan rises from 0: each entry is one change of leader. */
  breakEven: BreakEven[];
}

export interface ExampleRun extends Trace {
  replication: number;
  profit: number;
}

export interface StudyResult extends Comparison<PolicyResult> {
  format: 1;
  kind: 'study';
  seed: number;
  method: string;
  solver: string;
  /** For the best policy first, then for one that never replans, if there is one. Empty without uncertainty. */
  losses: LossBySource[];
  /** The best policy's median run, and its run at the 5th percentile. */
  examples: { policy: string; typical: ExampleRun; bad: ExampleRun };
  /** What `plan` gives for the scenario, with its prices and iterations. Null if the user brought a plan. */
  firstPlan: Omit<PlanResult, 'scenario'> | null;
  scenario: Scenario;
}

export interface SweepPoint extends Comparison<PolicySummary & { runs: StudyRun[] }> {
  /** The value at each path of `vary`. */
  values: Record<string, number>;
}

export interface SweepResult {
  format: 1;
  kind: 'sweep';
  seed: number;
  method: string;
  solver: string;
  vary: { path: string; values: number[] }[];
  /** The whole grid. The last path changes fastest. */
  points: SweepPoint[];
  /** The answer in a few plain sentences. */
  summary: string;
  /** Before any change. */
  scenario: Scenario;
}

export interface TuneCandidate {
  policy: string;
  /** The futures that it was run on before it was dropped or the search ended. */
  replications: number;
  profit: Estimate;
  /** Paired, on the futures that both saw: this policy minus the winner. Flattering to the winner. */
  versusWinner: Estimate;
  replans: number;
}

export interface TuneResult {
  format: 1;
  kind: 'tune';
  /** The winner of the search, as `simulate` takes it. */
  best: string;
  /** The answer in a few plain sentences. */
  summary: string;
  /** Every policy that was tried, the winner first. */
  search: { seed: number; runs: number; candidates: TuneCandidate[] };
  /** The winner beside the usual policies, on futures that the search did not see. */
  confirmation: StudyResult;
}

/** One varied number of a sweep, with its values. */
export type SweepAxis = SweepResult['vary'][number];
