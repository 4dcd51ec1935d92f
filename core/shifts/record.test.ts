import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ROOM, SECOND } from '../protocol';
import { Random } from '../sim/random';
import { Centre, sampleDeck } from '../testing/centre';
import {
  debriefOf,
  exportScript,
  readRecord,
  recordOf,
  ShiftError,
  type ShiftRun,
  Tempo,
  writeRecord,
} from '.';
import { begin, finished, logOf, operate, shipped } from './testing/play';

const SLOW_MS = 120_000;

/** Stops as a host would: after a few events, or at any odd moment. */
function stumbleOn(run: ShiftRun, random: Random, forUs: number): void {
  const tempo = new Tempo(run);
  for (const endUs = run.nowUs + forUs; !run.idle && run.nowUs < endUs;) {
    const untilUs = Math.min(endUs, run.nowUs + random.below(20 * SECOND));
    run.advance({
      untilUs,
      stop: () => tempo.paceAt(run.nowUs) !== 'paused' && random.below(4) === 0,
    });
  }
}

/** Somebody who presses any button, at any moment, in the middle of anything. */
function fumbledNight(): ShiftRun {
  const run = begin(shipped('adapter-failure'), { seed: 42 });
  const random = new Random(7);
  operate(run, 'demo\nmount NOSUCH on 180\nSY1> NONSENSE');
  run.execute({
    type: 'submit',
    file: '../my deck.jcl',
    deck: Buffer.from(sampleDeck('kcrt-weather-map.jcl')),
  });
  run.execute({ type: 'submit', file: 'typed', deck: sampleDeck('kcrt-first-product.jcl') });
  while (!run.idle) {
    stumbleOn(run, random, random.below(60 * SECOND));
    run.advance({ stop: () => true });
    const remedies = run.query('needs', {}).flatMap((need) => need.remedies);
    for (const command of remedies[random.below(remedies.length)]?.commands ?? [])
      run.execute(command);
    if (random.below(8) === 0) run.hint(random.below(4));
  }
  expect(run.actions.length).toBeGreaterThan(12);
  return run;
}

test('the solution gives the same log however the host slices time', { timeout: SLOW_MS }, () => {
  const [whole, sliced] = [0, 1].map(() =>
    begin(shipped('stuck-user'), { mode: 'solution', seed: 5 }),
  );
  stumbleOn(sliced!, new Random(3), Infinity);
  expect(logOf(sliced!)).toEqual(logOf(finished(whole!)));
});

test(
  'a record replays exactly, and its script gives the same consoles',
  { timeout: SLOW_MS },
  () => {
    const run = fumbledNight();
    const { shift, seed, actions } = readRecord('a.jsonl', Buffer.from(writeRecord(recordOf(run))));
    const replay = finished(begin(shift, { mode: 'replay', seed, actions }));
    expect(logOf(replay)).toEqual(logOf(run));
    expect(debriefOf(replay)).toEqual(debriefOf(run));

    const { text, files } = exportScript(run, 'decks');
    expect([...files.keys()]).toEqual(['1-my_deck.jcl', '2-typed']);
    const centre = new Centre();
    for (const [name, bytes] of files) centre.files.set(`decks/${name}`, bytes);
    centre.play(text);
    const consoles = (from: Pick<ShiftRun, 'query'>) =>
      from
        .query('log', { afterId: 0, limit: 10_000 })
        .filter((line) => line.console !== ROOM)
        .map((line) => ({ ...line, id: 0 }));
    expect(consoles(centre.installation)).toEqual(consoles(run));
    expect(centre.installation.query('status', {})).toEqual(run.query('status', {}));
  },
);

test('a record notes its release and its result, and a replay that differs says so', () => {
  const run = begin('objectives: { title: A, done: flags are set }');
  operate(run, 'SY1> S CTCDOWN');
  const text = writeRecord(recordOf(run));
  const replayed = (lines: string) => {
    const record = readRecord('a.jsonl', Buffer.from(lines));
    return debriefOf(finished(begin(record.shift, { ...record, mode: 'replay' })));
  };
  expect(replayed(text)).toMatchObject({ score: 100, discrepancy: null });
  const changed = text.replace('S CTCDOWN', 'D A');
  expect(replayed(changed).discrepancy).toMatch(/says passed, with 100 .* has been changed/);
  expect(replayed(changed.replace(/"engine":".*?"/, '"engine":"0.0.9"')).discrepancy).toContain(
    'passed, with 100 out of 100, under Nightshift 0.0.9',
  );
});

describe('a record that is not whole', () => {
  function written(): string {
    const run = begin('objectives: { title: A, done: link is up }');
    operate(run, 'wait 1s\nswitch SYS2 SY1\nwait 1s\nSY1> S MON2');
    return writeRecord(recordOf(run));
  }
  const read = (text: string) => readRecord('a.jsonl', Buffer.from(text));

  test('loses only the line that was being written', () => {
    const text = written();
    expect(read(text.slice(0, text.indexOf('MON2'))).actions).toHaveLength(1);
    expect(read(text.replaceAll('\n', '\r\n')).actions).toHaveLength(2);
  });

  test('is refused at the line that is damaged', () => {
    expect(() => read(written().replace('SYS2', 'SYS9'))).toThrow(
      'a.jsonl: line 2: the record is damaged',
    );
    expect(() => read('{}')).toThrow('a.jsonl: it is not a shift record');
  });

  test('never gives any other error', () => {
    const text = written();
    fc.assert(
      fc.property(
        fc.nat(text.length),
        fc.nat(9),
        fc.constantFrom(...'"{}[]:,\n\\9-', 'null'),
        (at, cut, piece) => {
          try {
            expect(
              read(text.slice(0, at) + piece + text.slice(at + cut)).actions.length,
            ).toBeLessThan(3);
          } catch (error) {
            expect(error).toBeInstanceOf(ShiftError);
          }
        },
      ),
      { seed: 1976, numRuns: 300 },
    );
  });
});
