// The licences of all that a desktop package holds of other people's work.
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyPath } from '../setup/files.mjs';
import { ROOT, SetupError, packageDirectory, readJson } from '../setup/tools.mjs';

export const NOTICES = 'THIRD-PARTY-NOTICES.md';
/** The packages that the app loads from their own folders. */
export const UNBUNDLED = ['better-sqlite3', 'seek-bzip'];

/** Electron's own notices, for Chromium, Node and what they contain. */
const CHROMIUM_NOTICES = 'LICENSES.chromium.html';

const PREFACE = `# Third-party notices

Nightshift contains the works below, each under its own licence. Those of Chromium, Node and the other
parts of Electron are in ${CHROMIUM_NOTICES}, which comes with the app. SQLite is in the public domain.
`;

/**
 * Writes the files that go among the app's resources, and returns their paths.
 * @param {import('../setup/electron.mjs').Electron} electron
 * @param {string} folder
 */
export function writeNotices({ runtime, version }, folder) {
  const { devDependencies } = readJson(join(ROOT, 'package.json'));
  const faces = Object.keys(devDependencies).filter((name) => name.startsWith('@fontsource/'));
  const packages = [
    ...[...UNBUNDLED, ...faces].map((name) => packageDirectory(name)),
    // This package is not loaded at run time, but is compiled into the SQLite binding.
    packageDirectory('node-addon-api', packageDirectory('better-sqlite3')),
  ];
  const sections = [
    ...packages.map((directory) => {
      const { name, version, license } = readJson(join(directory, 'package.json'));
      return `${name} - ${version} (${license})\n\n${licenceIn(directory)}`;
    }),
    `electron - ${version} (MIT)\n\n${licenceIn(runtime)}`,
    ...['main', 'renderer'].flatMap(bundledInto),
  ];
  // A package that is in both bundles is named once.
  const byName = new Map(sections.map((section) => [section.split(' (', 1)[0], section.trim()]));
  const text = [PREFACE, ...[...byName.values()].sort()].join('\n\n## ');
  mkdirSync(folder);
  writeFileSync(join(folder, NOTICES), `${text}\n`);
  if (!existsSync(join(runtime, CHROMIUM_NOTICES)))
    throw new SetupError(`${runtime} has no ${CHROMIUM_NOTICES}, so it cannot be passed on`);
  if (process.platform !== 'darwin') return [join(folder, NOTICES)];
  // On macOS the app alone is handed on, without the files that lie beside it.
  copyPath(join(runtime, CHROMIUM_NOTICES), join(folder, CHROMIUM_NOTICES));
  return [join(folder, NOTICES), join(folder, CHROMIUM_NOTICES)];
}

/**
 * The build lists the packages in each bundle, under headings such as "react - 19.3.1 (MIT)".
 * @param {string} bundle
 */
function bundledInto(bundle) {
  const list = readFileSync(join(ROOT, 'out', bundle, 'licences.md'), 'utf8');
  return list.split(/^## (?=\S+ - \d)/m).slice(1);
}

/** @param {string} directory */
function licenceIn(directory) {
  const file = readdirSync(directory).find((name) => /^licen[cs]e(\.|$)/i.test(name));
  if (!file) throw new SetupError(`${directory} has no licence, so it cannot be passed on`);
  return readFileSync(join(directory, file), 'utf8');
}
