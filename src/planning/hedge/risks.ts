import type { DevelopmentFigures, ProductUncertainty } from '../../model/figures.ts';
import { developmentFigures, outageDuration, uncertaintyOf } from '../../model/figures.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productsOf } from '../../model/scenario.ts';

/** A product's demand, as variances of factors with mean 1. */
export interface DemandRisk {
  /** Of one period's orders about their level. */
  readonly noise: number;
  /** Of one period's move of the level. */
  readonly drift: number;
  /** Of today's level about its estimate. */
  readonly doubt: number;
}

/** What can delay a project, and the work that it can befall. */
export interface DelayRisk extends Pick<ProductUncertainty, 'slip' | 'overrun'>, Pick<DevelopmentFigures, 'duration'> {
  /** From the next try at release on. Its last value repeats. */
  readonly respin: readonly number[];
}

/** What a planner believes that chance can do. The lists are by product. */
export interface Risks {
  readonly demand: readonly DemandRisk[];
  readonly delay: readonly (DelayRisk | undefined)[];
  readonly outage: { readonly chance: number; readonly loss: number; readonly duration: number };
}

export const LARGEST_HEDGE = 10;

/** Past this variance a factor is nearly always 0, and sums of its squares would overflow. */
const LARGEST_VARIANCE = 1e6;

const factorVariance = (logVariance: number): number => Math.min(LARGEST_VARIANCE, Math.expm1(logVariance));

export function risksOf(scenario: Scenario): Risks {
  const stated = productsOf(scenario).map((product) => ({ product, ...uncertaintyOf(scenario, product) }));
  const { outage, loss } = scenario.uncertainty.capacity;
  return {
    demand: stated.map(({ noise, drift, market }) => {
      return { noise: factorVariance(noise ** 2), drift: factorVariance(drift ** 2 + market ** 2), doubt: 0 };
    }),
    delay: stated.map(
      ({ product: { development }, slip, overrun, respin }) =>
        development && { slip, overrun, respin, duration: developmentFigures(development).duration },
    ),
    outage: { chance: outage, loss, duration: outageDuration(scenario) },
  };
}

/** The risks with their deviations, their overruns and the odds of each chance taken so many times. */
export function magnified(risks: Risks, times: number): Risks {
  if (times === 1) return risks;
  const wider = (variance: number) => factorVariance(times ** 2 * Math.log1p(variance));
  const likelier = (chance: number) => (times * chance) / (times * chance + 1 - chance);
  return {
    demand: risks.demand.map(({ noise, drift, doubt }) => {
      return { noise: wider(noise), drift: wider(drift), doubt: wider(doubt) };
    }),
    delay: risks.delay.map(
      (risk) =>
        risk && {
          slip: likelier(risk.slip),
          overrun: times * risk.overrun,
          respin: risk.respin.map(likelier),
          duration: risk.duration,
        },
    ),
    outage: { ...risks.outage, chance: likelier(risks.outage.chance) },
  };
}

export const canBeDelayed = (risk: DelayRisk | undefined): risk is DelayRisk =>
  risk !== undefined && (risk.slip > 0 || risk.overrun > 0 || risk.respin.some((chance) => chance > 0));
