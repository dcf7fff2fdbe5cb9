// The sequence of development stages. The rule checker works it out for itself.
import { type Development, type Resource, STAGE_KINDS, type StageKind } from './scenario.ts';

export const STAGES_PER_CYCLE = STAGE_KINDS.length;

export const stagesIn = (cycles: number): number => STAGES_PER_CYCLE * cycles;

/** The kind of the stage that comes after `done` stages. */
export const stageAfter = (done: number): StageKind => STAGE_KINDS[done % STAGES_PER_CYCLE];

export const endsCycle = (done: number): boolean => done % STAGES_PER_CYCLE === 0;

/** How far a project has come when a period opens. */
export interface Progress {
  readonly stagesDone: number;
  /** A cycle more after each respin. */
  readonly stagesNeeded: number;
  /** The whole periods since it was last worked. */
  readonly idle: number;
}

export const progressAtOutset = ({ cycles, done, idle }: Development): Progress => ({
  stagesDone: done,
  stagesNeeded: stagesIn(cycles),
  idle,
});

/** One period of development work that is still to be scheduled. */
export interface Step {
  readonly kind: StageKind;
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
export const freeStep = (kind: StageKind, spare = false): Step => ({
  kind,
  earliest: 0,
  latest: Infinity,
  maxPause: Infinity,
  spare,
});

/** Rules 1 and 2: the steps from here to the release. */
export function stepsLeft({ stagesDone, stagesNeeded, idle }: Progress): Step[] {
  return Array.from({ length: stagesNeeded - stagesDone }, (_, index) => {
    const step = freeStep(stageAfter(stagesDone + index));
    if (endsCycle(stagesDone + index)) return step;
    return index === 0 ? { ...step, latest: 1 - idle } : { ...step, maxPause: 1 };
  });
}

export type StageNeeds = Pick<Development, 'stageCost' | 'engineering' | 'prototypeLoad'>;

/** What working a step in period t takes of a resource. */
export function stepNeed(
  needs: StageNeeds,
  { kind, spare }: Pick<Step, 'kind'> & Partial<Step>,
  resource: Resource,
  t: number,
): number {
  if (resource === 'engineering') return needs.engineering[kind][t];
  if (spare) return 0;
  if (resource === 'cash') return needs.stageCost[t];
  return kind === resource ? needs.prototypeLoad[resource][t] : 0;
}
