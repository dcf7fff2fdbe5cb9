import type { z } from 'zod';
import { defaults, label, map } from './fields.ts';
import { COLUMN_KEYS } from './product-keys.ts';
import { tableSchema } from './series-schema.ts';

const { file, decimal, dateOrder, missing, delimiter, encoding, where } = tableSchema.shape;

export const productTableSchema = map({
  file,
  sheet: label.optional().describe("A workbook's sheet. Default: the one that has the headings."),
  columns: defaults(Object.fromEntries([...COLUMN_KEYS.keys()].map((key) => [key, label.optional()]))).describe(
    'The heading of the column for each key. A column that is headed by its key needs no entry.',
  ),
  where,
  decimal,
  dateOrder,
  missing,
  delimiter,
  encoding,
});

export type ProductTableSpec = z.output<typeof productTableSchema>;
