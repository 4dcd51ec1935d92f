// What the command line does when the folder, the disk or the database lets it down.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { BIN, build, nightshift } from './testing/nightshift';
import { expectOneLine, folderWith, LINK_UP, productDeck, statusOf } from './testing/operating';
import { HAS_PERMISSIONS, HAS_SMALL_DISKS, unprivileged, onSmallDisk } from './testing/hardship';

const RUN = ['run', 'deck', '--data', 'data'];
/** Where an SQLite file keeps `user_version`. */
const VERSION_OFFSET = 60;

beforeAll(build);

function usedInstallation(files: Record<string, string> = {}) {
  const cwd = folderWith({ deck: productDeck(), ...files });
  expect(nightshift(RUN, { cwd }).status).toBe(0);
  return { cwd, data: join(cwd, 'data'), file: join(cwd, 'data', 'nightshift.db') };
}

test.each<[string, (bytes: Buffer) => unknown, RegExp]>([
  ['is newer', (bytes) => bytes.writeUInt32BE(999, VERSION_OFFSET), /a newer Nightshift wrote it/],
  ['has a garbled value', (bytes) => bytes.write('?', bytes.indexOf('{"line":"SYS2"')), /damaged/],
  [
    'is damaged where no start reads',
    (bytes) => {
      const page = bytes.indexOf('Heading record: keyword') & ~4095;
      bytes.fill(0, page, page + 4096);
    },
    /damaged/,
  ],
])('a database that %s is left as it is, and --afresh sets it aside', (_, damage, message) => {
  const { cwd, data, file } = usedInstallation();
  const bytes = readFileSync(file);
  damage(bytes);
  writeFileSync(file, bytes);
  expectOneLine(nightshift(RUN, { cwd }), 2, new RegExp(`${message.source}.*--afresh`));
  expect(readFileSync(file).equals(bytes)).toBe(true);

  expectOneLine(nightshift([...RUN, '--afresh'], { cwd }), 0, /now in data.set-aside-1/);
  expect(readFileSync(join(data, 'set-aside-1', 'nightshift.db')).equals(bytes)).toBe(true);
  expect(statusOf(data).jobs).toHaveLength(1);
});

test('--afresh leaves a sound database alone', () => {
  const { cwd, data } = usedInstallation();
  expect(nightshift([...RUN, '--afresh'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(statusOf(data).jobs).toHaveLength(2);
});

test.runIf(HAS_PERMISSIONS).each(['data', 'data/nightshift.db'])(
  'a read-only %s is refused, and works again when it is made writable',
  (name) => {
    const { cwd, data, file } = usedInstallation();
    const [command, ...args] = unprivileged([process.execPath, BIN, ...RUN, '--afresh']);
    const run = () => spawnSync(command!, args, { cwd, encoding: 'utf8' });
    const before = [readdirSync(data), readFileSync(file, 'latin1')];
    chmodSync(join(cwd, name), 0o555);
    const refused = run();
    chmodSync(join(cwd, name), 0o755);
    expectOneLine(refused, 2, /nightshift\.db: it cannot be written to; check the permissions/);
    expect([readdirSync(data), readFileSync(file, 'latin1')]).toEqual(before);
    expect(run().status).toBe(0);
  },
);

test.runIf(HAS_SMALL_DISKS)(
  'a disk that fills in mid-script loses nothing that was printed',
  () => {
    const day = `${LINK_UP}SY1> S PROD\n${'wait 5m\n'.repeat(288)}`;
    const cwd = folderWith({ day, rest: 'SY1> P PROD\nSY1> $A A\nwait idle' });
    const args = [process.execPath, BIN, 'script', 'day', '--data', 'data'];
    const filled = onSmallDisk(cwd, 'data', 1500, args);
    expectOneLine(filled, 2, /nightshift\.db: the disk is full/);
    const received = filled.stdout.match(/NMC\.\S+(?= RECEIVED)/g)!;
    const delivered = () =>
      statusOf(join(cwd, 'data')).transmissions.filter(({ state }) => state === 'delivered');
    expect(delivered().map(({ dataSet }) => dataSet)).toEqual(received);

    expectOneLine(onSmallDisk(cwd, 'data', 0, args), 2, /nightshift\.db: .*disk is (not )?full/);
    expect(delivered()).toHaveLength(received.length);
    expect(nightshift(['script', 'rest', '--data', 'data'], { cwd }).status).toBe(0);
    expect(delivered()).toHaveLength(statusOf(join(cwd, 'data')).jobs.length);
  },
);

test.runIf(HAS_SMALL_DISKS)('a file is kept when the disk has no room for its successor', () => {
  const cwd = folderWith({});
  mkdirSync(join(cwd, 'disk'));
  writeFileSync(join(cwd, 'disk', 'state'), 'precious');
  const args = 'trinity --in-core --mesh 16x16x16 --steps 1 --out disk/state'.split(' ');
  const full = onSmallDisk(cwd, 'disk', 8, [process.execPath, BIN, ...args]);
  expectOneLine(full, 2, /state: the disk is full/);
  expect(readdirSync(join(cwd, 'disk'))).toEqual(['state']);
  expect(readFileSync(join(cwd, 'disk', 'state'), 'utf8')).toBe('precious');
});
