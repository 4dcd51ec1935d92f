// npm runs this before it packs the package or installs it from git, so both arrive ready-built.
import { build } from './setup/build.mjs';
import { runMain } from './setup/tools.mjs';

await runMain(async () => {
  await build();
  return 0;
});
