import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { IN_THIS_FOLDER, npm, runQuietly } from './programs.mjs';
import { nodeShortfall } from './requirements.mjs';
import { ROOT, SetupError, findPackage, readJson, say } from './tools.mjs';

/** Installs the locked packages, unless every one that package.json names is there already. */
export function providePackages() {
  const shortfall = nodeShortfall();
  if (shortfall) throw new SetupError(shortfall);
  const lockFile = join(ROOT, 'package-lock.json');
  if (!existsSync(lockFile)) return;
  const { packages } = readJson(lockFile);
  const { dependencies, devDependencies } = readJson(join(ROOT, 'package.json'));
  const areInstalled = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const directory = findPackage(name);
    return (
      directory &&
      readJson(join(directory, 'package.json')).version ===
        packages[`node_modules/${name}`]?.version
    );
  });
  // npm writes this file last, so an installation that was interrupted lacks it.
  if (areInstalled && existsSync(join(ROOT, 'node_modules', '.package-lock.json'))) return;
  say('installing packages');
  // No package needs its install script, so none is run.
  runQuietly(
    [...npm(), 'ci', '--include=dev', '--ignore-scripts', '--prefix', ROOT, ...IN_THIS_FOLDER],
    '"npm ci" failed',
  );
}
