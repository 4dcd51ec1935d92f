import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,main,renderer,scripts,library}/**/*.test.{ts,mjs}'],
    testTimeout: 60_000,
  },
});
