import type { ChartSeries, ChartSpec } from '../../src/report/charts/spec.ts';
import type { Result } from '../../src/report/contents/compose.ts';
import { composeReport } from '../../src/report/contents/compose.ts';
import { figuresIn, filledSections } from '../../src/report/report.ts';

/** Looks into the report on a result as a reader would. */
export function reportOn(result: Result) {
  const report = composeReport(result);
  const blocks = filledSections(report).flatMap((section) => section.blocks);
  const found = <Item>(item: Item | undefined, name: string): Item => {
    if (!item) throw new Error(`The report has no ${name}`);
    return item;
  };
  return {
    ...report,
    /** The parts of its decision, by name. */
    parts: Object.fromEntries(typeof report.answer === 'string' ? [] : report.answer),
    /** Every sentence, label and cell of the page. */
    text: JSON.stringify({ ...report, tables: [] }),
    chart: (id: string) =>
      found(
        figuresIn(report).find((figure) => figure.id === id),
        id,
      ).views[0].chart,
    /** The rows of a table of the page, by their headings. */
    rows(title: string): Record<string, string>[] {
      const tables = blocks.filter((block) => block.kind === 'table');
      const { header, rows } = found(
        tables.find((table) => table.title.startsWith(title)),
        title,
      );
      return rows.map((row) => Object.fromEntries(header.map((heading, column) => [heading, row[column]])));
    },
    records: (name: string) => [
      ...found(
        report.tables.find((table) => table.name === name),
        name,
      ).records(),
    ],
  };
}

/** The series of a chart that have this name and mark. */
export const seriesIn = <Mark extends ChartSeries['mark']>({ series }: ChartSpec, mark: Mark, name?: string) =>
  series.filter(
    (each): each is Extract<ChartSeries, { mark: Mark }> => each.mark === mark && (name ?? each.name) === each.name,
  );
