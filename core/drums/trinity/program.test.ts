import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { Centre, sampleDeck } from '../../testing/centre';
import type { TrinityField } from '../contract';
import { inCoreDigest, MESH, needOf, remedy, runOf, trinityDeck } from '../testing/runs';

function suspended(): Centre {
  const centre = new Centre();
  centre.submit(
    trinityDeck('CHECKPOINT=100'),
    'wait for TRN001I\nwait 3s\nM91> F MHD,SUSPEND\nwait idle',
  );
  return centre;
}

describe('the TRINITY job', () => {
  it('runs on M91, and saves the state that its checksum names', () => {
    const centre = new Centre();
    centre.submit(trinityDeck(), 'wait idle\nsave trinity MHD to state');
    expect(centre.job()).toMatchObject({ system: 'M91', conditionCode: 0 });
    expect(centre.job().listing).toContain(`SHA-256 ${inCoreDigest()}`);
    expect(createHash('sha256').update(centre.files.get('state')!).digest('hex')).toBe(
      inCoreDigest(),
    );
  });

  it("makes about 200 of the report's steps an hour", () => {
    const centre = new Centre();
    centre.submit(sampleDeck('drums-vortex.jcl'), 'wait for TRN001I\nwait 3m');
    const { step, timing } = runOf(centre);
    expect(step).toBe(10);
    expect(timing).toMatchObject({ excpUs: 2_400_000, waitUs: 0 });
    expect(centre.installation.query('drums', {}).drums[0]!.tracks).toBe(
      'L'.repeat(8) + 'D'.repeat(192),
    );
  });

  it('is suspended to disk, lets another job use the drums, and continues', () => {
    const centre = suspended();
    const { step } = runOf(centre);
    expect(step).toBeGreaterThan(0);
    expect(runOf(centre)).toMatchObject({ state: 'suspended', digest: inCoreDigest(step) });
    expect(centre.job().conditionCode).toBe(4);
    centre.play('trinity MESH=8x8x8 START=wave STEPS=3\nwait idle');
    expect(runOf(centre)).toMatchObject({ name: 'TRINITY', state: 'complete', step: 3 });
    remedy(centre, 'trinity-MHD');
    expect(runOf(centre)).toMatchObject({ name: 'MHD', digest: inCoreDigest() });
    const { records } = centre.installation.query('dataSetContent', {
      volume: 'NWS209',
      name: 'TRINITY.TEST.HISTORY',
      firstRecord: 1,
      records: 50,
    })!;
    expect(records.map(({ text }) => parseInt(text))).toEqual([0, 2, 4, 6, 8, 10, 12]);
  });

  it('goes further when STEPS is raised, and starts again when it is not', () => {
    const centre = new Centre();
    centre.submit(trinityDeck('STEPS=5'));
    centre.submit(trinityDeck());
    expect(centre.job().listing).toContain('RESUMES FROM STEP 5');
    expect(runOf(centre).digest).toBe(inCoreDigest());
    centre.submit(trinityDeck());
    expect(centre.job().listing).toContain('STARTS, FOR 12 STEPS');
  });

  it("does not overwrite a suspended run's checkpoint until that is given up", () => {
    const centre = suspended();
    const other = trinityDeck('DT=0.1', { name: 'OTHER' });
    centre.submit(other);
    expect(centre.job().conditionCode).toBe(12);
    expect(centre.log('M91')).toMatch(/CHECKPOINT IN USE.*P TRINITY,MHD/);
    remedy(centre, 'trinity-MHD', 1);
    expect(needOf(centre, 'trinity-MHD')).toBeUndefined();
    centre.submit(other);
    expect(centre.job().conditionCode).toBe(0);
  });

  it('tells apart checkpoints of one name on two packs', () => {
    const centre = suspended();
    const deck = trinityDeck('DT=0.1', { name: 'OTHER' });
    centre.submit(deck.replace('RUN=TEST', 'RUN=TEST,PACK=NWS208'));
    expect(centre.job().conditionCode).toBe(0);
    remedy(centre, 'trinity-MHD', 1);
    centre.submit(trinityDeck());
    expect(centre.job().listing).toContain('STARTS, FOR 12 STEPS');
  });

  it('refuses a checkpoint with one wrong bit', () => {
    const centre = suspended();
    const { dataSets } = centre.installation.parts.os;
    const part = dataSets.part(dataSets.find('NWS209', 'TRINITY.TEST.CHECKPT')!.id, 'STATE')!;
    part.update(
      6,
      part.block(6)!.map((byte, at) => (at === 0 ? byte ^ 1 : byte)),
    );
    centre.play('M91> S TRINITY\nwait idle');
    expect(centre.job().conditionCode).toBe(12);
    expect(centre.log('M91')).toMatch(/CHECKPOINT DAMAGED.*do not match their checksum/);
  });

  it('stops when it becomes unstable, without saving that', () => {
    const centre = new Centre();
    centre.submit(trinityDeck('DT=3,NU=0,ETA=0,KAPPA=0,STEPS=200,CHECKPOINT=100'));
    expect(centre.job().conditionCode).toBe(8);
    expect(runOf(centre)).toMatchObject({ state: 'unstable', checkpointStep: null });
  });

  it.each([
    [trinityDeck('MESH=64X64X64'), /SYSIN card 2, column 2: MESH=64X64X64: .* 256 tracks/],
    [trinityDeck('', { jobClass: 'A' }), /only M91 has drums.*Put CLASS=D/s],
    [
      trinityDeck('', { dds: '//GO.DSET2 DD SPACE=(CYL,1)\n' }),
      /needs 12 tracks, and SPACE gives DSET2 8/,
    ],
    [
      trinityDeck('', { dds: '//GO.DSET1 DD SPACE=(CYL,25)\n' }),
      /25 cylinders of 8 tracks, and drum 1 has 24/,
    ],
    [
      trinityDeck('', { dds: '//GO.DSET1 DD UNIT=SYSDA\n' }),
      /DSET1 must be a DD statement with UNIT=2301/,
    ],
  ])('says what is wrong with a deck (%#)', (deck, cause) => {
    const centre = new Centre();
    centre.submit(deck);
    expect(centre.job().failed).toBe(true);
    expect(centre.job().listing.replace(/\s+/g, ' ')).toMatch(cause);
    expect(centre.installation.query('drums', {}).jobName).toBeNull();
  });

  it('has its cards checked in the deck editor, and the samples pass', () => {
    const { installation } = new Centre();
    const check = (text: string) => installation.query('checkDeck', { text });
    expect(check(trinityDeck('DT=FAST'))).toMatchObject([{ line: 5, column: 2 }]);
    for (const name of ['vortex', 'wave', 'small', 'compass'])
      expect(check(sampleDeck(`drums-${name}.jcl`))).toEqual([]);
  });

  it('takes experiments from the console, and refuses nonsense', () => {
    const centre = new Centre();
    centre.play('M91> F TRINITY,SUSPEND\nM91> S TRINITY');
    centre.submit(
      trinityDeck(),
      'wait for TRN001I\nM91> F TRINITY,SPEED=0\nM91> F MHD,SPEED=10\nM91> D TRINITY\nwait idle',
    );
    const log = centre.log('M91');
    for (const line of [
      'TRINITY NOT ACTIVE',
      'NO RUN WAITING',
      'MODIFY REJECTED | SPEED=0',
      '36X40X6 LOADING STEP 0 OF 12',
    ])
      expect(log).toContain(line);
    expect(runOf(centre).timing!.waitUs).toBeGreaterThan(runOf(centre).timing!.pointsUs);
    expect(runOf(centre).digest).toBe(inCoreDigest());
  });
});

describe('a slice', () => {
  it('is decoded from the drums, along any axis', () => {
    const centre = new Centre();
    centre.submit(trinityDeck(), 'wait idle\nsave trinity to state');
    const state = new Float32Array((centre.files.get('state') as Uint8Array).buffer);
    const [ni, nj] = MESH;
    const at = (i: number, j: number, k: number, variable: number) =>
      state[8 * (i + ni * (j + nj * k)) + variable]!;
    const slice = (field: TrinityField, axis: 'x' | 'y' | 'z') =>
      centre.installation.query('trinitySlice', { field, axis, depth: 1 })!;
    expect(slice('by', 'z').values[33 * ni + 7]).toBe(at(7, 33, 5, 5));
    expect(slice('tem', 'x').values[2 * nj + 9]).toBe(at(35, 9, 2, 7));
    expect(slice('rho', 'y')).toMatchObject({ width: 36, height: 6, index: 39, slices: 40 });
    const jz = (at(1, 20, 5, 5) - at(35, 20, 5, 5) - at(0, 21, 5, 4) + at(0, 19, 5, 4)) / 2;
    expect(slice('current', 'z').values[20 * ni]).toBeCloseTo(jz, 6);
  });
});
