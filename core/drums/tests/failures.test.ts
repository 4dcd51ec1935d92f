import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Centre } from '../../testing/centre';
import { DRUM_FAULTS, DRUM_NAMES } from '../contract';
import { inCoreDigest, needOf, remedy, runOf, trinityDeck } from '../testing/runs';

const MIDWAY = 'wait for CHECKPOINT AT STEP 4\nwait 1500ms';
const DONE = { state: 'complete', step: 12, digest: inCoreDigest() };

function midway(options?: { onDisk: boolean }): Centre {
  const centre = new Centre(options);
  centre.submit(trinityDeck(), MIDWAY);
  return centre;
}

describe.each(DRUM_NAMES)('when %s fails', (drum) => {
  it('a run waits while it is not ready, and loses nothing', () => {
    const centre = midway();
    centre.play(`fail ${drum}\nwait idle`);
    expect(centre.log('M91')).toMatch(/IEA000A .C0,INT REQ,,,,,DRUM0.,MHD/);
    expect(centre.job()).toMatchObject({
      state: 'running',
      summary: expect.stringMatching(/Waits for drum/),
    });
    remedy(centre, `${drum}-not-ready`);
    expect(runOf(centre)).toMatchObject({ ...DONE, jobNumber: 1 });
  });

  it('data checks are retried, and told once', () => {
    const centre = midway();
    centre.play(`fail ${drum} data-check\nwait idle`);
    expect(runOf(centre)).toMatchObject(DONE);
    const retried = centre.installation
      .query('drums', {})
      .drums.filter(({ retries }) => retries > 1);
    expect(retried.map(({ name }) => name)).toEqual([drum]);
    expect(centre.log('M91').match(/DCK.*RETRY/g)).toHaveLength(1);
  });

  it('slow rotation makes the CPU wait', () => {
    const centre = midway();
    expect(runOf(centre).timing!.waitUs).toBe(0);
    centre.play(`fail ${drum} slow\nwait idle`);
    expect(runOf(centre)).toMatchObject(DONE);
    expect(runOf(centre).timing!.waitUs).toBeGreaterThan(200_000);
  });

  it.each([
    ['bad-track', /gives a data check, after 10 retries/, /SENSE 0800/],
    ['dead-channel', /its channel does not answer/, /CSW \w+ 0C04/],
  ])('%s ends in a dump, and the run resumes to the same bits', (mode, cause, dumped) => {
    const centre = midway();
    centre.play(`fail ${drum} ${mode}\nwait idle`);
    const { abend, summary, listing } = centre.job();
    expect([abend, summary]).toEqual(['S0C1', expect.stringMatching(cause)]);
    const dump = listing.slice(listing.indexOf('GO.SYSUDUMP'));
    expect(dump).toMatch(new RegExp(`ECB[RW]${drum.at(-1)} IS X'41', NOT X'7F'`));
    expect(dump).toMatch(dumped);
    expect(needOf(centre, 'trinity-MHD')).toMatchObject({ level: 'urgent' });
    remedy(centre, 'trinity-MHD');
    expect(centre.log('M91')).toContain('RESUMES FROM STEP 4 OF 12');
    expect(runOf(centre)).toMatchObject(DONE);
    expect(needOf(centre, 'trinity-MHD')).toBeUndefined();
  });
});

describe('a run', () => {
  it('that is resumed before the repair fails in SETDRM, and keeps its checkpoint', () => {
    const centre = midway();
    centre.play('fail drum1 dead-channel\nwait idle\nM91> S TRINITY\nwait idle');
    expect(centre.job()).toMatchObject({ number: 2, abend: 'S001' });
    expect(runOf(centre)).toMatchObject({ state: 'broken', checkpointStep: 4 });
    centre.submit(trinityDeck(), 'repair drum1\nwait idle');
    expect(runOf(centre)).toMatchObject(DONE);
  });

  it('is still offered for resuming after a power cut, with its drum still broken', () => {
    const centre = midway({ onDisk: true });
    centre.play('fail drum2 bad-track\nwait idle');
    centre.restart();
    expect(centre.installation.query('drums', {}).drums[1]!.tracks).toContain('X');
    remedy(centre, 'trinity-MHD');
    expect(runOf(centre)).toMatchObject(DONE);
  });

  it('goes back to its last whole checkpoint if the power fails during the next', () => {
    const centre = midway({ onDisk: true });
    centre.installation.advance({ stop: () => runOf(centre).state === 'checkpointing' });
    centre.play('wait 400ms');
    expect(runOf(centre)).toMatchObject({ state: 'checkpointing', step: 8 });
    centre.restart();
    expect(runOf(centre)).toMatchObject({ state: 'interrupted', checkpointStep: 4 });
    centre.play('M91> $A J1\nwait idle');
    expect(centre.log('M91')).toContain('RESUMES FROM STEP 4');
    expect(runOf(centre)).toMatchObject(DONE);
  });

  it('leaves no transfer running when M91 fails', () => {
    const centre = midway();
    centre.play('fail drum1\nwait idle\nfail M91');
    expect(centre.installation.query('drums', {})).toMatchObject({ jobName: null, buffer: null });
    expect(needOf(centre, 'drum1-not-ready')).toBeUndefined();
    centre.play('repair drum1\nrepair M91\nM91> $A J1\nwait idle');
    expect(runOf(centre)).toMatchObject(DONE);
  });

  it('comes to the same bits and the same history whatever befalls it', () => {
    const history = (centre: Centre) =>
      centre.installation.query('trinityHistory', { name: 'MHD' });
    const calm = new Centre();
    calm.submit(trinityDeck());
    // Every second step from 0 to 12.
    expect(history(calm)).toHaveLength(7);
    const failure = fc
      .tuple(
        fc.constantFrom(...DRUM_NAMES),
        fc.constantFrom(...Object.keys(DRUM_FAULTS)),
        fc.constantFrom(1, 20, 60, 3000),
      )
      .map(([drum, mode, ms]) => `fail ${drum} ${mode}\nwait ${ms}ms\nrepair ${drum}`);
    const mishap = fc.oneof(
      { arbitrary: failure, weight: 5 },
      {
        arbitrary: fc.constantFrom(
          'M91> F TRINITY,SUSPEND',
          'M91> F TRINITY,CHAIN=NO',
          'M91> C MHD',
        ),
        weight: 1,
      },
    );
    const night = fc.array(fc.tuple(fc.integer({ min: 1, max: 4000 }), mishap), {
      minLength: 2,
      maxLength: 5,
    });
    fc.assert(
      fc.property(night, (events) => {
        const centre = new Centre();
        centre.submit(trinityDeck(), 'wait for TRN001I');
        for (const [ms, lines] of events) centre.play(`wait ${ms}ms\n${lines}\nM91> S TRINITY,MHD`);
        centre.play('wait idle');
        for (let tries = 0; tries < 2; tries++) centre.play('M91> S TRINITY,MHD\nwait idle');
        expect(runOf(centre)).toMatchObject(DONE);
        expect(history(centre)).toEqual(history(calm));
      }),
      { seed: 2301, numRuns: 15 },
    );
  });
});
