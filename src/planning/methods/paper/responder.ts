import { type Basis, type Outcome, type Solver, SolverFailure } from '../../../solver/interface.ts';
import { LinearProgram } from '../../../solver/linear-program.ts';
import { solveScaled } from '../../../solver/scaling.ts';
import { addToObjective, mostObjective, objectiveIn } from '../../../solver/sum.ts';
import type { Agent } from './decomposition.ts';
import { addPenalty, type Penalty } from './penalty.ts';

/** An agent's answer to a set of multipliers. */
export interface Response {
  /** Of its program's columns. Null if time ran out first. */
  readonly values: Float64Array | null;
  /** No answer is worth more to it. */
  readonly bound: number;
}

type Answer = Exclude<Outcome, { status: 'infeasible' }>;
const NO_ANSWER: Answer = { status: 'stopped', bound: null };

/** A subproblem may stop this share of the stake short of its bound. That costs tightness, never truth. */
const GAP = 0.001;
/** For penalised quantities, which give no bound. Proving a tenth of this triples the time of the whole method. */
const PENALISED_GAP = 0.01;
/** The repair needs prices even when time is up. A warm LP of the paper's size takes a tenth of this. */
const SECONDS_FOR_PRICES = 1;
/** How far from a whole number a binary may lie. */
const WHOLE = 1e-6;

export const isWhole = ({ integerColumns }: LinearProgram, values: Float64Array): boolean =>
  integerColumns.every((column) => Math.abs(values[column] - Math.round(values[column])) < WHOLE);

/** Solves one agent's subproblem again and again, each time starting from what it found before. */
export class Responder {
  private basis: Basis | undefined;
  private last: { objective: readonly number[]; response: Response } | undefined;
  private readonly onlyBinaries: boolean;

  constructor(
    private readonly agent: Agent,
    private readonly solver: Solver,
    private readonly secondsLeft: () => number,
    /** It may answer with fractions of binaries. Its bound stays true. */
    private readonly fractional = false,
  ) {
    this.onlyBinaries = agent.program.integerColumns.length === agent.program.columns;
  }

  /** `stake` is the size of the whole firm's objective. An agent's own can be near zero, where no gap can be proved. */
  respond(multipliers: Float64Array, stake: number, penalty?: Penalty): Response {
    const program = this.priced(multipliers);
    if (penalty) addPenalty(program, this.agent.copies, penalty);
    const { objective } = program;
    const { last } = this;
    if (!penalty && last?.objective.every((gain, column) => gain === objective[column])) return last.response;
    const gap = penalty && !this.onlyBinaries ? PENALISED_GAP : GAP;
    this.last = { objective, response: this.solve(program, gap * Math.abs(stake)) };
    return this.last.response;
  }

  /** What one more unit of each row's limit is worth to the agent at these multipliers, by its relaxation. */
  rowPrices(multipliers: Float64Array): (row: number | null) => number {
    const outcome = this.relax(this.priced(multipliers), Math.max(this.secondsLeft(), SECONDS_FOR_PRICES));
    const duals = outcome.status === 'solved' ? outcome.duals : undefined;
    return (row) => (row === null || !duals ? 0 : duals[row]);
  }

  private priced(multipliers: Float64Array): LinearProgram {
    const program = copyOf(this.agent.program);
    for (const { link, sign, quantity } of this.agent.copies) {
      addToObjective(program, -sign * multipliers[link], quantity);
    }
    return program;
  }

  /** A branch and bound costs as much as fifty warm LPs, so the relaxation and two guesses go first. */
  private solve(program: LinearProgram, allowed: number): Response {
    const relaxed = this.relax(program);
    if (relaxed.status !== 'solved') return { values: this.standing(), bound: mostObjective(program) };
    this.basis = relaxed.basis;
    const { values, objective: bound } = relaxed;
    if (this.fractional || isWhole(program, values)) return { values, bound };

    const slack = Math.max(allowed, GAP * Math.abs(bound));
    const guess = this.bestGuess(program, values);
    if (guess && objectiveIn(program, guess) >= bound - slack) return { values: guess, bound };

    const gap = slack > 0 ? slack / Math.max(slack, Math.abs(bound)) : 0;
    const outcome = this.trySolving(program, { gap, timeLimit: Math.max(0, this.secondsLeft()) });
    return {
      values: outcome.status === 'solved' ? outcome.values : (guess ?? this.standing()),
      bound: Math.min(bound, outcome.bound ?? bound),
    };
  }

  /** The last answer, which stands if a solve fails while there is still time. */
  private standing(): Float64Array | null {
    return (this.secondsLeft() > 0 && this.last?.response.values) || null;
  }

  /** The better of keeping the last answer's binaries and rounding up the relaxation's. */
  private bestGuess(program: LinearProgram, relaxed: Float64Array): Float64Array | null {
    const last = this.last?.response.values;
    // A schedule that is rounded up rarely fits, and the last one needs no solver.
    if (this.onlyBinaries && last) return last;
    let best: { values: Float64Array; objective: number } | undefined;
    for (const binaries of [last ?? new Float64Array(program.columns), relaxed]) {
      const fixed = copyOf(program);
      for (const column of program.integerColumns) {
        fixed.columnLower[column] = fixed.columnUpper[column] = binaries[column] > WHOLE ? 1 : 0;
      }
      const outcome = this.relax(fixed);
      if (outcome.status === 'solved' && outcome.objective > (best?.objective ?? -Infinity)) best = outcome;
    }
    return best?.values ?? null;
  }

  private relax(program: LinearProgram, timeLimit = this.secondsLeft()): Answer {
    return timeLimit > 0 ? this.trySolving(program, { relax: true, basis: this.basis, timeLimit }) : NO_ANSWER;
  }

  /** Multipliers can run to 10¹² beside others near 1, and then a solver may fail. */
  private trySolving(program: LinearProgram, options: Parameters<typeof solveScaled>[2]): Answer {
    try {
      const outcome = solveScaled(this.solver, program, options);
      return outcome.status === 'infeasible' ? NO_ANSWER : outcome;
    } catch (error) {
      if (error instanceof SolverFailure) return NO_ANSWER;
      throw error;
    }
  }
}

function copyOf(program: LinearProgram): LinearProgram {
  const fields = Object.entries(program).map(([name, value]) => [name, Array.isArray(value) ? value.slice() : value]);
  return Object.assign(new LinearProgram(), Object.fromEntries(fields));
}
