import type { Problem, Project, Schedule } from '../../../model/problem.ts';
import { linesOf } from '../../../model/problem.ts';
import { CAPACITY_KINDS } from '../../../model/scenario.ts';
import type { Step } from '../../../model/stages.ts';
import { stepNeed } from '../../../model/stages.ts';
import { fits } from '../../agents/messages/vectors.ts';

/** The partial schedules that are kept, and the most urgent lines that each tries next. */
const WIDTH = 12;
const BRANCHES = 3;
/** With more lines than this, only the best partial schedule is kept. */
const MANY_LINES = 16;

/** Steps that are worked without a break: a stage, or what is left of one. */
interface Block {
  readonly product: number;
  readonly project: Project;
  readonly steps: Step[];
}

/** Where one line stands: its next block, and the first period in which that fits. */
interface Head {
  readonly block: number;
  readonly lastWorked: number;
  readonly start: number;
  readonly deadline: number;
}

interface Placement {
  /** By capacity and period. */
  readonly used: Float64Array;
  /** Null for a line that has nothing more to place. */
  readonly heads: readonly (Head | null)[];
  readonly placed: { readonly block: Block; readonly start: number; readonly before: Placement['placed'] } | null;
  /** Of the blocks placed; and with each line's next block where it fits now. */
  readonly lateness: number;
  readonly outlook: number;
}

/**
 * A schedule of the forced steps that misses few deadlines, and then is overdue for few periods. It places whole stages,
 * each as early as it fits, and searches over their order. It is not proved to be the least late, and ignores cash.
 */
export function queuedSchedule(forced: Problem): Schedule {
  const lines = linesOf(forced.products)
    .map((line) => line.flatMap((product) => blocksOf(forced, product)))
    .filter((blocks) => blocks.length > 0);
  const queue = new StageQueue(forced, lines);
  const width = lines.length > MANY_LINES ? 1 : WIDTH;
  let partials = [queue.opening()];
  while (partials.some(({ heads }) => heads.some((head) => head))) {
    const children = partials.flatMap((partial) => queue.children(partial)).sort((a, b) => a.outlook - b.outlook);
    const stateOf = ({ heads }: Placement) => heads.map((head) => head && `${head.block}@${head.lastWorked}`).join();
    const seen = new Set<string>();
    partials = [];
    for (const child of children) {
      const state = stateOf(child);
      if (seen.size < width && !seen.has(state)) partials.push(child);
      seen.add(state);
    }
  }
  const schedule = forced.products.map((): number[] => []);
  for (let { placed } = partials[0]; placed; placed = placed.before) {
    const { block, start } = placed;
    schedule[block.product].unshift(...block.steps.map((_, k) => start + k).filter((t) => t < forced.periods));
  }
  return schedule;
}

function blocksOf({ products }: Problem, product: number): Block[] {
  const { project } = products[product];
  const blocks: Block[] = [];
  for (const step of project?.steps ?? []) {
    if (blocks.length > 0 && step.maxPause === 0 && !step.opens) blocks[blocks.length - 1].steps.push(step);
    else if (project) blocks.push({ product, project, steps: [step] });
  }
  return blocks;
}

class StageQueue {
  constructor(
    private readonly problem: Problem,
    private readonly lines: readonly (readonly Block[])[],
  ) {}

  opening(): Placement {
    const used = new Float64Array(CAPACITY_KINDS.length * this.problem.periods);
    return {
      used,
      heads: this.lines.map((_, line) => this.head(used, line, 0, -1)),
      placed: null,
      lateness: 0,
      outlook: 0,
    };
  }

  children(partial: Placement): Placement[] {
    const urgency = (line: number) => partial.heads[line]?.deadline ?? Infinity;
    const open = [...this.lines.keys()].filter((line) => partial.heads[line]);
    if (open.length === 0) return [partial];
    const byUrgency = open.sort((a, b) => urgency(a) - urgency(b) || 0);
    // A deadline that is lost is less urgent than one that can still be met.
    const inTime = byUrgency.filter((line) => Number(partial.heads[line]?.start) <= urgency(line));
    const tried = new Set([...inTime.slice(0, BRANCHES - 1), ...byUrgency]);
    return [...tried].slice(0, BRANCHES).flatMap((line) => this.place(partial, line) ?? []);
  }

  private place(partial: Placement, line: number): Placement | undefined {
    const { periods } = this.problem;
    const head = partial.heads[line];
    if (!head) return undefined;
    const block = this.lines[line][head.block];
    const used = partial.used.slice();
    for (let k = 0; k < block.steps.length && head.start + k < periods; k++) {
      for (const [row, kind] of CAPACITY_KINDS.entries()) {
        used[row * periods + head.start + k] += stepNeed(block.project, block.steps[k], kind, head.start + k);
      }
    }
    const heads = partial.heads.map((other, index) => {
      if (index === line) return this.head(used, line, head.block + 1, head.start + block.steps.length - 1);
      return other && this.head(used, index, other.block, other.lastWorked, other.start);
    });
    const lateness = partial.lateness + this.latenessOf(head);
    const outlook = heads.reduce((sum, each) => sum + (each ? this.latenessOf(each) : 0), lateness);
    return { used, heads, placed: { block, start: head.start, before: partial.placed }, lateness, outlook };
  }

  /** A miss outweighs all periods overdue. */
  private latenessOf({ start, deadline }: Head): number {
    return start > deadline ? this.problem.periods * this.lines.length + start - Math.max(0, deadline) : 0;
  }

  private head(
    used: Float64Array,
    line: number,
    index: number,
    lastWorked: number,
    from = lastWorked + 1,
  ): Head | null {
    const { periods } = this.problem;
    if (index === this.lines[line].length || lastWorked >= periods) return null;
    const block = this.lines[line][index];
    let [start, deadline] = [from, index > 0 ? lastWorked + block.steps[0].maxPause + 1 : Infinity];
    for (const [k, { earliest, latest }] of block.steps.entries()) {
      start = Math.max(start, earliest - k);
      if (latest < periods) deadline = Math.min(deadline, latest - k);
    }
    while (start < periods && !this.hasRoom(used, block, start)) start++;
    return { block: index, lastWorked, start: Math.min(start, periods), deadline };
  }

  private hasRoom(used: Float64Array, { project, steps }: Block, start: number): boolean {
    const { periods, capacity } = this.problem;
    for (let t = start; t < start + steps.length && t < periods; t++) {
      for (let row = 0; row < CAPACITY_KINDS.length; row++) {
        const need = stepNeed(project, steps[t - start], CAPACITY_KINDS[row], t);
        if (need > 0 && !fits(used[row * periods + t] + need, capacity[CAPACITY_KINDS[row]][t])) return false;
      }
    }
    return true;
  }
}
