import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** The built command. `npm test` builds it first; after an edit, `npm run build`. */
export const cliPath = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export interface CliOptions {
  /** Another build's cli.js. */
  program?: string;
  cwd?: string;
  env?: Record<string, string>;
}

export interface CliOutcome {
  /** Null if a signal ended it. */
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the command, for a test that watches or interrupts it. */
export function startCli(
  args: readonly string[],
  { program = cliPath, cwd, env }: CliOptions = {},
): { child: ChildProcessWithoutNullStreams; outcome: Promise<CliOutcome> } {
  const child = spawn(process.execPath, [program, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text: string) => {
      output[stream] += text;
    });
  }
  const outcome = new Promise<CliOutcome>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...output }));
  });
  return { child, outcome };
}

/** Runs the command to its end. */
export const runCli = (args: readonly string[], options?: CliOptions): Promise<CliOutcome> =>
  startCli(args, options).outcome;

/** An empty folder that is removed when the current test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rollover-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
