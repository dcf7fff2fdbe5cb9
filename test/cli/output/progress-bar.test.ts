import { afterEach, expect, test, vi } from 'vitest';
import { ProgressBar } from '../../../src/cli/output/progress-bar.ts';

afterEach(() => vi.unstubAllEnvs());

/** What is written while 100 jobs finish, one every 250 ms. */
function written(terminal: { isTTY?: boolean; columns?: number }): string[] {
  vi.stubEnv('TERM', 'xterm');
  const chunks: string[] = [];
  const bar = new ProgressBar({ ...terminal, write: (chunk) => chunks.push(String(chunk)) > 0 });
  for (let done = 0; done <= 100; done++) {
    const jobs = { done, reused: 0, total: 100 };
    bar.update({ stage: 'Running', ...jobs, work: jobs }, done * 250);
  }
  bar.end();
  return chunks;
}

test('a log gets a few plain lines', () => {
  expect(written({})).toEqual([
    'Running [------------------------] 0/100\n',
    'Running [##----------------------] 9/100, 23 s left\n',
    'Running [###########-------------] 49/100, 13 s left\n',
    'Running [#####################---] 89/100, 3 s left\n',
    'Running [########################] 100/100\n',
  ]);
});

test('a terminal gets one line that fits, and is cleared at the end', () => {
  const clear = '\r\x1b[K';
  const chunks = written({ isTTY: true, columns: 30 });
  expect(chunks.every((chunk) => chunk.startsWith(clear) && chunk.length - clear.length < 30)).toBe(true);
  expect(chunks).toHaveLength(102);
  expect(chunks.at(-1)).toBe(clear);
});

test('the time left goes by the work, not by the count of jobs', () => {
  const lines: string[] = [];
  const bar = new ProgressBar({ write: (chunk) => lines.push(String(chunk)) > 0 });
  // Five small jobs of a second each, and five that are ten times as large.
  for (let done = 0; done <= 3; done++) {
    bar.update({ stage: 'Running', done, reused: 0, total: 10, work: { done, reused: 0, total: 55 } }, done * 1000);
  }
  expect(lines.at(-1)).toMatch(/3\/10, 52 s left/);
});
