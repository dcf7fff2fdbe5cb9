import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of something that ships with the package, whether this code runs built or from its source. */
export const packageFile = (...parts: string[]): string =>
  join(dirname(createRequire(import.meta.url).resolve('rollover-sim/package.json')), ...parts);
