import { defineCommand, STOP_SIGNALS } from '../arguments/command.ts';
import { executionFlags } from '../arguments/study-flags.ts';
import { tuneEngineForThreads } from '../execution/engine.ts';

export const workerCommand = defineCommand({
  command: 'worker',
  describe: 'Work on the replications of studies that are run with --redis',
  builder: (yargs) =>
    yargs
      .option('redis', { ...executionFlags.redis, describe: 'The URL of the Redis server', demandOption: true })
      .option('workers', executionFlags.workers)
      .example('$0 worker --redis redis://localhost:6379', 'Lend all the cores of this machine'),
  async handler(args) {
    const { workerCount } = await import('../../jobs/scheduling/open-runner.ts');
    const { startWorker } = await import('../../jobs/redis/worker.ts');
    const { threadRunner } = await import('../../jobs/threads/pool.ts');
    tuneEngineForThreads();
    const threads = workerCount(args);
    const runner = threadRunner(threads);
    const worker = await startWorker(args.redis, { runner, threads, onNote: console.error });
    await stopSignal();
    console.error('Stopping after the jobs under way. Press Ctrl-C again to leave them to other workers.');
    await worker.stop();
    await runner.close();
    // If Redis has just gone, BullMQ still waits for it.
    process.exit();
  },
});

/** Takes the first signal only, so that a second one ends the process as usual. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}
