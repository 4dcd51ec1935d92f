import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  HAS_PERMISSIONS,
  HAS_SMALL_DISKS,
  unprivileged,
  withSmallDisk,
} from '../main/cli/testing/hardship';
import { provideElectron } from '../scripts/setup/electron.mjs';
import { expect, test } from './support/fixture';

// These tests start the app by themselves, and need the fixture only for its display.
test.beforeEach(({ launcher }) => void launcher);

const ROOM = 'the machine room';
const ELSEWHERE = 'Use another folder…';
const BIN = join(import.meta.dirname, '../scripts/nightshift.mjs');

interface Start {
  answers: string[];
  flatOut?: boolean;
  wrap?: (command: string[]) => string[];
}

/** Returns the exit code, and then each dialog and window that was shown. */
async function start(data: string, { wrap = (command) => command, ...plan }: Start) {
  const electron = await provideElectron(join(import.meta.dirname, 'support', 'answering'));
  const [program, ...args] = wrap([electron.executable, ...electron.args, '--data', data]);
  const { status, stdout } = spawnSync(program!, args, {
    env: { ...process.env, ...electron.env, NIGHTSHIFT_ANSWERS: JSON.stringify(plan) },
    encoding: 'utf8',
    timeout: 120_000,
  });
  return [status, ...[...stdout.matchAll(/^SEEN (.*)/gm)].map(([, json]) => JSON.parse(json!))];
}

function installation(script = 'SY1> D T') {
  const [ops, data] = [test.info().outputPath('first.ops'), test.info().outputPath('data')];
  writeFileSync(ops, script);
  expect(spawnSync(process.execPath, [BIN, 'script', ops, '--data', data]).status).toBe(0);
  const file = join(data, 'nightshift.db');
  return { data, file, bytes: readFileSync(file) };
}

const refusal = (detail: RegExp, first: string) => ({
  message: 'Nightshift cannot open this installation.',
  detail: expect.stringMatching(detail),
  buttons: [first, ELSEWHERE, 'Quit'],
});

test('a newer or an empty database is left alone, and a damaged one set aside to start afresh', async () => {
  const { data, file, bytes } = installation();
  bytes.writeUInt32BE(999, 60);
  writeFileSync(file, bytes);
  expect(await start(data, { answers: ['Quit'] })).toEqual([
    2,
    refusal(/nightshift\.db: a newer Nightshift wrote it/, 'Start afresh'),
  ]);
  expect(readFileSync(file).equals(bytes)).toBe(true);

  writeFileSync(file, bytes.fill(0, 60, 64).fill(0xa5, 100));
  expect(await start(data, { answers: ['Start afresh'] })).toEqual([
    0,
    refusal(/nightshift\.db: it is damaged/, 'Start afresh'),
    ROOM,
  ]);
  expect(readFileSync(join(data, 'set-aside-1', 'nightshift.db')).equals(bytes)).toBe(true);

  writeFileSync(file, '');
  expect(await start(data, { answers: ['Quit'] })).toEqual([
    2,
    refusal(/nightshift\.db: it is empty/, 'Start afresh'),
  ]);
  expect(readFileSync(file)).toHaveLength(0);
});

test('a read-only folder is named, and another can be chosen', async () => {
  test.skip(!HAS_PERMISSIONS, 'folders cannot be made read-only here');
  const { data, file, bytes } = installation();
  const other = test.info().outputPath('other');
  chmodSync(data, 0o555);
  const seen = await start(data, { answers: ['Try again', ELSEWHERE, other], wrap: unprivileged });
  chmodSync(data, 0o755);
  const readOnly = refusal(/it cannot be written to; check the permissions/, 'Try again');
  expect(seen).toEqual([0, readOnly, readOnly, ROOM]);
  expect(readFileSync(file).equals(bytes)).toBe(true);
  expect(existsSync(join(other, 'nightshift.db'))).toBe(true);
});

test('a full disk is named at the start, and when it fills while the clock runs', async () => {
  test.skip(!HAS_SMALL_DISKS, 'no small disk can be mounted here');
  const { data, file, bytes } = installation(
    `switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nSY1> S PROD\n${'SYS2> SEND RAW1\n'.repeat(300)}`,
  );
  const spare = (kilobytes: number) => (command: string[]) =>
    withSmallDisk(data, kilobytes, command);
  expect(await start(data, { answers: ['Quit'], wrap: spare(0) })).toEqual([
    2,
    refusal(/the disk is full/, 'Try again'),
  ]);
  expect(readFileSync(file).equals(bytes)).toBe(true);

  const [status, room, fault] = await start(data, {
    answers: [],
    flatOut: true,
    wrap: spare(4000),
  });
  expect([status, room, fault.detail]).toEqual([
    0,
    ROOM,
    expect.stringMatching(/the disk is full/),
  ]);
  expect(await start(data, { answers: [] })).toEqual([0, ROOM]);
});
