/** Power cuts, failed systems, and faults of Nightshift's own. */

import { describe, expect, test, vi } from 'vitest';
import { formatCommand } from '../../installation';
import { Centre } from '../../testing/centre';
import { copy, fresh, numberedCards, PARTITIONED } from '../utilities/testing/shop';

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

/** What the newest job has copied to SYSOUT. */
function shown(centre: Centre): string[] {
  const { sections } = centre.installation.query('listing', { jobNumber: centre.job().number })!;
  return sections.find(({ title }) => title === 'S.SYSUT2')!.lines.map((line) => line.trim());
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
    const runOf = () => centre.installation.parts.os.initiators.runOf(2);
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
  });

  /** Job 2, ONE, is interrupted while it adds 200 cards to a data set that has one. */
  function interruptAppending(first: string, again: string): Centre {
    const centre = new Centre({ onDisk });
    centre.play('auto on');
    centre.submit(`//MAKE JOB${copy('S', ['FIRST'], first)}`);
    centre.submit(`//ONE JOB SYSAFF=SY1${copy('S', numberedCards(200), again)}`, '');
    const { os } = centre.installation.parts;
    centre.installation.advance({ stop: () => os.initiators.runOf(2)?.extended.size === 1 });
    centre.play('wait 300ms');
    interrupt(centre);
    return centre;
  }

  test.each([
    ['disk', fresh('LOG'), 'DSN=LOG,DISP=MOD', 'LOG'],
    ['tape', reel('R'), reel('R'), 'reel R'],
  ])('it keeps its data set on %s from a job that comes later', (_, first, again, name) => {
    const centre = interruptAppending(first, again);
    centre.submit(`//TWO JOB${copy('S', ['PRECIOUS'], again)}`);
    interrupt(centre);
    centre.play('wait idle');
    expect(centre.job('TWO')).toMatchObject({
      state: 'waiting',
      summary: `Waits for job 2, ONE, which was interrupted and keeps ${name} until it ends.`,
    });
    centre.play('SY1> $A J2\nwait idle');
    expect(centre.job('TWO').listing.match(/\/\/TWO JOB|RESTART/g)).toEqual(['//TWO JOB']);
    centre.submit(`//SHOW JOB${copy('S', again.replace('MOD', 'OLD'), 'SYSOUT=A')}`);
    expect(shown(centre)).toEqual(['FIRST', ...numberedCards(200), 'PRECIOUS']);
  });

  test('those that wait for it leave it an initiator, and its name', () => {
    const centre = interruptAppending(fresh('LOG'), 'DSN=LOG,DISP=MOD');
    const names = ['ONE', 'B', 'C', 'D'];
    const later = (name: string) =>
      `//${name} JOB SYSAFF=SY1${copy('S', [name], 'DSN=LOG,DISP=MOD')}`;
    centre.submit(names.map(later).join('\n'), 'wait idle\nSY1> $A J2\nwait idle');
    centre.submit(`//SHOW JOB${copy('S', 'DSN=LOG,DISP=SHR', 'SYSOUT=A')}`);
    expect(shown(centre).slice(201).sort()).toEqual(names.toSorted());
  });

  test('it keeps the scratch reel that it took, until it is cancelled', () => {
    const centre = interruptAppending('SYSOUT=A', 'DSN=A,UNIT=TAPE,DISP=(MOD,KEEP)');
    centre.submit(`//NAMED JOB${copy('S', ['X'], 'UNIT=TAPE,VOL=SER=S00001')}`);
    centre.submit(`//GUESSED JOB${copy('S', ['X'], 'VOL=SER=S00001')}`);
    expect(centre.job('NAMED').summary).toContain('keeps reel S00001');
    expect(centre.installation.query('needs', {}).map(({ detail }) => detail)).toContain(
      'GUESSED waits for it. ONE is using reel S00001, and was interrupted. Rerun or cancel job 2 first.',
    );
    centre.play('SY1> $C J4\nSY1> $C J2\nwait idle');
    expect(centre.job('NAMED').conditionCode).toBe(0);
  });

  test('IEHPROGM does not scratch what it keeps', () => {
    const centre = interruptAppending(fresh('LOG'), 'DSN=LOG,DISP=MOD');
    centre.submit('//TIDY JOB\n//S EXEC PGM=IEHPROGM\n SCRATCH DSNAME=LOG,VOL=3330=NWS201');
    expect(centre.job().listing).toContain('ONE was interrupted, and keeps LOG');
    expect(centre.dataSets).toEqual(['LOG']);
  });
});

