/** Shifts worked with only what the windows offer: the remedies, the hints and the likely answers. */

import { expect, test } from 'vitest';
import { type Command, SECOND, typed } from '../protocol';
import { debriefOf, type ShiftRun, shiftView } from '.';
import { begin, finished, operate, shipped } from './testing/play';

/** Lets time pass a second at a time, as a person's glance does, until `find` finds something. */
function until<T>(run: ShiftRun, what: string, find: () => T | null | undefined): T {
  for (;;) {
    const found = find();
    if (found) return found;
    if (run.idle) throw new Error(`The shift ended without ${what}.`);
    run.advance({ untilUs: run.nowUs + SECOND });
  }
}

const objective = (run: ShiftRun, title: string) =>
  until(run, title, () => shiftView(run).objectives.find((one) => one.title === title));

const offered = (run: ShiftRun, label: RegExp) =>
  run
    .query('needs', {})
    .flatMap(({ remedies }) => remedies)
    .find((remedy) => label.test(remedy.label));

function give(run: ShiftRun, commands: Command[]): void {
  for (const command of commands) expect(run.execute(command)).toMatchObject({ ok: true });
}

function press(run: ShiftRun, label: RegExp): void {
  give(run, until(run, `the button ${label}`, () => offered(run, label)).commands);
}

const needs = (run: ShiftRun): string => JSON.stringify(run.query('needs', {}));

test('the adapter fails in the 12Z rush, and the charts go by tape', () => {
  const run = begin(shipped('adapter-failure'), { seed: 1 });
  const title = 'Turn the products to backup tape';
  run.hint(objective(run, title).number);
  expect(objective(run, title).hints).toEqual([expect.stringContaining('products only queue up')]);
  press(run, /^Use backup tape/);
  press(run, /^Call the engineer/);
  expect(needs(run)).toContain('expects to have it back');
  while (!run.idle) {
    give(run, offered(run, /Mount it|Carry it up|Clear the flags/)?.commands ?? []);
    run.advance({ untilUs: run.nowUs + 2 * SECOND });
  }

  const { passed, score, products } = debriefOf(run);
  expect({ passed, score }).toEqual({ passed: true, score: 98 });
  expect(products).toMatchObject({ late: 0, lost: 0 });
  expect(products.onTime).toBeGreaterThanOrEqual(20);
  const charts = run.query('charts', {});
  expect(charts.at(-1)).toMatchObject({ title: 'ANALYSIS SURFACE PRESSURE (MB)', via: 'tape' });
  expect(charts[0]).toMatchObject({ via: 'ctc' });
});

test('the NORD tape run, with the answers that the NORD offers', () => {
  const run = begin(shipped('nord-tape-run'));
  const question = () => until(run, 'a question', () => run.query('nord', {}).question);
  function answer(...choices: string[]): void {
    for (const choice of choices) {
      expect(question().choices).toContain(choice);
      give(run, [typed('NORD', choice)]);
    }
  }
  const load = (volser: string, ring: boolean): void =>
    give(run, [
      { type: 'nord-load', volser, ring },
      { type: 'nord-online', on: true },
    ]);

  press(run, /^Mount it/);
  expect(objective(run, 'Read the reel into the NORD file EVENTS').window?.kind).toBe('nord');
  load('JADE01', false);
  answer('(J-P)IBM-DATA', 'M-T-1');
  question();
  give(run, [typed('NORD', '"EVENTS"')]);
  answer('VBS', 'VBS');

  objective(run, 'Write the constants on reel JADE02');
  until(run, 'a free unit', () => run.execute({ type: 'unload', unit: 'M-T-1' }).ok);
  load('JADE02', true);
  answer('(J-P)IBM-DATA', 'CONSTANTS:DATA', 'M-T-1', 'F', 'F', '2048', 'NO');

  objective(run, 'Get the constants printed at the IBM');
  press(run, /^Mount it/);
  expect(debriefOf(finished(run))).toMatchObject({ passed: true, score: 100 });
});

test('a stuck user is helped from the windows that the clipboard opens', () => {
  const run = begin(shipped('stuck-user'));
  const windowOf = (title: string) => objective(run, title).window;
  expect(windowOf('Find an initiator for the user at TTY2')).toEqual({
    kind: 'console',
    target: 'SY1',
  });
  operate(run, 'SY1> $t i2,ia');
  expect(windowOf('Get TTY2 going again')).toEqual({ kind: 'terminal', target: 'TTY2' });
  const { suggestions } = run.query('dataway', {}).terminals.find(({ name }) => name === 'TTY2')!;
  give(run, suggestions.find(({ label }) => label === 'Repair TTY2')!.commands);
  objective(run, 'Have TTY1 free by eight');
  operate(run, 'SY1> $e tty1');
  expect(debriefOf(finished(run))).toMatchObject({ passed: true, score: 100 });
});

test('a drum fails, and the run is finished from a checkpoint', () => {
  const run = begin(shipped('drum-failure'));
  expect(objective(run, 'Save the run before the drum fails').window?.kind).toBe('drums');
  // This is the line behind the Checkpoint button, which names the run and not its job.
  operate(run, 'M91> F NIGHT,CHECKPOINT');
  press(run, /^Call the engineer/);
  until(run, 'the call', () => shiftView(run).calls[0]!.text.includes('There it goes'));
  until(run, 'a broken run', () => needs(run).includes('Run NIGHT broke off'));
  objective(run, 'Get the run going again');
  press(run, /^Resume the run/);
  expect(debriefOf(finished(run))).toMatchObject({ passed: true, score: 100 });
});
