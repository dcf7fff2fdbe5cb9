export { fit } from './input/fit/fit.ts';
export type { FitResult, ForecastError } from './input/fit/fit-result.ts';
export type { FitOptions } from './input/fit/options.ts';
export { type VerifyResult, verify } from './input/plan/verify.ts';
export type { SeriesAccount } from './input/scenario/checks/table-series.ts';
export { type Design, generateScenario } from './input/scenario/generate.ts';
export type { ProductTableAccount } from './input/scenario/products/product-table.ts';
export { type ParseOptions, parseScenario, type ReadOptions, readScenario } from './input/scenario/read.ts';
export type { ExecutionOptions, StudyProgress } from './jobs/options.ts';
export type { Violation } from './model/check/violation.ts';
export type { Ledger, LedgerLines } from './model/ledger.ts';
export type { ProductPlan } from './model/plan.ts';
export type { Scenario } from './model/scenario.ts';
export type { PlanProgress } from './planning/planner.ts';
export { type PlanOptions, plan } from './planning/result/plan.ts';
export type { PlanResult } from './planning/result/plan-result.ts';
export { type WriteReportOptions, writeReport } from './report/storage/write.ts';
export type { Observation, RunEvent } from './simulation/policy/observation.ts';
export type { CustomPolicy, OwnPlanner } from './simulation/policy/policy.ts';
export { type ExperimentOptions, experiment } from './study/experiment/experiment.ts';
export type { ExperimentResult, ExperimentRow } from './study/experiment/result.ts';
export type { DemandSource, SimulateOptions, StudyOptions } from './study/options.ts';
export type {
  Estimate,
  Judgement,
  PolicyResult,
  StudyResult,
  StudyRun,
  SweepResult,
  TuneResult,
} from './study/results.ts';
export { simulate } from './study/simulate/simulate.ts';
export { type SweepOptions, sweep } from './study/sweep/sweep.ts';
export { type TuneOptions, tune } from './study/tune/tune.ts';
export { InputError } from './support/input-error.ts';
