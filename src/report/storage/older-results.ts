import type { z } from 'zod';
import { revenueBeforeSale } from '../../model/demand.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productNames, productsOf } from '../../model/scenario.ts';
import { compare } from '../../study/comparison/compare.ts';
import { launchRisk } from '../../study/comparison/releases.ts';
import type {
  ComparedPolicy,
  Comparison,
  StudyResult,
  StudyRun,
  SweepResult,
  TuneResult,
} from '../../study/results.ts';
import { isTraced } from '../../study/runs/replicate.ts';
import { judgeEstimate } from '../../study/statistics/judgement.ts';
import { acrossSettings } from '../../study/sweep/across-settings.ts';
import { gainsOfWinner, USUAL } from '../../study/tune/tune.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import { policyNamed } from '../findings/policy-words.ts';
import type { studySchemas } from './study-schema.ts';

// A result saved before studies had levers gets its missing fields from its runs. What it holds stays as it is.

type Schemas = ReturnType<typeof studySchemas>['older'];
type Older<Kind extends keyof Schemas> = z.output<Schemas[Kind]>;
type OlderPoint = Omit<Older<'sweep'>['points'][number], 'values'>;
export type OlderResult = Older<keyof Schemas>;

export function isOlderResult(data: object): boolean {
  const newField = { study: 'levers', sweep: 'steadiest', tune: 'gains' }[String('kind' in data && data.kind)];
  return newField !== undefined && !(newField in data);
}

export function completeResult(result: OlderResult): StudyResult | SweepResult | TuneResult {
  if (result.kind === 'study') return completeStudy(result);
  if (result.kind === 'sweep') {
    const points = result.points.map((point) => ({
      values: point.values,
      ...completeComparison(point, result.scenario),
    }));
    return { ...result, ...acrossSettings(result.vary, points, result.scenario), summary: result.summary };
  }
  const confirmation = completeStudy(result.confirmation);
  const chosen = confirmation.policies.map(({ policy }) => policy).filter((policy) => !USUAL.includes(policy));
  return { ...result, gains: gainsOfWinner(confirmation, chosen), confirmation };
}

function completeStudy(study: Older<'study'>): StudyResult {
  const comparison = completeComparison(study, study.scenario);
  return {
    ...study,
    ...comparison,
    policies: comparison.policies.map((policy, index) => ({
      ...policy,
      bands: study.policies[index].bands,
      transitions: null,
    })),
    losses: study.losses.map((split) => ({
      ...split,
      sources: split.sources.map((each) => ({
        ...each,
        judged: judgeEstimate(each.loss, split.replications, split.sources.length, study.hindsightBound.mean),
      })),
      lead: null,
    })),
    suppliedDemand: [],
  };
}

function completeComparison(saved: OlderPoint, scenario: Scenario): Comparison<ComparedPolicy> {
  const contenders = saved.policies.map(({ policy, runs }) => ({ policy: policyNamed(policy), runs, launches: [] }));
  const fresh = compare(contenders, { scenario });
  return {
    ...fresh,
    ...saved,
    verdict: { ...fresh.verdict, ...saved.verdict },
    breakEven: saved.breakEven.map((change) => {
      const same = fresh.breakEven.find(({ faster, slower }) => faster === change.faster && slower === change.slower);
      return { ...change, low: same?.low ?? null, high: same?.high ?? null };
    }),
    policies: saved.policies.map((policy, index) => ({
      ...fresh.policies[index],
      ...policy,
      releases: policy.releases.map((release) => ({ ...release, ...launchRiskIn(policy.runs, release, scenario) })),
    })),
  };
}

/** Only traces say when a product was released in each run. */
function launchRiskIn(runs: readonly StudyRun[], of: { division: string; name: string }, scenario: Scenario) {
  const index = productNames(scenario).findIndex(({ division, name }) => division === of.division && name === of.name);
  if (index < 0) throw new InputError(`the result is damaged: its scenario has no product ${quote(of.name)}.`);
  const traces = runs.every(isTraced) ? runs.map(({ products }) => products) : [];
  return launchRisk(
    productsOf(scenario)[index],
    traces.map((products) => products[index].released),
    traces.map((products) => revenueBeforeSale(scenario, products)[index]),
  );
}
