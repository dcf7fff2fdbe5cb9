import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

/** Each may import only from those before it. */
const LAYERS = [
  'support',
  'model',
  'input',
  'solver',
  'planning',
  'simulation',
  'jobs',
  'study',
  'report',
  'cli',
  'index.ts',
];

/** Paths within src/. */
type Import = readonly [from: string, to: string];

const source = new URL('../src/', import.meta.url);
const files = readdirSync(source, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll(sep, '/'));

/** Imports of types and imports on demand count too: a reader has to follow them all the same. */
function importsOf(file: string, text: string): Import[] {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.') && fileName.endsWith('.ts'))
    .map(({ fileName }) => [file, posix.join(posix.dirname(file), fileName)]);
}

const layerOf = (path: string) => LAYERS.indexOf(path.split('/')[0]);
const againstTheOrder = (imports: readonly Import[]) => imports.filter(([from, to]) => layerOf(to) > layerOf(from));

/** The two folders where the paths part. The loose files of a folder count as one more beside its subfolders. */
function foldersOf([from, to]: Import): Import {
  const [here, there] = [from, to].map((path) => posix.dirname(path).split('/'));
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  return [here.slice(0, shared + 1).join('/'), there.slice(0, shared + 1).join('/')];
}

/** At least one cycle from every knot of imports. */
function cyclesIn(imports: readonly Import[]): string[] {
  const cycles: string[] = [];
  const visited = new Set<string>();
  const visit = (node: string, path: readonly string[]) => {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node].join(' → '));
    if (visited.has(node)) return;
    visited.add(node);
    const targets = imports.filter(([from, to]) => from === node && to !== node).map(([, to]) => to);
    for (const target of new Set(targets)) visit(target, [...path, node]);
  };
  for (const [from] of imports) visit(from, []);
  return cycles;
}

describe('the layout of src', () => {
  const imports = files.flatMap((file) => importsOf(file, readFileSync(new URL(file, source), 'utf8')));

  it('has exactly the listed layers', () => {
    expect(new Set(files.map((file) => file.split('/')[0]))).toEqual(new Set(LAYERS));
  });

  it('imports only from earlier layers', () => {
    expect(againstTheOrder(imports)).toEqual([]);
  });

  it('has no cycle between files', () => {
    expect(cyclesIn(imports)).toEqual([]);
  });

  it('has no cycle between sibling folders, or between a folder and its parent', () => {
    expect(cyclesIn(imports.map(foldersOf))).toEqual([]);
  });
});

describe('the checks of the layout', () => {
  it('see every form of import', () => {
    const text = `import type { A } from './a.ts'; export { b } from '../cli/b.ts'; import { z } from 'zod';
      const load = () => import('./c/d.ts');`;
    const imports = importsOf('model/x.ts', text);
    expect(imports.map(([, to]) => to)).toEqual(['model/a.ts', 'cli/b.ts', 'model/c/d.ts']);
    expect(againstTheOrder(imports)).toEqual([['model/x.ts', 'cli/b.ts']]);
  });

  it('find a cycle of folders whose files form none', () => {
    const imports: Import[] = [
      ['jobs/a.ts', 'jobs/x/deep/b.ts'],
      ['jobs/x/c.ts', 'jobs/y/d.ts'],
      ['jobs/y/e.ts', 'jobs/f.ts'],
    ];
    expect(cyclesIn(imports)).toEqual([]);
    expect(cyclesIn(imports.map(foldersOf))).toEqual(['jobs → jobs/x → jobs/y → jobs']);
  });
});
