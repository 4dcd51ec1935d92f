// The part of `npm run check:install` that uses both entries of the library from another project.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDirectory, readJson } from '../setup/tools.mjs';
import { manualExamples } from './manual-examples.mjs';

/** What the project installs beside Nightshift, in the versions that this checkout has. */
export const TEST_TOOLS = ['@playwright/test', 'typescript', '@types/node'].map(
  (name) => `${name}@${readJson(join(packageDirectory(name), 'package.json')).version}`,
);

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: false,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    outDir: '../built',
    rootDir: '.',
  },
};

const MISTAKES = `import { openInstallation } from 'nightshift';
const say = (error) => console.log(error.message);
const first = await openInstallation({ data: 'données' });
await first.play('wait 90s');
await first.play('wait 1s\\nswich off').catch(say);
await openInstallation({ data: 'données' }).catch(say);
await first.close();
await first.status().catch(say);
const second = await openInstallation({ data: 'données' });
console.log('The clock says', (await second.status()).time);
await second.close();
`;

/**
 * Writes the manual's examples twice: as JavaScript in a CommonJS package, which is what `npm init`
 * makes, and as TypeScript in a package of modules.
 * @param {string} folder
 */
export function writeProject(folder) {
  /** @type {Record<string, string>} */
  const files = {
    'package.json': '{}',
    'mistakes.mjs': MISTAKES,
    'ts/package.json': '{ "type": "module" }',
    'ts/tsconfig.json': JSON.stringify(TSCONFIG),
  };
  for (const { file, text } of manualExamples())
    files[`js/${file}`] = files[`ts/${file.replace(/js$/, 'ts')}`] = text;
  for (const language of ['js', 'ts']) mkdirSync(join(folder, language), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/**
 * @param {string} modules The `node_modules` above the project's folder.
 * @param {import('node:child_process').SpawnSyncOptions} options Its `cwd` is the project's folder.
 */
export function useLibrary(modules, options) {
  /** @type {(args: string[], status?: number, env?: NodeJS.ProcessEnv) => string} */
  const node = (args, status = 0, env = {}) => {
    const result = spawnSync(process.execPath, args, {
      ...options,
      env: { ...options.env, FORCE_COLOR: '0', ...env },
      encoding: 'utf8',
    });
    const said = result.error?.message ?? result.stdout + result.stderr;
    assert.equal(result.status, status, `node ${args.join(' ')}:\n${said}`);
    return said;
  };
  const playwright = [join(modules, '@playwright', 'test', 'cli.js'), 'test', '--reporter=line'];

  const shift = ['shift', 'play', 'first-night', '--solution', '--test', 'ts/saved.spec.ts'];
  node([join(modules, 'nightshift', 'scripts', 'nightshift.mjs'), ...shift]);
  node([join(modules, 'typescript', 'bin', 'tsc'), '-p', 'ts']);
  for (const bot of ['js/bot.mjs', 'built/bot.mjs']) assert.match(node([bot]), /^Passed, with/m);
  assert.match(
    node([...playwright, '--workers=2', '/(js|ts)/[^/]*$']),
    /using 2 workers[^]* 5 passed/,
  );

  const said = node(['mistakes.mjs']);
  assert.match(said, /^line 2: "swich off" is not a script line/);
  assert.match(said, /données.*another Nightshift is using it/);
  assert.match(said, /has been closed[^]*The clock says 90$/m);

  if (process.platform !== 'linux') return;
  const noDisplay = { DISPLAY: '', WAYLAND_DISPLAY: '', PATH: modules };
  assert.match(
    node([...playwright, 'switch.spec.ts'], 1, noDisplay),
    /there is no display.*apt-get install xvfb/,
  );
}
