import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linesToRun } from '../../dataway/contract';
import { formatCommand } from '../../installation';
import { MODEL_195S, type Need, typed } from '../../protocol';
import { Centre, sampleDeck } from '../../testing/centre';

const job = (name: string, dd = '', more = ''): string =>
  `//${name} JOB ${more}\n// EXEC PGM=IEFBR14\n${dd && `//DD DD ${dd}\n`}`;

const ON_PACK = 'DSN=A.B,DISP=(MOD,DELETE),UNIT=3330,VOL=SER=NWS200';

/** It waits for somebody to mount its reel. */
const tapeJob = (name: string, volser: string, unit = 'TAPE'): string => `//${name} JOB
// EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN DD DUMMY
//SYSUT2 DD DSN=ON.${name},DISP=(NEW,KEEP),UNIT=${unit},VOL=SER=${volser}
//SYSUT1 DD *
CARD
`;

const needsOf = (centre: Centre): Need[] => centre.installation.query('needs', {});
const needFor = (centre: Centre, jobNumber: number): Need | undefined =>
  needsOf(centre).find(({ jobs }) => jobs?.includes(jobNumber));
const isHeldUp = (centre: Centre): boolean =>
  needsOf(centre).some(({ level }) => level !== 'advice');

function meet(centre: Centre, { remedies }: Need): void {
  centre.play([...remedies[0]!.commands.map(formatCommand), 'wait idle'].join('\n'));
}

describe('a job that only the operator can move has a remedy that moves it', () => {
  test.each([
    ['an offline pack', 'fail NWS200 offline', job('A', ON_PACK), 'Pack NWS200 is offline'],
    ['a pack varied off', 'SY1> V NWS200,OFFLINE', job('A', ON_PACK), 'Pack NWS200 is offline'],
    ['a hold', '', job('A', '', 'TYPRUN=HOLD'), 'as its JOB card asks'],
    ['a held queue', 'SY1> $H Q', job('A'), 'The whole queue is held'],
    ['a drained initiator', 'M91> $P I', job('A', '', 'CLASS=D'), 'is drained'],
    ['a system that is down', 'fail M91', job('A', '', 'CLASS=D'), 'M91, which is down'],
    ['drained printers', 'SY1> $P PRT1\nSY1> $P PRT2', job('A'), 'PRT1 is drained and PRT2 is'],
    ['jammed printers', 'fail PRT1\nfail PRT2', job('A'), 'PRT1 has jammed and PRT2 has'],
  ])('%s', (_, before, deck, cause) => {
    const centre = new Centre();
    centre.play(before);
    expect(isHeldUp(centre)).toBe(false);
    centre.submit(deck);
    const need = needFor(centre, 1)!;
    expect(need.detail).toContain(cause);
    expect(isHeldUp(centre)).toBe(true);
    meet(centre, need);
    expect(centre.log()).toContain('JOB 1 IS PURGED');
    expect(isHeldUp(centre)).toBe(false);
  });

  test.each([
    ['fail PRT1', 'PRT1 has jammed'],
    ['fail SY1\nfail SY2\nfail SY3\nfail M91', 'Every system downstairs is down'],
  ])('a listing that stops half-way, after %j', (fault, cause) => {
    const centre = new Centre();
    const cards = `//A JOB\n${'//* A REMARK\n'.repeat(200)}// EXEC PGM=IEFBR14\n`;
    centre.submit(cards, `wait for "ON PRINTER1"\n${fault}\nwait idle`);
    const need = needFor(centre, 1)!;
    expect(need).toMatchObject({ level: 'urgent', detail: expect.stringContaining(cause) });
    meet(centre, need);
    expect(centre.log()).toContain('JOB 1 IS PURGED');
  });
});

