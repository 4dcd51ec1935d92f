import { expect, test } from 'vitest';
import { formatTime, SECOND } from '../../protocol';
import { type ShiftRun, Tempo } from '..';
import { begin, operate } from '../testing/play';

const NIGHT = `events: { name: call, at: 10:30, call: { from: X, says: Flags } }
objectives:
  - { after: call, title: Set, done: flags are set }
  - { title: Stay, finally: SY3 is working }`;

/** Each change of pace in the next so many seconds. */
function paces(run: ShiftRun, tempo: Tempo, seconds: number): string[] {
  const changes: string[] = [];
  for (let last = '', left = seconds; left >= 0; left--) {
    const pace = tempo.paceAt(run.nowUs);
    if (pace !== last) changes.push(`${formatTime(run.nowUs)} ${pace}`);
    last = pace;
    if (left > 0) run.advance({ untilUs: run.nowUs + SECOND });
  }
  return changes;
}

test('time slows for as long as something needs the operator, and then gathers speed', () => {
  const run = begin(NIGHT);
  const tempo = new Tempo(run);
  expect(paces(run, tempo, 2400).slice(-1)).toEqual(['10:30:00 1x']);
  operate(run, 'SY1> S CTCDOWN');
  expect(paces(run, tempo, 1200)).toEqual([
    '10:40:00 1x',
    '10:40:06 10x',
    '10:40:26 60x',
    '10:45:06 flat-out',
    '11:00:00 paused',
  ]);
});

test('skipping past an open objective gives up two minutes, not the shift', () => {
  const run = begin(NIGHT);
  const tempo = new Tempo(run);
  paces(run, tempo, 1860);
  tempo.skip(run.nowUs);
  expect(paces(run, tempo, 600)).toEqual(['10:31:00 60x', '10:33:00 1x']);
});

test.each([
  ['flat-out', ['10:00:00 flat-out', '10:30:00 1x']],
  ['paused', ['10:00:00 paused']],
] as const)('after the user has chosen %s', (chosen, expected) => {
  const run = begin(NIGHT);
  const tempo = new Tempo(run);
  tempo.choose(chosen);
  expect(paces(run, tempo, 1900)).toEqual(expected);
});

test.each(['60x', 'flat-out'] as const)('%s past an open objective lasts two minutes', (chosen) => {
  const run = begin(NIGHT);
  const tempo = new Tempo(run);
  paces(run, tempo, 1860);
  tempo.choose(chosen);
  expect(paces(run, tempo, 600)).toEqual([`10:31:00 ${chosen}`, '10:33:00 1x']);
});

test('work that only the engineer can free holds the clock until the engineer is called', () => {
  const run = begin(`events: { engineer: 20m, do: [fail SY1, submit kcrt-first-product.jcl] }
objectives: { title: Stay, finally: SY3 is working }`);
  const tempo = new Tempo(run);
  expect(paces(run, tempo, 600)).toEqual(['10:00:00 1x']);
  expect(run.query('needs', {})[0]).toMatchObject({ level: 'urgent', id: 'job-1' });
  operate(run, 'repair SY1');
  expect(paces(run, tempo, 1200).slice(-2)).toEqual(['10:15:12 flat-out', '10:30:00 1x']);
});
