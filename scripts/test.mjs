// `npm test`: from a fresh clone, the unit tests and then the app in real Electron.
import { setUpEverything } from './setup/everything.mjs';
import { packageBin, runInView } from './setup/programs.mjs';
import { SetupError, runMain } from './setup/tools.mjs';

await runMain(async () => {
  if (process.argv.length > 2) {
    throw new SetupError(
      'to choose tests, use "npx vitest run PATH" or "npx playwright test FILE"',
    );
  }
  await setUpEverything();
  // Making a desktop package is slow, so .ci/run tests that afterwards.
  const inElectron = ['test', '--grep-invert', '@package'];
  return (
    (await runInView([...packageBin('vitest', 'vitest'), 'run'])) ||
    (await runInView([...packageBin('@playwright/test', 'playwright'), ...inElectron]))
  );
});
