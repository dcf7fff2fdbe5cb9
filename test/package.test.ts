import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };

const checkout = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'rollover-'));
const project = join(folder, "a user's project");
const inProject = (...path: string[]) => join(project, ...path);

const QUEUE_PACKAGES = ['bullmq', 'ioredis'];
/** With an empty cache, installing downloads every dependency. */
const INSTALL_TIMEOUT = 600_000;

async function run(program: string, args: string[], env = {}, cwd = project): Promise<string> {
  const options = { cwd, env: { ...process.env, ...env } };
  const { stdout } = await promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout;
}

const rollover = (args: string[], env = {}) => run(inProject('node_modules/.bin/rollover'), args, env);

/** The packages of which a command loads any code, and the bytes of our own that it loads. */
async function loadedBy(args: string[]): Promise<{ packages: string[]; ownBytes: number }> {
  const coverage = mkdtempSync(join(folder, 'coverage-'));
  await rollover(args, { NODE_V8_COVERAGE: coverage });
  const urls: string[] = readdirSync(coverage)
    .flatMap((file) => JSON.parse(readFileSync(join(coverage, file), 'utf8')).result)
    .map(({ url }) => url);
  const own = urls.filter((url) => url.includes('/rollover-sim/dist/'));
  return {
    packages: [...new Set(urls.flatMap((url) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(url)?.[1] ?? []))],
    ownBytes: own.reduce((sum, url) => sum + readFileSync(new URL(url)).length, 0),
  };
}

beforeAll(async () => {
  // Packed from a copy without scripts, because `prepare` would empty dist under the other tests.
  const source = join(folder, 'source');
  for (const path of manifest.files) cpSync(join(checkout, path), join(source, path), { recursive: true });
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }));
  const tarball = join(source, (await run('npm', ['pack', '--silent'], {}, source)).trim());
  mkdirSync(project);
  writeFileSync(inProject('package.json'), JSON.stringify({ name: 'user', version: '9.9.9', type: 'module' }));
  await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball]);
  await rollover(['init']);
}, INSTALL_TIMEOUT);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe('the package, installed from its tarball', () => {
  it('gives a full report from init and simulate on two workers, and loads no queue code for it', async () => {
    const study = ['simulate', 'scenario.yaml', '--policy', 'never', '--policy', 'every:6', '--replications', '2'];
    const { packages } = await loadedBy([...study, '--workers', '2', '--out', 'out']);
    expect(packages).toContain('piscina');
    expect(packages.filter((name) => QUEUE_PACKAGES.includes(name))).toEqual([]);

    expect(JSON.parse(readFileSync(inProject('out/result.json'), 'utf8')).policies).toHaveLength(2);
    expect(readFileSync(inProject('out/report.html'), 'utf8')).toContain('every:6');
    const kinds = readdirSync(inProject('out'), { recursive: true, encoding: 'utf8' }).map((f) => f.split('.').at(-1));
    expect(kinds).toEqual(expect.arrayContaining(['png', 'csv', 'xlsx']));
  });

  it('imports as a library, with types that need no other package installed', async () => {
    const program = `
      import { type Observation, plan, readScenario, simulate } from 'rollover-sim';
      const scenario = await readScenario('scenario.yaml');
      const { profit } = await plan(scenario, { solver: 'glpk' });
      const own = { name: 'own', shouldReplan: (observation: Observation) => observation.period === 5 };
      const study = await simulate(scenario, { policies: ['never', own], replications: 1, lossReplications: 0, workers: 2 });
      console.log(JSON.stringify([profit > 0, study.policies.map(({ runs }) => runs[0].replans)]));
      // @ts-expect-error
      export const wrong = () => plan(scenario, { method: 'guess' });`;
    writeFileSync(inProject('main.ts'), program);
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      target: 'es2022',
      types: [],
      skipDefaultLibCheck: true,
    };
    writeFileSync(inProject('tsconfig.json'), JSON.stringify({ compilerOptions, files: ['main.ts'] }));
    await run(process.execPath, [join(checkout, 'node_modules/typescript/bin/tsc')]);
    expect(await run(process.execPath, ['main.js'])).toBe('[true,[0,1]]\n');
  });

  it("tells its own version, not the project's", async () => {
    expect(await rollover(['--version'])).toBe(`${manifest.version}\n`);
  });

  it('loads no solver, chart, workbook or queue code for --help', async () => {
    const { packages, ownBytes } = await loadedBy(['--help']);
    // yargs has string-width too.
    const direct = packages.filter((name) => name in manifest.dependencies && name !== 'string-width');
    expect(direct).toEqual(['yargs']);
    expect(ownBytes).toBeLessThan(60_000);
  });

  it('brings at most 100 packages and 115 MB', () => {
    // npm lists here what it installed, which leaves out the binaries of other platforms.
    const { packages } = JSON.parse(readFileSync(inProject('node_modules/.package-lock.json'), 'utf8'));
    const files = readdirSync(inProject('node_modules'), { recursive: true, encoding: 'utf8' });
    const bytes = files.reduce((sum, file) => sum + lstatSync(inProject('node_modules', file)).size, 0);
    expect(Object.keys(packages).length).toBeLessThanOrEqual(100);
    expect(bytes).toBeLessThanOrEqual(115e6);
  });

  it('pins the solver, whose code is part of the version by which workers are matched', () => {
    const { version } = JSON.parse(readFileSync(inProject('node_modules/highs/package.json'), 'utf8'));
    expect(manifest.dependencies.highs).toBe(version);
  });

  it('carries the licences of what it bundles', () => {
    const textOf = (file: string) => readFileSync(inProject('node_modules/rollover-sim/dist', file), 'utf8');
    for (const words of ['Apache License', 'Boost Software License', 'SIL OPEN FONT LICENSE']) {
      expect(textOf('licences.txt')).toContain(words);
    }
    expect(textOf('page.licences.txt')).toContain('Chart.js Contributors');
  });

  it('brings no build tools, and builds nothing', () => {
    const { packages } = JSON.parse(readFileSync(inProject('package-lock.json'), 'utf8'));
    const paths = Object.keys(packages);
    expect(paths.filter((path) => /\/(simscript|typescript|typedoc|tsdown)$/.test(path))).toEqual([]);
    // That script only checks that the binary in its platform's package loads.
    expect(paths.filter((path) => packages[path].hasInstallScript)).toEqual(['node_modules/msgpackr-extract']);
    expect(existsSync(inProject('node_modules/msgpackr-extract/build'))).toBe(false);
  });
});
