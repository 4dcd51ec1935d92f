import { expect, test } from 'vitest';
import { Centre, LINK_UP, sampleDeck } from '../../testing/centre';

const TAPE_DDS = `//GO.BACKUP DD UNIT=SYSDA,SPACE=(TRK,1),DCB=(RECFM=F,BLKSIZE=80)
//GO.IJPDA01 DD DSN=*.BACKUP,VOL=REF=*.BACKUP,UNIT=3330,DISP=SHR
//GO.IJPWTR DD SYSOUT=Z`;
const QUEUE = '//GO.QUEUE DD UNIT=3330,VOL=SER=NWS200,DISP=SHR';
const POST = '//GO.POST DD DSN=NMC.EARLY,UNIT=3330,VOL=SER=NWS201,DISP=SHR';

function deck({
  job = 'WW1TEST1',
  dsname = '0',
  tape = "'B00101'",
  isw = '',
  dds = [POST, QUEUE, TAPE_DDS],
  before = 'ENDFILE 10',
  after = 'CONTINUE',
}) {
  return `//${job} JOB
/*JOBPARM SYSAFF=SY1
// EXEC NFORXCLG
//FORT.SYSIN DD *
      REAL*8 KEY(2), TAPE, GROUP, NAME(6)
      DATA KEY /'KCRT    ', 'RUBBISH!'/, TAPE /'B00101??'/
      DATA GROUP /'TAPE7   '/, NAME /'NMC.EARL', 'Y', 4*' '/
      WRITE (10,1)
    1 FORMAT ('AAAA 0011EARLY*')
      ${before}
      CALL W3AG02 ('POST    ', ${dsname}, KEY, ${tape}, GROUP, 'Z',
     1   KRET ${isw && `, ${isw}`})
      WRITE (6,2) KRET
    2 FORMAT (' KRET=', I1)
      ${after}
      END
/*
//GO.FT10F001 DD DSN=NMC.EARLY,UNIT=3330,VOL=SER=NWS201,
// DISP=(NEW,KEEP),SPACE=(TRK,1),DCB=(RECFM=FB,LRECL=80,BLKSIZE=800)
${dds.join('\n')}`;
}

