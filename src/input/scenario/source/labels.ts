import { EVENT_ID, type Event, SCALAR_STYLE } from 'js-yaml';

/** The keys whose values name something, and those whose maps hold nothing but names. */
const LABEL_KEYS = new Set([
  'name',
  'line',
  'division',
  'currency',
  'file',
  'sheet',
  'series',
  'period',
  'start',
  'missing',
  'subheading',
]);
/** These take a number or a date, and 2027.10 is a date. */
const DATE_KEYS = new Set(['launch', 'from']);
const DOTTED_MONTH = /^(19|20)\d\d\.\d+$/;
const LABEL_MAPS = new Set(['where', 'columns']);
/** What YAML would read as a number or a truth value. */
const NOT_TEXT = /^([-+]?(\.?\d[\d_.]*(e[-+]?\d+)?|0x[\da-f]+|0o[0-7]+|\.inf)|\.nan|true|false)$/i;

interface Collection {
  readonly isMap: boolean;
  /** The key that it stands under. */
  readonly under: string;
  readonly holdsLabels: boolean;
  /** In a map, the key whose value comes next. */
  key?: string;
}

/**
 * YAML reads `2024.10` as 2024.1 and `0805` as 805. This marks each key and label that would change in that way as
 * quoted, so that it keeps the text that was typed.
 */
export function keepTypedLabels(events: readonly Event[], text: string): void {
  const open: Collection[] = [];
  for (const event of events) {
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    const isKey = parent?.isMap === true && parent.key === undefined;
    const key = parent?.key ?? '';
    const namesProduct = parent?.under === 'overrides';
    const isLabel = parent?.holdsLabels || (LABEL_KEYS.has(key) && !namesProduct);
    let typed = '';
    const isDate =
      event.type === EVENT_ID.SCALAR &&
      DATE_KEYS.has(key) &&
      DOTTED_MONTH.test(text.slice(event.valueStart, event.valueEnd));
    if (event.type === EVENT_ID.SCALAR && (isKey || isLabel || isDate)) {
      typed = text.slice(event.valueStart, event.valueEnd);
      if (event.style === SCALAR_STYLE.PLAIN && event.tagStart < 0 && changesWhenRead(typed)) {
        event.style = SCALAR_STYLE.SINGLE_QUOTED;
      }
    } else if (event.type !== EVENT_ID.SCALAR && event.type !== EVENT_ID.ALIAS) {
      const holdsLabels = isLabel || (LABEL_MAPS.has(key) && !namesProduct);
      open.push({ isMap: event.type === EVENT_ID.MAPPING, under: key, holdsLabels });
    }
    if (parent?.isMap) parent.key = isKey ? typed : undefined;
  }
}

const changesWhenRead = (typed: string) =>
  typed.length < 400 && NOT_TEXT.test(typed) && String(Number(typed)) !== typed;
