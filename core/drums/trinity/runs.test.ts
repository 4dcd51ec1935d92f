import { describe, expect, it } from 'vitest';
import { Centre } from '../../testing/centre';
import { inCoreDigest, needOf, remedy, runOf, trinityDeck } from '../testing/runs';
import { moveRun, type RunState } from './runs';

const DECK = trinityDeck('CHECKPOINT=100');
const SUSPEND = 'wait 3s\nM91> F TRINITY,SUSPEND';

const viewOf = ({ installation }: Centre) => installation.query('drums', {});
const statesOf = (centre: Centre) =>
  viewOf(centre).runs.map(({ name, state }) => `${name} ${state}`);

function suspended(options = {}): Centre {
  const centre = new Centre(options);
  centre.submit(DECK, `wait for TRN001I\n${SUSPEND}\nwait idle`);
  return centre;
}

describe('a second job for the same checkpoint', () => {
  it.each(['MHD', 'TWIN'])('is listed, and as job %s does not undo a suspension', (name) => {
    const centre = new Centre();
    centre.submit(DECK, 'wait for TRN001I');
    centre.submit(DECK.replace('//MHD', `//${name}`), 'M91> D TRINITY');
    expect(viewOf(centre).queue.jobs).toMatchObject([{ number: 2, name, state: 'waiting' }]);
    expect(centre.log('M91')).toMatch(new RegExp(`${name} +JOB 2 WAITING`));

    centre.play(`${SUSPEND}\nwait idle`);
    expect(statesOf(centre)).toEqual(['MHD suspended']);
    expect(viewOf(centre).queue.ended).toMatchObject({ number: 2, conditionCode: 12 });
    expect(viewOf(centre).queue.ended!.summary).toMatch(/TRN017E.*S TRINITY,MHD/);
    remedy(centre, 'trinity-MHD');
    expect(runOf(centre)).toMatchObject({ state: 'complete', digest: inCoreDigest() });
    expect(viewOf(centre).queue).toEqual({ jobs: [], more: 0, ended: null });
  });

  it('does not hide the suspended run while it is held, nor undo it after a power cut', () => {
    const centre = new Centre({ onDisk: true });
    centre.submit(DECK, 'wait for TRN001I');
    centre.submit(DECK, `M91> $H J2\n${SUSPEND}\nwait idle`);
    expect(needOf(centre, 'trinity-MHD')).toBeDefined();
    centre.restart();
    centre.play('M91> $A J2\nwait idle');
    expect(statesOf(centre)).toEqual(['MHD suspended']);
    expect(centre.job().listing).toContain('TRN017E');
  });

  it('does not undo it as a later step of the same job', () => {
    const centre = new Centre();
    const again = DECK.slice(DECK.indexOf('\n')).replace('//RUN ', '//MORE ');
    centre.submit(DECK + again, `wait for TRN001I\n${SUSPEND}\nwait idle`);
    expect(statesOf(centre)).toEqual(['MHD suspended']);
  });

  it('continues the run if it is read after the suspension, and leaves no second run to resume', () => {
    const centre = suspended();
    centre.submit(DECK.replace('//MHD', '//LATER'));
    expect(statesOf(centre)).toEqual(['LATER complete', 'MHD stopped']);
    expect(viewOf(centre).runs.map(({ digest }) => digest)).toEqual([inCoreDigest(), null]);
    expect(needOf(centre, 'trinity-MHD')).toBeUndefined();
  });

  it('is refused at once by the trinity line, if TRINITY would refuse it', () => {
    const centre = new Centre();
    const punch = (parameters: string) =>
      centre.installation.execute({ type: 'trinity', parameters });
    punch('MESH=36X40X6,STEPS=12');
    centre.play(`wait for TRN001I\n${SUSPEND}\nwait idle`);
    expect(punch('MESH=8X8X8')).toEqual({ ok: false, message: expect.stringContaining('TRN007E') });
    expect(punch('MESH=36X40X6,STEPS=12').jobs).toEqual([2]);
    centre.play('wait idle');
    expect(runOf(centre).digest).toBe(inCoreDigest());
  });
});

describe('a suspended run', () => {
  it('stays listed when another run takes its name', () => {
    const centre = suspended({ onDisk: true });
    centre.submit(trinityDeck('STEPS=2').replace('RUN=TEST', 'RUN=OTHER'));
    centre.restart();
    expect(statesOf(centre)).toEqual(['MHD complete', 'MHD#1 suspended']);
    centre.play('M91> S TRINITY,MHD#1\nM91> S TRINITY,MHD#1\nwait idle');
    expect(centre.job()).toMatchObject({ number: 3, listing: expect.stringContaining('RESUMES') });
    expect(runOf(centre).digest).toBe(inCoreDigest());
  });

  it('stays listed behind twenty later runs', () => {
    const centre = suspended();
    const small = (index: number) =>
      trinityDeck('MESH=4X4X4,STEPS=1', { name: `R${index}` }).replace('RUN=TEST', 'RUN=SMALL');
    centre.submit(Array.from({ length: 21 }, (_, index) => small(index)).join('\n'));
    expect(statesOf(centre).slice(19)).toEqual(['R1 complete', 'MHD suspended']);
  });

  it('is given up only after a question, and claims no checkpoint that has been deleted', () => {
    const centre = suspended();
    const { question } = needOf(centre, 'trinity-MHD')!.remedies[1]!;
    expect(question!.detail).toContain(`checkpoint at step ${runOf(centre).step} is deleted`);
    centre.submit(`//SCRAP JOB
// EXEC PGM=IEFBR14
//OLD DD DSN=TRINITY.TEST.CHECKPT,UNIT=3330,VOL=SER=NWS209,
// DISP=(OLD,DELETE)`);
    expect(runOf(centre)).toMatchObject({ checkpointStep: null, digest: null });
    expect(needOf(centre, 'trinity-MHD')!.detail).toBe('It can go on from the beginning.');
  });
});

it.each<[RunState, RunState]>([
  ['running', 'running'],
  ['suspended', 'running'],
  ['broken', 'complete'],
  ['stopped', 'suspended'],
  ['unstable', 'complete'],
  ['complete', 'stopped'],
])('a run cannot go from %s to %s, and is left as it was', (from, to) => {
  const run = { name: 'MHD', state: from };
  expect(() => moveRun(run, to)).toThrow(`Run MHD cannot go from ${from} to ${to}.`);
  expect(run.state).toBe(from);
});
