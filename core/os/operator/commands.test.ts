import { describe, expect, test } from 'vitest';
import { SYSTEMS, typed } from '../../protocol';
import { Centre } from '../../testing/centre';
import { copy, fresh, numberedCards } from '../utilities/testing/shop';

const quick = (name: string, card = '') => `//${name} JOB ${card}\n//S EXEC PGM=IEFBR14\n`;
/** It runs until somebody mounts a reel. */
const stuck = (name: string, card = '') =>
  `//${name} JOB ${card}${copy('W', ['X'], 'UNIT=TAPE')}\n`;

/** What a console answers, without the plain words. */
function answer(centre: Centre, line: string, console = 'SY1'): string[] {
  const log = (afterId: number) =>
    centre.installation.query('log', { console, afterId, limit: 1000 });
  const last = log(0).at(-1)!.id;
  centre.installation.execute(typed(console, line));
  const lines = log(last).slice(1);
  centre.play('wait idle');
  return lines.map(({ text }) => text);
}

describe("HASP's commands", () => {
  test.each(['$DJ1', '$D J1', '$d job 1', '$D J1-9', "$D'ONE'", '$D ONE', '$D N', '$DA', 'D N'])(
    '%s displays the job',
    (line) => {
      const centre = new Centre();
      centre.submit(stuck('ONE', 'CLASS=B,PRTY=3'));
      expect(answer(centre, line)).toEqual(['JOB 1 ONE EXECUTING B PRIO 3 ON SY1']);
    },
  );

  test('jobs are held, altered, released and purged from any console', () => {
    const centre = new Centre();
    answer(centre, '$H Q');
    centre.submit(quick('ONE') + quick('TWO') + quick('THREE'));
    expect(answer(centre, '$HJ1-2', 'SY2')).toEqual(['JOB 1 ONE HELD', 'JOB 2 TWO HELD']);
    expect(answer(centre, '$D Q')).toEqual(['1 XEQ QUEUE HELD', '2 HOLD', '0 ACTIVE', '0 PRT']);
    expect(answer(centre, '$TJ1,P=+20,C=D')).toEqual(['JOB 1 ONE AWAITING EXEC D PRIO 15 HOLD']);
    expect(answer(centre, '$T J1,X=1')).toEqual(['X=1 INVALID OPERAND']);
    answer(centre, '$A Q');
    expect(['ONE', 'THREE'].map((name) => centre.job(name).state)).toEqual(['held', 'ended']);
    expect(answer(centre, '$PJ2', 'M91')).toEqual(['JOB 2 IS PURGED']);
    expect(answer(centre, '$AJ2')).toEqual(['JOB(S) NOT FOUND']);
    answer(centre, '$A A');
    expect(centre.job('ONE')).toMatchObject({ system: 'M91', conditionCode: 0 });
    expect(centre.log('SY1')).toMatch(/JOB 1 IS PURGED.*\nALL AVAILABLE FUNCTIONS COMPLETE/);
  });

  test.each(['$C J1', 'C ONE', 'cancel one,dump'])('%s gives S222, and runs no more', (line) => {
    const centre = new Centre();
    centre.submit(
      `${stuck('ONE')}//A DD DSN=A,DISP=(,CATLG,DELETE),UNIT=SYSDA\n//E EXEC PGM=IEFBR14,COND=EVEN`,
    );
    expect([...answer(centre, '$P J1'), ...answer(centre, '$H J1')]).toEqual([
      'JOB 1 NOT PURGED',
      'JOB 1 NOT HELD',
    ]);
    answer(centre, line);
    expect(centre.job()).toMatchObject({ abend: 'S222' });
    expect(centre.job().listing).toContain('STEP WAS NOT EXECUTED - E');
    expect(centre.dataSets).toEqual([]);
    expect(answer(centre, 'D R')).toEqual(['IEE111I NO OUTSTANDING REQUESTS']);
  });

  test('a job that waits for a data set or has not started can be cancelled too', () => {
    const centre = new Centre();
    const claim = '//A DD DSN=A,DISP=(MOD,KEEP),UNIT=SYSDA\n';
    centre.submit(stuck('ONE') + claim + quick('TWO') + claim + quick('THREE', 'TYPRUN=HOLD'));
    expect(centre.job('TWO').summary).toBe('Waits for ONE to finish with A.');
    answer(centre, '$C J2-3');
    expect(centre.job('TWO').abend).toBe('S222');
    expect(centre.job('THREE')).toMatchObject({ state: 'ended', abend: null, failed: true });
  });

  test.each([
    ['$P I', '$S I2'],
    ['$P', '$S'],
    ['P INIT', 'S INIT'],
    ['$T I,XY', '$TI3,A'],
  ])('after %s a job waits, and after %s it runs', (stop, start) => {
    const centre = new Centre();
    answer(centre, stop);
    centre.submit(quick('ONE', 'SYSAFF=SY1'));
    expect(centre.job().state).toBe('waiting');
    answer(centre, start);
    expect(centre.job().conditionCode).toBe(0);
  });

  test('a draining initiator finishes its job', () => {
    const centre = new Centre();
    centre.submit(stuck('ONE'));
    expect(answer(centre, '$PI1')).toEqual(['INIT 1 DRAINING C=* JOB 1 ONE']);
    centre.play('auto on\nwait idle');
    expect(centre.job().conditionCode).toBe(0);
    expect(answer(centre, '$DI1')).toEqual(['INIT 1 DRAINED C=*']);
    expect(answer(centre, '$SI4')).toEqual(['I4 INVALID OPERAND']);
  });

  test('printers are drained and started, jam, and give up a listing', () => {
    const centre = new Centre();
    centre.play('SY1> $P PRT1\nSY1> $PPRT2');
    centre.submit(`//LONG JOB${copy('S', numberedCards(2000), 'SYSOUT=A')}`);
    expect(answer(centre, '$DJ1')).toEqual(['JOB 1 LONG AWAITING PRINT A PRIO 7']);
    expect(centre.play('SY1> $S PRT2\nwait 10s\nfail PRT2\nwait idle')).toContain('PRT2,INT REQ');
    expect(answer(centre, '$D U').slice(1)).toEqual(['PRINTER1 DRAINED', 'PRINTER2 INT REQ LONG']);
    expect(centre.play('repair PRT2\nwait 10s')).not.toContain('IS PURGED');
    expect(centre.play('SY1> $C PRT2\nwait 5s')).toContain('JOB 1 IS PURGED');
    expect(centre.job().listing).toContain('CARD 2000');
  });

  test('a jammed reader takes no deck', () => {
    const centre = new Centre();
    centre.play('fail RDR1');
    expect(() => centre.submit(quick('ONE'))).toThrow('jammed');
  });
});

