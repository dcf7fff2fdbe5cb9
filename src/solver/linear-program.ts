/** An LP or MILP that maximises, stored by rows. Columns and rows are known by the index that adding them returns. */
export class LinearProgram {
  /** A constant added to the objective. */
  offset = 0;
  readonly objective: number[] = [];
  readonly columnLower: number[] = [];
  readonly columnUpper: number[] = [];
  readonly integerColumns: number[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly rowStarts: number[] = [0];
  readonly entryColumns: number[] = [];
  readonly entryValues: number[] = [];
  /** Only an export needs names. */
  readonly columnNames: (string | undefined)[] = [];
  readonly rowNames: (string | undefined)[] = [];

  get columns(): number {
    return this.objective.length;
  }

  get rows(): number {
    return this.rowLower.length;
  }

  addColumn(objective: number, lower: number, upper: number, name?: string): number {
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    if (name !== undefined) this.columnNames[this.columns] = name;
    return this.objective.push(objective) - 1;
  }

  addIntegerColumn(objective: number, lower: number, upper: number, name?: string): number {
    this.integerColumns.push(this.columns);
    return this.addColumn(objective, lower, upper, name);
  }

  /** Adds lower ≤ Σ value × column ≤ upper. A column may appear once; zero values are dropped. */
  addRow(lower: number, upper: number, columns: readonly number[], values: readonly number[], name?: string): number {
    for (let entry = 0; entry < columns.length; entry++) {
      if (values[entry] === 0) continue;
      this.entryColumns.push(columns[entry]);
      this.entryValues.push(values[entry]);
    }
    this.rowStarts.push(this.entryColumns.length);
    this.rowUpper.push(upper);
    if (name !== undefined) this.rowNames[this.rows] = name;
    return this.rowLower.push(lower) - 1;
  }

  /** Throws on what only a bug can put in a program, so that no solver is blamed for it. */
  assertWellFormed(): void {
    const malformed = (what: string) => new Error(`A linear program is malformed: ${what}`);
    const isRange = (lower: number, upper: number) => lower < Infinity && upper > -Infinity;
    if (!Number.isFinite(this.offset)) throw malformed(`its objective has the constant ${this.offset}`);
    this.objective.forEach((gain, column) => {
      const [lower, upper] = [this.columnLower[column], this.columnUpper[column]];
      if (!Number.isFinite(gain)) throw malformed(`column ${column} gains ${gain}`);
      if (!isRange(lower, upper)) throw malformed(`column ${column} runs from ${lower} to ${upper}`);
    });
    const lastRowOf = new Int32Array(this.columns).fill(-1);
    this.rowLower.forEach((lower, row) => {
      if (!isRange(lower, this.rowUpper[row]))
        throw malformed(`row ${row} runs from ${lower} to ${this.rowUpper[row]}`);
      for (let entry = this.rowStarts[row]; entry < this.rowStarts[row + 1]; entry++) {
        const [column, value] = [this.entryColumns[entry], this.entryValues[entry]];
        if (!Number.isFinite(value)) throw malformed(`row ${row} has ${value} for column ${column}`);
        if (!(lastRowOf[column] < row)) throw malformed(`row ${row} has column ${column} twice, or there is none`);
        lastRowOf[column] = row;
      }
    });
  }
}