describe('a job behind another says what it waits for', () => {
  test.each([
    ['its namesake', job('A', ON_PACK) + job('A'), 2, 'job 1, which has the same name'],
    ['a data set', job('A', ON_PACK) + job('B', ON_PACK), 2, 'A to finish with A.B'],
    ['a reel', tapeJob('A', 'T1') + tapeJob('B', 'T1'), 2, 'A to finish with reel T1'],
    ['a drive', tapeJob('A', 'T1', '180') + tapeJob('B', 'T2', '180'), 2, 'a free tape drive'],
    ['an initiator', job('A', ON_PACK, 'CLASS=D') + job('B', '', 'CLASS=D'), 2, 'a free initiator'],
  ])('%s', (_, deck, number, cause) => {
    const centre = new Centre();
    centre.play('fail NWS200 offline');
    centre.submit(deck);
    expect(needFor(centre, number)).toMatchObject({
      level: 'waiting',
      detail: expect.stringContaining(cause),
    });
  });

  test('a namesake that talks to its user can be cancelled, after a question', () => {
    const centre = new Centre();
    const deck = sampleDeck('dataway-1-calculator.jcl');
    const name = /^\/\/(\w+)/.exec(deck)![1]!;
    centre.submit(
      deck,
      linesToRun({ name: 'TTY1', user: null }, name).map(formatCommand).join('\nwait idle\n'),
    );
    centre.submit(job(name));
    const need = needFor(centre, 2)!;
    expect(need.remedies).toMatchObject([{ question: { title: 'End job 1 now?' } }]);
    meet(centre, need);
    expect(centre.job().conditionCode).toBe(0);
  });
});

test('a job that is being read, or is running, needs nothing', () => {
  const centre = new Centre();
  centre.submit(job('A'), '');
  while (!centre.installation.idle) {
    expect(isHeldUp(centre)).toBe(false);
    centre.installation.advance({ stop: () => true });
  }
  expect(centre.job().conditionCode).toBe(0);
});

test('a long queue makes a short list, which still names every job', () => {
  const centre = new Centre();
  centre.submit(job('A', '', 'TYPRUN=HOLD').repeat(40));
  const needs = needsOf(centre).filter(({ jobs }) => jobs);
  expect(needs.map(({ title }) => title).slice(4)).toEqual([
    'Job 5, A, is held',
    '35 more jobs are waiting',
  ]);
  expect(needs.flatMap(({ jobs }) => jobs)).toHaveLength(40);
});

test('whenever the installation is idle, a need gives the cause for each unfinished job', () => {
  const deck = fc
    .constantFrom('A', 'B', 'C', 'D')
    .chain((name) =>
      fc.constantFrom(
        job(name),
        job(name, ON_PACK),
        job(name, '', 'TYPRUN=HOLD'),
        job(name, ON_PACK, 'CLASS=D'),
        tapeJob(name, 'T1'),
        tapeJob(name, `T${name}`, '180'),
      ),
    );
  const devices = [...MODEL_195S, 'M91', 'NWS200', '180', 'PRT1', 'PRT2'];
  const line = fc.constantFrom(
    ...devices.flatMap((device) => [`fail ${device}`, `repair ${device}`]),
    ...['$H Q', '$A Q', '$H A', '$A A', '$P I', '$S I', '$P PRT1', '$P PRT2', 'V 180,OFFLINE'].map(
      (text) => `SY1> ${text}`,
    ),
    'powercut',
  );
  const property = fc.property(
    fc.array(fc.oneof(deck, line), { minLength: 25, maxLength: 25 }),
    (steps) => {
      const centre = new Centre();
      const { installation } = centre;
      for (const step of steps) {
        const typedAtSy1 = step.startsWith('SY1> ');
        if (typedAtSy1) installation.execute(typed('SY1', step.slice('SY1> '.length)));
        else if (step.startsWith('//')) centre.submit(step, '');
        else centre.play(step);
        centre.play('wait idle');
        const { jobs } = installation.parts.os;
        for (const { number } of [...jobs.notEnded(), ...jobs.toPrint(-1)]) {
          const need = needFor(centre, number);
          expect(need?.level, `job ${number}`).toMatch(/urgent|waiting/);
          expect(need!.id).not.toMatch(/^unexplained/);
        }
        // However long the chain of waits, something can be done at its head.
        if (jobs.length > 0)
          expect(needsOf(centre).some(({ jobs, remedies }) => jobs && remedies.length > 0)).toBe(
            true,
          );
      }
    },
  );
  fc.assert(property, { seed: 14, numRuns: 25 });
});
