import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { textTable } from '../src/cli/output/text-table.ts';
import { estimate } from '../src/study/statistics/estimates.ts';
import { formatNumber, formatPercent } from '../src/support/format.ts';
import { geometricMean, inNewProcess } from './measure.ts';
import type { Workload, WorkloadCost } from './workloads.ts';

const RELEASE = '5354adb';
const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const TURNS: Record<Workload, number> = { weekly: 1, plans: 3, replans: 3 };

/** The same work by the released commit and by this checkout, in turn, each time in a new process. */
export async function benchRelease(): Promise<void> {
  const released = mkdtempSync(join(tmpdir(), 'rollover-release-'));
  try {
    execFileSync('git', ['clone', '--quiet', '--no-checkout', CHECKOUT, released]);
    execFileSync('git', ['checkout', '--quiet', RELEASE], { cwd: released });
    execFileSync('npm', ['ci', '--silent'], { cwd: released });
    const rows = (Object.keys(TURNS) as Workload[]).map((workload) => compare(workload, released));
    console.log(textTable(['Work', `${RELEASE} s`, 'Now s', 'Share of its time', 'Profit over its'], rows));
  } finally {
    rmSync(released, { recursive: true });
  }
}

function compare(workload: Workload, released: string): string[] {
  const turns = Array.from({ length: TURNS[workload] }, () =>
    [released, CHECKOUT].map((root) => inNewProcess<WorkloadCost>({ kind: 'workload', workload, root })),
  );
  const [before, now] = [0, 1].map((side) => geometricMean(turns.map((turn) => turn[side].seconds)));
  const [[old, current]] = turns;
  const gain = estimate(current.profits.map((profit, index) => profit / old.profits[index] - 1));
  return [
    workload,
    formatNumber(before, 1),
    formatNumber(now, 1),
    formatNumber(now / before, 2),
    `${formatPercent(gain.mean, 2)} ± ${formatPercent(Number(gain.high) - gain.mean, 2)}`,
  ];
}
