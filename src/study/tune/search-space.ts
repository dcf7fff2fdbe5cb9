import type { Scenario } from '../../model/scenario.ts';
import { activeSources } from '../../simulation/chance/sources.ts';
import { ladder } from '../comparison/setup.ts';

/** One part of a policy to settle while the rest is held. */
export interface Step {
  readonly name: string;
  /** The policies that differ from this one in that part alone. */
  variantsOf(policy: string): string[];
}

const EVENT_TRIGGERS = ['event:0.1', 'event', 'event:0.4'];

/** The values worth a race. The gains from both hedges are broad and flat, so a coarse grid loses little. */
const SAFETY = [0.1, 0.2, 0.3, 0.5];
const BUFFER = [0.1, 0.2, 0.35];

const partsOf = (policy: string): string[] => policy.toLowerCase().replace(/\s/g, '').split(',');

function triggerStep(triggers: readonly string[]): Step {
  return {
    name: 'the trigger',
    variantsOf: (policy) => triggers.map((trigger) => [trigger, ...partsOf(policy).slice(1)].join(',')),
  };
}

function optionStep(option: string, values: readonly number[]): Step {
  const variantsOf = (policy: string) => {
    const rest = partsOf(policy).filter((part) => !part.startsWith(`${option}=`));
    return [rest, ...values.map((value) => [...rest, `${option}=${value}`])].map((parts) => parts.join(','));
  };
  return { name: option, variantsOf };
}

/**
 * The trigger matters most and comes first. It is raced again after the hedges, which may let a slower one win.
 * `freeze` and `lookahead` only restrict the planner, so they could win only by chance.
 */
export function searchSteps(scenario: Scenario): Step[] {
  const sources = activeSources(scenario);
  const trigger = triggerStep([...ladder(scenario.periods), ...EVENT_TRIGGERS]);
  if (sources.length === 0) return [trigger];
  const delays = sources.includes('slip') || sources.includes('respin');
  return [trigger, ...(delays ? [optionStep('buffer', BUFFER)] : []), optionStep('safety', SAFETY), trigger];
}

/** The most policies that a search can try. */
export const mostCandidates = (steps: readonly Step[]): number =>
  steps.reduce((count, step) => count + step.variantsOf('never').length, 0);
