import { EVENT_ID, type Event, getScalarValue } from 'js-yaml';
import { lastAtMost } from '../../../support/collections.ts';
import type { Path, Source } from './issues.ts';

/** A value's place in the text, and those of its parts. In a map, a part's place is that of its key. */
interface TextPosition {
  readonly offset: number;
  readonly parts?: Map<string, TextPosition>;
}

/** Finds the parts of a document in its text. The work is done only if something is asked. */
export function locator(events: readonly Event[], text: string): Pick<Source, 'lineOf' | 'keysOf'> {
  let found: { root: TextPosition; breaks: number[] } | undefined;
  /** The last part of a path that the text has. */
  const find = (path: Path) => {
    found ??= { root: outlineOf(events, text), breaks: Array.from(text.matchAll(/\n/g), ({ index }) => index) };
    let node = found.root;
    for (const key of path) {
      const part = node.parts?.get(String(key)) ?? node.parts?.get('<<')?.parts?.get(String(key));
      if (!part) break;
      node = part;
    }
    return { node, breaks: found.breaks };
  };
  return {
    lineOf(path) {
      const { node, breaks } = find(path);
      return lastAtMost((at) => breaks[at], 0, breaks.length - 1, node.offset - 1) + 2;
    },
    keysOf: (path) => [...(find(path).node.parts?.keys() ?? [])],
  };
}

function outlineOf(events: readonly Event[], text: string): TextPosition {
  const anchors = new Map<string, TextPosition>();
  let next = events.findIndex(({ type }) => type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE);
  const read = (): TextPosition => {
    const event = events[next++];
    if (!('anchorStart' in event)) return { offset: 0 };
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return { offset: event.anchorStart, parts: anchors.get(anchor)?.parts };
    if (event.type === EVENT_ID.SCALAR) return { offset: event.valueStart };
    const node = { offset: event.start, parts: new Map<string, TextPosition>() };
    if (anchor) anchors.set(anchor, node);
    while (events[next].type !== EVENT_ID.POP) {
      const [first, part] = [events[next], read()];
      const isMap = event.type === EVENT_ID.MAPPING;
      const key = isMap && first.type === EVENT_ID.SCALAR ? getScalarValue(text, first) : String(node.parts.size);
      const offset = part.offset < 0 ? node.offset : part.offset;
      node.parts.set(key, { offset, parts: isMap ? read().parts : part.parts });
    }
    next++;
    return node;
  };
  return next < 0 ? { offset: 0 } : read();
}
