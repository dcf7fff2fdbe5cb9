import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../helpers/cli.ts';

test("experiment prints our lines beside the paper's", async () => {
  const args = ['experiment', '--instances', '1', '--method', 'augmented', '--workers', '2', '--out', scratchFolder()];
  const { code, stdout } = await runCli(args);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^async 80%, 2 teams, 3 cycles +augmented .*\n +\(published\) +26\.8 +15\.4 +0\.0 +5\.97%$/m);
  expect(stdout).not.toMatch(/ centralized +\d/);
});

test('experiment refuses an unknown method among several', async () => {
  const { code, stderr } = await runCli(['experiment', '--method', 'augmented', '--method', 'simplex']);
  expect(code).toBe(2);
  expect(stderr).toContain('--method must be one of');
});
