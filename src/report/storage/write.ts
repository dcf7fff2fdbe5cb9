import { join } from 'node:path';
import { renderPng } from '../charts/png.ts';
import type { ChartSpec } from '../charts/spec.ts';
import { renderPage } from '../page/page.ts';
import { figuresOf, type Report } from '../report.ts';
import { csvChunks } from '../tables/csv.ts';
import { writeWorkbook } from '../tables/workbook.ts';
import { claimFiles, replaceFile, safeFileName, writeAtomically } from './files.ts';

/** Enough for a slide on each of 30 divisions. The page has the views beyond. */
const MOST_SLIDES = 30;
/** Node compresses on four threads, while this one draws the next charts. */
const CHARTS_AT_ONCE = 4;

/** Writes the page, the charts and the tables, and gives the path of the page. */
export async function writeReport(report: Report, folder: string): Promise<string> {
  const slides = slidesOf(report);
  const csvFiles = report.tables.map(({ name }) => `${name}.csv`);
  await claimFiles(folder, ['report.html', 'results.xlsx', ...csvFiles, ...slides.map(({ file }) => file)]);

  const page = join(folder, 'report.html');
  await writeAtomically(page, renderPage(report));
  for (const [index, table] of report.tables.entries())
    await writeAtomically(join(folder, csvFiles[index]), csvChunks(table));
  await replaceFile(join(folder, 'results.xlsx'), (path) => writeWorkbook(path, report.tables));
  for (let first = 0; first < slides.length; first += CHARTS_AT_ONCE) {
    const batch = slides.slice(first, first + CHARTS_AT_ONCE);
    await Promise.all(
      batch.map(async ({ file, chart }) => writeAtomically(join(folder, file), await renderPng(chart))),
    );
  }
  return page;
}

/** A number keeps the files of one figure in order, and apart where names differ only in case or punctuation. */
function slidesOf(report: Report): { file: string; chart: ChartSpec }[] {
  return figuresOf(report).flatMap(({ id, views }) => {
    const shown = views.filter(({ slide }, index) => index === 0 || slide !== undefined).slice(0, MOST_SLIDES);
    return shown.map(({ chart, slide = '' }, index) => {
      const suffix = shown.length > 1 ? `-${`${index + 1}`.padStart(2, '0')}-${safeFileName(slide, 'unnamed')}` : '';
      return { file: `charts/${id}${suffix}.png`, chart };
    });
  });
}