test.each(['$DA,ALL', '$DQ,XEQ', '$DU,PRT1', 'D R,R'])(
  '%s is taken as the plain display',
  (text) => {
    const centre = new Centre();
    const plain = answer(centre, text.split(',')[0]!);
    expect(plain).not.toEqual([]);
    expect(answer(centre, text)).toEqual(plain);
  },
);

test.each(SYSTEMS)("%s's help gives each command once", (console) => {
  const help = new Centre().installation.query('consoleHelp', { console });
  const forms = help.flatMap(({ syntax }) => syntax.split(', '));
  expect(forms).not.toEqual([]);
  expect(forms).toEqual([...new Set(forms)]);
});

describe("MVT's commands", () => {
  test('D U lists the drums at M91, which alone has them', () => {
    const centre = new Centre();
    const deck =
      '//D JOB CLASS=D\n//S EXEC PGM=IEFBR14\n//DSET1 DD UNIT=2301\n//S2 DD DSN=A,VOL=SER=NWS201';
    centre.play('fail drum2 not-ready\nfail NWS201');
    centre.submit(deck);
    const shown = centre.play('M91> D U');
    expect(shown).toMatch(/4C0 +2301 +A +DRUM01\n.*5C0 +2301 +O-NRD +DRUM02/);
    expect(centre.play('SY1> D U\nM91> D U,TAPE')).not.toContain('2301');
    expect(centre.play('M91> V 4C0,OFFLINE')).toContain('A drum is always online');
  });

  test('D shows jobs, requests, units and the time', () => {
    const centre = new Centre();
    expect(answer(centre, 'D T')[0]).toMatch(/^IEE136I TIME=00\.00\.00 DATE=\d\d\.\d{3}$/);
    centre.submit(stuck('ONE'));
    expect(answer(centre, 'D A').slice(1)).toEqual(['  ONE      W']);
    expect(answer(centre, 'D A', 'SY2')).toHaveLength(1);
    expect(answer(centre, 'D R').slice(1)).toEqual(['  M 180,SCRTCH']);
    expect(answer(centre, 'D U,TAPE')).toContain('  180     3400-3  A-NRD');
    expect(answer(centre, 'D U,DASD')).toContain('  330     3330    O       NWS200');
  });

  test('V withholds drives and packs, and U unloads', () => {
    const centre = new Centre();
    answer(centre, 'V (180,181),OFFLINE');
    answer(centre, 'V NWS201,OFFLINE');
    centre.submit(`${stuck('ONE')}//TWO JOB${copy('S', ['X'], fresh('A'))}`);
    expect(centre.log()).toMatch(/M 182,SCRTCH[^]*331,INT REQ/);
    answer(centre, 'VARY 331,ONLINE');
    expect(centre.job('TWO').conditionCode).toBe(0);
    expect(answer(centre, 'V 999,ONLINE')).toEqual(['IEE313I 999 UNIT REF. INVALID']);
    centre.play('mount S00002 on 190');
    answer(centre, 'U 190');
    expect(centre.installation.query('reels', {}).filter(({ unit }) => unit)).toEqual([]);
  });

  test.each([
    ["R 00,'It''s so'", "It's so"],
    ['r 0,go', 'GO'],
  ])('%s reaches the program', (line, reply) => {
    const centre = new Centre();
    centre.installation.parts.os.programs.set('ASKS', {
      *run(step) {
        step.note(`GOT <${yield* step.ask('WELL?', 'It asks.')}>`);
        return 0;
      },
    });
    centre.submit('//ONE JOB\n//S EXEC PGM=ASKS');
    expect(answer(centre, 'D R').slice(1)).toEqual(['  *00 WELL?']);
    expect(answer(centre, 'R 7,NO')).toEqual(['IEE704I REPLY 7 NOT OUTSTANDING']);
    answer(centre, line);
    expect(centre.job().listing).toContain(`GOT <${reply}>`);
  });

  test('a wrong command is answered with the right forms', () => {
    const centre = new Centre();
    expect(centre.play('SY1> V 180')).toMatch(
      /IEE305I V COMMAND INVALID[^]*V unit,ONLINE\|OFFLINE/,
    );
    expect(centre.play('SY1> $TJ1')).toMatch(/\$T INVALID COMMAND[^]*\$T Jn,P=priority/);
  });
});

