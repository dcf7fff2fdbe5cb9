import type { ChartSpec } from './charts/spec.ts';

/** All that a report says, as plain data. The page, the PNG files, the CSV files and the workbook are made from it. */
export interface Report {
  /** What kind of report, and on what. */
  readonly subject: string;
  readonly headline: string;
  /** The answer in a few sentences, or a decision in its parts. */
  readonly answer: string | readonly Term[];
  readonly keyFigures: readonly KeyFigure[];
  readonly sections: readonly Section[];
  readonly tables: readonly DataTable[];
}

export type Term = readonly [name: string, text: string];

export interface KeyFigure {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
}

export interface Section {
  readonly title: string;
  /** A null is a block that this result has nothing for. */
  readonly blocks: readonly (Block | null)[];
}

export type Block =
  | Figure
  | PageTable
  | { readonly kind: 'text' | 'code'; readonly text: string }
  | { readonly kind: 'list'; readonly title?: string; readonly items: readonly string[] }
  | { readonly kind: 'terms'; readonly title: string; readonly terms: readonly Term[] };

export interface PageTable {
  readonly kind: 'table';
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many columns, from the left, hold words. The default is 1. */
  readonly textColumns?: number;
  /** Its last column holds what a user types, in small print. */
  readonly endsInCode?: boolean;
  /** The index of the row to stress. */
  readonly highlight?: number;
  readonly note?: string;
}

/** A chart, or several of one kind that the reader picks between. The first view shows when the page opens. */
export interface Figure {
  readonly kind: 'figure';
  /** Names the PNG file, and the figure in the page. */
  readonly id: string;
  /** How to read it. */
  readonly guide?: string;
  /** What each entry of a view's `choice` chooses, such as "Policy". */
  readonly pickers: readonly string[];
  readonly views: readonly View[];
}

export interface View {
  readonly choice: readonly string[];
  readonly chart: ChartSpec;
  /** Gives a view other than the first a PNG file too, with this in its name. */
  readonly slide?: string;
}

export type Cell = string | number | boolean | null;

/** A tidy table: one record to a row. Its rows are made on demand, because a study may have a million. */
export interface DataTable {
  /** Names the CSV file and the sheet. */
  readonly name: string;
  readonly description: string;
  records(): Iterable<Record<string, Cell>>;
}

export const figure = (id: string, chart: ChartSpec, guide?: string): Figure => ({
  kind: 'figure',
  id,
  guide,
  pickers: [],
  views: [{ choice: [], chart }],
});

export const paragraph = (text: string): Block | null => (text ? { kind: 'text', text } : null);

export const listOf = (items: readonly string[], title?: string): Block | null =>
  items.length > 0 ? { kind: 'list', title, items } : null;

/** A section without blocks, and a figure without views, say nothing and are left out. */
export function filledSections({ sections }: Report): { title: string; blocks: Block[] }[] {
  const says = (block: Block | null): block is Block =>
    block !== null && !(block.kind === 'figure' && block.views.length === 0);
  return sections
    .map(({ title, blocks }) => ({ title, blocks: blocks.filter(says) }))
    .filter(({ blocks }) => blocks.length > 0);
}

export function figuresIn(report: Report): Figure[] {
  return filledSections(report).flatMap(({ blocks }) => blocks.filter((block) => block.kind === 'figure'));
}
