// What can be known of an installation without the network. scripts/check-install.mjs does the rest.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build, scratchFolder } from '../main/cli/testing/nightshift';
import { npm, runQuietly } from './setup/programs.mjs';
import { ROOT, packageDirectory, readJson } from './setup/tools.mjs';

const manifest = readJson(join(ROOT, 'package.json'));
/** The package's own files, as npm would pack them. */
let packed;

beforeAll(async () => {
  await build();
  const said = runQuietly([...npm(), 'pack', '--dry-run', '--json'], 'npm pack failed');
  packed = Object.values(JSON.parse(said))[0]
    .files.map(({ path }) => path)
    .filter((path) => !path.startsWith('node_modules/'));
});

test('the package holds the build, and neither source nor tests', () => {
  const needed = [
    manifest.main,
    manifest.bin.nightshift,
    ...['.', './playwright'].flatMap((entry) =>
      Object.values(manifest.exports[entry]).map((path) => path.slice('./'.length)),
    ),
    'out/main/icon.png',
    'out/renderer/index.html',
  ];
  expect(packed).toEqual(expect.arrayContaining(needed));
  expect(
    packed.filter((path) => /\.test\.|(?<!\.d)\.tsx?$|^(core|main|renderer|e2e)\//.test(path)),
  ).toEqual([]);
});

test('its scripts import only what is installed with it, and start no shell', () => {
  const scripts = packed.filter((path) => path.endsWith('.mjs'));
  expect(scripts).toContain('scripts/setup/electron.mjs');
  for (const path of scripts) {
    const code = readFileSync(join(ROOT, path), 'utf8').replace(/\/\*[^]*?\*\//g, '');
    expect(code, path).not.toMatch(/\bshell:|\bexecSync\b|\['(ba)?sh'/);
    for (const [, name] of code.matchAll(/(?:from |import\()'([^']+)'/g)) {
      if (name.startsWith('.'))
        expect(packed, path).toContain(join(dirname(path), name).replaceAll('\\', '/'));
      else if (!isBuiltin(name)) expect(manifest.dependencies, path).toHaveProperty([name]);
    }
  }
});

test.each(Object.entries(manifest.scripts))(
  'npm run %s means the same to cmd.exe',
  (_name, line) => {
    for (const command of line.split(' && ')) {
      expect(command).toMatch(/^(node|electron-vite|eslint|prettier|tsc)( [\w./-]+)*$/);
    }
  },
);

/** A project with the packed files installed in it, in a folder with a space and an accent. */
function project(...alsoInstalled) {
  const folder = scratchFolder();
  const installed = join(folder, 'node_modules', manifest.name);
  for (const path of packed) cpSync(join(ROOT, path), join(installed, path));
  for (const name of [...Object.keys(manifest.dependencies), ...alsoInstalled]) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(packageDirectory(name), link, 'junction');
  }
  // The library must find its SQLite binding without being told.
  const env = { ...process.env, NIGHTSHIFT_SQLITE_BINDING: '', DISPLAY: '' };
  const node = (...args) =>
    spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });
  return { folder, installed, node };
}

test('the packed command runs outside the checkout', () => {
  const { folder, installed, node } = project();
  const run = (...args) => node(join(installed, manifest.bin.nightshift), ...args);

  expect(run('--version')).toMatchObject({
    status: 0,
    stdout: `${manifest.version}\n`,
    stderr: '',
  });
  expect(run('--help').stdout).toMatch(/^Usage: nightshift[^]*\n {2}script /);
  writeFileSync(join(folder, 'nuit d’été.ops'), 'switch SYS2 SY1\nSY1> S MON2\n');
  const played = run('script', 'nuit d’été.ops', '--data', 'données');
  expect(played).toMatchObject({ status: 0, stderr: '' });
  expect(played.stdout).toContain('S MON2');
  expect(readFileSync(join(folder, 'données', 'nightshift.db'), 'latin1')).toMatch(
    /^SQLite format 3/,
  );
});

test('the packed library can be imported and required, and lets its process end', () => {
  const { folder, node } = project();
  const use = `openInstallation()
    .then((it) => it.play('wait 90s').then(() => it.status()))
    .then(({ time }) => console.log(time));`;
  writeFileSync(join(folder, 'a.mjs'), `import { openInstallation } from 'nightshift';${use}`);
  writeFileSync(join(folder, 'a.cjs'), `const { openInstallation } = require('nightshift');${use}`);
  for (const file of ['a.mjs', 'a.cjs'])
    expect(node(file)).toMatchObject({ status: 0, stdout: '90\n', stderr: '' });
});

test('the packed fixture can be imported by name', () => {
  const { node } = project('@playwright/test');
  const code = `import { test, expect } from 'nightshift/playwright';
    console.log(typeof test.extend, typeof expect.poll);`;
  expect(node('--input-type=module', '-e', code).stdout).toBe('function function\n');
});

test("the library's types serve a strict project that has no others", () => {
  const { folder, node } = project();
  const code = `import { openInstallation, type Need } from 'nightshift';
    export async function use(): Promise<Need[]> {
      const it = await openInstallation();
      await it.command({ type: 'switch', to: null });
      (await it.query('transmissions', { limit: 1 }))[0]?.dataSet.toLowerCase();
      // @ts-expect-error
      await it.query('transmissions');
      // @ts-expect-error
      (await it.status()).tiem;
      return it.needs();
    }`;
  for (const file of ['a.mts', 'a.cts']) writeFileSync(join(folder, file), code);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    lib: ['es2022'],
    types: [],
    noEmit: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const tsc = join(packageDirectory('typescript'), 'bin', 'tsc');
  expect(node(tsc, '-p', '.')).toMatchObject({ status: 0, stdout: '' });
});
