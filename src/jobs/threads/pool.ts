import { Piscina } from 'piscina';
import type { Job, JobOutcome } from '../job.ts';
import { RUNS_FROM_SOURCE } from '../program-version.ts';
import type { Runner } from '../runner.ts';
import type { Subject } from '../subject.ts';
import type { ThreadReply, ThreadRequest } from './thread.ts';

/** A job that kills three threads in a row is the cause, not the victim. */
const ATTEMPTS = 3;

/** Threads cannot load TypeScript, so they always run the build. */
const THREAD_FILE = new URL(RUNS_FROM_SOURCE ? '../../../dist/thread.js' : './thread.js', import.meta.url);

/**
 * One thread, as a pool of its own. A shared pool can leave a task waiting for ever behind a thread that died while
 * starting, and cannot send a subject to the one thread that lacks it.
 */
class Thread {
  readonly #pool: Piscina<ThreadRequest, ThreadReply>;
  #dead = false;

  constructor(file: URL) {
    // The caller's own Node flags, such as --input-type, may not suit a thread.
    this.#pool = new Piscina({ filename: file.href, minThreads: 1, maxThreads: 1, execArgv: [], recordTiming: false });
    for (const event of ['error', 'workerDestroy']) {
      this.#pool.on(event, () => {
        this.#dead = true;
      });
    }
  }

  /** Rejects only if the thread has died. */
  async ask(request: ThreadRequest): Promise<ThreadReply> {
    if (this.#dead) throw new Error('the thread has stopped');
    return this.#pool.run(request);
  }

  end(): Promise<void> {
    return this.#pool.destroy();
  }
}

/** Works on up to `workers` threads, each started when it is first needed. */
export function threadRunner(workers: number, file = THREAD_FILE): Runner {
  const threads = new Set<Thread>();
  const idle: Thread[] = [];
  let closed = false;

  async function replyTo(job: Job, subject: Subject, attempt = 1): Promise<ThreadReply> {
    const { hash, json } = subject;
    if (closed) throw new Error('the threads have been stopped');
    const thread = idle.pop() ?? new Thread(file);
    threads.add(thread);
    try {
      let reply = await thread.ask({ job, hash });
      if (reply.kind === 'unknown-subject') reply = await thread.ask({ job, hash, json });
      idle.push(thread);
      return reply;
    } catch (error) {
      if (threads.delete(thread)) await thread.end();
      if (attempt < ATTEMPTS) return replyTo(job, subject, attempt + 1);
      throw new Error(`its thread died ${ATTEMPTS} times (${(error as Error).message})`, { cause: error });
    }
  }

  return {
    slots: workers,
    run: async (job, subject) => outcomeOf(await replyTo(job, subject)),
    async close() {
      closed = true;
      const ending = [...threads].map((thread) => thread.end());
      threads.clear();
      await Promise.all(ending);
    },
  };
}

function outcomeOf(reply: ThreadReply): JobOutcome {
  if (reply.kind === 'done') return reply.outcome;
  if (reply.kind === 'unknown-subject') throw new Error('its thread did not take the scenario');
  throw Object.assign(new Error(reply.message), { name: reply.name, stack: reply.stack });
}
