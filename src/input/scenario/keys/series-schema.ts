import { z } from 'zod';
import { LIMITS } from '../../../model/limits.ts';
import { CALENDAR_BUCKETS, DATE_ORDERS, DELIMITER, ROW_ORDERS } from '../../tables/request.ts';
import { amount, label, map, mustBe, whole } from './fields.ts';
import type { TimeResolver } from './time.ts';

export const bassSchema = (time: TimeResolver) =>
  map({
    bass: map({
      market: amount.describe('Units sold over the whole life.'),
      p: amount.describe('The coefficient of innovation, often 0.01 to 0.04.'),
      q: amount.describe('The coefficient of imitation, often 0.2 to 0.5.'),
      from: time
        .period('from', -LIMITS.number)
        .optional()
        .describe('The period or date of the first sales. Default 1; below 1 if already on sale.'),
      life: time
        .duration('life', 1, LIMITS.number)
        .optional()
        .describe('The number of periods with sales. Default: no end.'),
    }),
  });

const wanted = z.union([z.string(), z.number(), z.boolean()]);
const delimiter = z.string().regex(DELIMITER, 'must be one character, or "tab".');

export const tableSchema = map({
  file: z.string().min(1).describe('A CSV, TSV or xlsx file, relative to the scenario file.'),
  series: label.describe("The heading of the column or row of numbers. Default: the product's name."),
  sheet: label.optional().describe("A workbook's sheet. Default: the one that holds the series."),
  period: label.optional().describe('In a long table, the column with the period or date.'),
  where: z
    .record(z.string(), z.union([wanted, z.array(wanted).min(1)], mustBe('a value or a list of values')))
    .optional()
    .describe('Only rows with one of these values in each of these columns.'),
  bucket: z
    .union([whole(1), z.enum(CALENDAR_BUCKETS)], mustBe('a whole number, week, month, quarter or year'))
    .optional()
    .describe("How many of the table's periods make one of ours, or a calendar unit."),
  start: label.optional().describe("The table's period or date that is period 1. Default: its first."),
  scale: amount.optional().describe('A factor for every number.'),
  decimal: z.enum(['.', ',']).optional().describe('The decimal mark, where the table leaves it open.'),
  dateOrder: z.enum(DATE_ORDERS).optional().describe('The order of day, month and year in dates such as 01/02/24.'),
  occurrence: whole(1).optional().describe('Which of several columns or rows with this heading, from 1.'),
  subheading: label.optional().describe('A second heading, which chooses among the figures under the name.'),
  order: z.enum(ROW_ORDERS).optional().describe('Takes the periods as they come, whatever their labels.'),
  direction: z.enum(['down', 'across']).optional().describe('The way the periods run, where both are possible.'),
  missing: z
    .union([label, z.array(label)], mustBe('text or a list of texts'))
    .optional()
    .describe('Text that stands for an empty cell, such as n/a.'),
  negative: z.literal('zero').optional().describe('Reads a period with negative demand as 0.'),
  delimiter: delimiter.optional().describe('What separates the cells of a text table. Default: detected.'),
  encoding: z.string().min(1).optional().describe('The code page of a text table, such as windows-1250.'),
});

export type TableSpec = z.output<typeof tableSchema>;

/** The four forms, as editors are told them. */
export const seriesSchema = (time: TimeResolver) =>
  z.union([amount, z.array(amount), bassSchema(time), tableSchema.partial()]).meta({
    id: 'series',
    description: 'One number for all periods, a list with one for each, a Bass curve, or a series from a table.',
  });
