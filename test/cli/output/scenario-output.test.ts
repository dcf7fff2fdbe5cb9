import { linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { saveScenario } from '../../../src/cli/output/scenario-output.ts';
import { scratchFolder } from '../../helpers/cli.ts';

vi.spyOn(console, 'error').mockImplementation(() => {});

const firm = (cash: number) => ({ format: 1, cash, divisions: [{ name: 'A' }] });

test('the source is not overwritten, by whichever path it is reached', async () => {
  const folder = scratchFolder();
  const source = join(folder, 'real', 'firm.json');
  await saveScenario(firm(1), source);
  symlinkSync(join(folder, 'real'), join(folder, 'link'), 'junction');
  linkSync(source, join(folder, 'twin.json'));
  for (const out of [source, join(folder, 'link', 'firm.json'), join(folder, 'twin.json')]) {
    await expect(saveScenario(firm(2), out, source)).rejects.toThrow(/would overwrite .* itself/);
  }
  expect(JSON.parse(readFileSync(source, 'utf8'))).toEqual(firm(1));
});

test.each(['format: 1 # mine\n', JSON.stringify(firm(1), null, 2), '5\n'])(
  'a file with %j is refused',
  async (text) => {
    const path = join(scratchFolder(), 'firm.yaml');
    writeFileSync(path, text);
    await expect(saveScenario(firm(2), path)).rejects.toMatchObject({ name: 'InputError' });
    expect(readFileSync(path, 'utf8')).toBe(text);
  },
);

test('a saved scenario is replaced, and kept if it differs', async () => {
  const folder = scratchFolder();
  for (const cash of [1, 1, 2]) await saveScenario(firm(cash), folder);
  const cashIn = (name: string) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8')).cash];
  expect(Object.fromEntries(readdirSync(folder).map(cashIn))).toEqual({ 'scenario.json': 2, 'scenario.kept.json': 1 });
});