test('a job that waits in an initiator gives it up when the other is interrupted', () => {
  const centre = new Centre();
  const job = (name: string, system: string) =>
    `//${name} JOB SYSAFF=${system}${copy('S', ['X'], reel('R'))}\n`;
  centre.submit(job('ONE', 'SY1') + job('TWO', 'SY2'));
  expect(centre.job('TWO').state).toBe('running');
  centre.play('fail SY1\nwait idle');
  expect(centre.job('TWO').state).toBe('waiting');
  centre.play('SY2> $C J2');
  expect(centre.job('TWO').summary).toBe('Cancelled by the operator before it ran.');
});

test.each([
  ['goes by tape while the job is held', 'DUMMY', []],
  ['needs a cancel if the job keeps its reel', 'UNIT=TAPE7,VOL=SER=B00001', ['Cancel WW1AAXX1']],
])('what an interrupted step has posted %s', (_, backup, remedies) => {
  const centre = new Centre();
  const deck = `//WW1AAXX1 JOB
//MAKE EXEC FORTGCLG
      WRITE (10,1)
    1 FORMAT ('HELO 0011HELLO*')
      REWIND 10
      CALL W3AG02 ('POST    ', 0, 'KCRT    ', 'B00001',
     1 'NMCTP7  ', 'A', K)
      PAUSE
      END
//GO.FT10F001 DD DSN=P,UNIT=3330,VOL=SER=NWS201,DISP=(NEW,KEEP),
// DCB=(RECFM=F,BLKSIZE=80)
//GO.POST DD DSN=P,UNIT=3330,VOL=SER=NWS201,DISP=SHR
//GO.QUEUE DD UNIT=3330,VOL=SER=NWS200,DISP=SHR
//GO.IJPDA01 DD DUMMY
//GO.IJPWTR DD DUMMY
//GO.BACKUP DD ${backup}`;
  centre.submit(deck, 'wait idle\nfail SY1\nrepair SY1\nSY1> S CTCDOWN\nSY1> $A J1\nauto on');
  centre.play('wait idle');
  const need = centre.installation.query('needs', {}).find(({ id }) => id === 'job-2');
  expect(need?.remedies.map(({ label }) => label) ?? []).toEqual(remedies);
  centre.play(`${need?.remedies[0]!.commands.map(formatCommand).join('\n') ?? ''}\nwait idle`);
  expect(centre.transmissions[0]).toMatchObject({ state: 'delivered', via: 'tape' });
});

test('a rerun does not take away what another job has written on a posted data set', () => {
  const centre = new Centre();
  centre.submit(`//WW1AAXX1 JOB${copy('S', ['X'], fresh('LOG'))}
//SEND EXEC WWUPSTRS,K=KCRT,D=LOG`);
  const one = `//ONE JOB${copy('S', numberedCards(200), 'DSN=LOG,DISP=MOD')}`;
  centre.submit(one, 'wait for BEGINNING EXEC\nwait 2s\nfail SY1');
  const two = `//TWO JOB${copy('S', ['X', 'PRECIOUS'], 'DSN=LOG,DISP=SHR')}`;
  centre.submit(two, 'wait idle\nSY2> $A J2\nwait idle');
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
    vi.spyOn(centre.installation.parts.os.dataSets, method).mockImplementationOnce(fault);
    centre.submit(`${DECK}\n${QUICK}`);
    expect(centre.log()).toMatch(/BAD.*Nightshift itself failed here \(TypeError: planted\)/);
    expect([centre.job('BAD').state, centre.job('NEXT').conditionCode]).toEqual(['ended', 0]);
  });

  test('in the converter', () => {
    const centre = new Centre();
    const find = vi.spyOn(centre.installation.parts.os.dataSets, 'find').mockImplementation(fault);
    centre.submit('//BAD JOB\n//S EXEC FORTGC');
    expect(centre.job('BAD').summary).toContain('planted');
    find.mockRestore();
    centre.submit(QUICK);
    expect(centre.job('NEXT').conditionCode).toBe(0);
  });

  test('in a statement that SQLite refuses', () => {
    const centre = new Centre();
    const { dataSets, reels } = centre.installation.parts.os;
    vi.spyOn(dataSets, 'setDcb').mockImplementationOnce(() => reels.add('S00001', 'Twice'));
    centre.submit(`${DECK}\n${QUICK}`);
    expect([centre.job('BAD').abend, centre.job('NEXT').conditionCode]).toEqual(['S0C1', 0]);
  });
});
