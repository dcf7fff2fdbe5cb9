/** Large enough to keep writes few, small enough to cost no memory. */
const CHUNK_LENGTH = 1 << 16;

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Plain data as JSON with a record or a series to a line, in pieces: a large study is longer than a string may be. */
export function* jsonChunks(value: unknown): Generator<string> {
  let chunk = '';
  for (const piece of pieces(value, '\n')) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}\n`;
}

function* pieces(value: unknown, lineStart: string): Generator<string> {
  if (!isNested(value) || !Object.values(value).some(isNested)) {
    // JSON allows the C1 controls as they are, but a terminal obeys them.
    yield (JSON.stringify(value) ?? 'null').replace(/[\u007f-\u009f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);
    return;
  }
  const list = Array.isArray(value);
  let separator = list ? '[' : '{';
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined && !list) continue;
    yield `${separator}${lineStart} ${list ? '' : `${JSON.stringify(key)}: `}`;
    yield* pieces(member, `${lineStart} `);
    separator = ',';
  }
  yield `${lineStart}${list ? ']' : '}'}`;
}
