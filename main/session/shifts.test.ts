import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typed } from '../../core/protocol';
import { readShift } from '../../core/shifts';
import { shiftText } from '../../core/shifts/testing/play';
import { scratchFolder } from '../cli/testing/nightshift';
import { openSession } from './testing/open';

const DRILL = shiftText('objectives: { title: Set them, done: flags are set }\n');

function openShifts() {
  const { session, operator } = openSession({ directory: scratchFolder() });
  const { shifts, home } = session;
  return {
    shifts,
    folder: home.directory,
    add: (source: string) => shifts.shelf.add(readShift('drill.yaml', source)),
    card: (name: string) => shifts.shelf.cards().find((one) => one.name === name)!,
    start: (name: string) => operator.request('startShift', { name }),
    type: (text: string) => void operator.command(typed('SY1', text)),
  };
}

test('playing a shift again keeps the debrief of the run that passed', async () => {
  const { shifts, add, card, start, type } = openShifts();
  const name = add(DRILL);
  await start(name);
  type('S CTCDOWN');
  await start(name);
  await start(name);
  type('D A');
  await start(name);
  await shifts.finish();
  // The run in which nothing was done has made way.
  expect(card(name).runs).toMatchObject([
    { number: 2, result: { passed: false, score: 0 } },
    { number: 1, over: false },
    { number: 0, result: { passed: true, score: 100 } },
  ]);
  await shifts.resume(name, 0);
  expect(shifts.status().play!.debrief).toMatchObject({ passed: true, score: 100 });
  expect(shifts.deleteRun(name, 0).ok).toBe(false);
  await shifts.resume(name, 1);
  expect(shifts.status().play).toMatchObject({ over: false, lastCommand: 'SY1> D A' });
  expect(shifts.deleteRun(name, 0).ok).toBe(true);
  expect(card(name)).toMatchObject({ best: { score: 100 }, runs: [{ number: 1 }, { number: 2 }] });
});

test('an edited file that is opened during play leaves the run whole', async () => {
  const { shifts, add, card, start, type } = openShifts();
  const name = add(DRILL);
  await start(name);
  type('D A');
  const edited = add(`${DRILL}minutes: 3\n`);
  type('D T');
  expect((await shifts.leave()).message).toContain('Your place in the shift is kept');
  expect([card(name).own, card(edited).own]).toEqual([
    { file: 'drill.yaml', edition: 1, superseded: true },
    { file: 'drill.yaml', edition: 2, superseded: false },
  ]);
  await shifts.resume(name, 0);
  expect(shifts.run!.actions).toHaveLength(2);
});

test('another shift with the same file name stands beside the first', () => {
  const { add, card } = openShifts();
  const names = [add(DRILL), add(DRILL.replace('Test', 'Other')), add(DRILL)];
  expect(names.map(card)).toMatchObject([
    { title: 'Test', own: { superseded: false } },
    { title: 'Other', own: { superseded: false } },
    { name: names[0] },
  ]);
});

test('a place that could not be stored is not said to be kept', async () => {
  const { shifts, folder, add, start, type } = openShifts();
  await start(add(DRILL));
  const records = join(folder, 'shifts', 'records');
  rmSync(records, { recursive: true });
  type('D A');
  const { ok, message } = await shifts.leave();
  expect([ok, message]).toEqual([false, expect.stringContaining('cannot be saved')]);
});
