import { InputError } from '../../support/input-error.ts';
import { callback, parseOptions } from '../../support/library-options.ts';
import type { Result } from '../contents/compose.ts';
import { isOlderResult } from './older-results.ts';
import { parseResult } from './read-result.ts';
import type { ReportFolder } from './report-folder.ts';
import { kindOf, RESULT_KINDS, saveResult } from './result-file.ts';

export interface WriteReportOptions {
  /** Hears where an earlier result, or a file with changes of yours, has been put. */
  readonly onNote?: (note: string) => void;
}

const writeOptions = { onNote: callback<(note: string) => void>().optional() };

/** Fills a folder as the commands do: `result.json`, the page, the charts and the tables. It gives the page's path. */
export async function writeReport(result: Result, folder: string, options: WriteReportOptions = {}): Promise<string> {
  const { onNote = () => {} } = parseOptions(writeOptions, options);
  if (!kindOf(result)) {
    throw new InputError(
      `writeReport needs a result, whose kind is one of ${RESULT_KINDS.join(', ')}. Was it awaited?`,
    );
  }
  if (typeof folder !== 'string' || folder.trim() === '')
    throw new InputError('writeReport needs the name of a folder.');
  const whole = isOlderResult(result) ? await parseResult(result, 'writeReport') : result;
  return drawReport(whole, await saveResult(whole, folder, onNote));
}

/** Writes the report on a result that is already saved, and gives the path of the page. */
export async function drawReport(result: Result, folder: ReportFolder): Promise<string> {
  // The canvas and the charts are slow to load, and most callers of the library never draw.
  const { reportFiles } = await import('./report-files.ts');
  const [page] = await folder.replace(reportFiles(result));
  return page;
}
