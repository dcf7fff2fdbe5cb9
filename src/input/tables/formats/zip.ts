import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { type Entry, fromBufferPromise } from 'yauzl';
import { megabytes } from '../../../support/files/bytes.ts';
import { printable } from '../../../support/format.ts';
import { InputError } from '../../../support/input-error.ts';

/** Names come without their namespace prefix, which differs between the programs that write workbooks. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface XmlArchive {
  has(part: string): boolean;
  /** Streams one part through a visitor. */
  read(part: string, visitor: XmlVisitor): Promise<void>;
}

/** A workbook has a few parts for each sheet. */
const MOST_PARTS = 20_000;
const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** A zip of XML parts. Its size is checked from its directory, and no part may unpack to more than that says. */
export async function openArchive(bytes: Buffer, file: string, maxBytes: number): Promise<XmlArchive> {
  const limit = `the limit of ${megabytes(maxBytes)} for a table, unpacked`;
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    const { message } = error as Error;
    const cause = /too many bytes/.test(message) ? `it understates its size, and so may pass ${limit}` : message;
    throw new InputError(`${file}: the workbook is damaged: ${printable(cause).replace(/\.?$/, '.')}`);
  };
  const zip = await fromBufferPromise(bytes, { lazyEntries: true, validateEntrySizes: true }).catch(refuse);
  const entries = new Map<string, Entry>();
  try {
    if (zip.entryCount > MOST_PARTS) throw new InputError(`${file}: the workbook is past the limit of 20,000 parts.`);
    let unpacked = 0;
    for await (const entry of zip.eachEntry()) {
      unpacked += entry.uncompressedSize;
      if (unpacked > maxBytes) throw new InputError(`${file}: the workbook is larger than ${limit}.`);
      entries.set(entry.fileName.toLowerCase(), entry);
    }
  } catch (error) {
    refuse(error);
  }

  async function read(part: string, visitor: XmlVisitor): Promise<void> {
    const entry = entries.get(part.toLowerCase());
    if (!entry) throw new Error(`its part ${part} is missing`);
    const parser = new SaxesParser({ fileName: part, xmlns: false } as const);
    parser.on('opentag', ({ name, attributes }) => visitor.open?.(localName(name), attributes));
    parser.on('text', (text) => visitor.text?.(text));
    parser.on('cdata', (text) => visitor.text?.(text));
    parser.on('closetag', ({ name }) => visitor.close?.(localName(name)));
    const decoder = new TextDecoder();
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      parser.write(decoder.decode(chunk, { stream: true }));
    }
    if (checksum !== entry.crc32) throw new Error(`its part ${part} fails its checksum`);
    parser.close();
  }

  return { has: (part) => entries.has(part.toLowerCase()), read: (part, visitor) => read(part, visitor).catch(refuse) };
}
