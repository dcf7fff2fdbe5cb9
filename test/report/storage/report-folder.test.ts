import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import type { Result } from '../../../src/report/contents/compose.ts';
import { saveResult } from '../../../src/report/storage/result-file.ts';
import { scratchFolder } from '../../helpers/cli.ts';

/** Only Windows locks files. This many more tries at `results.xlsx` fail as they do there. */
const lock = vi.hoisted(() => ({ tries: 0 }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  const rename = async (from: string, to: string) => {
    if (to.endsWith('results.xlsx') && lock.tries-- > 0) throw Object.assign(new Error('EPERM'), { code: 'EPERM' });
    return real.rename(from, to);
  };
  return { ...real, rename };
});

let folder: string;
let notes: string[];
beforeEach(() => {
  [folder, notes, lock.tries] = [scratchFolder(), [], 0];
});

/** Saves a result whose report has these files. Each holds `text`. */
async function save(kind: Result['kind'], text: string, names: string[], path = folder) {
  const saved = await saveResult({ format: 1, kind, summary: text } as Result, path, (note) => notes.push(note));
  return saved.replace(names.map((name) => ({ name, write: (file) => writeFile(file, text) })));
}

/** Every file but the lists, with its text, or the summary of a result. */
function contents(): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => !file.endsWith('.report-files.json') && statSync(join(folder, file)).isFile())
    .map((file) => [file.replaceAll('\\', '/'), readFileSync(join(folder, file), 'utf8')]);
  return Object.fromEntries(files.map(([file, text]) => [file, /"summary": ?"(.*?)"/.exec(text)?.[1] ?? text]));
}

const write = (name: string, text = 'mine') => writeFileSync(join(folder, name), text);

describe('an earlier result', () => {
  test('of the same kind is replaced with its report, in silence', async () => {
    await save('plan', 'old', ['plan.csv', 'charts/a.png']);
    write('notes.csv');
    await save('plan', 'new', ['plan.csv']);
    expect(contents()).toEqual({ 'result.json': 'new', 'plan.csv': 'new', 'notes.csv': 'mine' });
    expect(notes).toEqual([]);
  });

  test('of another kind moves with its report, each time', async () => {
    await save('plan', 'first', ['plan.csv', 'charts/a.png']);
    await save('study', 'second', ['plan.csv', 'runs.csv']);
    expect(contents()).toMatchObject({ 'plan/result.json': 'first', 'plan/charts/a.png': 'first' });
    expect(notes).toEqual([expect.stringContaining(`has moved to ${join(folder, 'plan')} `)]);
    await save('plan', 'third', ['plan.csv']);
    await save('sweep', 'fourth', []);
    expect(contents()).toEqual({
      'result.json': 'fourth',
      'plan/result.json': 'third',
      'plan/plan.csv': 'third',
      'study/result.json': 'second',
      'study/plan.csv': 'second',
      'study/runs.csv': 'second',
    });
  });

  test('takes the place of nothing else when it moves', async () => {
    write('plan');
    await save('tune', 'inner', [], join(folder, 'plan-2'));
    await save('plan', 'first', []);
    await save('study', 'second', []);
    expect(contents()).toEqual({
      plan: 'mine',
      'result.json': 'second',
      'plan-2/result.json': 'first',
      'plan-2/tune/result.json': 'inner',
    });
  });

  test('moves when its keys are in another order, and when its list has no hashes', async () => {
    write('result.json', '\ufeff{"summary": "old", "kind": "fit", "format": 1}');
    write('fitted.csv', 'old');
    write('.report-files.json', '{"format": 1, "files": ["fitted.csv", "../outside.csv"]}');
    await save('plan', 'new', []);
    expect(contents()).toEqual({ 'result.json': 'new', 'fit/result.json': 'old', 'fit/fitted.csv': 'old' });
  });
});

describe("a person's file", () => {
  test('keeps its name and its text, however often a report needs that name', async () => {
    write('plan.csv');
    for (const text of ['old', 'new']) await save('plan', text, ['plan.csv']);
    expect(contents()).toEqual({ 'result.json': 'new', 'plan.csv': 'mine', 'plan-2.csv': 'new' });
    expect(notes[0]).toMatch(/plan\.csv is not from a report and stays\. The report has plan-2\.csv/);
  });

  test("is kept if it is a report's file with changes, whether or not the next report has that name", async () => {
    await save('plan', 'old', ['results.xlsx', 'delays.csv']);
    for (const name of ['results.xlsx', 'delays.csv', 'delays.kept.csv']) write(name, name);
    await save('plan', 'new', ['results.xlsx']);
    expect(contents()).toEqual({
      'result.json': 'new',
      'results.xlsx': 'new',
      'results.kept.xlsx': 'results.xlsx',
      'delays.kept.csv': 'delays.kept.csv',
      'delays.kept-2.csv': 'delays.csv',
    });
  });

  test('is kept in a report folder that has lost its list', async () => {
    await save('plan', 'same', ['report.html', 'plan.csv']);
    rmSync(join(folder, '.report-files.json'));
    write('plan.csv');
    await save('plan', 'same', ['report.html', 'plan.csv']);
    expect(Object.keys(contents()).sort()).toEqual(['plan.csv', 'plan.kept.csv', 'report.html', 'result.json']);
    expect(contents()['plan.kept.csv']).toBe('mine');
  });

  test.each(['mine', '{"format": 1, "name": "firm"}', 'null'])(
    'called result.json, with %s, is refused',
    async (text) => {
      write('result.json', text);
      await expect(save('plan', 'new', ['plan.csv'])).rejects.toMatchObject({ name: 'InputError' });
      expect(contents()).toEqual({ 'result.json': text });
    },
  );
});

describe('a file that cannot be written', () => {
  const NAMES = ['report.html', 'results.xlsx', 'a.csv', 'b.csv', 'charts/a.png'];

  test('is tried again, in case the lock is brief', async () => {
    lock.tries = 2;
    await save('plan', 'new', NAMES);
    expect(contents()['results.xlsx']).toBe('new');
  });

  test('is named, holds up no other, and is replaced once it is closed', async () => {
    await save('plan', 'old', NAMES);
    lock.tries = Infinity;
    await expect(save('plan', 'new', NAMES)).rejects.toThrow(/results\.xlsx: .*close it\. The other files are written/);
    expect(Object.entries(contents()).filter(([, text]) => text !== 'new')).toEqual([['results.xlsx', 'old']]);
    lock.tries = 0;
    await save('plan', 'new', NAMES);
    expect(Object.values(contents())).toEqual(new Array(6).fill('new'));
  });

  test('may be a folder', async () => {
    mkdirSync(join(folder, 'results.xlsx'));
    await expect(save('plan', 'new', NAMES)).rejects.toThrow(/Cannot write \S+results\.xlsx: /);
    expect(Object.keys(contents())).toHaveLength(5);
  });
});
