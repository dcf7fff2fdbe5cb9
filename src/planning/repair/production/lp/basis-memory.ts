import type { Basis } from '../../../../solver/interface.ts';

const UNKNOWN = -1;

/**
 * Remembers where each column and row last stood in the simplex basis, by what it means and for which period. So an LP
 * with other releases, or a shorter horizon, can start from the last one's answer.
 */
export class BasisMemory {
  private statuses = new Int8Array(0);
  private series = 0;

  /** Makes room for `series` kinds of column and row in each period, forgetting all if their number has changed. */
  prepare(series: number, periods: number): void {
    if (series === this.series && this.statuses.length >= series * periods) return;
    const known = series === this.series ? this.statuses : [];
    this.series = series;
    this.statuses = new Int8Array(series * periods).fill(UNKNOWN);
    this.statuses.set(known);
  }

  key(series: number, t: number): number {
    return t * this.series + series;
  }

  status(key: number, otherwise: number): number {
    return this.statuses[key] === UNKNOWN ? otherwise : this.statuses[key];
  }

  record(basis: Basis, columnKeys: readonly number[], rowKeys: readonly number[]): void {
    const { statuses } = this;
    statuses.fill(UNKNOWN);
    for (let column = 0; column < columnKeys.length; column++) statuses[columnKeys[column]] = basis.columns[column];
    for (let row = 0; row < rowKeys.length; row++) statuses[rowKeys[row]] = basis.rows[row];
  }

  /** A copy without the periods that have passed. */
  advanced(periods: number): BasisMemory {
    const copy = new BasisMemory();
    copy.series = this.series;
    copy.statuses = this.statuses.slice(periods * this.series);
    return copy;
  }
}
