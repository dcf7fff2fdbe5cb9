import { z } from 'zod';
import { parseScenario } from '../../input/scenario/read.ts';
import type { Comparison } from '../../study/results.ts';
import { readJsonFile } from '../../support/files/json-file.ts';
import { printable, shorten } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import type { Result } from '../contents/compose.ts';
import type { OlderResult } from './older-results.ts';
import { completeResult, isOlderResult } from './older-results.ts';
import { RESULT_KINDS } from './result-file.ts';
import { experimentSchema, firmSchemas, fitSchema } from './result-schema.ts';
import { studySchemas } from './study-schema.ts';

const envelope = z.looseObject({
  format: z.number(),
  kind: z.enum(RESULT_KINDS),
  confirmation: z.looseObject({}).optional().catch(undefined),
});

/** A saved result, checked in full, so that no report is drawn from a damaged one. */
export async function readResult(path: string): Promise<Result> {
  return parseResult(await readJsonFile(path, 'result'), path);
}

/** `source` names the data in a message. */
export async function parseResult(data: unknown, source: string): Promise<Result> {
  const refuse = (cause: string) => new InputError(printable(`${source}: ${cause}`));
  const head = envelope.safeParse(data).data;
  if (!head)
    throw refuse(`this is not a result of rollover, which has a "format" and a "kind": ${RESULT_KINDS.join(', ')}.`);
  if (head.format !== 1)
    throw refuse(`the result has format ${head.format}, and this version of rollover reads format 1.`);

  const checked = <Parsed extends Result | OlderResult>(schema: z.ZodType<Parsed>): Parsed => {
    const parsed = schema.safeParse(data);
    if (!parsed.success) {
      const [{ path: place, message }] = parsed.error.issues;
      throw refuse(`the result is damaged at ${shorten(z.core.toDotPath(place), 120)}. ${message}.`);
    }
    const mismatch = mismatchIn(parsed.data);
    if (mismatch) throw refuse(`the result is damaged: ${mismatch}.`);
    return parsed.data;
  };
  const { kind } = head;
  if (kind === 'fit') return checked(fitSchema);
  if (kind === 'experiment') return checked(experimentSchema);
  const scenario = await scenarioIn(head, refuse);
  if (kind === 'plan') return checked(firmSchemas(scenario).plan);
  const { older, current } = studySchemas(scenario);
  return isOlderResult(head) ? completeResult(checked<OlderResult>(older[kind])) : checked<Result>(current[kind]);
}

async function scenarioIn(head: z.output<typeof envelope>, refuse: (cause: string) => InputError) {
  try {
    return await parseScenario((head.kind === 'tune' ? head.confirmation : head)?.scenario, { allowFiles: false });
  } catch (error) {
    throw error instanceof InputError ? refuse(`the result's scenario is damaged. ${error.message}`) : error;
  }
}

/** Parts that are each well formed, but do not belong together. */
function mismatchIn(result: Result | OlderResult): string | false {
  const uneven = (lists: readonly (readonly unknown[])[]) => lists.some(({ length }) => length !== lists[0].length);
  switch (result.kind) {
    case 'plan':
      return false;
    case 'study':
      return strayPolicyIn(result);
    case 'tune':
      return mismatchIn(result.confirmation);
    case 'sweep': {
      const stray = result.points.findIndex(({ values }) =>
        result.vary.some((varied) => !varied.values.includes(values[varied.path])),
      );
      if (stray >= 0) return `points[${stray}].values is not on the grid in "vary"`;
      if (uneven(result.points.map(({ policies }) => policies))) return 'its points do not all have the same policies';
      return result.points.map(strayPolicyIn).find(Boolean) ?? false;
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

type Naming = Partial<Pick<Comparison, 'baseline' | 'leverContrasts' | 'bestByTrigger'>> & {
  policies: readonly { policy: string }[];
  verdict: { best: string; calmer?: string | null };
};

function strayPolicyIn({ policies, verdict, baseline, leverContrasts, bestByTrigger = [] }: Naming): string | false {
  const named = {
    'verdict.best': [verdict.best],
    'verdict.calmer': [verdict.calmer],
    baseline: [baseline],
    'a name in leverContrasts': Object.values(leverContrasts ?? {}).flatMap((each) => [each?.policy, each?.reference]),
    'a name in bestByTrigger': bestByTrigger.map(({ policy }) => policy),
  };
  const isStray = (name?: string | null) => typeof name === 'string' && !policies.some(({ policy }) => policy === name);
  const [place] = Object.entries(named).find(([, names]) => names.some(isStray)) ?? [];
  return place !== undefined && `${place} is none of its policies`;
}
