// Keeps out/ in step with the source. Every command passes through here, so the check is only a
// walk over the source's sizes and dates.
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { removePath } from './files.mjs';
import { ROOT, say } from './tools.mjs';

export const CLI = join(ROOT, 'out', 'main', 'cli.cjs');

const CONFIG = 'electron.vite.config.ts';
const SOURCE_FOLDERS = [
  'core',
  'main',
  'renderer',
  'migrations',
  'library',
  'docs',
  'scripts/setup',
];
const SOURCE_FILES = [
  CONFIG,
  'README.md',
  'package.json',
  'package-lock.json',
  'scripts/dist/icons.mjs',
];
const NOT_BUILT = /^testing$|\.test\.\w+$|^\./;
const STAMP = join(ROOT, 'out', 'sources.txt');

/** Builds out/, unless it was built from the source as that is now. */
export async function build() {
  if (isBuilt()) return;
  // Loaded only now, to keep them out of every command's start.
  const { withLock } = await import('./lock.mjs');
  const { providePackages } = await import('./packages.mjs');
  const { packageBin, runQuietly } = await import('./programs.mjs');
  await withLock(join(ROOT, '.cache', 'build.lock'), async () => {
    if (isBuilt()) return;
    providePackages();
    say('building');
    const sources = describeSources();
    removePath(STAMP);
    runQuietly(
      [...packageBin('electron-vite', 'electron-vite'), 'build', '--logLevel', 'warn'],
      'the build failed',
      {
        // A test runner's own NODE_ENV would otherwise select React's development build.
        env: { NODE_ENV: 'production' },
      },
    );
    writeFileSync(STAMP, sources);
  });
}

function isBuilt() {
  if (!existsSync(CLI)) return false;
  // A package that was installed ready-built has no source to be out of step with.
  if (!existsSync(join(ROOT, CONFIG))) return true;
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === describeSources();
}

function describeSources() {
  const files = [
    ...SOURCE_FILES,
    ...SOURCE_FOLDERS.filter((folder) => existsSync(join(ROOT, folder))).flatMap(filesUnder),
  ];
  return files
    .map((file) => {
      const stats = statSync(ROOT + sep + file, { throwIfNoEntry: false });
      return `${file} ${stats?.size} ${stats?.mtimeMs}\n`;
    })
    .join('');
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesUnder(folder) {
  return readdirSync(ROOT + sep + folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_BUILT.test(name))
    .flatMap((entry) => {
      const path = folder + sep + entry.name;
      return entry.isDirectory() ? filesUnder(path) : path;
    });
}
