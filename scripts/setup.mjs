// Sets everything up and runs nothing: for CI, or before going offline.
import { setUpEverything } from './setup/everything.mjs';
import { runMain } from './setup/tools.mjs';

await runMain(async () => {
  await setUpEverything();
  return 0;
});
