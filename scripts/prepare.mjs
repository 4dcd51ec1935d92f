// npm runs this before it packs the package or installs it from git, so both arrive ready-built.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './setup/build.mjs';
import { ROOT, readJson, runMain } from './setup/tools.mjs';

await runMain(async () => {
  undoGlobalLink();
  await build();
  await import('./build-types.mjs');
  return 0;
});

/**
 * For `npm install -g GIT-URL`, npm runs a second npm in a temporary clone to fetch what the build
 * needs. That one inherits `-g`, so it links the clone into the place where the package is about to
 * be unpacked, and the package vanishes with the clone. The link is made a folder again here.
 *
 * Dependencies that had been unpacked there already would be lost. package.json therefore bundles
 * one, because npm unpacks a package that has a bundle before any of its dependencies.
 */
function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: inTemporaryClone, npm_config_global_prefix: prefix } = process.env;
  if (!inTemporaryClone || !prefix) return;
  const { name } = readJson(join(ROOT, 'package.json'));
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(place) || realpathSync(place) !== realpathSync(ROOT)) return;
  unlinkSync(place);
  mkdirSync(place);
}
