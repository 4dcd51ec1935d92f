import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { displayArgs } from './display.mjs';
import {
  PREBUILT_SQLITE_GLIBC,
  appShortfall,
  hasPrebuiltSqlite,
  nodeShortfall,
} from './requirements.mjs';
import { packageDirectory } from './tools.mjs';

test('only a Node that can require an ES module will do', () => {
  for (const version of ['20.19.0', '20.20.2', '22.12.0', '23.0.0', '26.1.0'])
    expect(nodeShortfall(version)).toBeNull();
  for (const version of ['18.20.8', '20.9.0', '20.18.3', '21.7.3', '22.0.0', '22.2.0', '22.11.0'])
    expect(nodeShortfall(version)).toContain(`this is ${version}`);
});

test.each([
  ['Debian 12', 'linux', 'x64', '6.1.0', '2.36', null, true],
  ['RHEL 9', 'linux', 'arm64', '5.14.0', '2.34', null, true],
  ['Debian 11', 'linux', 'x64', '5.10.0', '2.31', null, false],
  ['Alpine', 'linux', 'x64', '6.6.0', undefined, 'a Linux with glibc', true],
  ['32-bit Raspberry Pi OS', 'linux', 'arm', '6.1.0', '2.36', '64-bit Node', false],
  ['macOS 12', 'darwin', 'x64', '21.6.0', undefined, 'macOS 13', true],
  ['macOS 13', 'darwin', 'arm64', '22.1.0', undefined, null, true],
  ['Windows 8.1', 'win32', 'x64', '6.3.9600', undefined, 'Windows 10', true],
  ['Windows 11', 'win32', 'x64', '10.0.22631', undefined, null, true],
  ['32-bit Windows', 'win32', 'ia32', '10.0.19045', undefined, '64-bit Node', false],
  ['FreeBSD', 'freebsd', 'x64', '14.1-RELEASE', undefined, 'not freebsd', false],
])('%s is told what it lacks', (_name, platform, arch, release, glibc, lack, prebuilt) => {
  const system = { platform, arch, release, glibc };
  expect(appShortfall(system)).toEqual(lack && expect.stringContaining(lack));
  expect(hasPrebuiltSqlite(system)).toBe(prebuilt);
});

test.each(['x64', 'arm64'])('the stated glibc is what the SQLite for %s asks for', (arch) => {
  const binary = join(packageDirectory('better-sqlite3'), 'prebuilds', `linux-${arch}.node`);
  const asked = [...readFileSync(binary, 'latin1').matchAll(/GLIBC_2\.(\d+)/g)];
  expect(`2.${Math.max(...asked.map(([, minor]) => minor))}`).toBe(PREBUILT_SQLITE_GLIBC);
});

test.each([
  ['linux', { DISPLAY: ':0', WAYLAND_DISPLAY: 'wayland-0' }, ['--ozone-platform=x11']],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0' }, ['--ozone-platform=wayland']],
  ['darwin', { DISPLAY: ':0' }, []],
])('on %s with %j, Electron is given %j', (platform, env, args) => {
  expect(displayArgs({ platform, env })).toEqual(args);
});
