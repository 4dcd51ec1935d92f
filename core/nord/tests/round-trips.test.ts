/** Out through the NORD's dialogue, through a job at the IBM, and back through the dialogue. */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Deblocker } from '../../media/records';
import { blocksOf, SEEDED } from '../../media/testing/tapes';
import { Random } from '../../sim/random';
import { NordCentre } from '../testing/nord-centre';

const RUNS = { ...SEEDED, numRuns: 25 };
const sizeFrom = (least: number) =>
  fc.oneof(fc.integer({ min: least, max: 6399 }), fc.integer({ min: least, max: 60 }));

function noise(length: number, seed = 0): Buffer {
  const random = new Random(length, seed);
  return Buffer.from(Array.from({ length }, () => random.below(256)));
}

/** Copies reel OUT to the labelled reel BACK, and mounts that at the NORD. */
function throughIbm(centre: NordCentre, input: string, output: string): void {
  const job = centre.run(`// EXEC DUPDAT
//INPUT DD UNIT=TAPE,VOL=SER=OUT,LABEL=(,NL),DISP=OLD,
//  DCB=(${input})
//OUTPUT DD UNIT=TAPE,DSN=COPY,VOL=SER=BACK,DCB=(${output})`);
  expect(job.conditionCode).toBe(0);
  centre.play('mount BACK on M-T-1');
}

function recordsOn(centre: NordCentre, volser: string): Buffer[] {
  const deblocker = new Deblocker({ recfm: 'VBS', lrecl: 0, blksize: 0 });
  const blocks = centre.reel(volser).filter((block) => block !== null);
  return blocks.flatMap((block) => deblocker.push(block)).map((record) => Buffer.from(record));
}

test('F records of any length come back whole', () => {
  const centre = new NordCentre();
  fc.assert(
    fc.property(sizeFrom(1), fc.integer({ min: 1, max: 6 }), (length, count) => {
      const data = noise(length * count);
      centre.give('SENT:DATA', data);
      centre.play('mount OUT on M-T-1 ring');
      centre.type('(J-P)IBM-DATA', 'SENT', 'M-T-1', 'F', 'F', `${length}`, '');
      throughIbm(centre, `RECFM=F,BLKSIZE=${length}`, 'DEN=3');
      centre.type('(J-P)IBM-DATA', 'M-T-1', '"GOT"', 'F', 'F');
      expect(centre.file('GOT').equals(data)).toBe(true);
      expect(centre.view.files[0]).toMatchObject({ name: 'GOT:DATA', records: count });
      centre.type('DELETE SENT', 'DELETE GOT');
    }),
    {
      ...RUNS,
      examples: [
        [1, 3],
        [6399, 2],
      ],
    },
  );
});

test('VBS records come back whole, at any block size on either machine', () => {
  const centre = new NordCentre();
  const lengths = fc.array(fc.nat(24), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(sizeFrom(9), sizeFrom(9), lengths, (first, second, eighths) => {
      // Up to three blocks long, so that every segment code occurs.
      const unit = Math.min(first, 4 * second) / 8;
      const records = eighths.map((size, seed) => noise(Math.floor(size * unit), seed));
      const blocks = blocksOf({ recfm: 'VBS', lrecl: 0, blksize: first }, records);
      centre.give('SENT:DATA', Buffer.concat(blocks));
      centre.play('mount OUT on M-T-1 ring');
      centre.type('(J-P)IBM-DATA', 'SENT', 'M-T-1', 'VBS', 'VBS', '');
      throughIbm(centre, `RECFM=VBS,BLKSIZE=${first}`, `BLKSIZE=${second}`);
      const said = centre.type('(J-P)IBM-DATA', 'M-T-1', '"GOT"', 'VBS', 'VBS', 'LIST-VBS GOT');
      expect(said).toContain(`${records.length} RECORDS, ${Buffer.concat(records).length} BYTES`);
      centre.play('mount LAST on M-T-1 ring');
      centre.type('IBM-DATA GOT M-T-1 VBS VBS NO', 'DELETE SENT', 'DELETE GOT');
      const hexes = (all: Buffer[]) => all.map((record) => record.toString('hex'));
      expect(hexes(recordsOn(centre, 'LAST'))).toEqual(hexes(records));
    }),
    {
      ...RUNS,
      examples: [
        [9, 6399, [24, 0, 8]],
        [6399, 6399, [8, 24]],
      ],
    },
  );
});

test('text in the 64 characters comes back whole, at any record length', () => {
  const centre = new NordCentre();
  const unit = fc.integer({ min: 0x20, max: 0x5f }).map((code) => String.fromCharCode(code));
  const lines = fc.array(fc.string({ unit, maxLength: 136, size: 'max' }), { minLength: 1 });
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 136 }), lines, (length, all) => {
      const text = all.map((line) => `${line.slice(0, length).trimEnd()}\n`).join('');
      centre.give('SENT', text);
      centre.play('mount OUT on M-T-1 ring');
      centre.type(`IBM-CHAR SENT M-T-1 0 ${length} NO NO`);
      throughIbm(centre, `RECFM=F,BLKSIZE=${length}`, 'DEN=3');
      expect(centre.type(`IBM-CHAR M-T-1 "GOT" 0 ${length} NO`)).not.toContain('WARNING');
      expect(centre.file('GOT').toString()).toBe(text);
      centre.type('DELETE SENT', 'DELETE GOT');
    }),
    {
      ...RUNS,
      numRuns: 15,
      examples: [
        [10, ['A']],
        [136, ['Z'.repeat(136)]],
      ],
    },
  );
});
