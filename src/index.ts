export { InputError } from './input-error.ts';
export type { Scenario } from './scenario/scenario.ts';
