import { describe, expect, test } from 'vitest';
import { formatTime, MINUTE } from '../../protocol';
import { debriefOf, type ShiftRun, shiftView } from '..';
import { begin, finished, operate } from '../testing/play';

const LINK_UP = 'switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC';
const SET_UP = `setup: |\n  ${LINK_UP.replaceAll('\n', '\n  ')}\n`;
const TO_THE_END = '  - { title: Stay, finally: SY3 is working }\n';

const states = (run: ShiftRun): string[] => run.director.objectives.map(({ state }) => state);
const calls = (run: ShiftRun): string[] =>
  shiftView(run)
    .calls.map(({ atUs, text }) => `${formatTime(atUs)} ${text}`)
    .reverse();

describe('objectives and the score', () => {
  const FLAGS = `objectives:
  - { name: set, title: Set, done: flags are set, within: 5m, points: 30, hints: One, solution: SY1> S CTCDOWN }
  - { after: set, title: Clear, done: flags are clear }
`;

  test('the shift ends as soon as all are met', () => {
    const run = begin(FLAGS);
    operate(run, 'wait 5m\nSY2> S CTCDOWN\nSY3> S CTCUP');
    expect([run.idle, formatTime(run.nowUs)]).toEqual([true, '10:05:00']);
    expect(debriefOf(run)).toMatchObject({ passed: true, score: 100 });
    expect(operate(run, 'SY1> D A')).toMatchObject({
      ok: false,
      message: expect.stringMatching(/over/),
    });
  });

  test('one that is late earns half, and fails the shift', () => {
    const run = begin(FLAGS);
    operate(run, 'wait 301s');
    expect(states(run)).toEqual(['overdue', 'unopened']);
    operate(run, 'SY1> S CTCDOWN\nSY1> S CTCUP');
    // 15 and 10, of 40.
    expect(debriefOf(run)).toMatchObject({ passed: false, score: 62 });
  });

  test('one that was never reached is missed', () => {
    expect(states(finished(begin(FLAGS)))).toEqual(['missed', 'missed']);
  });

  test('hints come one at a time, end with the solution, and cost two points each', () => {
    const run = begin(FLAGS);
    run.hint(0);
    run.hint(1);
    expect(shiftView(run).objectives).toMatchObject([{ hints: ['One'], hintsLeft: 1 }]);
    run.hint(0);
    run.hint(0);
    expect(shiftView(run).objectives[0]!.hints[1]).toContain('SY1> S CTCDOWN');
    operate(run, 'SY1> S CTCDOWN\nSY1> S CTCUP');
    expect(debriefOf(run)).toMatchObject({ passed: true, score: 96 });
  });

  test('what must never happen is missed even if it is put right at once', () => {
    const run = begin(
      `objectives:\n  - { title: A, never: flags are set, optional: yes }\n${TO_THE_END}`,
    );
    operate(run, 'SY1> S CTCDOWN\nSY1> S CTCUP');
    expect(debriefOf(finished(run))).toMatchObject({ passed: true, score: 50 });
  });

  test('one that follows an event which never happens does not count', () => {
    const run = begin(`events:\n  - { name: never, chance: 0%, do: fail ctc }
objectives:\n  - { after: never, title: A, done: link is up }\n${TO_THE_END}`);
    expect(debriefOf(finished(run))).toMatchObject({
      passed: true,
      objectives: [{ title: 'Stay' }],
    });
  });
});

test('products are on time, late, lost, or left for the next operator', () => {
  const run = begin(`${SET_UP}products: { within: 5m, points: 30 }
events:
  - { at: 10:01, do: submit kcrt-first-product.jcl }
  - { at: 10:10, do: submit kcrt-weather-map.jcl }
  - { at: 10:30, do: submit kcrt-city-forecasts.jcl }
  - { at: 10:58, do: submit kcrt-first-product.jcl }
objectives:\n${TO_THE_END}`);
  operate(run, 'wait 5m\nswitch off\nwait 15m\nswitch SYS2 SY1\nwait 5m\nswitch off');
  const { products, score } = debriefOf(finished(run));
  expect(products).toMatchObject({ onTime: 1, late: 1, lost: 1 });
  expect(products.troubles).toMatchObject([
    { name: 'NMC.KCRT.USMAP', why: 'It took 10 minutes.' },
    { name: 'NMC.KCRT.CITIES', state: 'lost' },
  ]);
  // Half of 30 for the products, and 10 for the objective.
  expect(score).toBe(62);
});

test('events wait for their time, their forerunner, their condition and their delay', () => {
  const call = (says: string): string => `call: { from: X, says: ${says} }`;
  const run = begin(`events:
  - { name: first, at: 10:10, ${call('at')} }
  - { after: first, delay: 90s, ${call('after')} }
  - { at: 10:02, when: flags are set, delay: 1m, ${call('when')} }
  - { at: 10:05, if: flags are set, ${call('skipped')} }
  - { at: 10:30, if: link is up or not flags are clear, ${call('if')} }
objectives:\n${TO_THE_END}`);
  operate(run, 'wait 20m\nSY1> S CTCDOWN');
  expect(calls(finished(run))).toEqual([
    '10:10:00 at',
    '10:11:30 after',
    '10:21:00 when',
    '10:30:00 if',
  ]);
});

