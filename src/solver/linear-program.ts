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
    this.columnNames.push(name);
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
    this.rowNames.push(name);
    return this.rowLower.push(lower) - 1;
  }
}
