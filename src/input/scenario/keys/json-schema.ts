import { z } from 'zod';
import { map } from './fields.ts';
import { developmentSchema, name, productKeys, type Resolvers } from './product-schema.ts';
import { productTableSchema } from './product-table-schema.ts';
import { scenarioSchema } from './schema.ts';
import { seriesSchema } from './series-schema.ts';
import { TimeResolver } from './time.ts';

/**
 * The JSON Schema for editors, which is kept in scenarios/scenario.schema.json. A product's keys may come from several
 * places, so it asks for none of them: `check` does.
 */
export function scenarioJsonSchema(): object {
  const time = new TimeResolver({});
  const anySeries = seriesSchema(time) as z.ZodType as ReturnType<Resolvers['series']>;
  const resolvers = { series: () => anySeries, time };
  const product = productKeys(resolvers)
    .extend({
      division: name.describe('In `defaults`, for a product table.'),
      development: developmentSchema(resolvers).partial(),
    })
    .partial()
    .meta({ id: 'product' });
  const products = z.array(product).min(1).describe('Oldest first within each line.');
  const schema = scenarioSchema(resolvers)
    .extend({
      divisions: z.array(map({ name, products })).min(1).optional(),
      products: productTableSchema.optional().describe('A table with a row for each product, in place of `divisions`.'),
      defaults: product.optional().describe('The keys of every product that does not state them.'),
      overrides: z.record(z.string(), product).optional().describe('By product name, where * stands for any text.'),
    })
    .meta({ title: 'A rollover scenario', oneOf: [{ required: ['divisions'] }, { required: ['products'] }] });
  return z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
}
