import type { Calendar } from '../../model/calendar.ts';
import { quote } from '../../support/wording.ts';
import type { Direction } from './grid.ts';

export const CALENDAR_BUCKETS = ['week', 'month', 'quarter', 'year'] as const;
export type CalendarBucket = (typeof CALENDAR_BUCKETS)[number];

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const ROW_ORDERS = ['oldest-first', 'newest-first'] as const;
export type RowOrder = (typeof ROW_ORDERS)[number];

/** What `delimiter` may be. */
export const DELIMITER = /^([^"\r\n]|tab|\\t)$/i;

export type DecimalMark = '.' | ',';
export type Name = string | number;
export type FilterValue = string | number | boolean;

/** Which numbers to take from a table. docs/tables.md explains each option. */
export interface TableRequest {
  readonly series: Name;
  readonly sheet?: Name;
  readonly period?: Name;
  readonly where?: Readonly<Record<string, FilterValue | readonly FilterValue[]>>;
  readonly bucket?: number | CalendarBucket;
  readonly start?: Name;
  readonly scale?: number;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly occurrence?: number;
  readonly subheading?: Name;
  readonly direction?: Direction;
  readonly order?: RowOrder;
  readonly missing?: Name | readonly Name[];
  readonly negative?: 'zero';
  readonly delimiter?: string;
  readonly encoding?: string;
}

/** How the numbers of one period combine. An empty cell is 0 for demand, and an error for capacity. */
export type Measure = 'demand' | 'capacity' | 'rate';

/** A request, with what its reader needs to talk to the user. */
export interface Reading {
  readonly request: TableRequest;
  readonly measure: Measure;
  /** The horizon. Without one, the table is read as far as it goes, or to `mostPeriods`. */
  readonly periods?: number;
  readonly mostPeriods?: number;
  /** With one, a table with dates lines up with it. */
  readonly calendar?: Calendar;
  /** An option as this user would write it: a key in a scenario, or a flag. */
  readonly option: (name: keyof TableRequest, value?: string) => string;
  readonly note: (note: string) => void;
  /** Told of what could not be proved, and may be wrong. */
  readonly warn: (warning: string) => void;
}

export const MOST_CHOICES = 6;

export const listOf = <Item>(items: Item | readonly Item[] | undefined): Item[] =>
  items === undefined ? [] : ([items].flat() as Item[]);

/** `a or b`, as a message offers the values of an option. */
export const eitherOf = ({ option }: Reading, name: keyof TableRequest, values: readonly string[]): string =>
  values.map((value) => option(name, value)).join(' or ');

/** The first few labels, each as a `subheading`. */
export const choicesOf = (reading: Reading, labels: readonly Name[]): string =>
  eitherOf(
    reading,
    'subheading',
    [...new Set(labels)]
      .filter((label) => label !== '')
      .slice(0, MOST_CHOICES)
      .map(quote),
  );
