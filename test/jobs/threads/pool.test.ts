import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { simulate } from '../../../src/index.ts';
import { subjectOf } from '../../../src/jobs/subject.ts';
import { threadRunner } from '../../../src/jobs/threads/pool.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

const firm = await studyFirm();
const subject = subjectOf({ scenario: firm });
const job = { kind: 'hindsight', seed: 1, replication: 1 } as const;
const builtThread = new URL('../../../dist/thread.js', import.meta.url);

/** A runner whose threads do the real work after some trouble of the test's own. `note` appends to a log. */
function troubledRunner({ onLoad = '', onRequest = '' }) {
  const folder = scratchFolder();
  const [file, log] = [join(folder, 'thread.mjs'), join(folder, 'log')];
  writeFileSync(log, '');
  writeFileSync(
    file,
    `import { appendFileSync, readFileSync } from 'node:fs';
     import answer from ${JSON.stringify(builtThread.href)};
     const log = ${JSON.stringify(log)};
     const note = (text) => (appendFileSync(log, text), readFileSync(log, 'utf8').length);
     ${onLoad}
     export default async (request) => { ${onRequest}; return answer(request); };`,
  );
  const runner = threadRunner(1, pathToFileURL(file));
  onTestFinished(() => runner.close());
  return { runner, log: () => readFileSync(log, 'utf8') };
}

test('any number of workers gives the same numbers, and stops at the same replication', async () => {
  const options = { policies: ['never', 'event,safety=0.2'], replications: 60, precision: 0.04 };
  const alone = await simulate(firm, { ...options, workers: 1 });
  expect(alone.replications).toBeLessThan(60);
  expect(await simulate(firm, { ...options, workers: 3 })).toStrictEqual(alone);
});

test('a scenario travels to a thread once', async () => {
  const { runner, log } = troubledRunner({ onRequest: `note(request.json ? 'S' : '.')` });
  for (const replication of [1, 2, 3]) await runner.run({ ...job, replication }, subject);
  expect(log()).toBe('.S..');
});

test('a job whose thread exits is tried again on a new one', async () => {
  const { runner } = troubledRunner({ onRequest: `if (request.json && note('x') === 1) process.exit(1)` });
  expect(await runner.run(job, subject)).toEqual({ bound: expect.any(Number) });
});

test.each([
  ['exits in every job', { onRequest: 'process.exit(0)' }],
  ['crashes outside the job', { onRequest: `await new Promise(() => setTimeout(() => { throw new Error('x'); }))` }],
  ['exits while starting', { onLoad: 'process.exit(3);' }],
  ['cannot be loaded', { onLoad: `throw new Error('broken');` }],
])('a thread that %s fails the job, and never hangs it', async (_, trouble) => {
  await expect(troubledRunner(trouble).runner.run(job, subject)).rejects.toThrow(/its thread died 3 times/);
});

test("a job's own error is passed on with its name, and is not tried again", async () => {
  const { runner, log } = troubledRunner({ onRequest: `note('.')` });
  const planning = { method: 'augmented', solver: 'highs', detail: 'measures' } as const;
  await expect(
    runner.run({ ...job, ...planning, without: [], kind: 'run', policy: '?' }, subject),
  ).rejects.toMatchObject({
    name: 'InputError',
  });
  expect(log()).toBe('..');
});
