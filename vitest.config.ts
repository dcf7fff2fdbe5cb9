import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves one core idle, which on two is half the machine.
    maxWorkers: '100%',
    // The time-outs only catch hangs: speed belongs in the benchmark.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
