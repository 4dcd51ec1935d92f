/** Power cuts, failed systems, and faults of Nightshift's own. */

import { describe, expect, test, vi } from 'vitest';
import { copy, fresh, numberedCards, PARTITIONED } from '../os/utilities/testing/shop';
import { Centre } from './testing/centre';

const CARDS = numberedCards(60);
const QUICK = '//NEXT JOB\n//S EXEC PGM=IEFBR14';
const reel = (volser: string) => `DSN=ON.${volser},UNIT=TAPE,VOL=SER=${volser},DISP=(MOD,KEEP)`;

const BEFORE = `//BEFORE JOB${copy('A', ['FIRST'], fresh('LOG'))}${copy('B', ['FIRST'], reel('OLD'))}`;
const EVERY_KIND_OF_OUTPUT = `//WORK JOB SYSAFF=SY1${[
  copy('TEMP', CARDS, 'DSN=&&T,DISP=(MOD,PASS),UNIT=SYSDA'),
  copy('NEW', 'DSN=&&T,DISP=(OLD,DELETE)', fresh('MADE')),
  copy('MOD', CARDS, 'DSN=LOG,DISP=MOD'),
  copy('MEMBER', CARDS, fresh('LIB(M)', PARTITIONED)),
  copy('PRINT', 'DSN=LOG,DISP=SHR', 'SYSOUT=A'),
  copy('OLDREEL', CARDS, reel('OLD')),
  copy('NEWREEL', CARDS, reel('NEW')),
  copy('SCRATCH', CARDS, 'DSN=ON.ANY,UNIT=TAPE,DISP=(MOD,CATLG)'),
].join('')}`;

function begin(onDisk: boolean): Centre {
  const centre = new Centre({ onDisk });
  centre.play('auto on');
  centre.submit(BEFORE);
  centre.submit(EVERY_KIND_OF_OUTPUT, 'wait for BEGINNING EXEC');
  return centre;
}

/** How many blocks or lines everything has. */
function results({ installation }: Centre) {
  const { dataSets } = installation.query('status', {});
  const { sections } = installation.query('listing', { jobNumber: 2 })!;
  return {
    disk: dataSets.map(({ name, volume }) => {
      const found = installation.query('dataSets', { volume }).find((one) => one.name === name);
      return `${name} ${found?.blocks ?? 'on tape'}`;
    }),
    reels: installation
      .query('reels', {})
      .filter(({ scratch }) => !scratch)
      .map(({ volser, blocks, unit }) => `${volser} ${blocks} ${unit ?? 'racked'}`),
    printed: sections
      .filter(({ title }) => title === 'PRINT.SYSUT2')
      .map(({ lines }) => lines.length),
  };
}

describe.each([
  ['a power cut', true, (centre: Centre) => centre.restart()],
  ['a failed system', false, (centre: Centre) => void centre.play('fail SY1\nrepair SY1')],
])('after %s', (_, onDisk, interrupt) => {
  test('the job is held and the operator told', () => {
    const centre = begin(onDisk);
    centre.play('wait 3s');
    interrupt(centre);
    centre.play('wait idle');
    expect(centre.job().state).toBe('held');
    expect(centre.log()).toMatch(/JOB 2 -- WORK -- WAS EXECUTING, IS HELD.*\$A J2/);
    centre.play('SY1> $C J2\nwait idle');
    expect(centre.dataSets).toEqual(['LOG']);
  });

  test('in the midst of each step, releasing it doubles nothing', () => {
    const centre = begin(onDisk);
    const runOf = () => centre.installation.site.os.initiators.runOf(2);
    const { length: steps } = EVERY_KIND_OF_OUTPUT.match(/ EXEC /g)!;
    let cuts = 0;
    // Each try gets further than the last, so that cuts fall before, in and after the writing.
    for (let events = 3, step = 0; centre.job().state !== 'ended'; events += 29) {
      let left = events;
      centre.installation.advance({ stop: () => --left <= 0 || (runOf()?.stepIndex ?? 0) > step });
      if (left > 0) [events, step] = [-26, step + 1];
      if (!runOf()) continue;
      interrupt(centre);
      centre.play('SY1> $A J2');
      cuts++;
    }
    expect(cuts).toBeGreaterThan(2 * steps);
    expect(centre.job().conditionCode).toBe(0);
    // A reel has five labels beside its data.
    expect(results(centre)).toEqual({
      disk: ['LIB 60', 'LOG 61', 'MADE 60', 'ON.ANY on tape'],
      reels: ['NEW 65 racked', 'OLD 66 racked', 'S00001 65 racked'],
      printed: [61],
    });
  }, 60_000);
});

