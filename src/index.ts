export { InputError } from './input-error.ts';
export { type PlanOptions, plan } from './planning/plan.ts';
export type { PlanResult } from './planning/plan-result.ts';
export { type Design, generateScenario } from './scenario/generate.ts';
export { type ParseOptions, parseScenario, type ReadOptions, readScenario } from './scenario/read.ts';
export type { Scenario } from './scenario/scenario.ts';
