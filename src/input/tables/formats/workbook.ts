import { posix } from 'node:path';
import { InputError } from '../../../support/input-error.ts';
import type { Sheet } from '../sheet.ts';
import { builtInStyle, customStyle, type NumberStyle } from './number-formats.ts';
import { type CellContext, readWorksheet, textCollector } from './worksheet.ts';
import { openArchive, type XmlArchive } from './zip.ts';

export interface WorkbookSheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Parses the sheet on first use. */
  load(): Promise<Sheet>;
}

const isSet = (flag?: string) => flag === '1' || flag === 'true';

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
  let [from1904, asksToCalculate] = [false, false];
  await archive.read(main, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= isSet(attributes.date1904);
      if (name === 'calcPr') asksToCalculate ||= isSet(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = relations.find((relation) => relation.id === id && relation.type === 'worksheet')?.part;
      if (part) listed.push({ name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? ''), part });
    },
  });
  if (listed.length === 0) throw new InputError(`${file}: the workbook has no sheet of cells.`);
  const context: CellContext = {
    strings: await readStrings(archive, partOf('sharedStrings')),
    styles: await readStyles(archive, partOf('styles')),
    from1904,
    asksToCalculate,
  };
  return listed.map(({ name, hidden, part }) => {
    let loaded: Promise<Sheet> | undefined;
    const load = () => {
      loaded ??= readWorksheet((visitor) => archive.read(part, visitor), { file, name }, context);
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

/** For each cell style, how it shows a number. */
async function readStyles(archive: XmlArchive, part?: string): Promise<NumberStyle[]> {
  const styles: NumberStyle[] = [];
  if (!part) return styles;
  const custom = new Map<string, NumberStyle>();
  let inCellStyles = false;
  await archive.read(part, {
    open(name, { numFmtId, formatCode = '' }) {
      if (name === 'numFmt') custom.set(numFmtId, customStyle(formatCode));
      if (name === 'cellXfs') inCellStyles = true;
      if (name !== 'xf' || !inCellStyles) return;
      styles.push(custom.has(numFmtId) ? custom.get(numFmtId) : builtInStyle(Number(numFmtId)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}
