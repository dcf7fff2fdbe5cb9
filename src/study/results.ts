import type { LedgerLines } from '../model/ledger.ts';
import type { Scenario } from '../model/scenario.ts';
import type { Service } from '../model/service.ts';
import type { UncertaintySource } from '../model/sources.ts';
import type { PlanResult } from '../planning/result/plan-result.ts';

import type { Measures, RunResult, Trace } from '../simulation/run-result.ts';
import type { BreakEven } from './statistics/break-even.ts';
import type { Estimate, Precision } from './statistics/estimates.ts';
import type { Judgement } from './statistics/judgement.ts';

export type { Estimate, Judgement };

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

/** When one product with development reached its market. Periods count from 1. */
export interface LaunchRisk {
  /** The product's `launch`: by default its first period with demand. Null if it has neither. */
  launch: number | null;
  /** The chance of being on sale by then, with a 95 % Wilson interval. */
  inTime: Estimate | null;
  /** The period by which it is on sale in half of the runs, and in nine of ten. Null: not within the horizon. */
  onSale: { median: number | null; percentile90: number | null };
  /** The share of the runs in which it goes on sale in each period, earliest first. Null: not within the horizon. */
  spread: { period: number | null; share: number }[];
  /** The run's demand × price in the periods before it is on sale. Null only in an older result without traces. */
  revenueAtRisk: Estimate | null;
  /** Its period of release in each run, or null if it had none. */
  releasedIn: (number | null)[];
}

/**
 * How one product with development fared against its launch, and against the first plan. An older result without
 * traces has no runs to tell its launch risk from: `spread` and `releasedIn` are then empty, and the estimates null.
 */
export interface ReleaseOutlook extends LaunchRisk {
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
  /** K for `every:K`, whatever its options, and the mean periods in a month for `every:month` and its kin. Else null. */
  interval: number | null;
  /** When it replans, spelt one way: `never`, `every:4`, `every:month`, `event` or `event:0.1`. Null for a custom policy. */
  trigger: string | null;
  /**
   * Its options, spelt one way, such as `dispatch=pull,hedge=auto` or ``: the policies of a family differ only in their
   * trigger. One that replans in every period leaves pull nothing to do, and so may stand in a family with pull.
   */
  family: string;
  /** The futures that it ran on: the first so many. Fewer than the study's only under an `allocation`. */
  replications: number;
  /** Where it ran on fewer futures than the best policy: that one's mean plus their paired difference. So is `ledger`. */
  profit: Estimate;
  /** Paired: this policy minus the one with the highest mean. */
  versusBest: Estimate;
  /** It cannot be told apart from the best, allowing for the number compared. False for the best itself. */
  tiedWithBest: boolean;
  /** Paired: this policy minus the baseline. Null if the study has none. */
  versusBaseline: Estimate | null;
  /** `versusBest` and `versusBaseline` with the intervals that the verdict uses. `tiedWithBest` follows from the first. */
  judged: { versusBest: Judgement; versusBaseline: Judgement | null };
  /** One run in twenty earns less. It takes twenty runs to say so. */
  percentile5: number;
  /** The mean of the worst tenth of the profits, rounded up to whole runs. It takes ten runs to say so. */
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
  /** Mean units, and the median last start, over the first `replications` futures. Null in an older result. */
  transitions: { replications: number; products: (Service & { division: string; name: string })[] } | null;
}

/** What uncertainty costs one policy, found by switching sources off on the first `replications` futures. */
export interface LossBySource {
  policy: string;
  replications: number;
  /** Profit with every source off, minus profit as it is. */
  total: Estimate;
  /** Profit with this source alone off, minus profit as it is. Largest first. `judged` allows for their number. */
  sources: { source: UncertaintySource; loss: Estimate; judged: Judgement }[];
  /** The first source's loss minus the second's: only if it is clear is one the largest. Null for a lone source, and in older results. */
  lead: Judgement | null;
  /** The mean total less the sources' means: what they cause only together. It may be negative. */
  interaction: number;
}

