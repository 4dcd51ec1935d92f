// System packages that a server or a container often lacks. Root gets them installed; anyone else
// gets the line that installs them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { hasDisplay } from './display.mjs';
import { runQuietly } from './programs.mjs';
import { SetupError, say } from './tools.mjs';

/** @typedef {import('./programs.mjs').CommandLine} CommandLine */
/** @typedef {'libraries' | 'xvfb' | 'compiler'} Group */

/** @type {{ refresh: CommandLine[], install: CommandLine, packages: Record<Group, string> }[]} */
const MANAGERS = [
  {
    refresh: [['apt-get', 'update']],
    // `satisfy` takes alternatives, and newer releases have renamed some of these.
    install: ['apt-get', 'satisfy', '-y', '--no-install-recommends'],
    packages: {
      libraries:
        'libgtk-3-0t64|libgtk-3-0 libasound2t64|libasound2 libnss3 libgbm1 libxss1 libxtst6',
      xvfb: 'xvfb',
      compiler: 'g++ make python3',
    },
  },
  {
    refresh: [],
    install: ['dnf', 'install', '-y'],
    packages: {
      libraries: 'gtk3 alsa-lib nss mesa-libgbm libXScrnSaver libXtst',
      xvfb: 'xorg-x11-server-Xvfb',
      compiler: 'gcc-c++ make python3',
    },
  },
  {
    refresh: [],
    install: ['pacman', '-S', '--needed', '--noconfirm'],
    packages: {
      libraries: 'gtk3 alsa-lib nss mesa libxss libxtst',
      xvfb: 'xorg-server-xvfb',
      compiler: 'gcc make python',
    },
  },
];

/**
 * Provides what Electron links to and, where there is no display, the server for a virtual one.
 * @param {string} executable
 */
export function provideLibraries(executable) {
  provide(() => ({
    libraries: missingLibraries(executable),
    xvfb: hasDisplay() ? [] : missingPrograms('Xvfb'),
  }));
}

export function provideCompiler() {
  provide(() => ({
    compiler: missingPrograms('make', 'python3', ...(process.env.CXX ? [] : ['g++'])),
  }));
}

/** @param {() => Partial<Record<Group, string[]>>} findMissing */
function provide(findMissing) {
  if (process.platform !== 'linux') return;
  const missing = findMissing();
  const groups = /** @type {Group[]} */ (Object.keys(missing)).filter(
    (group) => missing[group]?.length,
  );
  if (groups.length === 0) return;

  const manager = MANAGERS.find(({ install }) => missingPrograms(install[0]).length === 0);
  if (manager) {
    const packages = groups.flatMap((group) => manager.packages[group].split(' '));
    install([...manager.refresh, [...manager.install, ...packages]]);
  }
  const stillMissing = Object.values(findMissing()).flat();
  if (stillMissing.length > 0) {
    throw new SetupError(`install the system packages that provide ${stillMissing.join(', ')}`);
  }
}

/** @param {CommandLine[]} steps */
function install(steps) {
  const lines = steps.map((step) =>
    step.map((word) => (word.includes('|') ? `'${word}'` : word)).join(' '),
  );
  if (process.getuid?.() !== 0) {
    const toPaste = lines.map((line) => `sudo ${line}`).join(' && ');
    throw new SetupError(`some system packages are missing. Run this, then try again:\n${toPaste}`);
  }
  say(`installing missing system packages: ${lines.at(-1)}`);
  steps.forEach((step, index) =>
    runQuietly(step, `"${lines[index]}" failed`, { env: { DEBIAN_FRONTEND: 'noninteractive' } }),
  );
}

/** @param {string} executable */
function missingLibraries(executable) {
  const { stdout } = spawnSync('ldd', [executable], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return [...new Set(stdout?.match(/\S+(?= => not found)/g))];
}

/** @param {string[]} programs */
function missingPrograms(...programs) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return programs.filter((program) => !folders.some((folder) => existsSync(join(folder, program))));
}
