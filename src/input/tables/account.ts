/** One of the scenario's periods, as a table gave it. */
export interface AccountPeriod {
  /** From 1. */
  readonly period: number;
  /** The table's own name for it. */
  readonly label: string;
  readonly value: number;
}

/** How a series was read, so that a misreading can be seen. */
export interface TableAccount {
  readonly file: string;
  readonly sheet?: string;
  /** The block that holds the numbers used, such as `B2:B25`. */
  readonly cells: string;
  readonly first: AccountPeriod;
  readonly last: AccountPeriod;
  /** The sum over all periods. */
  readonly total: number;
  /** Each a phrase, such as `3 numbers past the horizon`. */
  readonly leftOut: readonly string[];
  /** The columns that tell apart the rows which were combined in one period, each with some of its labels. */
  readonly combined: readonly { readonly heading: string; readonly labels: readonly string[] }[];
  /** The day on which period 1 begins, as YYYY-MM-DD, if the table has dates. */
  readonly firstDate?: string;
  /** The periods, from 1, that were empty and took the nearest value. Only a rate has any. */
  readonly emptyPeriods: readonly number[];
}