test('the seed picks the times of events and the decks of the workload', () => {
  const night = (seed: number): string => {
    const run = finished(
      begin(
        `workload: { decks: [kcrt-first-product.jcl, kcrt-weather-map.jcl], every: 10m to 15m }
events: { at: 10:10 to 10:20, call: { from: X, says: now } }\nobjectives:\n${TO_THE_END}`,
        { seed },
      ),
    );
    const jobs = run
      .query('jobs', { limit: 99 })
      .map(({ name, submittedAtUs }) => name + submittedAtUs);
    expect([3, 4, 5]).toContain(jobs.length);
    expect(calls(run)[0]).toMatch(/^10:(1\d|20)/);
    return [...calls(run), ...jobs].join();
  };
  expect(night(1)).toBe(night(1));
  expect(night(2)).not.toBe(night(1));
});

test('a shift may wait for a message by the number that it had in an earlier release', () => {
  const run = begin(`events:
  do: |
    SY1> D Q
    wait for iee136i queues empty
    fail SY2
objectives:
  - { title: Old, finally: anything has printed "IGF002W MACHINE CHECK" }
  - { title: New, finally: anything has printed "NSH001A MACHINE CHECK" }
  - { title: Never printed, finally: anything has printed "1S01D" }`);
  expect(states(finished(run))).toEqual(['met', 'met', 'missed']);
});

describe('the rules of the desk', () => {
  const BROKEN = `${SET_UP}events: { do: fail ctc, engineer: 20m }\nobjectives:\n${TO_THE_END}`;
  const buttons = (run: ShiftRun): string[] =>
    run.query('room', {}).needs.flatMap(({ remedies }) => remedies.map(({ label }) => label));

  test('a repair takes the engineer as long as the shift says, from the first call', () => {
    const run = begin(BROKEN);
    expect(buttons(run)).toEqual(['Use backup tape', 'Call the engineer']);
    expect(operate(run, 'wait 5m\nrepair CTC\nwait 10m\nrepair ctc')).toEqual({
      ok: false,
      message: 'The engineer: I am still at it. Give me about 10 minutes.',
    });
    operate(run, 'wait 9m 59s');
    expect(run.query('room', {}).link.problem).toBe('adapter-failed');
    expect(buttons(run)).toEqual(['Use backup tape']);
    expect(run.query('needs', {})[0]!.detail).toContain('back at 10:25');
    operate(run, 'wait 10s');
    expect(run.query('room', {}).link.state).toBe('connected');
  });

  test('the call to the engineer can be withheld like any other button', () => {
    expect(buttons(begin(`withhold: call-engineer\n${BROKEN}`))).toEqual(['Use backup tape']);
  });

  test.each(['fail ctc intermittent', 'demo', 'auto on', 'listen TTY1 2323'])(
    '%s is refused',
    (line) => {
      const run = begin(BROKEN);
      expect(operate(run, line)?.ok).toBe(false);
      run.advance({ untilUs: run.nowUs + MINUTE });
      expect(run.query('room', {})).toMatchObject({
        relief: false,
        link: { problem: 'adapter-failed' },
      });
      expect(run.query('dataway', {}).terminals[0]!.port).toBeNull();
    },
  );

  test('a shift may allow the relief operator, and a watcher can do nothing', () => {
    expect(operate(begin(`relief: yes\n${BROKEN}`), 'auto on')?.ok).toBe(true);
    expect(operate(begin(BROKEN, { mode: 'solution' }), 'SY1> S CTCDOWN')?.ok).toBe(false);
  });
});

test.each([
  ['link is up on SYS2', 'link is up on SY2'],
  ['monitor is loaded in SYS2', 'MON4 is loaded in SY1'],
  ['job WW1*1 has succeeded', '3 jobs * have ended'],
  ['product N*.*.HELLO is delivered by link', 'product *.HELLO.* is posted'],
  ['kcrt HELO shows “good  morning”', 'kcrt NONE shows "GOOD" or listing WW1HELO1 shows "X or Y"'],
  ['SY1 has printed "posted to monitor"', 'anything has printed "MON2 STARTED"'],
  ['data set NMC.STATIONS exists', 'data set NMC.KCRT.HELLO exists'],
  ['reel S00001 is on 181', 'reel S00001 has data'],
  ['180 is online', 'NWS209 is online'],
])('"%s" holds when "%s" does not', (holds, fails) => {
  const run = begin(`${SET_UP}events:
  - do: |
      submit kcrt-first-product.jcl
      submit utilities-library.jcl
      SY1> V NWS209,OFFLINE
      mount S00001 on 181
objectives:
  - title: A\n    finally: ${holds}
  - title: B\n    finally: ${fails}`);
  expect(states(finished(run))).toEqual(['met', 'missed']);
});
