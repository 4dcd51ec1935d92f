import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,main,renderer,scripts,library}/**/*.test.{ts,mjs}'],
    globalSetup: 'scripts/setup/vitest.mjs',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
