import { setFlagsFromString } from 'node:v8';

/** These were measured on Node 20, which has V8 11. Another major version may not know them. */
const MEASURED_ON = '11.';

const FLAGS = [
  // An inlined `map` makes arrays of another kind, and all that reads them is then compiled again, in every thread.
  '--no-turbo-inline-array-builtins',
  // No core is free to help with a collection.
  '--no-parallel-scavenge',
];

/** Saves work in the background when threads fill the cores. It holds for the process, so the library never calls it. */
export function tuneEngineForThreads(): void {
  if (process.versions.v8.startsWith(MEASURED_ON)) for (const flag of FLAGS) setFlagsFromString(flag);
}
