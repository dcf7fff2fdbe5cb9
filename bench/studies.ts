import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { textTable } from '../src/cli/output/text-table.ts';
import { formatNumber } from '../src/support/format.ts';
import { timed } from './measure.ts';

const inCheckout = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** How long a user waits for the default study of each example, report included. */
export async function benchStudies(): Promise<void> {
  const out = mkdtempSync(join(tmpdir(), 'rollover-study-'));
  const rows = [];
  try {
    for (const file of ['scenarios/default.yaml', 'scenarios/weekly.yaml']) {
      const command = [inCheckout('dist/cli.js'), 'simulate', inCheckout(file), '--out', out];
      const { seconds } = await timed(() => execFileSync(process.execPath, command, { stdio: 'ignore' }));
      rows.push([file, formatNumber(seconds, 0)]);
    }
  } finally {
    rmSync(out, { recursive: true });
  }
  console.log(textTable(['Scenario', 'Seconds'], rows));
}
