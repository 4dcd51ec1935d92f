// Electron needs libraries that a server or a container often lacks. Root gets them installed;
// anyone else gets the line that installs them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { hasDisplay } from './display.mjs';
import { SetupError, runQuietly, say } from './tools.mjs';

/**
 * @typedef {object} PackageManager
 * @property {import('./tools.mjs').CommandLine} [refresh]
 * @property {import('./tools.mjs').CommandLine} install
 * @property {string[]} libraries Each brings in the rest of what Electron links to.
 * @property {string} xvfb
 */

/** @type {PackageManager[]} */
const MANAGERS = [
  {
    refresh: ['apt-get', 'update'],
    // `satisfy` takes alternatives, and newer releases have renamed some of these.
    install: ['apt-get', 'satisfy', '-y', '--no-install-recommends'],
    libraries: [
      'libgtk-3-0t64|libgtk-3-0',
      'libasound2t64|libasound2',
      'libnss3',
      'libgbm1',
      'libxss1',
      'libxtst6',
    ],
    xvfb: 'xvfb',
  },
  {
    install: ['dnf', 'install', '-y'],
    libraries: ['gtk3', 'alsa-lib', 'nss', 'mesa-libgbm', 'libXScrnSaver', 'libXtst'],
    xvfb: 'xorg-x11-server-Xvfb',
  },
  {
    install: ['pacman', '-S', '--needed', '--noconfirm'],
    libraries: ['gtk3', 'alsa-lib', 'nss', 'mesa', 'libxss', 'libxtst'],
    xvfb: 'xorg-server-xvfb',
  },
];

/**
 * @param {string} executable Electron.
 * @param {{ xvfb: boolean }} wanted `xvfb` asks for a virtual display too, if there is no real one.
 */
export function provideLibraries(executable, { xvfb }) {
  if (process.platform !== 'linux') return;
  const libraries = missingLibraries(executable);
  const lacksXvfb = xvfb && !hasDisplay() && !isOnPath('Xvfb');
  const missing = [...libraries, ...(lacksXvfb ? ['Xvfb'] : [])];
  if (missing.length === 0) return;

  const manager = MANAGERS.find(({ install }) => isOnPath(install[0]));
  if (!manager) throw new SetupError(`install the packages that provide ${missing.join(', ')}`);
  const packages = [
    ...(libraries.length > 0 ? manager.libraries : []),
    ...(lacksXvfb ? [manager.xvfb] : []),
  ];
  const steps = [
    ...(manager.refresh ? [manager.refresh] : []),
    withArguments(manager.install, packages),
  ];
  if (process.getuid?.() !== 0) {
    const line = steps.map((step) => `sudo ${step.map(quoteForShell).join(' ')}`).join(' && ');
    throw new SetupError(
      `Electron needs system packages that are missing. Run this, then try again:\n${line}`,
    );
  }

  say(`installing the system packages that Electron needs: ${packages.join(' ')}`);
  for (const step of steps) {
    runQuietly(step, `"${step.join(' ')}" failed`, { env: { DEBIAN_FRONTEND: 'noninteractive' } });
  }
  const stillMissing = missingLibraries(executable);
  if (stillMissing.length > 0)
    throw new SetupError(`install the packages that provide ${stillMissing.join(', ')}`);
}

/**
 * @param {import('./tools.mjs').CommandLine} commandLine
 * @param {string[]} args
 * @returns {import('./tools.mjs').CommandLine}
 */
function withArguments(commandLine, args) {
  return [...commandLine, ...args];
}

/** @param {string} executable */
function missingLibraries(executable) {
  const { stdout } = spawnSync('ldd', [executable], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return [...new Set(stdout?.match(/\S+(?= => not found)/g))];
}

/** @param {string} program */
function isOnPath(program) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => existsSync(join(folder, program)));
}

/** @param {string} word */
function quoteForShell(word) {
  return /^[\w.-]+$/.test(word) ? word : `'${word}'`;
}
