import { isUtf8 } from 'node:buffer';
import { printable } from '../format.ts';
import { InputError } from '../input-error.ts';
import { quote } from '../wording.ts';

/** What Windows programs write in the West when they do not write Unicode. */
export const DEFAULT_CODE_PAGE = 'windows-1252';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** The Unicode encoding that the bytes show by themselves, or undefined if they are in some code page. */
export function unicodeEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // UTF-16 without a mark: every digit and separator has a zero byte, always on the same side.
  const sample = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) > sample.length / 8 && Math.min(even, odd) < Math.max(even, odd) / 8) {
    return odd > even ? 'utf-16le' : 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** A file's text, without byte-order marks and with every line ending as a line feed. */
export async function decodeText(bytes: Buffer, path: string, encoding?: string): Promise<string> {
  const decoded = await decode(bytes, encoding ?? unicodeEncoding(bytes) ?? DEFAULT_CODE_PAGE);
  let end = decoded.length;
  // Old exports end in Ctrl-Z, or are padded with zeros.
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded.slice(0, end);
  if (text.includes('\0')) throw new InputError(`${printable(path)}: this is not a text file.`);
  return text.replace(/\r\r\n|\r\n?/g, '\n').replaceAll('\ufeff', '');
}

async function decode(bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  const { default: iconv } = await import('iconv-lite');
  const known: boolean = iconv.encodingExists(encoding);
  if (!known) {
    throw new InputError(`The encoding ${quote(encoding)} is not known. Examples are windows-1250 and shift_jis.`);
  }
  return iconv.decode(bytes, encoding);
}

/** The line, from 1, that holds this offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
