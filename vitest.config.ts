import { defineConfig } from 'vitest/config';

/** Only these may use `vi.mock`, since each of their files gets its own copy of every module. */
const ISOLATED = ['{main/desktop,renderer,scripts/setup}/**/*.test.{ts,mjs}'];

export default defineConfig({
  test: {
    globalSetup: 'scripts/setup/vitest.mjs',
    // Vitest would leave one core free, which on two cores doubles the time.
    maxWorkers: '100%',
    // The engine's objects are short-lived, so a large young heap saves garbage collections.
    execArgv: ['--max-semi-space-size=64'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Node would read these certificates at each of hundreds of starts, and no test needs them.
    env: { NODE_EXTRA_CA_CERTS: '' },
    projects: [
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['{core,main,scripts,library}/**/*.test.{ts,mjs}'],
          exclude: ISOLATED,
          // A worker loads and compiles the engine once, and not once for each file.
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
