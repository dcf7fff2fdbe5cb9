import type { Problem, Schedule } from '../../../model/problem.ts';
import { productsOf } from '../../../model/scenario.ts';
import type { LineProgram, Restriction } from '../../agents/line-program.ts';
import { typed } from '../../agents/vectors.ts';
import type { Market } from '../../coordination/market.ts';
import { Beam, type BeamTask } from './beam.ts';
import { CashOutlook } from './cash-outlook.ts';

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
    problem: Problem,
    private readonly market: Market,
  ) {
    const { transistor, metal, engineering } = problem.capacity;
    this.capacity = { transistor: typed(transistor), metal: typed(metal), engineering: typed(engineering) };
    this.lines = market.engineering.lines;
    const debug = new Float64Array(problem.periods);
    const loads = productsOf(problem).map(({ project }) => ({
      transistor: project ? typed(project.prototypeLoad.transistor) : debug,
      metal: project ? typed(project.prototypeLoad.metal) : debug,
      debug,
    }));
    this.products = loads.length;
    this.prototypeLoads = this.lines.map(({ stages }) => stages.map(({ product, kind }) => loads[product][kind]));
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

  /** From periods (from 0) by line to periods by product, without the work that releases nothing and is not owed. */
  scheduleOf(worked: readonly (readonly number[])[]): Schedule {
    const schedule = Array.from({ length: this.products }, (): number[] => []);
    for (const [line, { stages, periods }] of this.lines.entries()) {
      const needed = (k: number) => stages[k].releaseValues !== null || stages[k].latest <= periods;
      let kept = worked[line].length;
      while (kept > 0 && !needed(kept - 1)) kept--;
      while (kept < worked[line].length && stages[kept].maxPause < Infinity) kept++;
      for (let k = 0; k < kept; k++) schedule[stages[k].product].push(worked[line][k] + 1);
    }
    return schedule;
  }

  /** The restrictions that hold every stage of a schedule in its place. */
  pin(schedule: Schedule): Restriction[] {
    return this.lines.flatMap(({ stages }, line) => {
      const periods = [...new Set(stages.map(({ product }) => product))].flatMap((product) => schedule[product]);
      return periods.flatMap((period, stage) => [
        { line, stage, period: period - 1, doneBy: true },
        { line, stage, period: period - 2, doneBy: false },
      ]);
    });
  }
}
