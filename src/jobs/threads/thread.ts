import { executeJob } from '../execute.ts';
import type { Job, JobOutcome } from '../job.ts';
import { SubjectCache } from '../subject.ts';

/** The subject's `json` is sent only after the thread has answered that it does not know the hash. */
export interface ThreadRequest {
  job: Job;
  hash: string;
  json?: string;
}

/** A job's own error is a reply, so that the pool rejects a task only when its thread has died. */
export type ThreadReply =
  | { kind: 'done'; outcome: JobOutcome }
  | { kind: 'failed'; name: string; message: string; stack?: string }
  | { kind: 'unknown-subject' };

const subjects = new SubjectCache();

/** What each pooled thread runs. */
export default async function answer({ job, hash, json }: ThreadRequest): Promise<ThreadReply> {
  if (json === undefined && !subjects.has(hash)) return { kind: 'unknown-subject' };
  try {
    const data = await subjects.get(hash, async () => JSON.parse(json as string));
    return { kind: 'done', outcome: await executeJob(job, data) };
  } catch (error) {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    return { kind: 'failed', name, message, stack };
  }
}
