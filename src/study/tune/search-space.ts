import { TIME_UNITS } from '../../model/calendar.ts';
import { startToSale } from '../../model/demand.ts';
import { figuresOf } from '../../model/figures.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';
import { activeSources } from '../../model/sources.ts';

import type { PolicyOptions } from '../../simulation/policy/options.ts';
import { DISPATCH_RULES } from '../../simulation/policy/options.ts';
import type { Policy } from '../../simulation/policy/policy.ts';
import { parsePolicy } from '../../simulation/policy/policy.ts';
import { atItsBest, ladder } from '../policies/defaults.ts';
import { NO_HEDGE, respelt } from '../policies/traits.ts';

/** One part of a policy to settle while the rest is held. */
export interface SearchStep {
  readonly name: string;
  /** The policies to race. The first holds the title: one that earns just the same cannot take it. */
  fieldFor(leader: Policy): string[];
}

const EVENT_TRIGGERS = ['event:0.1', 'event', 'event:0.4'];
/** The values worth a race. The gains from all hedges are broad and flat, so a coarse grid loses little. */
const HEDGE = [0.5, 1, 2];
const SAFETY = [0.1, 0.2, 0.3, 0.5];
const BUFFER = [0.1, 0.2, 0.35];
/** Periods of cover that only a long fab calls for. */
const LONG_SAFETY = [1, 2, 4];

function triggersOf(scenario: Scenario): string[] {
  // A calendar's units are far apart, so twice its period is tried too.
  const between = scenario.calendar && scenario.periods >= 4 ? ['every:2'] : [];
  return [...ladder(scenario, TIME_UNITS), ...between, ...EVENT_TRIGGERS];
}

function optionStep(name: string, choices: readonly PolicyOptions[], applies = (_: Policy) => true): SearchStep {
  return {
    name,
    fieldFor: (leader) => [leader.name, ...(applies(leader) ? choices.map((each) => respelt(leader, each)) : [])],
  };
}

/**
 * The trigger matters most and comes first, with each at its best. It is raced again once the options are settled.
 * `freeze` and `lookahead` only restrict the planner, so they could win only by chance.
 */
export function searchSteps(scenario: Scenario): SearchStep[] {
  const triggers = triggersOf(scenario);
  const again: SearchStep = {
    name: 'the trigger',
    fieldFor: (leader) => [leader.name, ...triggers.map((trigger) => respelt(leader, {}, trigger))],
  };
  const sources = activeSources(scenario);
  if (sources.length === 0) return [again];

  const delays = sources.some((source) => ['slip', 'overrun', 'respin'].includes(source));
  const longestFab = Math.max(...productsOf(scenario).map((product) => startToSale(figuresOf(product))));
  const covers = [...SAFETY, ...LONG_SAFETY.filter((cover) => cover < longestFab)];
  // `hedge` excludes the two hedges by hand, so it meets a fair pair of them, which is refined if it wins.
  const byHand = { ...NO_HEDGE, safety: covers[Math.floor(covers.length / 2)], buffer: delays ? BUFFER[1] : undefined };
  const isByHand = ({ hedge }: Policy) => !hedge;
  const buffers = [undefined, ...BUFFER].map((buffer) => ({ hedge: undefined, buffer }));
  const safeties = [undefined, ...covers].map((safety) => ({ hedge: undefined, safety }));
  return [
    {
      name: 'the trigger',
      fieldFor: (leader) => [leader.name, ...triggers.map((trigger) => atItsBest(trigger, scenario.calendar))],
    },
    optionStep('the hedge', [NO_HEDGE, ...HEDGE.map((hedge) => ({ ...NO_HEDGE, hedge })), byHand]),
    ...(delays ? [optionStep('buffer', buffers, isByHand)] : []),
    optionStep('safety', safeties, isByHand),
    { name: 'dispatch', fieldFor: (leader) => DISPATCH_RULES.map((dispatch) => respelt(leader, { dispatch })) },
    again,
  ];
}

/** The most policies that a search can try. */
export const mostCandidates = (steps: readonly SearchStep[]): number =>
  steps.reduce((count, step) => count + step.fieldFor(parsePolicy('never')).length, 0);
