import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, scratchFolder } from '../../helpers/cli.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

async function planIn(...flags: string[]) {
  const cwd = scratchFolder();
  const scenario = await smallFirm(7, [{ development: { cycles: 1, stageCost: 50 } }]);
  writeFileSync(join(cwd, 'firm.json'), JSON.stringify(scenario));
  return { cwd, ...(await runCli(['plan', 'firm.json', ...flags], { cwd })) };
}

describe('rollover plan', () => {
  it('shows the profit, bound, gap, releases and budgets, and saves a plan that verifies', async () => {
    const { code, stdout, cwd } = await planIn('--out', 'out');
    expect(code).toBe(0);
    expect(stdout).toMatch(/profit 1,650, bound 1,650, gap 0\.00/);
    expect(stdout).toMatch(/P1 +period 3/);
    expect(stdout).toMatch(/^D +1,350 /m);
    expect((await runCli(['verify', 'firm.json', 'out/result.json'], { cwd })).code).toBe(0);
  });

  it('prints the result alone with --json', async () => {
    const { stdout } = await planIn('--json', '--solver', 'glpk', '--gap', '0.01', '--time-limit', '60');
    expect(JSON.parse(stdout)).toMatchObject({ format: 1, method: 'augmented', solver: 'glpk', profit: 1650 });
  });

  it('says when --hedge has nothing to allow for, and refuses a value that is no hedge', async () => {
    const { stdout, stderr } = await planIn('--json', '--hedge', 'auto');
    expect(JSON.parse(stdout).profit).toBe(1650);
    expect(stderr).toContain('states no uncertainty');
    expect(await planIn('--hedge', 'lots')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--hedge must be'),
    });
  });

  it('refuses a bad flag by name', async () => {
    expect(await planIn('--gap', 'tight')).toMatchObject({ code: 2, stderr: expect.stringContaining('--gap must be') });
  });
});
