import {
  CORE_SCHEMA,
  constructFromEvents,
  defineScalarTag,
  EVENT_ID,
  type Event,
  getScalarValue,
  mergeTag,
  parseEvents,
  YAMLException,
} from 'js-yaml';
import { LIMITS, sizeFault } from '../../../model/limits.ts';
import { megabytes } from '../../../support/files/bytes.ts';
import { lineAt } from '../../../support/files/text.ts';
import { printable } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';
import { quote } from '../../../support/wording.ts';
import type { Source } from './issues.ts';
import { keepTypedLabels } from './labels.ts';
import { locator } from './lines.ts';
import { oddSpaces } from './spaces.ts';

/** Up to this length, parsing is over in a moment and needs no short cut. */
const SHORT_TEXT = 1_000_000;
/** The parser keeps about 100 bytes for each value. This many fit any heap, and lists of numbers do not count. */
const MOST_VALUES = 8_000_000;
const NUMBER_LIST = /(?<=:\s{0,40})\[[\d\s.,eE+-]{40,}\]/g;

/** YAML or JSON text as data, with the line of each of its parts. */
export function parseDocument(text: string, file: string): Source {
  const refuse = (cause: string, line?: number) =>
    new InputError(printable(`${file}${line ? `:${line}` : ''}: ${cause}`));
  const { outline, lists } = text.length > SHORT_TEXT ? withoutNumberLists(text) : { outline: text, lists: [] };
  const fault = text.length > SHORT_TEXT && evidentSizeFault(outline);
  if (fault) throw refuse(`${fault}.`);
  try {
    const events = parseEvents(outline, {});
    refuseAliasBombs(events, outline, lists);
    keepTypedLabels(events, outline);
    const listTag = defineScalarTag('!numbers', { resolve: (index) => lists[Number(index)], identify: () => false });
    const schema = CORE_SCHEMA.withTags(mergeTag, lists.length > 0 ? [listTag] : []);
    const documents = constructFromEvents(events, { source: outline, schema, maxTotalMergeKeys: -1 });
    const [data, another] = documents.filter((document) => document !== null);
    if (data === undefined) throw refuse('the scenario is empty.');
    if (another !== undefined) throw refuse('the file holds several YAML documents, and a scenario is one.');
    return { data, file, ...locator(events, outline), suspects: () => oddSpaces(text, file) };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const suspects = oddSpaces(text, file);
    if (suspects.length > 0) throw new InputError(suspects.join('\n'));
    const { reason, mark } = error;
    const line = mark && Math.min(mark.line + 1, lineAt(outline, outline.trimEnd().length));
    const near = mark
      ? outline
          .slice(mark.position, mark.position + 40)
          .split('\n')[0]
          .trim()
      : '';
    throw refuse(`${reason}${near ? `, at ${quote(near)}` : ''}.`, line);
  }
}

/** Nearly all of a long scenario is lists of numbers, which `JSON.parse` reads in a twentieth of the time and memory. */
function withoutNumberLists(text: string): { outline: string; lists: number[][] } {
  const lists: number[][] = [];
  const outline = text.replace(NUMBER_LIST, (list) => {
    try {
      const lines = lineAt(list, list.length);
      return ` !numbers "${lists.push(JSON.parse(list)) - 1}"${lines > 1 ? '\n'.repeat(lines - 1) + ' '.repeat(40) : ''}`;
    } catch {
      return list; // YAML allows more than JSON does, such as a last comma.
    }
  });
  return { outline, lists };
}

/** The limit that a long text breaks on its face, which spares the seconds that parsing it would take. */
function evidentSizeFault(text: string): string | undefined {
  const periods = Number(/^ {0,4}"?periods"?: *(\d+)/m.exec(text)?.[1] ?? 0);
  const count = (pattern: RegExp) => {
    let found = 0;
    while (found <= MOST_VALUES && pattern.test(text)) found++;
    return found;
  };
  const fault = sizeFault(count(/^[ -]*"?unitCost"?:/gm), periods);
  const values = count(/[,:[{]|- /g);
  return (
    fault ?? (values > MOST_VALUES ? 'it is past the limit of 8,000,000 values outside lists of numbers' : undefined)
  );
}

/** Adds up how long the text would be with every alias written out, without writing any. */
function refuseAliasBombs(events: readonly Event[], text: string, lists: readonly number[][]): void {
  const sizes = new Map<string, number>();
  const open: { anchor: string; sizeBefore: number }[] = [];
  let size = 0;
  for (const event of events) {
    const anchor =
      'anchorStart' in event && event.anchorStart >= 0 ? text.slice(event.anchorStart, event.anchorEnd) : '';
    if (event.type === EVENT_ID.SCALAR) {
      const listed = text.startsWith('!numbers', event.tagStart)
        ? lists[Number(getScalarValue(text, event))]
        : undefined;
      const length = listed ? 2 * listed.length : event.valueEnd - event.valueStart + 1;
      size += length;
      if (anchor) sizes.set(anchor, length);
    } else if (event.type === EVENT_ID.ALIAS) {
      size += sizes.get(anchor) ?? 0;
      if (size <= LIMITS.scenarioBytes) continue;
      const limit = `the limit of ${megabytes(LIMITS.scenarioBytes)} for a scenario`;
      YAMLException.throwAt(text, event.anchorStart - 1, `the aliases expand past ${limit}`);
    } else if (event.type === EVENT_ID.POP) {
      const closed = open.pop();
      if (closed?.anchor) sizes.set(closed.anchor, size - closed.sizeBefore);
    } else {
      open.push({ anchor, sizeBefore: size++ });
      // An alias inside its own anchor never ends.
      if (anchor) sizes.set(anchor, Infinity);
    }
  }
}
