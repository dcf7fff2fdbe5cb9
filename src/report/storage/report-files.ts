import { writeFile } from 'node:fs/promises';
import { renderPng } from '../charts/png.ts';
import type { ChartSpec } from '../charts/spec.ts';
import type { Result } from '../contents/compose.ts';
import { composeReport } from '../contents/compose.ts';
import { renderPage } from '../page/page.ts';
import type { Report } from '../report.ts';
import { figuresIn } from '../report.ts';
import { csvChunks } from '../tables/csv.ts';
import { writeWorkbook } from '../tables/workbook.ts';
import { safeFileName } from './files.ts';
import type { ReportFile } from './report-folder.ts';

/** Enough for a slide on each of 30 divisions. The page has the views beyond. */
const MOST_SLIDES = 30;

/** The page, and then the tables and the charts. Each is made when it is written. */
export function reportFiles(result: Result): ReportFile[] {
  const report = composeReport(result);
  const file = (name: string, write: ReportFile['write']): ReportFile => ({ name, write });
  return [
    file('report.html', (path) => writeFile(path, renderPage(report))),
    ...report.tables.map((table) => file(`${table.name}.csv`, (path) => writeFile(path, csvChunks(table)))),
    file('results.xlsx', (path) => writeWorkbook(path, report.tables)),
    ...slidesOf(report).map((slide) => file(slide.file, async (path) => writeFile(path, await renderPng(slide.chart)))),
  ];
}

/** A number keeps the files of one figure in order, and apart where names differ only in case or punctuation. */
function slidesOf(report: Report): { file: string; chart: ChartSpec }[] {
  return figuresIn(report).flatMap(({ id, views }) => {
    const shown = views.filter(({ slide }, index) => index === 0 || slide !== undefined).slice(0, MOST_SLIDES);
    return shown.map(({ chart, slide = '' }, index) => {
      const suffix = shown.length > 1 ? `-${`${index + 1}`.padStart(2, '0')}-${safeFileName(slide, 'unnamed')}` : '';
      return { file: `charts/${id}${suffix}.png`, chart };
    });
  });
}
