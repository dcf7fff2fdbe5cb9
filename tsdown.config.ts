import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Rolldown } from 'tsdown';
import { FONT_FACES } from './src/report/charts/theme.ts';

/** Writes the licence and notice files of every bundled package to one file, with each distinct text once. */
function licences(fileName: string): Rolldown.Plugin {
  return {
    name: 'licences',
    generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const packages = modules.map((id) => /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/')));
      const holders = new Map<string, string[]>();
      for (const [folder, name] of new Map(packages.flatMap((match) => (match ? [[match[0], match[1]]] : [])))) {
        for (const file of readdirSync(folder).filter((entry) => /^(licen[cs]e|notice)/i.test(entry))) {
          const text = readFileSync(join(folder, file), 'utf8').trim();
          holders.set(text, [...(holders.get(text) ?? []), name]);
        }
      }
      const sections = [...holders].map(([text, names]) => `==== ${names.sort().join(', ')}\n\n${text}\n`);
      this.emitFile({ type: 'asset', fileName, source: sections.sort().join('\n') });
    },
  };
}

export default defineConfig([
  {
    entry: { index: 'src/index.ts', cli: 'src/cli/main.ts', thread: 'src/jobs/threads/thread.ts' },
    platform: 'node',
    fixedExtension: false,
    dts: true,
    // What the code imports from devDependencies is bundled, and so costs an install no packages.
    deps: { onlyBundle: ['simscript', '@fontsource/inter', /^@stdlib\//, 'debug', 'ms'] },
    copy: { from: FONT_FACES.map(({ file }) => `node_modules/@fontsource/inter/files/${file}`), to: 'dist/fonts' },
    plugins: [licences('licences.txt')],
    // Workers are matched by a hash of the built code, so no comment in it may depend on where packages were installed.
    inputOptions: { experimental: { attachDebugInfo: 'none' } },
    logLevel: 'warn',
  },
  {
    // The script inside every report.html.
    entry: { page: 'src/report/page/browser.ts' },
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    deps: { alwaysBundle: [/./], onlyBundle: false },
    plugins: [licences('page.licences.txt')],
    minify: true,
    dts: false,
    logLevel: 'warn',
  },
]);
