import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../helpers/cli.ts';
import { productPlan, smallFirm } from '../../helpers/small-firm.ts';

async function verify(plan: string | Buffer, ...flags: string[]) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'firm.json'), JSON.stringify(await smallFirm(2, [{ stock: { finished: 300 } }])));
  writeFileSync(join(cwd, 'plan.json'), plan);
  return runCli(['verify', 'firm.json', 'plan.json', ...flags], { cwd });
}

const selling = (sales: number[]) => JSON.stringify({ products: [productPlan('P1', '..', 0, { sales })] });

test('a plan that keeps the rules gets its profit and exit 0, even as PowerShell saves it', async () => {
  const { code, stdout } = await verify(Buffer.from(`\ufeff${selling([100, 50])}\r\n`, 'utf16le'));
  expect([code, stdout]).toEqual([0, 'The plan keeps every rule.\nProfit: 1,500\n']);
});

test('a broken rule is named, with exit 1', async () => {
  const { code, stdout } = await verify(selling([100, 150]));
  expect(code).toBe(1);
  expect(stdout).toContain('Rule 6, period 2: P1 of D sells 150 units against a demand of 100.');
});

test('with a calendar, a violation has its date', async () => {
  const cwd = scratchFolder();
  const settings = { calendar: { start: '2027-01-04', period: 'week' }, currency: 'USD' };
  writeFileSync(join(cwd, 'firm.json'), JSON.stringify(await smallFirm(4, [{ development: { cycles: 1 } }], settings)));
  writeFileSync(
    join(cwd, 'plan.json'),
    JSON.stringify({ products: [productPlan('P1', 'TMD.', 3, { starts: [0, 5, 0, 0] })] }),
  );
  expect((await runCli(['verify', 'firm.json', 'plan.json'], { cwd })).stdout).toMatch(
    /^Rule 3, period 2 \(11 Jan 2027\): .* released in the week of 18 Jan 2027\.\n.*\nProfit: 0 USD\n$/,
  );
});

test('--json prints the violations and the ledger alone', async () => {
  const { code, stdout } = await verify(selling([100, 150]), '--json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    feasible: false,
    profit: 2500,
    violations: [{ rule: 6, period: 2, product: 'P1' }],
  });
});

test.each(['{"products": [', '', '{"products": []}'])(
  'a file that is no plan for this firm is bad input: %j',
  async (text) => {
    const { code, stdout, stderr } = await verify(text);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^plan\.json/);
    expect(stderr).not.toMatch(/\n\s+at /);
  },
);
