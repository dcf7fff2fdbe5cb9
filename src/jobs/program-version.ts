import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };

/** The build puts all code in one flat folder. The benchmark and the tests also run the sources as they are. */
export const RUNS_FROM_SOURCE = import.meta.url.endsWith('.ts');

let version: string | undefined;

/** The package's version and a hash of its code, such as `0.1.0+3fa9c2d41b07`. No run is shared between two. */
export function programVersion(): string {
  version ??= `${manifest.version}+${hashOfCode()}`;
  return version;
}

function hashOfCode(): string {
  const folder = fileURLToPath(new URL(RUNS_FROM_SOURCE ? '..' : '.', import.meta.url));
  const files = readdirSync(folder, { recursive: RUNS_FROM_SOURCE, encoding: 'utf8' })
    .filter((file) => file.endsWith(RUNS_FROM_SOURCE ? '.ts' : '.js'))
    .sort();
  const hash = createHash('sha256');
  for (const file of files) hash.update(readFileSync(join(folder, file)));
  // Another release of the solver may break ties differently.
  hash.update(readFileSync(createRequire(import.meta.url).resolve('highs/runtime')));
  return hash.digest('hex').slice(0, 12);
}
