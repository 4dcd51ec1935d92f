import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../protocol';
import { debriefOf, type ShiftRun, shiftView } from '..';
import { begin, finished } from '../testing/play';
import { readButtonName } from './buttons';

const STAY = 'objectives: { title: Stay, finally: SY3 is working }';

/** A shift with these rules, a minute after these script lines. */
function night(rules: string, lines: string[]): ShiftRun {
  const run = begin(`${rules}\nevents:\n  do: |\n    ${lines.join('\n    ')}\n${STAY}`);
  run.advance({ untilUs: run.nowUs + MINUTE });
  return run;
}

const offered = (run: ShiftRun) =>
  run.query('needs', {}).flatMap(({ remedies }) => remedies.map(({ id }) => id));

const JAMS = ['fail PRT1', 'fail PRT2', 'fail ctc'];

describe('withhold', () => {
  const ALL = ['repair-adapter', 'repair:prt1', 'repair:prt2', 'use-backup-tape'];

  test.each([
    ['[]', []],
    ['use-backup-tape', ['use-backup-tape']],
    ['[Repair:PRT2, REPAIR-ADAPTER]', ['repair:prt2', 'repair-adapter']],
    ['repair', ['repair:prt1', 'repair:prt2']],
    ['Repair PRT1', ['repair:prt1']],
    ['Repair ctc', []],
    ['Repair the adapter', ['repair-adapter']],
    ['All', ALL],
  ])('%s takes away %j', (names, gone: string[]) => {
    const run = night(`withhold: ${names}`, JAMS);
    expect(offered(run).sort()).toEqual(ALL.filter((id) => !gone.includes(id)));
    expect(shiftView(run).warnings).toEqual([]);
  });
});

test.each(['repair:prt2', 'Repair PRT2'])('press and routine take %s', (name) => {
  expect(offered(night('', [...JAMS, `press ${name}`]))).not.toContain('repair:prt2');
  const shift = `routine: ${name}
setup: [fail PRT1, fail PRT2]
objectives: { title: Mend, finally: [PRT1 is broken, PRT2 is working] }`;
  expect(debriefOf(finished(begin(shift, { mode: 'solution' }))).passed).toBe(true);
});

test('a solution is shown with the words on its buttons', () => {
  const shift = 'objectives: { title: A, done: link is up, solution: [press start-link] }';
  const [objective] = debriefOf(finished(begin(shift, { mode: 'solution' }))).objectives;
  expect(objective).toMatchObject({ state: 'met', solution: ['press Bring the link up'] });
});

test.each([
  ['Repair M-T-1', ['repair:m-t-1']],
  ['Repair drum1 and drum2 and M91, and resume', ['repair-and-resume:drum1+drum2+m91']],
  ['Take it at GT40', ['take-job:gt40']],
  ['Open initiator 3 on SY2 to class I', ['open-initiator:sy2-3']],
  ['Cancel WW1HELO1', ['cancel-blocker:ww1helo1']],
  ['Cancel the job', ['cancel-job']],
  ['Cancel it', ['cancel-held', 'cancel-blocker:it']],
])('the released label "%s" stands for %j', (text, ids) => {
  expect(readButtonName({ line: 1, text }).ids).toEqual(ids);
});

describe('a name that fits no button', () => {
  test('is warned of with its line, and the shift is played all the same', () => {
    const run = begin(
      `withhold:
  - mount
  - Use backup tapes
routine: [clear-flag]
objectives:
  title: Wait
  finally: SY3 is working
  solution: |
    wait 1m
    press Bring up the link`,
      { mode: 'solution' },
    );
    expect(shiftView(run).warnings).toEqual([
      'test.yaml: line 7: warning: "Use backup tapes" names no button. The nearest id is use-backup-tape',
      'test.yaml: line 8: warning: "clear-flag" names no button. The nearest id is clear-flags',
      'test.yaml: line 14: warning: "Bring up the link" names no button. The nearest id is start-link',
    ]);
    expect(debriefOf(finished(run)).passed).toBe(true);
  });

  test.each([
    ['mount:180', 'mount'],
    ['repair:drun2', 'repair:drum2'],
    ['Take it at GT41', 'take-job:gt40'],
    ['repair-and-resume:drum1+m19', 'repair-and-resume:drum1+m91'],
    ['repair:s00002', 'repair:s00001'],
    ['constructor', ''],
    ['No such button', ''],
  ])('such as %s is answered with %s', (name, right) => {
    const { warnings } = shiftView(night(`withhold: ${name}`, ['fail S00001 bad']));
    expect(warnings).toEqual([expect.stringContaining(`The nearest id is ${right}`)]);
  });
});
