import type { Problem, Schedule } from '../../../model/problem.ts';
import { CAPACITY_KINDS, type CapacityKind } from '../../../model/scenario.ts';
import type { LineProgram } from '../../agents/line-program.ts';
import { fits, typed } from '../../agents/messages/vectors.ts';

import type { Market } from '../../coordination/market.ts';
import { scheduleByLine } from '../../coordination/pins.ts';
import { Beam, type BeamTask } from './beam.ts';
import { CashOutlook } from './cash-outlook.ts';

/** A smaller gain, as a share of a line's value, is rounding. */
const LEAST_GAIN = 1e-9;

export interface Candidate {
  readonly schedule: Schedule;
  /** The most that it can earn, judging by the prices. */
  readonly score: number;
}

/** Turns the market's last answer into development schedules that fit the engineers and the fab. */
export class Scheduler {
  private readonly capacity: BeamTask['capacity'];
  private readonly prototypeLoads: Float64Array[][];
  private readonly outlook: CashOutlook | null;
  private readonly lines: readonly LineProgram[];
  private readonly products: number;

  constructor(
    private readonly problem: Problem,
    private readonly market: Market,
  ) {
    const { transistor, metal, engineering } = problem.capacity;
    this.capacity = { transistor: typed(transistor), metal: typed(metal), engineering: typed(engineering) };
    this.lines = market.engineering.lines;
    const debug = new Float64Array(problem.periods);
    const loads = problem.products.map(({ project }) => ({
      transistor: project ? typed(project.prototypeLoad.transistor) : debug,
      metal: project ? typed(project.prototypeLoad.metal) : debug,
      debug,
    }));
    this.products = loads.length;
    this.prototypeLoads = this.lines.map(({ steps }) =>
      steps.map(({ product, kind, opens }) => (opens ? loads[product][kind] : debug)),
    );
    this.outlook = CashOutlook.matters(problem) ? new CashOutlook(problem) : null;
  }

  get cashMatters(): boolean {
    return this.outlook !== null;
  }

  /** `bound` is the Lagrangian of the market's last answer; `trust` is the share of expected income to spend. */
  propose(bound: number, floor: number, width: number, trust: number): Candidate | null {
    const { lines, capacity, prototypeLoads, outlook } = this;
    const engineerPrice = this.market.engineering.engineers.quote;
    const cash = outlook && trust < Infinity ? { outlook, trust } : null;
    const found = new Beam({ lines, engineerPrice, bound, floor, width, capacity, prototypeLoads, cash }).search();
    return found && { schedule: this.scheduleOf(found.worked), score: found.score };
  }

  /** From periods by line to periods by product, without the work that releases nothing and is not owed. */
  scheduleOf(worked: readonly (readonly number[])[]): Schedule {
    const schedule = Array.from({ length: this.products }, (): number[] => []);
    for (const [line, { steps, periods }] of this.lines.entries()) {
      const needed = (k: number) => steps[k].releaseValues !== null || steps[k].latest < periods;
      let kept = worked[line].length;
      while (kept > 0 && !needed(kept - 1)) kept--;
      while (kept < worked[line].length && steps[kept].maxPause < Infinity) kept++;
      for (let k = 0; k < kept; k++) schedule[steps[k].product].push(worked[line][k]);
    }
    return schedule;
  }

  /**
   * The schedule in which one line, or each in turn, takes its best periods at these prices among those that the others
   * leave room in. Null if none gains by it and releases a product sooner.
   */
  reschedule(prices: Float64Array, schedule: Schedule, which: number | 'all'): Schedule | null {
    this.market.answerAt(prices);
    const worked = scheduleByLine(this.market, schedule);
    const used = CAPACITY_KINDS.map(() => new Float64Array(this.problem.periods));
    const need = (line: number, k: number, kind: CapacityKind, t: number) => {
      const step = this.lines[line].steps[k];
      if (kind === 'engineering') return step.need[t];
      return kind === step.kind ? this.prototypeLoads[line][k][t] : 0;
    };
    const book = (line: number, sign: number) => {
      for (const [k, t] of worked[line].entries()) {
        for (const [row, kind] of CAPACITY_KINDS.entries()) used[row][t] += sign * need(line, k, kind, t);
      }
    };
    for (const line of worked.keys()) book(line, 1);
    let changed = false;
    for (const line of which === 'all' ? worked.keys() : [which]) {
      const program = this.lines[line];
      book(line, -1);
      const present = program.valueOf(worked[line]);
      const best = program.bestWithin((k, t) =>
        CAPACITY_KINDS.every((kind, row) => fits(used[row][t] + need(line, k, kind, t), this.capacity[kind][t])),
      );
      const releasesSooner = best.some((t, k) => program.steps[k].releaseValues && t < (worked[line][k] ?? Infinity));
      if (releasesSooner && program.valueOf(best) > present + LEAST_GAIN * Math.abs(present)) {
        worked[line] = best;
        changed = true;
      }
      book(line, 1);
    }
    return changed ? this.scheduleOf(worked) : null;
  }
}
