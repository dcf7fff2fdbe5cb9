export interface StudyProgress {
  /** What is being done, in a few words. Each stage counts from 0. */
  stage: string;
  /** Finished jobs: a run or a hindsight bound each. */
  done: number;
  /** Of those, the ones that came from the journal. */
  reused: number;
  /** The most that the stage can take. It falls when a study finds that it needs fewer. */
  total: number;
  /** The same three, with each job weighed by its size. The time left follows from these, since jobs differ widely. */
  work: { done: number; reused: number; total: number };
}

/** How a study is carried out. None of this changes its numbers. */
export interface ExecutionOptions {
  /** Threads. Default: one per core. With 1, the work is done in the calling thread. */
  workers?: number;
  /** A `redis://` or `rediss://` URL. The jobs then go to the `rollover worker`s on that server, and not to threads. */
  redis?: string;
  /** A folder in which finished runs are kept, so that the same call goes on from there. Default: nothing is written. */
  journal?: string;
  /** Aborting it rejects the call with its reason. */
  signal?: AbortSignal;
  onProgress?: (progress: StudyProgress) => void;
  /** Hears why a study on `redis` stands still, such as for lack of workers, or why a journal is not used. */
  onNote?: (note: string) => void;
}
