import { existsSync, readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openInstallation } from '../../core/installation';
import { HOUR, typed, UNDO_SNAPSHOT } from '../../core/protocol';
import { sampleDeck } from '../../core/testing/centre';
import { scratchFolder } from '../cli/testing/nightshift';
import { unwatched, LongWork } from './work';
import { Home, snapshotsIn } from './home';
import { fileNameFor } from './kept-files';

function homeWithAJob(): Home {
  const home = new Home(scratchFolder());
  onTestFinished(() => home.installation.close());
  runDeck(home, 'utilities-library.jcl');
  return home;
}

function runDeck({ installation }: Home, file: string): void {
  installation.execute({ type: 'submit', file, deck: sampleDeck(file) });
  installation.advance({ untilUs: installation.nowUs + HOUR });
}

const status = ({ installation }: Pick<Home, 'installation'>) => installation.query('status', {});
const names = (home: Home): string[] => snapshotsIn(home.directory).map(({ name }) => name);

test('a restore brings back the snapshot, and can itself be undone', async () => {
  const home = homeWithAJob();
  const before = status(home);
  await home.takeSnapshot('  ../Early  évening ', unwatched);
  runDeck(home, 'kcrt-first-product.jcl');
  const after = status(home);
  expect([before.jobs.length, after.jobs.length]).toEqual([1, 2]);

  expect(await home.restore('../early ÉVENING', unwatched)).toMatchObject({ ok: true });
  expect(status(home)).toEqual(before);
  await home.restore(UNDO_SNAPSHOT, unwatched);
  expect(status(home)).toEqual(after);
  expect(names(home)).toEqual([UNDO_SNAPSHOT, 'Before restore or reset 1', '../Early évening']);
  expect(readdirSync(join(home.directory, 'snapshots'))).toHaveLength(6);
});

test('a second restore keeps what the first one set aside', async () => {
  const home = homeWithAJob();
  await home.takeSnapshot('Early', unwatched);
  runDeck(home, 'kcrt-first-product.jcl');
  const precious = status(home);
  await home.restore('Early', unwatched);
  await home.restore('Early', unwatched);
  await home.reset(unwatched);
  await home.restore('Before restore or reset 1', unwatched);
  expect(status(home)).toEqual(precious);
});

test('a reset leaves nothing that a new installation lacks', async () => {
  const home = homeWithAJob();
  home.installation.execute({ type: 'fail', device: 'ctc' });
  home.installation.execute({ type: 'codepage', codePage: '500' });
  home.installation.execute(typed('SY1', 'S PROD'));
  await home.reset(unwatched);
  const fresh = openInstallation({
    directory: null,
    nativeBinding: process.env.NIGHTSHIFT_SQLITE_BINDING,
  });
  onTestFinished(() => fresh.close());
  for (const query of ['room', 'status', 'settings', 'reels', 'nord'] as const)
    expect(home.installation.query(query, {})).toEqual(fresh.query(query, {}));
  const log = { afterId: 0, limit: 1000 };
  expect(home.installation.query('log', log)).toEqual(fresh.query('log', log));
});

test('a name must be given, and is never taken twice', async () => {
  const home = homeWithAJob();
  await home.takeSnapshot('One', unwatched);
  for (const name of [' ', 'ONE', UNDO_SNAPSHOT])
    expect(await home.takeSnapshot(name, unwatched)).toMatchObject({ ok: false });
  expect(await home.restore('Two', unwatched)).toMatchObject({ ok: false });
  expect(home.deleteSnapshot('one').ok).toBe(true);
  expect(readdirSync(join(home.directory, 'snapshots'))).toEqual([]);
});

test.each([0, 10_000])(
  'a snapshot cut to %i bytes is refused, and nothing changes',
  async (bytes) => {
    const home = homeWithAJob();
    await home.takeSnapshot('One', unwatched);
    truncateSync(join(home.directory, 'snapshots', `${fileNameFor('One')}.db`), bytes);
    const before = status(home);
    await expect(home.restore('One', unwatched)).rejects.toThrow(
      /^it is (empty|damaged), so nothing has been changed$/,
    );
    expect(status(home)).toEqual(before);
  },
);

test.each(['takeSnapshot', 'restore'] as const)(
  'a cancelled %s leaves no trace',
  async (action) => {
    const home = homeWithAJob();
    await home.takeSnapshot('Kept', unwatched);
    runDeck(home, 'kcrt-first-product.jcl');
    const before = status(home);
    const bench = new LongWork(() => undefined);
    const work = bench.run('Copying', (progress) =>
      home[action](action === 'restore' ? 'Kept' : 'New', progress),
    );
    expect(await bench.run('More', () => home.reset(unwatched))).toMatchObject({ ok: false });
    bench.cancel();
    expect(await work).toEqual({ ok: false, message: 'Copying: cancelled.' });
    expect([status(home), names(home)]).toEqual([before, ['Kept']]);
    expect(readdirSync(join(home.directory, 'snapshots'))).toHaveLength(2);
    expect(existsSync(join(home.directory, 'incoming'))).toBe(false);
  },
);
