import type { FitResult } from '../../input/fit/fit-result.ts';
import { CALENDAR_BUCKETS, DATE_ORDERS, DELIMITER, ROW_ORDERS, type TableRequest } from '../../input/tables/request.ts';
import { LIMITS } from '../../model/limits.ts';
import { formatCount, formatNumber, formatPercent, printable } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { defineCommand } from '../arguments/command.ts';
import {
  choiceFlag,
  listFlag,
  numberFlag,
  outputFlags,
  parseNumberFlag,
  printNote,
  textFlag,
} from '../arguments/flags.ts';

const count = { whole: true, min: 1 };

const tableFlags = {
  sheet: textFlag('sheet', "A workbook's sheet"),
  period: textFlag('period', 'In a long table, the column with the period or date'),
  where: listFlag('where', 'Only rows with COLUMN=VALUE or COLUMN=A,B,C (repeatable; \\, is a comma in a value)'),
  bucket: textFlag('bucket', `How many of the table's periods to sum into one, or ${CALENDAR_BUCKETS.join(', ')}`),
  start: textFlag('start', "The table's period or date that is period 1"),
  scale: numberFlag('scale', 'A factor for every number', { max: LIMITS.number }),
  decimal: choiceFlag('decimal', 'The decimal mark', ['.', ',']),
  'date-order': choiceFlag('date-order', 'The order in dates such as 01/02/24', DATE_ORDERS),
  occurrence: numberFlag('occurrence', 'Which of several columns with the name', count),
  subheading: textFlag('subheading', 'A second heading, which chooses among the figures under the name'),
  direction: choiceFlag('direction', 'The way the periods run', ['down', 'across']),
  order: choiceFlag('order', 'Take the periods as they come, whatever their labels', ROW_ORDERS),
  missing: listFlag('missing', 'Text that stands for an empty cell (repeatable)'),
  negative: choiceFlag('negative', 'What a period with negative sales counts as', ['zero']),
  delimiter: textFlag('delimiter', 'The character between cells, or tab'),
  encoding: textFlag('encoding', 'The code page of a text table'),
};

export const fitCommand = defineCommand({
  command: 'fit <table>',
  describe: 'Fit a Bass curve to sales, and measure a forecast against orders',
  builder: (yargs) =>
    yargs
      .positional('table', { describe: 'A CSV, TSV or xlsx file', type: 'string', demandOption: true })
      .options({
        series: { ...textFlag('series', 'The column or row of sales, or of the forecast'), demandOption: true },
        actual: textFlag('actual', 'The column or row of actual orders: estimate bias, noise and drift'),
        periods: numberFlag('periods', 'Use only the first N periods', { ...count, max: LIMITS.periods }),
        ...outputFlags,
        ...tableFlags,
      })
      .group(Object.keys(tableFlags), 'Reading the table:')
      .example('$0 fit sales.xlsx --series M1', 'Bass parameters for one product')
      .example(
        '$0 fit book.csv --series Forecast --actual Orders --period Week --where SKU=A',
        'Uncertainty from history',
      ),
  async handler(args) {
    const { fitTable } = await import('../../input/fit/fit.ts');
    const { fitOptions, isFilter } = await import('../../input/fit/options.ts');
    const { deliver, prepareOutput } = await import('../output/deliver.ts');
    if (!DELIMITER.test(args.delimiter ?? ',')) throw new InputError('--delimiter must be one character, or tab');
    const wrong = args.where?.find((filter) => !isFilter(filter));
    if (wrong !== undefined) throw new InputError(`--where must be COLUMN=VALUE, not ${JSON.stringify(wrong)}`);
    const flags = Object.fromEntries(Object.entries(args).filter(([name]) => name in fitOptions));
    const options = {
      ...flags,
      file: args.table,
      series: args.series,
      bucket: parseBucket(args.bucket),
      onNote: printNote,
    };
    const result = await fitTable(options, flagFor);
    const out = await prepareOutput(args, `fit-${args.series}`);
    if (!args.json) console.log(describeFit(result));
    for (const warning of result.warnings) console.error(`Warning: ${warning}`);
    await deliver(result, { out, json: args.json });
  },
});

function flagFor(name: string, value?: string): string {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${value}`;
}

function parseBucket(text?: string): TableRequest['bucket'] {
  if (text === undefined || /^[\d.+-]/.test(text))
    return text === undefined ? text : parseNumberFlag('bucket', text, count);
  const unit = CALENDAR_BUCKETS.find((each) => each === text);
  if (!unit)
    throw new InputError(
      `--bucket must be a number or one of ${CALENDAR_BUCKETS.join(', ')}, not ${JSON.stringify(text)}`,
    );
  return unit;
}

function describeFit({
  series,
  market,
  p,
  q,
  from,
  peak,
  rmse,
  rSquared,
  observed,
  forecastError,
  snippet,
}: FitResult): string {
  const line = (name: string, value: string) => `  ${name.padEnd(8)}${value}`;
  const errorLines = forecastError && [
    '',
    printable(`Against ${forecastError.series}, over ${formatCount(forecastError.periods, 'period')}:`),
    line('bias', `orders are ${formatNumber(forecastError.bias)} times the forecast`),
    line('noise', formatNumber(forecastError.noise, 3)),
    line('drift', formatNumber(forecastError.drift, 3)),
  ];
  return [
    printable(`Bass curve for ${series}, periods ${from} to ${observed.length}:`),
    line('market', formatNumber(market)),
    line('p', p.toPrecision(4)),
    line('q', q.toPrecision(4)),
    line('peak', `period ${formatNumber(peak)}`),
    line('error', `${formatNumber(rmse)} a period (RMSE); ${formatPercent(rSquared)} of the variance explained`),
    ...(errorLines ?? []),
    '',
    'To paste into a scenario:',
    '',
    snippet,
  ].join('\n');
}
