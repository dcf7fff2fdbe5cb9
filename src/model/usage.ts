import { developmentFigures } from './figures.ts';
import type { ProductPlan } from './plan.ts';
import { type CapacityKind, FAB_STAGES, type FabStage, productsOf, type Scenario, type SeriesBy } from './scenario.ts';
import { stageWork, stepNeed } from './stages.ts';
import { reaches } from './tolerance.ts';

/** The capacity that a plan or a run takes in each period. */
export interface ResourceUse extends Record<CapacityKind, number[]> {
  /** The part of each fab stage's use that goes to prototypes. */
  prototypes: Record<FabStage, number[]>;
}

/** Counts of the periods in which a resource is in use and at its capacity. */
export interface TightPeriods {
  /** Either fab stage. */
  fabTight: number;
  engineeringTight: number;
}

export function resourceUse(scenario: Scenario, plans: readonly ProductPlan[]): ResourceUse {
  const zeros = () => new Array<number>(scenario.periods).fill(0);
  const prototypes = { transistor: zeros(), metal: zeros() };
  const use = { transistor: zeros(), metal: zeros(), engineering: zeros(), prototypes };
  productsOf(scenario).forEach(({ usage, development }, index) => {
    const { starts, completions } = plans[index];
    const work = development && stageWork(developmentFigures(development), plans[index]);
    starts.forEach((_, t) => {
      use.transistor[t] += usage.transistor[t] * starts[t];
      use.metal[t] += usage.metal[t] * completions[t];
      const step = work?.[t];
      if (!step || !development) return;
      use.engineering[t] += stepNeed(development, step, 'engineering', t);
      for (const fab of FAB_STAGES) {
        const load = stepNeed(development, step, fab, t);
        use[fab][t] += load;
        prototypes[fab][t] += load;
      }
    });
  });
  return use;
}

export function tightPeriods(use: ResourceUse, capacity: SeriesBy<CapacityKind>): TightPeriods {
  const isTight = (kind: CapacityKind, t: number) => use[kind][t] > 0 && reaches(use[kind][t], capacity[kind][t]);
  const periods = [...use.engineering.keys()];
  return {
    fabTight: periods.filter((t) => FAB_STAGES.some((stage) => isTight(stage, t))).length,
    engineeringTight: periods.filter((t) => isTight('engineering', t)).length,
  };
}
