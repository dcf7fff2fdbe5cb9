import type { Job } from '../job.ts';
import type { Runner } from '../runner.ts';
import { Slots } from '../slots.ts';
import type { Subject } from '../subject.ts';
import type { Intake } from './intake.ts';
import type { JobReply, Parcel, Ticket } from './protocol.ts';

/** A job that has outlived this many workers is probably what killed them. */
const WORKERS_LOST = 4;
/** A parcel that takes longer holds longer jobs than the study thought, and other workers may be free for them. */
const OVERDUE_MS = 1000;

const RETURNED: JobReply = { returned: true };

/** Computes the jobs of a worker's parcels, on whichever thread is free. */
export class ParcelRunner {
  readonly #intake: Intake;
  readonly #runner: Pick<Runner, 'run'>;
  readonly #threads: Slots;

  constructor(intake: Intake, runner: Pick<Runner, 'run'>, threads: number) {
    this.#intake = intake;
    this.#runner = runner;
    this.#threads = new Slots(() => threads);
  }

  /** One reply for each job, or null if the study does not want them. */
  async compute({ study, tickets }: Parcel, workersLost: number): Promise<JobReply[] | null> {
    // Only when it travels alone can a job that kills workers be told from the others.
    if (workersLost > 0 && tickets.length > 1) return tickets.map(() => RETURNED);
    if (workersLost >= WORKERS_LOST) {
      return [{ failure: { kind: 'fatal', message: `${workersLost} workers in a row stopped while they ran it` } }];
    }
    const due = tickets.length > 1 ? performance.now() + OVERDUE_MS : Infinity;
    const replies = await Promise.all(tickets.map((ticket) => this.#reply(study, ticket, due)));
    return replies.every((reply) => reply !== null) ? replies : null;
  }

  async #reply(study: string, ticket: Ticket, due: number): Promise<JobReply | null> {
    try {
      const task = await this.#intake.open(study, ticket);
      return task && (await this.#threads.use(() => this.#run(task.job, task.subject, due)));
    } catch (error) {
      const { name, message } = error as Error;
      return { failure: { kind: name === 'InputError' ? 'input' : 'error', message } };
    }
  }

  async #run(job: Job, subject: Subject, due: number): Promise<JobReply> {
    const began = performance.now();
    if (began > due) return RETURNED;
    const outcome = await this.#runner.run(job, subject);
    return { outcome, milliseconds: performance.now() - began };
  }
}
