import { constants } from 'node:os';
import type { ExecutionOptions } from '../../jobs/options.ts';
import { workerCount } from '../../jobs/scheduling/open-runner.ts';
import { printable } from '../../support/format.ts';
import { STOP_SIGNALS } from '../arguments/command.ts';
import type { ExecutionArguments } from '../arguments/study-flags.ts';
import { deliver, outputFolder } from '../output/deliver.ts';
import { ProgressBar } from '../output/progress-bar.ts';
import { tuneEngineForThreads } from './engine.ts';

interface StudyCommand<Result> {
  /** Of the default output folder. */
  name: string;
  run(execution: ExecutionOptions): Promise<Result>;
  /** What is printed without --json. */
  summarise(result: Result): string;
}

/** Runs a study with a progress bar and a journal in the output folder, and delivers its result. */
export async function runStudy<Result extends Parameters<typeof deliver>[0]>(
  args: ExecutionArguments,
  { name, run, summarise }: StudyCommand<Result>,
): Promise<void> {
  // The journal makes the folder: after the options have been checked, and before any work.
  const out = await outputFolder(args, name);
  const bar = new ProgressBar();
  const stopped = new AbortController();
  const stop = (signal: NodeJS.Signals) => {
    process.exitCode = 128 + constants.signals[signal];
    stopped.abort();
  };
  // One worker computes in this thread, where a handler would have to wait for it. The journal needs none.
  const computesHere = args.redis === undefined && workerCount(args) === 1;
  if (!computesHere) {
    for (const signal of STOP_SIGNALS) process.once(signal, stop);
    tuneEngineForThreads();
  }

  let result: Result;
  try {
    const onProgress: ExecutionOptions['onProgress'] = (progress) => bar.update(progress);
    const onNote = (note: string) => bar.note(note);
    const { workers, redis } = args;
    result = await run({ workers, redis, journal: out, signal: stopped.signal, onProgress, onNote });
  } catch (error) {
    if (!stopped.signal.aborted) throw error;
    const kept = out === undefined ? '' : ` Finished runs are kept in ${out}; the same command goes on from there.`;
    return bar.note(printable(`Stopped.${kept}`));
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    bar.end();
  }
  if (!args.json) console.log(summarise(result));
  await deliver(result, { out, json: args.json });
}
