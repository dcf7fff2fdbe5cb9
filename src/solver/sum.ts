import type { LinearProgram } from './linear-program.ts';

/** A constant plus a weighted sum of columns. It lets a row read like its equation, whichever terms are fixed. */
export class Sum {
  readonly terms = new Map<number, number>();
  constant: number;

  constructor(constant = 0) {
    this.constant = constant;
  }

  /** Adds in place. */
  add(other: Quantity, factor = 1): this {
    if (factor === 0) return this;
    this.constant += factor * other.constant;
    for (const [column, weight] of other.terms) this.terms.set(column, (this.terms.get(column) ?? 0) + factor * weight);
    return this;
  }
}

/** A sum that is only read. */
export interface Quantity {
  readonly constant: number;
  readonly terms: ReadonlyMap<number, number>;
}

export const constant = (value: number): Quantity => new Sum(value);
export const ZERO = constant(0);
export const ONE = constant(1);

export const plus = (left: Quantity, right: Quantity): Sum => new Sum().add(left).add(right);
export const minus = (left: Quantity, right: Quantity): Sum => new Sum().add(left).add(right, -1);
export const times = (factor: number, quantity: Quantity): Sum => new Sum().add(quantity, factor);

export const columnAlone = (column: number): Quantity => ({ constant: 0, terms: new Map([[column, 1]]) });

/** A quantity from 0 to a finite limit. What can only be 0 gets no column. */
export function addAmount(program: LinearProgram, limit: number, name?: string): Quantity {
  return limit > 0 ? columnAlone(program.addColumn(0, 0, limit, name)) : ZERO;
}

export function addBinary(program: LinearProgram, name?: string): Quantity {
  return columnAlone(program.addIntegerColumn(0, 0, 1, name));
}

export function addToObjective(program: LinearProgram, factor: number, quantity: Quantity): void {
  program.offset += factor * quantity.constant;
  for (const [column, weight] of quantity.terms) program.objective[column] += factor * weight;
}

/** Adds left ≤ right and returns its row, or null where the columns' own limits already ensure it. */
export function requireAtMost(program: LinearProgram, left: Quantity, right: Quantity, name?: string): number | null {
  const excess = minus(left, right);
  return mostOf(program, excess) <= 0 ? null : addRow(program, -Infinity, excess, name);
}

/** Adds left = right and returns its row, or null where there is nothing to decide. */
export function requireEqual(program: LinearProgram, left: Quantity, right: Quantity, name?: string): number | null {
  const excess = minus(left, right);
  return excess.terms.size === 0 && excess.constant === 0 ? null : addRow(program, 0, excess, name);
}

function addRow(program: LinearProgram, least: number, { constant, terms }: Quantity, name?: string): number {
  return program.addRow(least - constant, 0 - constant, [...terms.keys()], [...terms.values()], name);
}

/** The largest value that the columns' own limits allow. */
export function mostOf(program: LinearProgram, quantity: Quantity): number {
  let most = quantity.constant;
  for (const [column, weight] of quantity.terms) {
    most += weight * (weight > 0 ? program.columnUpper : program.columnLower)[column];
  }
  return most;
}

export function mostObjective(program: LinearProgram): number {
  return mostOf(program, { constant: program.offset, terms: new Map(program.objective.entries()) });
}

export function objectiveIn({ objective, offset }: LinearProgram, values: ArrayLike<number>): number {
  return objective.reduce((sum, gain, column) => sum + gain * values[column], offset);
}

export function valueIn(values: ArrayLike<number>, quantity: Quantity): number {
  let value = quantity.constant;
  for (const [column, weight] of quantity.terms) value += weight * values[column];
  return value;
}

export function byPeriod<Item>(periods: number, item: (t: number) => Item): Item[] {
  return Array.from({ length: periods }, (_, t) => item(t));
}

/** Period t's entry, or what held before the first. */
export function inPeriod(quantities: readonly Quantity[], t: number, before = ZERO): Quantity {
  return t < 0 ? before : quantities[t];
}
