import { z } from 'zod';
import { parseScenario } from '../../input/scenario/read.ts';
import { readJsonFile } from '../../support/files/json-file.ts';
import { printable, shorten } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import type { Result } from '../contents/compose.ts';
import { RESULT_KINDS } from './result-file.ts';
import { experimentSchema, firmSchemas, fitSchema } from './result-schema.ts';

const envelope = z.looseObject({
  format: z.number(),
  kind: z.enum(RESULT_KINDS),
  confirmation: z.looseObject({}).optional().catch(undefined),
});

/** A saved result, checked in full, so that no report is drawn from a damaged one. */
export async function readResult(path: string): Promise<Result> {
  const refuse = (cause: string) => new InputError(printable(`${path}: ${cause}`));
  const data = await readJsonFile(path, 'result');
  const head = envelope.safeParse(data).data;
  if (!head)
    throw refuse(`this is not a result of rollover, which has a "format" and a "kind": ${RESULT_KINDS.join(', ')}.`);
  if (head.format !== 1)
    throw refuse(`the result has format ${head.format}, and this version of rollover reads format 1.`);

  const { kind } = head;
  const schema =
    kind === 'fit'
      ? fitSchema
      : kind === 'experiment'
        ? experimentSchema
        : firmSchemas(await scenarioIn(head, refuse))[kind];
  const parsed = schema.safeParse(data);
  if (!parsed.success) {
    const [{ path: place, message }] = parsed.error.issues;
    throw refuse(`the result is damaged at ${shorten(z.core.toDotPath(place), 120)}. ${message}.`);
  }
  const mismatch = mismatchIn(parsed.data);
  if (mismatch) throw refuse(`the result is damaged: ${mismatch}.`);
  return parsed.data;
}

async function scenarioIn(head: z.output<typeof envelope>, refuse: (cause: string) => InputError) {
  try {
    return await parseScenario((head.kind === 'tune' ? head.confirmation : head)?.scenario, { allowFiles: false });
  } catch (error) {
    throw error instanceof InputError ? refuse(`the result's scenario is damaged. ${error.message}`) : error;
  }
}

/** Parts that are each well formed, but do not belong together. */
function mismatchIn(result: Result): string | false {
  const uneven = (lists: readonly (readonly unknown[])[]) => lists.some(({ length }) => length !== lists[0].length);
  switch (result.kind) {
    case 'plan':
      return false;
    case 'study':
      return (
        !result.policies.some(({ policy }) => policy === result.verdict.best) && 'verdict.best is none of its policies'
      );
    case 'tune':
      return mismatchIn(result.confirmation);
    case 'sweep': {
      const stray = result.points.findIndex(({ values }) =>
        result.vary.some((varied) => !varied.values.includes(values[varied.path])),
      );
      if (stray >= 0) return `points[${stray}].values is not on the grid in "vary"`;
      return uneven(result.points.map(({ policies }) => policies)) && 'its points do not all have the same policies';
    }
    case 'experiment':
      return (
        uneven([result.overall, ...result.configurations].map(({ methods }) => methods)) &&
        'its configurations do not all have the same methods'
      );
    case 'fit':
      return (
        uneven([result.labels, result.observed, result.fitted]) && '"labels", "observed" and "fitted" differ in length'
      );
  }
}
