import { posix } from 'node:path';
import { InputError } from '../../../support/input-error.ts';
import { Sheet } from '../sheet.ts';
import { type CellContext, cellReader, textCollector } from './worksheet.ts';
import { openArchive, type XmlArchive } from './zip.ts';

export interface WorkbookSheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Parses the sheet on first use. */
  load(): Promise<Sheet>;
}

/** The built-in number formats that show a date. */
const isDateFormatId = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
/** Once quoted text, escapes and [colours] are gone, a date's format still has a day, a year or a month's name. */
const isDateFormat = (code: string) => /[dy]|mmm/i.test(code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, ''));

/**
 * The sheets of an xlsx file. Only cells and their saved values are read, as a stream: a full workbook model would hold
 * every style, drawing and merged cell in memory, and fail on parts that have nothing to do with the numbers.
 */
export async function openWorkbook(bytes: Buffer, file: string, maxBytes: number): Promise<WorkbookSheet[]> {
  const archive = await openArchive(bytes, file, maxBytes);
  const main = (await relationsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part;
  if (!main?.endsWith('.xml')) throw new InputError(`${file}: this is not an xlsx workbook. Save it as xlsx or CSV.`);
  const relations = await relationsOf(archive, main);
  const partOf = (kind: string) => relations.find(({ type, part }) => type === kind && archive.has(part))?.part;
  const listed: { name: string; hidden: boolean; part: string }[] = [];
  let from1904 = false;
  await archive.read(main, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= ['1', 'true'].includes(attributes.date1904);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = relations.find((relation) => relation.id === id && relation.type === 'worksheet')?.part;
      if (part) listed.push({ name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? ''), part });
    },
  });
  if (listed.length === 0) throw new InputError(`${file}: the workbook has no sheet of cells.`);
  const context: CellContext = {
    strings: await readStrings(archive, partOf('sharedStrings')),
    dateStyles: await readDateStyles(archive, partOf('styles')),
    from1904,
  };
  return listed.map(({ name, hidden, part }) => {
    const sheet = new Sheet({ file, name });
    let loaded: Promise<Sheet> | undefined;
    const load = () => {
      loaded ??= archive.read(part, cellReader(sheet, context)).then(() => sheet);
      return loaded;
    };
    return { name, hidden, load };
  });
}

async function relationsOf(archive: XmlArchive, part: string): Promise<{ id: string; type: string; part: string }[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  const relations: { id: string; type: string; part: string }[] = [];
  if (!archive.has(list)) return relations;
  await archive.read(list, {
    open(name, { Id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const target = Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target);
      relations.push({ id: Id, type: posix.basename(Type), part: target });
    },
  });
  return relations;
}

async function readStrings(archive: XmlArchive, part?: string): Promise<string[]> {
  const strings: string[] = [];
  if (!part) return strings;
  const collector = textCollector('t');
  await archive.read(part, {
    ...collector,
    close(name) {
      collector.close(name);
      if (name === 'si') strings.push(collector.take());
    },
  });
  return strings;
}

/** For each cell style, whether it shows a number as a date. */
async function readDateStyles(archive: XmlArchive, part?: string): Promise<boolean[]> {
  const dateStyles: boolean[] = [];
  if (!part) return dateStyles;
  const customFormats = new Map<string, boolean>();
  let inCellStyles = false;
  await archive.read(part, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt') customFormats.set(numFmtId, isDateFormat(formatCode));
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles)
        dateStyles.push(customFormats.get(numFmtId) ?? isDateFormatId(Number(numFmtId)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return dateStyles;
}