test('a rerun does not take away what another job has added meanwhile', () => {
  const centre = new Centre();
  centre.submit(`//MAKE JOB${copy('S', [], fresh('LOG'))}`);
  const add = (name: string, cards: string[]) =>
    `//${name} JOB${copy('S', cards, 'DSN=LOG,DISP=MOD')}`;
  centre.submit(add('ONE', numberedCards(200)), 'wait for BEGINNING EXEC\nwait 2s\nfail SY1');
  centre.submit(add('TWO', ['PRECIOUS']), 'wait idle\nSY2> $A J2\nwait idle');
  expect(centre.job('ONE')).toMatchObject({ conditionCode: 0, system: 'SY2' });
  expect(centre.job('ONE').listing).toContain('some records may be there twice');
  centre.submit(`//SHOW JOB${copy('S', 'DSN=LOG,DISP=SHR', 'SYSOUT=A')}`);
  expect(centre.job().listing).toContain('PRECIOUS');
});

test('work waits while every system is down, and settings outlast a power cut', () => {
  const centre = new Centre({ onDisk: true });
  centre.play('SY2> $P I\nfail SY1\nfail SY2\nfail SY3\nfail M91');
  expect(centre.submit(QUICK, 'SY1> $D N\nwait idle')).toContain('NO RESPONSE');
  centre.restart();
  expect(centre.play('repair SY2\nwait idle')).toContain('HASP WARM START');
  expect(centre.job().state).toBe('waiting');
  centre.play('repair SY3\nwait idle');
  expect(centre.job()).toMatchObject({ system: 'SY3', conditionCode: 0 });
});

describe('an internal error costs one job and no more', () => {
  const DECK = `//BAD JOB${copy('S', ['X'], 'DSN=A,DISP=(,PASS),UNIT=SYSDA')}`;
  const fault = () => {
    throw new TypeError('planted');
  };

  test.each([
    ['allocation', 'create'],
    ['a program', 'part'],
    ['termination', 'scratch'],
  ] as const)('in %s', (_, method) => {
    const centre = new Centre();
    vi.spyOn(centre.installation.site.os.dataSets, method).mockImplementationOnce(fault);
    centre.submit(`${DECK}\n${QUICK}`);
    expect(centre.log()).toMatch(/BAD.*Nightshift itself failed here \(TypeError: planted\)/);
    expect([centre.job('BAD').state, centre.job('NEXT').conditionCode]).toEqual(['ended', 0]);
  });

  test('in the converter', () => {
    const centre = new Centre();
    const find = vi.spyOn(centre.installation.site.os.dataSets, 'find').mockImplementation(fault);
    centre.submit('//BAD JOB\n//S EXEC FORTGC');
    expect(centre.job('BAD').summary).toContain('planted');
    find.mockRestore();
    centre.submit(QUICK);
    expect(centre.job('NEXT').conditionCode).toBe(0);
  });

  test('in a statement that SQLite refuses', () => {
    const centre = new Centre();
    const { dataSets, reels } = centre.installation.site.os;
    vi.spyOn(dataSets, 'setDcb').mockImplementationOnce(() => reels.add('S00001', 'Twice'));
    centre.submit(`${DECK}\n${QUICK}`);
    expect([centre.job('BAD').abend, centre.job('NEXT').conditionCode]).toEqual(['S0C1', 0]);
  });
});
