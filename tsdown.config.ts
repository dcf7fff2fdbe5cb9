import { defineConfig } from 'tsdown';

export default defineConfig([
  {
    entry: { index: 'src/index.ts', cli: 'src/cli/main.ts', thread: 'src/jobs/threads/thread.ts' },
    platform: 'node',
    fixedExtension: false,
    dts: true,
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
    minify: true,
    dts: false,
    logLevel: 'warn',
  },
]);
