import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { typed } from '../../core/protocol';
import { readShift } from '../../core/shifts';
import { shiftText } from '../../core/shifts/testing/play';
import { scratchFolder } from '../cli/testing/nightshift';
import { Pacer } from '../desktop/pacer';
import { WorkBench } from '../work';
import { Home } from './home';
import { ShiftDesk } from './shift-desk';

const DRILL = shiftText('objectives: { title: Set them, done: flags are set }\n');

function openDesk() {
  const home = new Home(scratchFolder());
  const pacer = new Pacer(home.installation, { onClock() {}, onFault: expect.unreachable });
  const work = new WorkBench(() => undefined);
  const desk = new ShiftDesk({ home, pacer, work, turnTo: (to) => pacer.attach(to, 'paused') });
  onTestFinished(() => {
    pacer.attach(home.installation, 'paused');
    desk.putAway();
    home.installation.close();
  });
  return {
    desk,
    folder: home.directory,
    add: (source: string) => desk.shelf.add(readShift('drill.yaml', source)),
    card: (name: string) => desk.shelf.cards().find((one) => one.name === name)!,
    type: (text: string) => desk.run!.execute(typed('SY1', text)),
  };
}

test('playing a shift again keeps the debrief of the run that passed', async () => {
  const { desk, add, card, type } = openDesk();
  const name = add(DRILL);
  await desk.start(name, 'play');
  type('S CTCDOWN');
  await desk.start(name, 'play');
  await desk.start(name, 'play');
  type('D A');
  await desk.start(name, 'play');
  await desk.finish();
  // The run in which nothing was done has made way.
  expect(card(name).runs).toMatchObject([
    { number: 2, result: { passed: false, score: 0 } },
    { number: 1, over: false },
    { number: 0, result: { passed: true, score: 100 } },
  ]);
  await desk.resume(name, 0);
  expect(desk.status().play!.debrief).toMatchObject({ passed: true, score: 100 });
  expect(desk.deleteRun(name, 0).ok).toBe(false);
  await desk.resume(name, 1);
  expect(desk.status().play).toMatchObject({ over: false, lastCommand: 'SY1> D A' });
  expect(desk.deleteRun(name, 0).ok).toBe(true);
  expect(card(name)).toMatchObject({ best: { score: 100 }, runs: [{ number: 1 }, { number: 2 }] });
});

test('an edited file that is opened during play leaves the run whole', async () => {
  const { desk, add, card, type } = openDesk();
  const name = add(DRILL);
  await desk.start(name, 'play');
  type('D A');
  const edited = add(`${DRILL}minutes: 3\n`);
  type('D T');
  expect((await desk.leave()).message).toContain('Your place in the shift is kept');
  expect([card(name).own, card(edited).own]).toEqual([
    { file: 'drill.yaml', edition: 1, superseded: true },
    { file: 'drill.yaml', edition: 2, superseded: false },
  ]);
  await desk.resume(name, 0);
  expect(desk.run!.actions).toHaveLength(2);
});

test('another shift with the same file name stands beside the first', () => {
  const { add, card } = openDesk();
  const names = [add(DRILL), add(DRILL.replace('Test', 'Other')), add(DRILL)];
  expect(names.map(card)).toMatchObject([
    { title: 'Test', own: { superseded: false } },
    { title: 'Other', own: { superseded: false } },
    { name: names[0] },
  ]);
});

test('a place that could not be stored is not said to be kept', async () => {
  const { desk, folder, add, type } = openDesk();
  await desk.start(add(DRILL), 'play');
  const records = join(folder, 'shifts', 'records');
  rmSync(records, { recursive: true });
  type('D A');
  const { ok, message } = await desk.leave();
  expect([ok, message]).toEqual([false, expect.stringContaining('cannot be saved')]);
});
