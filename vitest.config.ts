import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,main,renderer,scripts,library}/**/*.test.{ts,mjs}'],
    globalSetup: 'scripts/setup/vitest.mjs',
    // Vitest would leave one core free, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
