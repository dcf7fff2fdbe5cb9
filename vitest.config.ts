import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The time-outs only catch hangs: speed belongs in the benchmark.
  test: { include: ['test/**/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
});
