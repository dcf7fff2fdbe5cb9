import { basename, dirname, extname } from 'node:path';
import { LIMITS } from '../../model/limits.ts';
import type { Scenario } from '../../model/scenario.ts';
import { readBytes } from '../../support/files/bytes.ts';
import { DEFAULT_CODE_PAGE, decodeText, unicodeEncoding } from '../../support/files/text.ts';
import { printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { numberAt, ruleIssues, sizeIssues } from './checks/rules.ts';
import { checkTableSeries, type SeriesAccount, type TableFindings } from './checks/table-series.ts';
import { warningsOf } from './checks/warnings.ts';
import { validate } from './keys/fields.ts';
import { horizonSchema, scenarioSchema } from './keys/schema.ts';
import { SeriesResolver } from './keys/series.ts';
import { TimeResolver } from './keys/time.ts';
import { expandProducts } from './products/expand.ts';
import type { ProductTableAccount } from './products/product-table.ts';
import { describeIssues, refusal, type Source, valueAt } from './source/issues.ts';
import { ScenarioTables } from './source/tables.ts';

export interface ReadOptions {
  /** Hears how a file was read where that is worth knowing, such as a table that was cut at the horizon. */
  onNote?: (note: string) => void;
  /** Hears what is legal but probably wrong, such as a price below cost. */
  onWarning?: (warning: string) => void;
  /** Hears how each series was read from its table. */
  onSeries?: (account: SeriesAccount) => void;
  /** Hears how the table of products was read. */
  onProducts?: (account: ProductTableAccount) => void;
  /** Changes the data as it is written in the file, before it is validated. */
  edit?: (data: unknown) => unknown;
}

export interface ParseOptions extends Omit<ReadOptions, 'edit'> {
  /** The folder that table files are relative to. Default: the working directory. */
  folder?: string;
  /** False refuses table series, for data that must not make this machine read a file. */
  allowFiles?: boolean;
}

/** Validates a scenario given as plain data. It accepts its own output unchanged. */
export function parseScenario(data: unknown, options: ParseOptions = {}): Promise<Scenario> {
  return resolveSource({ data }, options);
}

/** Reads a YAML or JSON scenario file, and the tables that it names. */
export async function readScenario(path: string, options: ReadOptions = {}): Promise<Scenario> {
  const source = await readSource(path, options);
  return resolveSource(options.edit ? { ...source, data: options.edit(source.data) } : source, options);
}

/** A scenario file as it is written, not yet validated. */
async function readSource(path: string, { onNote }: ReadOptions = {}): Promise<Source> {
  if (typeof path !== 'string')
    throw new InputError('readScenario needs the path of a file. For data, use parseScenario.');
  const bytes = await readBytes(path, { what: 'scenario', maxBytes: LIMITS.scenarioBytes, pipes: true });
  const encoding = unicodeEncoding(bytes);
  const text = await decodeText(bytes, path, encoding);
  if (!encoding) onNote?.(`${printable(path)}: it is not in Unicode, and is read as ${DEFAULT_CODE_PAGE}.`);
  const { parseDocument } = await import('./source/document.ts');
  return parseDocument(text, path);
}

/** The scenario in a source, or one error that lists all its faults. */
async function resolveSource(source: Source, options: ParseOptions = {}): Promise<Scenario> {
  const { file } = source;
  const { folder = dirname(file ?? '.'), allowFiles = true, onNote = () => {}, onWarning } = options;
  const notes = new Set<string>();
  const note = (text: string) => {
    if (!notes.has(text)) onNote(text);
    notes.add(text);
  };
  const time = new TimeResolver(source.data, note);
  const periods = validate(horizonSchema(time), valueAt(source.data, 'periods')).value;
  const tooLarge = sizeIssues(source.data, periods ?? numberAt(source.data, 'periods'));
  if (tooLarge.length > 0) throw refusal(tooLarge, source);

  const tables = new ScenarioTables(folder, note);
  const expansion = await expandProducts(source, { tables: allowFiles ? tables : undefined, time, periods });
  const { data, asWritten } = expansion;
  const series = new SeriesResolver(periods, time, allowFiles);
  const schema = scenarioSchema(
    { series: series.rule, time },
    file && (basename(file, extname(file)).trim() || undefined),
  );
  let { value, issues } = validate(schema, data);
  let fromTables: TableFindings = { accounts: [], issues: [], warnings: [] };
  if (series.needsTables) {
    await series.readTables(tables);
    ({ value, issues } = validate(schema, data));
    fromTables = checkTableSeries(data, series, time.calendar);
  }
  issues = [...expansion.issues, ...asWritten([...issues, ...ruleIssues(data), ...fromTables.issues])];
  if (!value || issues.length > 0) throw refusal(issues, source);

  const { $schema: _forEditors, ...scenario } = value;
  if (expansion.account) options.onProducts?.(expansion.account);
  for (const account of fromTables.accounts) options.onSeries?.(account);
  // What may have been misread is told even to a caller who asks for no warnings.
  const warnings = [...expansion.warnings, ...fromTables.warnings, ...(onWarning ? warningsOf(scenario) : [])];
  for (const warning of describeIssues(asWritten(warnings), source)) (onWarning ?? onNote)(warning);
  return scenario;
}
