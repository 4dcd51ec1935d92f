import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { SANDBOX_ARGS } from '../scripts/setup/electron.mjs';
import { ROOT } from '../scripts/setup/tools.mjs';
import { attach, DEBUGGING_PORT } from '../scripts/support/attach.mjs';
import { listenAsFixture } from './support/false-fixture';
import { expect, type PageGlobals, test } from './support/fixture';

test.skip(process.platform !== 'linux', 'Only the Linux package is launched.');

let home: string;
test.beforeEach(({ launcher }) => void launcher);
test.beforeEach(() => void (home = mkdtempSync(join(tmpdir(), 'nightshift année '))));
test.afterEach(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

test('the desktop package runs by itself, and keeps its installation in the usual folder @package', async () => {
  const made = execFileSync(
    process.execPath,
    [
      join(ROOT, 'scripts', 'dist.mjs'),
      '--folder-only',
      '--allow-reserve',
      '--out',
      join(home, 'dist'),
    ],
    { encoding: 'utf8', stdio: 'pipe' },
  );
  const folder = join(home, 'déplacé ici');
  renameSync(made.trim(), folder);
  expect(readFileSync(join(folder, 'nightshift.png'), 'latin1')).toMatch(/^\x89PNG/);
  const notices = readFileSync(join(folder, 'resources', 'THIRD-PARTY-NOTICES.md'), 'utf8');
  for (const name of [
    'electron',
    'better-sqlite3',
    'seek-bzip',
    'react',
    'zod',
    '@fontsource/vt323',
  ]) {
    const sections = notices.split('\n## ').filter((section) => section.startsWith(`${name} - `));
    expect(sections, name).toEqual([expect.stringMatching(/Permission is hereby granted/)]);
  }
  expect(existsSync(join(folder, 'LICENSES.chromium.html'))).toBe(true);

  // Nothing tells it where SQLite is, and it must not let itself be run as plain Node.
  const { DISPLAY, WAYLAND_DISPLAY, XDG_RUNTIME_DIR, PATH } = process.env;
  const XAUTHORITY = process.env.XAUTHORITY ?? join(process.env.HOME ?? '', '.Xauthority');
  const env = {
    DISPLAY,
    WAYLAND_DISPLAY,
    XDG_RUNTIME_DIR,
    XAUTHORITY,
    PATH,
    HOME: home,
    ELECTRON_RUN_AS_NODE: '1',
  };
  // It is also given the very switches that the test fixture gives, and must ignore them.
  const fixture = await listenAsFixture();
  const switches = [...SANDBOX_ARGS, DEBUGGING_PORT, '--inspect=0', fixture.switch];
  const start = () => attach([join(folder, 'nightshift'), ...switches], { cwd: home, env });

  const first = await start();
  try {
    const room = await first.window('room');
    const relief = room.getByRole('switch', { name: 'Relief operator' });
    await expect(relief).not.toBeChecked();
    await relief.click();
    await expect(relief).toBeChecked();

    // A packed reel is unpacked by a worker thread, whose code lies inside the app's archive.
    const oneSimhBlock = Uint8Array.of(2, 0, 0, 0, 0xc1, 0xc2, 2, 0, 0, 0, 0, 0, 0, 0);
    const examined = await room.evaluate(
      async (bytes) => {
        const { request } = (globalThis as PageGlobals).nightshift;
        await request('sendImage', { size: bytes.length, offset: 0, bytes });
        return request('examineImage', { file: 'one.tap.gz' });
      },
      new Uint8Array(gzipSync(oneSimhBlock)),
    );
    expect(examined).toMatchObject({ ok: true });
  } finally {
    expect(await first.quit()).toBe(0);
  }
  const database = join(home, '.local', 'share', 'nightshift', 'nightshift.db');
  expect(readFileSync(database, 'latin1').slice(0, 15)).toBe('SQLite format 3');

  const second = await start();
  try {
    const room = await second.window('room');
    await expect(room.getByRole('switch', { name: 'Relief operator' })).toBeChecked();
  } finally {
    await second.quit();
  }
  expect(await fixture.close()).toBe(0);
});
