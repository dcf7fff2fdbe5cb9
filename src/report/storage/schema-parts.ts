import { z } from 'zod';
import { recordOf } from '../../support/collections.ts';

// What the shapes of saved results are built from.

export const maybeNumber = z.number().nullable();
export const numberList = z.array(z.number());

export const allOf = <const Key extends string, Value extends z.ZodType>(keys: readonly Key[], value: Value) =>
  recordOf(keys, () => value);
export const oneOrMore = <Item extends z.ZodType>(item: Item) => z.array(item).min(1);
export const resultHeading = <const Kind extends string>(kind: Kind) => ({
  format: z.literal(1),
  kind: z.literal(kind),
});

export const PRODUCT_NAME = { division: z.string(), name: z.string() };
export const PLAN_COUNTS = allOf(['fabTight', 'engineeringTight', 'notIntroduced'], z.number());
