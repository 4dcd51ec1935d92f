import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../protocol';
import { debriefOf, type ShiftRun, shiftView, shippedShifts } from '.';
import type { LiveObjective } from './play/live-objective';
import { makePlan } from './play/plan';
import { begin, finished, operate, shipped } from './testing/play';

const SLOW_MS = 240_000;

function missed(run: ShiftRun): string[] {
  const { objectives } = debriefOf(finished(run));
  return objectives.filter(({ state }) => state !== 'met').map(({ title }) => title);
}

const calls = (run: ShiftRun): string =>
  shiftView(run)
    .calls.map(({ text }) => text)
    .join('\n');

function untilOpen(run: ShiftRun, title: string): LiveObjective {
  const task = run.director.objectives.find(({ objective }) => objective.title.startsWith(title))!;
  expect(run.advance({ stop: () => task.open })).toBe('stopped');
  return task;
}

describe.each(shippedShifts())('$name', { timeout: SLOW_MS }, (shift) => {
  test('is passed by its solution, with nothing lost', () => {
    const run = begin(shift, { mode: 'solution' });
    expect(missed(run)).toEqual([]);
    expect(run.director).toMatchObject({ mistakes: [], warnings: [] });
    expect(debriefOf(run)).toMatchObject({ passed: true, products: { lost: 0 } });
  });

  test('is failed with nobody at the desk', () => {
    const { passed, score } = debriefOf(finished(begin(shift)));
    expect(passed).toBe(false);
    expect(score).toBeLessThan(50);
  });
});

test('the whole night deals nine different incidents, and others for another seed', () => {
  const dealt = (seed: number): string[] =>
    makePlan(shipped('full-night'), seed).events.flatMap(({ event }) => event.incident ?? []);
  const nights = Array.from({ length: 20 }, (_, seed) => dealt(seed));
  for (const night of nights) expect(new Set(night).size).toBe(9);
  expect(new Set(nights.flat()).size).toBe(11);
  expect(dealt(7)).toEqual(nights[7]);
});

describe('any correct way counts, and a wrong one does not', { timeout: SLOW_MS }, () => {
  test('the link may go to System 4 from another 195', () => {
    const run = begin(shipped('move-the-link'));
    untilOpen(run, 'Bring the link up');
    operate(run, 'SYS4> START CTC\nSY3> S MON4\nswitch SYS4 SY3');
    expect(missed(run)).toEqual([]);
  });

  test('stopping the schedule does not make a clean night', () => {
    const run = begin(shipped('move-the-link'));
    untilOpen(run, 'Bring the link up');
    operate(run, 'SY1> P PROD\nswitch SYS4 SY1\nSY1> S MON4\nSYS4> START CTC');
    expect(missed(run)).toEqual(['Deliver twenty of the city screens']);
  });

  test("restarting a stuck user's line loses the session", () => {
    const run = begin(shipped('stuck-user'));
    untilOpen(run, 'Find an initiator');
    operate(run, 'SY1> $E TTY1\nwait 10s');
    untilOpen(run, 'Get TTY2 going');
    operate(run, 'SY1> $E TTY2\nrepair TTY2');
    expect(missed(run)).toEqual(['Let the physicist finish']);
    expect(calls(run)).toContain('My job has gone');
  });

  test.each([
    ['SY1> $A J2', 'still it does not start'],
    ['SY1> $E TTY2', 'signed me off'],
  ])('%s finds no initiator, but the user says so and can still be helped', (line, says) => {
    const run = begin(shipped('stuck-user'));
    untilOpen(run, 'Find an initiator');
    operate(run, `${line}\nwait 1m`);
    expect(run.director.objectives[0]!.state).toBe('open');
    expect(calls(run)).toContain(says);
    operate(run, 'SY1> $E TTY1');
    untilOpen(run, 'Get TTY2 going');
    operate(run, 'repair TTY2');
    expect(missed(run)).toEqual([]);
  });

  test("cancelling the user's job does not answer the complaint", () => {
    const run = begin(shipped('stuck-user'));
    untilOpen(run, 'Find an initiator');
    operate(run, 'SY1> $C J2\nSY1> $E TTY1');
    expect(missed(run)).toHaveLength(3);
    expect(calls(run)).toContain('My job has gone');
  });

  test.each([
    ['"JADE01"', true],
    ['"EVENTS"', false],
  ])('the physicist rings if the events go to the wrong file: %s', (file, rings) => {
    const run = begin(shipped('nord-tape-run'));
    operate(run, 'wait 1m\nmount JADE01 on 180 ring\nwait 2m\nmount JADE01 on M-T-1');
    for (const line of ['(J-P)IBM-DATA', 'M-T-1', file, 'VBS', 'VBS'])
      operate(run, `NORD> ${line}\nwait 20s`);
    expect(calls(run).includes('I do not see my forty events')).toBe(rings);
  });

  test('on the whole night too, restarting the line does not save the session', () => {
    const night = shipped('full-night');
    const seed = Array.from({ length: 20 }, (_, one) => one).find((one) =>
      makePlan(night, one).events.some(
        ({ event, cue }) => event.name === 'session' && cue.wakeAtUs(0) < night.startsAtUs + HOUR,
      ),
    );
    expect(seed).toBeDefined();
    const run = begin(night, { seed });
    const task = untilOpen(run, 'Save the session');
    operate(run, 'SY1> $E TTY1\nrepair TTY1\nwait 9m');
    expect(task.state).toBe('overdue');
  });

  test('a TRINITY run that is started again from nothing is too late', () => {
    const run = begin(shipped('drum-failure'));
    untilOpen(run, 'Have drum 2 mended');
    operate(run, 'repair drum2');
    untilOpen(run, 'Get the run going');
    operate(run, 'M91> S TRINITY');
    run.advance({ untilUs: run.shift.startsAtUs + 66 * MINUTE });
    expect(run.director.objectives.map(({ state }) => state)).toEqual([
      'overdue',
      'met',
      'met',
      'overdue',
    ]);
  });
});