test('a pack that stops holds up its job, and a full one gives SB37', () => {
  const centre = new Centre();
  const deck = (name: string) =>
    `//ONE JOB${copy('S', numberedCards(600), fresh(name, 'SPACE=(TRK,(1,1))'))}`;
  centre.submit(deck('A'), 'wait for BEGINNING EXEC\nwait 2s\nfail NWS201\nwait idle');
  expect(centre.job().summary).toBe('Waits for pack NWS201.');
  centre.play('repair NWS201\nwait idle');
  expect(centre.job().conditionCode).toBe(0);
  centre.submit(deck('B'), 'wait for BEGINNING EXEC\nwait 2s\nfail NWS201 full\nwait idle');
  expect(centre.job().abend).toBe('SB37');
});

test.each([
  ['SY1', 'switch SYS2 SY1'],
  ['SY1', 'mount T00001 on 180'],
  ['SYS2', 'repair PRT1'],
])('%s sends "%s" to the journal', (console, line) => {
  expect(new Centre().installation.execute(typed(console, line))).toMatchObject({
    ok: false,
    message: expect.stringContaining("Type it in the machine room's journal") as string,
  });
});

test.each([
  ['fail SY2', 'IGF002W MACHINE CHECK', 'NSH001A MACHINE CHECK'],
  ['fail SYS2\nrepair SYS2', '0I20I', 'NSH002I DOS IPL COMPLETE'],
  ['SY1> D N', 'IEE136I QUEUES EMPTY', 'NSH004I QUEUES EMPTY'],
  ['SY1> D T', 'IEE136I TIME', 'IEE136I TIME='],
])('after "%s", a released script can still wait for %s', (lines, released, now) => {
  const centre = new Centre();
  centre.play(`${lines}\nwait for "${released}"`);
  expect(centre.log()).toContain(now);
});
