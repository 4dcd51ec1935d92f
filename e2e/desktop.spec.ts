import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, stat, truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SECOND, SYSTEMS, typed } from '../core/protocol';
import { expect, type Launcher, type PageGlobals, test } from './support/fixture';

/** Starts the app without Playwright, for the starts that never show a window. */
function startBare({ executable, args, env }: Launcher, directory: string) {
  const child = spawn(executable, [...args, '--data', directory], {
    env: { ...process.env, ...env },
  });
  let said = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (said += text));
  return { exited: once(child, 'exit'), said: () => said };
}

test('the menu opens each window once, and closing the machine room quits', async ({ desk }) => {
  for (const item of ['kcrt', 'listings', 'kcrt', ...SYSTEMS, 'SY1'] as const)
    await desk.menu(item);
  for (const system of SYSTEMS) {
    const page = await desk.window('console', system);
    await expect(page.getByRole('heading', { level: 1 })).toContainText(system);
  }
  expect(desk.app.windows()).toHaveLength(3 + SYSTEMS.length);

  const exited = once(desk.app.process(), 'exit');
  await desk.closeWindow(await desk.window('room'));
  expect(await exited).toEqual([0, null]);
  // SQLite folds its write-ahead log into the database only on a clean close.
  const left = await readdir(desk.dataDirectory);
  expect(left).not.toContain('nightshift.db-wal');
});

test('the app looks after its data folder and the files that it is given', async ({
  desk,
  launcher,
}) => {
  await test.step('a second start on the same folder leaves the first one running', async () => {
    const second = startBare(launcher, desk.dataDirectory);
    expect(await second.exited).toEqual([0, null]);
    await expect.poll(second.said).toContain('already open');
    expect((await desk.command(typed('SY1', 'D A'))).ok).toBe(true);
  });

  await test.step('an absurd file is refused by name, and a cancelled dialog is no error', async () => {
    const room = await desk.window('room');
    const openDeck = () =>
      room.evaluate(() => (globalThis as PageGlobals).nightshift.request('openDeck', {}));
    const huge = join(desk.files, 'huge.jcl');
    await writeFile(huge, '');
    await truncate(huge, 33 * 1024 * 1024);
    await desk.answerOpenDialog(huge);
    expect(await openDeck()).toEqual({
      ok: false,
      message: 'huge.jcl: it is larger than 32 MB, the limit for a deck',
    });
    await desk.answerOpenDialog(null);
    expect(await openDeck()).toBeNull();
  });

  await test.step('an idle clock runs without writing to disk, and goes on after a restart', async () => {
    await desk.play('SY1> D A\nwait idle');
    await desk.menu('60x');
    const written = async () => (await stat(join(desk.dataDirectory, 'nightshift.db-wal'))).mtimeMs;
    const before = await written();
    const { nowUs } = await desk.clock();
    await expect.poll(async () => (await desk.clock()).nowUs).toBeGreaterThan(nowUs + 100 * SECOND);
    expect(await written()).toBe(before);

    await desk.restart();
    expect((await desk.clock()).nowUs).toBeGreaterThan(nowUs + 100 * SECOND);
  });
});
