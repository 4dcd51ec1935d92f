import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { ROOT } from './tools.mjs';

const CONFIG = `export default { main: { build: { rolldownOptions: { input: { cli: 'main/cli.ts' }, output: { format: 'cjs', entryFileNames: '[name].cjs' } } } } };`;
const BUILDING = 'nightshift: building\n';

/** A checkout with the real scripts and the real builder, around a one-line command. */
function smallCheckout() {
  const root = scratchFolder();
  const write = (path, text) => writeFileSync(join(root, path), text);
  cpSync(join(ROOT, 'scripts'), join(root, 'scripts'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  mkdirSync(join(root, 'main'));
  // Without a lock file, set-up leaves the borrowed node_modules alone.
  write('package.json', '{ "type": "module" }');
  write('electron.vite.config.ts', CONFIG);
  write('main/cli.ts', 'console.log("one");');
  const run = () =>
    spawnSync(process.execPath, [join(root, 'scripts', 'nightshift.mjs'), '--version'], {
      encoding: 'utf8',
    });
  return { root, write, run };
}

test('the command builds when the source has changed, and only then', () => {
  const { write, run } = smallCheckout();
  expect(run()).toMatchObject({ status: 0, stdout: 'one\n', stderr: BUILDING });
  write('main/cli.test.ts', '');
  expect(run()).toMatchObject({ status: 0, stdout: 'one\n', stderr: '' });
  write('main/cli.ts', 'console.log("two");');
  expect(run()).toMatchObject({ status: 0, stdout: 'two\n', stderr: BUILDING });
  // It is the manual's first page.
  write('README.md', '');
  expect(run()).toMatchObject({ status: 0, stderr: BUILDING });
});

test('a build that fails is reported, and the old one is not run in its place', () => {
  const { write, run } = smallCheckout();
  expect(run().stdout).toBe('one\n');
  write('main/cli.ts', 'import "./missing";');
  const { status, stdout, stderr } = run();
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/\.\/missing[^]*nightshift: the build failed\n$/);
});

test('a package that was installed ready-built runs without its source', () => {
  const { root, run } = smallCheckout();
  run();
  for (const path of ['main', 'electron.vite.config.ts'])
    rmSync(join(root, path), { recursive: true });
  expect(run()).toMatchObject({ status: 0, stdout: 'one\n', stderr: '' });
});