export interface Verdict {
  /** The policy with the highest mean profit. */
  best: string;
  /** The policies that cannot be told apart from it, allowing for the number compared. */
  tied: string[];
  /** The tied policy with the fewest replans, if it has fewer than the best and its mean is within 1 % of it. */
  calmer: string | null;
  /** The answer in a few plain sentences. */
  text: string;
}

export const LEVERS = ['execution', 'hedging', 'replanning'] as const;
export type Lever = (typeof LEVERS)[number];

/** `policy` minus `reference`. Where either was picked as the best of several, `judged` allows for every possible pick. */
export interface Contrast {
  policy: string;
  reference: string;
  judged: Judgement;
}

/** How a study of a large firm, with no `replications` given, spent fewer runs than the default. */
export interface Allocation {
  /** The futures that a smaller firm would have had. The study's `replications` is the most that any policy got. */
  wanted: number;
  /**
   * The policies that were stopped sooner than that: behind the best, or behind another with their trigger. On its few
   * futures such a policy may still count as tied with the best, by the verdict's stricter test.
   */
  stopped: string[];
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
  /** Today's practice, as one of `policies`. */
  baseline: string | null;
  /**
   * Paired differences with plain 95 % intervals. Each is null if a policy that it needs was not run.
   * - `execution`: `never,dispatch=pull` minus `never`.
   * - `hedging`: the best hedged policy minus the same one without its hedge.
   * - `replanning`: the best policy that replans minus the best that never does.
   */
  levers: Record<Lever, Estimate | null>;
  /** Which policies each lever compares, and whether it is clear. The best of several is flattered by luck, so quote these intervals. */
  leverContrasts: Record<Lever, Contrast | null>;
  /** Each interval at its best: for every `trigger`, its policy with the highest mean. From the fewest replans to the most. */
  bestByTrigger: { trigger: string; policy: string }[];
  /** What no policy here does although the firm is uncertain: plan for risk, or follow demand between replans. */
  leftOut: ('hedge' | 'pull')[];
  /** Null if every policy ran on all the futures that were asked for. */
  allocation: Allocation | null;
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
  /**
   * For the best policy first, then for one that never replans, if there is one. Empty without uncertainty. On a large
   * firm the first may be a policy that replans less often than the best, whose runs would take too long.
   */
  losses: LossBySource[];
  /** The products whose demand came from the `demand` option in some run. `scenario` does not show that. */
  suppliedDemand: { division: string; name: string }[];
  /** The best policy's median run, and its run at the 5th percentile. */
  examples: { policy: string; typical: ExampleRun; bad: ExampleRun };
  /** What `plan` gives for the scenario, with its prices and iterations. Null if the user brought a plan. */
  firstPlan: Omit<PlanResult, 'scenario'> | null;
  scenario: Scenario;
}

export type ComparedPolicy = PolicySummary & { runs: StudyRun[] };

export interface SweptPolicy extends ComparedPolicy {
  /** Paired: this setting minus the first. */
  versusFirst: Estimate;
}

export interface SweepPoint extends Comparison<SweptPolicy> {
  /** The value at each path of `vary`. */
  values: Record<string, number>;
  /** What the setting is worth: its best policy, minus the first setting's best policy there. Null at the first. */
  gain: Contrast | null;
}

export interface SweepResult {
  format: 1;
  kind: 'sweep';
  seed: number;
  method: string;
  solver: string;
  /** `label` is the path in words, such as "engineering capacity" or "price of M2". */
  vary: (SweepAxis & { label: string })[];
  /** The whole grid. The last path changes fastest. */
  points: SweepPoint[];
  /** Of the policies that are the best somewhere, the one that is the best or tied at the most settings, with both counts. */
  steadiest: { policy: string; best: number; bestOrTied: number };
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
  /** On the fresh futures: the winner minus the baseline, and minus each policy of the user's. Without any, minus `every:1`. */
  gains: Contrast[];
  /** Every policy that was tried, the winner first. */
  search: { seed: number; runs: number; candidates: TuneCandidate[] };
  /** The winner beside the usual policies, on futures that the search did not see. */
  confirmation: StudyResult;
}

/** One varied number of a sweep, with its values. */
export interface SweepAxis {
  path: string;
  values: number[];
}
