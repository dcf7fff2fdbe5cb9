import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import startHighs from 'highs';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../helpers/cli.ts';

const product = (name: string) => ({
  name,
  demand: 10,
  price: 10,
  unitCost: 4,
  development: { cycles: 1, stageCost: 5 },
});

/** Its names have spaces, accents and signs, and two of them are alike without those. */
function writeFirm(folder: string): string {
  const divisions = [
    { name: 'Écrans plats', products: [product('G 1')] },
    { name: 'Ecrans-plats', products: [product('G*1')] },
  ];
  const capacity = { transistor: 15, metal: 15, engineering: 2 };
  const path = join(folder, 'firm.json');
  writeFileSync(path, JSON.stringify({ format: 1, name: '工場', periods: 8, cash: 80, capacity, divisions }));
  return path;
}

test('--export writes a model with readable names, whose optimum is minus the profit', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'models', 'firm.mps');
  const flags = ['--method', 'centralized', '--gap', '0', '--json', '--export', path];
  const { profit } = JSON.parse((await runCli(['plan', writeFirm(folder), ...flags])).stdout);
  const mps = readFileSync(path, 'utf8');
  expect(mps).toMatch(/^[ -~\n]+$/);
  expect(mps).toContain(' sales.Ecrans_plats.G_1.t5 ');
  expect(mps).toContain(' sales.Ecrans_plats.G_1.2.t5 ');

  const model = (await startHighs()).createModel({ format: 'mps', data: mps });
  model.options.set('output_flag', false);
  model.run();
  expect(profit).toBeGreaterThan(0);
  expect(model.getObjectiveValue()).toBeCloseTo(-profit, 3);
  model.dispose();
});

test('--export overwrites neither a folder nor a file of another kind', async () => {
  const folder = scratchFolder();
  const firm = writeFirm(folder);
  const before = readFileSync(firm, 'utf8');
  const own = join(folder, 'own.mps');
  writeFileSync(own, 'NAME mine\n');
  for (const path of [folder, firm, own]) {
    const { code, stderr } = await runCli(['plan', firm, '--json', '--export', path]);
    expect(code).toBe(2);
    expect(stderr).toContain('Choose another --export');
  }
  expect(readFileSync(firm, 'utf8')).toBe(before);
});