function run(options: Parameters<typeof deck>[0], flags = false) {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nauto on\n${flags ? 'SY1> S CTCDOWN' : ''}`);
  centre.submit(deck(options));
  const { listing } = centre.job(options.job ?? 'WW1TEST1');
  const [one] = centre.transmissions;
  return {
    centre,
    listing,
    kret: Number(/^KRET=(\d)/m.exec(listing)?.[1]),
    via: one?.state === 'delivered' ? one.via : null,
  };
}

const BLANK = "'      '";

// The note's account of isw and kret.
test.each([
  ['WW1TEST1', '', 'TAPE', false, 0, 'ctc'],
  ['WW1TEST1', '0', 'TAPE', true, 1, 'tape'],
  ['WW1TEST1', '0', BLANK, true, 2, null],
  ['CHECKOUT', '0', 'TAPE', false, 1, 'tape'],
  ['CHECKOUT', '', BLANK, false, 2, null],
  ['CHECKOUT', '1', 'TAPE', false, 0, 'ctc'],
  ['WW1TEST1', '1', 'TAPE', true, 2, null],
  ['WW1TEST1', '2', 'TAPE', false, 1, 'tape'],
  ['WW1TEST1', '2', BLANK, false, 2, null],
  ['WW1TEST1', '3', 'TAPE', false, 2, null],
])(
  'job %s, isw "%s", tape %s, flags set %s: kret %i, by %s',
  (job, isw, tape, flags, kret, via) => {
    const result = run({ job, isw, tape }, flags);
    expect([result.kret, result.via, result.centre.dataSets]).toEqual([
      kret,
      via,
      via ? [] : ['NMC.EARLY'],
    ]);
  },
);

test('each argument is read at its stated length, and dsname may name the data set', () => {
  const { centre } = run({
    dsname: 'NAME',
    tape: 'TAPE',
    dds: ['//GO.POST DD UNIT=3330,VOL=SER=NWS201,DISP=SHR', QUEUE],
  });
  expect(centre.transmissions).toMatchObject([
    {
      dataSet: 'NMC.EARLY',
      keyword: 'KCRT',
      tape: 'B00101',
      backupJobName: 'WW1TESTZ',
      state: 'delivered',
    },
  ]);
});

test.each([
  [[QUEUE, TAPE_DDS], '', 'no POST DD statement'],
  [[POST, TAPE_DDS], '', 'no QUEUE DD statement'],
  [[POST, QUEUE], '2', 'no DD statement for BACKUP, IJPDA01, IJPWTR'],
])('a missing DD statement gives kret 2, and is named (%#)', (dds, isw, cause) => {
  expect(run({ dds, isw })).toMatchObject({
    kret: 2,
    via: null,
    listing: expect.stringContaining(cause),
  });
});

test('a data set that is still open is finished first', () => {
  expect(run({ before: 'CONTINUE' }).centre.play('show kcrt AAAA')).toMatch(/^EARLY$/m);
});

test('a step that is run again after a power cut does not send its product twice', () => {
  const centre = new Centre({ onDisk: true });
  centre.play(LINK_UP);
  centre.submit(deck({ after: 'PAUSE' }));
  centre.restart();
  centre.play("SY1> $A J1\nwait idle\nSY1> R 00,'GO'\nwait idle");
  expect(centre.job()).toMatchObject({
    conditionCode: 0,
    listing: expect.stringContaining('is not sent again'),
  });
  expect([
    centre.installation.query('kcrtScreen', { bin: 'AAAA' })!.updates,
    centre.dataSets,
  ]).toEqual([1, []]);
});

test.each([
  ['$A', 0],
  ['$C', null],
])('%s of an interrupted step spares the product that it has posted', (verb, conditionCode) => {
  const centre = new Centre();
  centre.submit(deck({ after: 'PAUSE' }));
  centre.play(`powercut\nSY1> ${verb} J1\nwait idle`);
  if (verb === '$A')
    expect(centre.job().summary).toMatch(/^Waits until NMC.EARLY, which it has posted/);
  expect(centre.transmissions).toMatchObject([{ state: 'queued' }]);
  centre.play(`${LINK_UP}\nSY1> R 00,'GO'\nwait idle`);
  expect(centre.transmissions).toMatchObject([{ state: 'delivered' }]);
  expect([centre.job(), centre.dataSets]).toMatchObject([{ state: 'ended', conditionCode }, []]);
});

test('a program that posts in a loop is stopped, and so is a queue that never empties', () => {
  const centre = new Centre();
  const looping = deck({ before: 'ENDFILE 10\n    9 CONTINUE', after: 'GO TO 9' });
  for (const pack of ['NWS201', 'NWS202', 'NWS203'])
    centre.submit(looping.replaceAll('NWS201', pack));
  const { abend, listing } = centre.job();
  expect([abend, centre.transmissions.length]).toEqual(['S722', 2000]);
  expect(listing).toContain('The queues are full');
  expect(centre.log()).toContain('A step may post 1000 times');
  expect(centre.play('SYS2> SEND RAW1')).toContain('NOT QUEUED');
});

test.each([
  ['WW1TEST1', 'W3AG09', '1 TAKEN'],
  ['WW1TESTA', 'W3AQ09', '0 NOT TAKEN'],
])('in job %s, %s answers %s', (job, routine, answer) => {
  const centre = new Centre();
  centre.submit(`//${job} JOB\n// EXEC FORTGCLG\n//FORT.SYSIN DD *
      CALL ${routine} (I, &10)
      PRINT 1, I
      STOP
   10 PRINT 2, I
    1 FORMAT (I2, ' NOT TAKEN')
    2 FORMAT (I2, ' TAKEN')
      END`);
  expect(centre.job().listing).toMatch(new RegExp(`^${answer}$`, 'm'));
});

test('the sample forecast has its first day upstairs while it still computes', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  // The warm air starts at 117W and moves 12 degrees a day, so it has reached Denver.
  expect(
    centre.submit(sampleDeck('fortran-forecast.jcl'), 'wait for DELIVERED\nshow kcrt FCST'),
  ).toMatch(/^ {4}DEN {2}8[56]$/m);
  expect(centre.job().state).toBe('running');
  centre.play('wait idle');
  expect(centre.job()).toMatchObject({
    conditionCode: 0,
    listing: expect.stringContaining('DAY 5'),
  });
});
