import { z } from 'zod';
import { LEDGER_LINES } from '../../model/ledger.ts';
import type { Scenario } from '../../model/scenario.ts';
import { UNCERTAINTY_SOURCES } from '../../model/sources.ts';

import { LEVERS, MEASURE_NAMES } from '../../study/results.ts';
import { firmSchemas } from './result-schema.ts';
import { allOf, maybeNumber, oneOrMore, PLAN_COUNTS, PRODUCT_NAME, resultHeading } from './schema-parts.ts';

// The shapes of saved studies, sweeps and searches. An older result has the first fields alone.

const [number, text, flag] = [z.number(), z.string(), z.boolean()];
const estimate = z.object({ mean: number, low: maybeNumber, high: maybeNumber });
const judgement = estimate.extend({ replications: number, clear: flag, replicationsToSettle: maybeNumber });
const contrast = z.object({ policy: text, reference: text, judged: judgement });
const ledger = z.object(allOf(LEDGER_LINES, number));

const RUN = {
  ...PLAN_COUNTS,
  ...allOf(
    ['replication', 'profit', 'promisedProfit', 'hindsightBound', 'replans', 'failedReplans', 'idleBreaches'],
    number,
  ),
  ...allOf(['shareOfHindsight', 'fillRate', 'launchDelay', 'nervousness'], maybeNumber),
  ledger,
};

const olderRelease = z.object({
  ...PRODUCT_NAME,
  planned: maybeNumber,
  onTime: estimate.nullable(),
  released: number,
  meanPeriod: maybeNumber,
});
const release = olderRelease.extend({
  launch: maybeNumber,
  ...allOf(['inTime', 'revenueAtRisk'], estimate.nullable()),
  onSale: z.object(allOf(['median', 'percentile90'], maybeNumber)),
  spread: z.array(z.object({ period: maybeNumber, share: number })),
  releasedIn: z.array(maybeNumber),
});

const OLDER_POLICY = {
  policy: text,
  interval: maybeNumber,
  ...allOf(['profit', 'versusBest'], estimate),
  tiedWithBest: flag,
  ...allOf(['percentile5', 'cvar', 'promisedProfit', 'failedReplans'], number),
  measures: z.object(allOf(MEASURE_NAMES, estimate.nullable())),
  ledger,
  releases: z.array(olderRelease),
};
const POLICY = {
  ...OLDER_POLICY,
  trigger: text.nullable(),
  family: text,
  replications: number,
  versusBaseline: estimate.nullable(),
  judged: z.object({ versusBest: judgement, versusBaseline: judgement.nullable() }),
  releases: z.array(release),
};

const olderVerdict = z.object({ best: text, tied: z.array(text), text });
const olderBreakEven = z.object({ faster: text, slower: text, replanCost: number });
const OLDER_COMPARISON = {
  replications: number,
  precision: z.object({ target: number, achieved: maybeNumber, reached: flag }).nullable(),
  hindsightBound: estimate,
  verdict: olderVerdict,
  breakEven: z.array(olderBreakEven),
};
const COMPARISON = {
  ...OLDER_COMPARISON,
  verdict: olderVerdict.extend({ calmer: text.nullable() }),
  breakEven: z.array(olderBreakEven.extend({ low: maybeNumber, high: maybeNumber })),
  baseline: text.nullable(),
  levers: z.object(allOf(LEVERS, estimate.nullable())),
  leverContrasts: z.object(allOf(LEVERS, contrast.nullable())),
  bestByTrigger: z.array(z.object({ trigger: text, policy: text })),
  leftOut: z.array(z.enum(['hedge', 'pull'])),
  allocation: z.object({ wanted: number, stopped: z.array(text) }).nullable(),
};

const olderSource = z.object({ source: z.enum(UNCERTAINTY_SOURCES), loss: estimate });
const olderLoss = z.object({
  policy: text,
  ...allOf(['replications', 'interaction'], number),
  total: estimate,
  sources: z.array(olderSource),
});
const loss = olderLoss.extend({
  sources: z.array(olderSource.extend({ judged: judgement })),
  lead: judgement.nullable(),
});

const candidate = z.object({
  policy: text,
  ...allOf(['replications', 'replans'], number),
  ...allOf(['profit', 'versusWinner'], estimate),
});
const TUNE = {
  ...resultHeading('tune'),
  best: text,
  summary: text,
  search: z.object({ seed: number, runs: number, candidates: oneOrMore(candidate) }),
};
const axis = z.object({ path: text, values: oneOrMore(number) });

export function studySchemas(scenario: Scenario) {
  const { trace, bands, transitions, firstPlan, checked } = firmSchemas(scenario);
  const runs = oneOrMore(trace.partial().extend(RUN));
  const example = trace.extend({ replication: number, profit: number });
  const settings = { seed: number, method: text, solver: text, ...checked };
  const values = z.record(text, number);

  const olderStudy = z.object({
    ...resultHeading('study'),
    ...settings,
    ...OLDER_COMPARISON,
    policies: oneOrMore(z.object({ ...OLDER_POLICY, runs, bands: bands.nullable() })),
    losses: z.array(olderLoss),
    examples: z.object({ policy: text, typical: example, bad: example }),
    firstPlan: firstPlan.nullable(),
  });
  const study = olderStudy.extend({
    ...COMPARISON,
    policies: oneOrMore(
      z.object({ ...POLICY, runs, bands: bands.nullable(), transitions: transitions.nullable().default(null) }),
    ),
    losses: z.array(loss),
    suppliedDemand: z.array(z.object(PRODUCT_NAME)),
  });
  const olderSweep = z.object({
    ...resultHeading('sweep'),
    ...settings,
    vary: oneOrMore(axis),
    points: oneOrMore(
      z.object({ ...OLDER_COMPARISON, values, policies: oneOrMore(z.object({ ...OLDER_POLICY, runs })) }),
    ),
    summary: text,
  });
  const swept = z.object({ ...POLICY, runs, versusFirst: estimate });
  const sweep = olderSweep.extend({
    vary: oneOrMore(axis.extend({ label: text })),
    points: oneOrMore(z.object({ ...COMPARISON, values, gain: contrast.nullable(), policies: oneOrMore(swept) })),
    steadiest: z.object({ policy: text, best: number, bestOrTied: number }),
  });
  return {
    older: { study: olderStudy, sweep: olderSweep, tune: z.object({ ...TUNE, confirmation: olderStudy }) },
    current: { study, sweep, tune: z.object({ ...TUNE, gains: z.array(contrast), confirmation: study }) },
  };
}
