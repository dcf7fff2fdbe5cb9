// The sequence of development stages. The rule checker works it out for itself.
import { range, sum } from '../support/collections.ts';
import type { DevelopmentFigures } from './figures.ts';
import type { ProductPlan } from './plan.ts';
import { type Development, type Resource, STAGE_KINDS, type StageKind } from './scenario.ts';

export const STAGES_PER_CYCLE = STAGE_KINDS.length;

export const stagesIn = (cycles: number): number => STAGES_PER_CYCLE * cycles;

/** The kind of the stage that comes after `done` stages. */
export const stageAfter = (done: number): StageKind => STAGE_KINDS[done % STAGES_PER_CYCLE];

export const endsCycle = (done: number): boolean => done % STAGES_PER_CYCLE === 0;

export const stagesLeft = ({ cycles, done }: Pick<Development, 'cycles' | 'done'>): number => stagesIn(cycles) - done;

/** How far a project has come when a period opens. */
export interface Progress {
  readonly stagesDone: number;
  /** A cycle more after each respin. */
  readonly stagesNeeded: number;
  /** The periods already worked on the next stage. One that has outlasted its duration is taken to need one more. */
  readonly into: number;
  /** The whole periods since it was last worked. */
  readonly idle: number;
}

export const progressAtOutset = ({ cycles, done, idle, into }: DevelopmentFigures): Progress => ({
  stagesDone: done,
  stagesNeeded: stagesIn(cycles),
  into,
  idle,
});

/** One period of development work that is still to be scheduled. */
export interface Step {
  readonly kind: StageKind;
  /** It is its stage's first period, and so pays the cost and takes the prototypes. */
  readonly opens: boolean;
  /** It comes straight after the step before, whatever else must give. Its `maxPause` is 0. */
  readonly joined: boolean;
  /** It may not be worked before this period. */
  readonly earliest: number;
  /** It must be worked by this period. A value past the horizon asks nothing; one below 0 is already missed. */
  readonly latest: number;
  /** Rule 2: the idle periods allowed after the project's previous step, or Infinity. The first step has none. */
  readonly maxPause: number;
  /** A hedge: it takes a period and a debug stage's engineers, costs nothing and is never worked. */
  readonly spare: boolean;
}

/** A step that may be worked at any time. */
export const freeStep = (kind: StageKind, { opens = true, spare = false } = {}): Step => ({
  kind,
  opens: opens && !spare,
  joined: false,
  earliest: 0,
  latest: Infinity,
  maxPause: Infinity,
  spare,
});

/** A later period of the stage that `step` belongs to. */
export const joinedStep = ({ kind, spare }: Pick<Step, 'kind' | 'spare'>): Step => ({
  ...freeStep(kind, { opens: false, spare }),
  joined: true,
  maxPause: 0,
});

export type StageTiming = Pick<DevelopmentFigures, 'duration' | 'maxPause'>;

/**
 * Rules 1 and 2: the steps from here to the release. One step more than the horizon has periods is enough to say that
 * a project cannot be finished, so the list ends there.
 */
export function stepsLeft(progress: Progress, { duration, maxPause }: StageTiming, periods = Infinity): Step[] {
  const { stagesDone, stagesNeeded, into, idle } = progress;
  const steps: Step[] = [];
  for (let done = stagesDone; done < stagesNeeded && steps.length <= periods; done++) {
    const kind = stageAfter(done);
    const underWay = done === stagesDone && into > 0;
    const first = freeStep(kind, { opens: !underWay });
    if (underWay) steps.push({ ...first, latest: 0 });
    else if (endsCycle(done)) steps.push(first);
    else steps.push(done === stagesDone ? { ...first, latest: maxPause - idle } : { ...first, maxPause });
    // A stage that is under way may be stuck, so a break in it is a pause like any other, and can be excused.
    const later = underWay ? { ...first, maxPause: 0 } : joinedStep(first);
    for (let worked = underWay ? into + 1 : 1; worked < duration[kind] && steps.length <= periods; worked++) {
      steps.push(later);
    }
  }
  return steps;
}

/** The periods of work from the outset to the release. */
export function workLeft({ cycles, done, into, duration }: DevelopmentFigures): number {
  const lengths = range(done, stagesIn(cycles)).map((stage) => duration[stageAfter(stage)]);
  return sum(lengths) - Math.min(into, (lengths[0] ?? 1) - 1);
}

export type StageNeeds = Pick<Development, 'stageCost' | 'engineering' | 'prototypeLoad'>;

/** A period of work, as far as its needs go. */
export type StageWork = Pick<Step, 'kind' | 'opens'>;

/** What working a step in period t takes of a resource. */
export function stepNeed(needs: StageNeeds, { kind, opens }: StageWork, resource: Resource, t: number): number {
  if (resource === 'engineering') return needs.engineering[kind][t];
  if (!opens) return 0;
  if (resource === 'cash') return needs.stageCost[t];
  return kind === resource ? needs.prototypeLoad[resource][t] : 0;
}

/** The work of each period of a plan or a run. A plan's stage lasts its duration; a run's, until it ends or slips. */
export function stageWork(development: DevelopmentFigures, { stages, slips }: ProductPlan): (StageWork | null)[] {
  const { done, into, duration } = development;
  let underWay = into > 0 ? stageAfter(done) : null;
  let worked = into;
  return stages.map((kind, t) => {
    if (!kind) return null;
    const opens = kind !== underWay;
    worked = opens ? 1 : worked + 1;
    underWay = (slips ? slips.includes(t + 1) : worked >= duration[kind]) ? null : kind;
    return { kind, opens };
  });
}
