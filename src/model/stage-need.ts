import type { ProjectNeeds, Stage } from './problem.ts';
import type { Resource } from './scenario.ts';

/** What working a stage takes of a resource. `t` counts from 0. The rule checker works this out for itself. */
export function stageNeed(
  needs: ProjectNeeds,
  { kind, spare }: Pick<Stage, 'kind' | 'spare'>,
  resource: Resource,
  t: number,
): number {
  if (resource === 'engineering') return needs.engineering[spare ? 'debug' : kind][t];
  if (spare) return 0;
  if (resource === 'cash') return needs.stageCost[t];
  return kind === resource ? needs.prototypeLoad[resource][t] : 0;
}
