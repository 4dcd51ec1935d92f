/** Jobs and reels. Layouts are those of OS/360's Tape Labels manual, read here without our parser. */

import { describe, expect, test } from 'vitest';
import { decodeText, encodeText } from '../../media/ebcdic';
import type { TapeEntry } from '../../media/tape-image';
import { imageOf, MARK } from '../../media/testing/tapes';
import { SECOND } from '../../protocol';
import { Centre } from '../../testing/centre';
import { copy, numberedCards } from '../utilities/testing/shop';

const REEL = 'DSN=DATA,UNIT=TAPE,VOL=SER=T00001';
const NEW = `${REEL},DISP=(NEW,KEEP)`;
const OLD = `${REEL},DISP=OLD`;

function relieved(): Centre {
  const centre = new Centre();
  centre.play('auto on');
  return centre;
}

function run(centre: Centre, steps: string, after?: string) {
  centre.submit(`//T JOB${steps}`, after);
  return centre.job();
}

/** The lines that reading a data set prints, or else the whole listing. */
function read(centre: Centre, dd: string): string[] | string {
  const { number, conditionCode, listing } = run(centre, copy('R', dd, 'SYSOUT=A'));
  if (conditionCode !== 0) return listing;
  const { sections } = centre.installation.query('listing', { jobNumber: number })!;
  return sections.find(({ title }) => title === 'R.SYSUT2')!.lines.map((line) => line.slice(1));
}

/** The blocks between tape marks. */
function tapeFiles(centre: Centre, volser = 'T00001'): Buffer[][] {
  const files: Buffer[][] = [[]];
  for (const entry of centre.installation.reelEntries(volser)) {
    if (entry.kind === 'block') files.at(-1)!.push(Buffer.from(entry.data));
    else files.push([]);
  }
  return files.slice(0, -1);
}

const block = (data: Uint8Array, bad = false): TapeEntry => ({ kind: 'block', data, bad });
const card = (text: string) => block(encodeText(text.padEnd(80)));

function bring(centre: Centre, entries: TapeEntry[], volser = 'T00001'): string {
  centre.files.set('reel.tap', imageOf('tap', entries));
  return centre.play(`import reel.tap as ${volser}`);
}

describe('record formats', () => {
  // Three cards. A V block and a V record or segment each carry a descriptor of four bytes.
  test.each([
    ['F,BLKSIZE=80', [80, 80, 80], 'F0008000080', '   '],
    ['FB,LRECL=80,BLKSIZE=160', [160, 80], 'F0016000080', '  B'],
    ['FBA,LRECL=80,BLKSIZE=800', [240], 'F0080000080', 'A B'],
    ['FM,BLKSIZE=80', [80, 80, 80], 'F0008000080', 'M  '],
    ['V,LRECL=84,BLKSIZE=400', [88, 88, 88], 'V0040000084', '   '],
    ['VB,LRECL=84,BLKSIZE=200', [172, 88], 'V0020000084', '  B'],
    ['VBM,LRECL=84,BLKSIZE=400', [256], 'V0040000084', 'M B'],
    ['VS,LRECL=84,BLKSIZE=58', [58, 38, 58, 38, 58, 38], 'V0005800084', '  S'],
    ['VBS,LRECL=84,BLKSIZE=100', [100, 100, 72], 'V0010000084', '  R'],
    ['U,BLKSIZE=500', [80, 80, 80], 'U0050000000', '   '],
    ['UA,BLKSIZE=500', [80, 80, 80], 'U0050000000', 'A  '],
  ])('RECFM=%s', (dcb, lengths, format, attributes) => {
    const centre = relieved();
    const cards = [' ONE', ' TWO', ' THREE'];
    run(centre, copy('W', cards, `${NEW},DCB=(RECFM=${dcb})`));
    const [header, data, trailer, end] = tapeFiles(centre);
    expect(data!.map(({ length }) => length)).toEqual(lengths);
    const hdr2 = decodeText(header![2]!);
    expect([hdr2.slice(0, 15), hdr2.slice(36, 39)]).toEqual([`HDR2${format}`, attributes]);
    expect(Number(decodeText(trailer![0]!).slice(54, 60))).toBe(lengths.length);
    expect(end).toEqual([]);

    const back = 'DSN=BACK,UNIT=TAPE,VOL=SER=T00002,LABEL=(,NL),DCB=(RECFM=F,LRECL=80,BLKSIZE=80)';
    run(centre, copy('R', OLD, back));
    expect(tapeFiles(centre, 'T00002')[0]!.map((one) => decodeText(one).trimEnd())).toEqual(cards);
  });
});

describe('tracks and densities', () => {
  const TEXT = 'Abc 123 $*,./ [x]';
  const seven = (dcb: string) => `DSN=DATA,UNIT=TAPE7,VOL=SER=T00001,DISP=(NEW,KEEP),DCB=(${dcb})`;
  const SEVEN_OLD = OLD.replace('TAPE', 'TAPE7');

  test('TRTCH=C keeps every character, and ET only those that BCD has', () => {
    const centre = relieved();
    run(centre, copy('W', [TEXT], seven('TRTCH=C')));
    expect(read(centre, SEVEN_OLD)).toEqual([TEXT]);
    run(centre, copy('W', [TEXT], seven('TRTCH=ET')));
    expect(read(centre, SEVEN_OLD)).toEqual([
      expect.stringMatching(/^ABC 123 \$\*,\.\/ [^[]X[^\]]$/),
    ]);
  });

  test('reading with the wrong TRTCH gives nonsense, and the wrong drive an abend', () => {
    const centre = relieved();
    run(centre, copy('W', ['ABC'], seven('TRTCH=ET')));
    expect(read(centre, `${SEVEN_OLD},DCB=TRTCH=E`)).toEqual([expect.not.stringContaining('ABC')]);
    expect(read(centre, OLD)).toMatch(/S613[^]*has 7 tracks and\s+drive 180 has 9/);
    expect(read(centre, 'DSN=DATA,VOL=SER=T00001,DISP=OLD')).toEqual(['ABC']);
  });

  // 20 blocks of 8000 bytes, each with its gap, at 200 or 112.5 inches a second.
  test.each([
    ['TAPE', 2, 800, (20 * (10 + 0.6)) / 200],
    ['TAPE', 3, 1600, (20 * (5 + 0.6)) / 200],
    ['TAPE', 4, 6250, (20 * (1.28 + 0.3)) / 200],
    ['TAPE7', 0, 200, (20 * (40 + 0.75)) / 112.5],
    ['TAPE7', 1, 556, (20 * (14.39 + 0.75)) / 112.5],
  ])('UNIT=%s at DEN=%i takes the time of %i bpi', (unit, den, densityBpi, seconds) => {
    const centre = relieved();
    const took = (to: string) => {
      const { endedAtUs, submittedAtUs } = run(centre, copy('W', numberedCards(2000), to));
      return (endedAtUs! - submittedAtUs) / SECOND;
    };
    const dd = `UNIT=${unit},VOL=SER=T00001,LABEL=(,NL),DCB=(BLKSIZE=8000,DEN=${den},TRTCH=ET)`;
    const mountSeconds = 30;
    const extra = took(dd) - took('DUMMY') - mountSeconds;
    // The rest is starting and stopping, two tape marks, and the reader's four more cards.
    expect(extra).toBeGreaterThan(seconds);
    expect(extra).toBeLessThan(seconds + 0.45);
    expect(centre.installation.query('reels', {})).toContainEqual(
      expect.objectContaining({ volser: 'T00001', densityBpi, tracks: unit === 'TAPE' ? 9 : 7 }),
    );
  });
});

describe('mounting', () => {
  test('a job asks, refuses a wrong reel and one with no ring, and gives the reel back', () => {
    const centre = new Centre();
    expect(run(centre, copy('W', ['X'], NEW)).state).toBe('running');
    expect(centre.log('SY1')).toContain('IEF233A M 180,T00001,,T,W');
    expect(centre.play('mount S00001 on 180 ring\nwait idle')).toMatch(
      /IEF234E K 180,S00001[^]*IEF233A M 180,T00001/,
    );
    expect(centre.play('mount T00001 on 180\nwait idle')).toContain('has no write ring');
    expect([tapeFiles(centre), tapeFiles(centre, 'S00001').length]).toEqual([[], 1]);
    expect(centre.play('mount T00001 on 182 ring\nwait idle')).toContain('IEF234E K 182,T00001');
    expect(centre.job().conditionCode).toBe(0);
  });

  test('every reel of a concatenation is asked for, and comes off again', () => {
    const centre = relieved();
    const second = (dd: string) => dd.replace('T00001', 'T00002');
    run(centre, copy('A', ['ONE'], NEW) + copy('B', ['TWO'], second(NEW)));
    expect(read(centre, `${OLD}\n// DD ${second(OLD)}`)).toEqual(['ONE', 'TWO']);
    expect(centre.installation.query('reels', {}).filter(({ unit }) => unit)).toEqual([]);
  });

  test('a reel that the library lacks is waited for until it is imported', () => {
    const centre = relieved();
    run(centre, copy('R', `${OLD},LABEL=(,NL)`, 'SYSOUT=A'));
    expect(JSON.stringify(centre.installation.query('needs', {}))).toContain('no such reel');
    bring(centre, [card('LATE'), MARK, MARK]);
    centre.play('wait idle');
    expect(centre.job().listing).toContain('LATE');
  });

  test('jobs share the drives, and a step that needs more than there are is a JCL error', () => {
    const centre = relieved();
    const names = ['A', 'B', 'C', 'D', 'E', 'F'];
    centre.submit(
      names.map((name) => `//${name} JOB${copy('W', [name], 'UNIT=TAPE7,DCB=TRTCH=C')}`).join('\n'),
    );
    expect(names.map((name) => centre.job(name).conditionCode)).toEqual(names.map(() => 0));
    expect(centre.log()).toContain('WAITING FOR DEVICES');
    const dds = names.map((name) => `\n//${name} DD UNIT=TAPE`).join('');
    expect(run(centre, `\n//S EXEC PGM=IEFBR14${dds}`).listing).toContain('IEF192I');
  });
});

describe('faults', () => {
  test('a drive that stops in mid-tape keeps its reel, and the job goes on after the repair', () => {
    const centre = relieved();
    const cards = numberedCards(1000);
    run(centre, copy('W', cards, NEW), 'wait for IEF233A\nwait 32s\nfail 180\nwait idle');
    expect(centre.log('SY1')).toContain('IEA000A 180,INT REQ');
    expect(() => centre.play('unload 180')).toThrow('T is using reel T00001');
    centre.play('repair 180\nwait idle');
    expect(read(centre, OLD)).toEqual(cards);
  });

  test('a request moves to another drive when its own fails', () => {
    const centre = new Centre();
    run(centre, copy('W', ['X'], NEW));
    expect(centre.play('fail 180\nwait idle')).toContain('IEF233A M 181,T00001');
  });

  test('a bad block is an I/O error, and a wrong block count is S237', () => {
    const centre = relieved();
    bring(centre, [card('GOOD'), block(encodeText('BAD'.padEnd(80)), true), MARK], 'T00002');
    expect(read(centre, 'UNIT=TAPE,VOL=SER=T00002,DISP=OLD,LABEL=(,NL)')).toMatch(
      /IEB351I[^]*block 2 of reel T00002/,
    );
    run(centre, copy('W', ['ONE', 'TWO'], NEW));
    bring(centre, [...centre.installation.reelEntries('T00001')].toSpliced(4, 1), 'T00003');
    expect(read(centre, OLD.replace('T00001', 'T00003'))).toContain('ABEND S237');
  });

  test.each([
    ['SKP', ['ONE', 'THREE']],
    ['ACC', ['ONE', 'TWO', 'THREE']],
  ])('EROPT=%s reads on past a bad block', (option, lines) => {
    const centre = relieved();
    bring(centre, [card('ONE'), block(encodeText('TWO'), true), card('THREE'), MARK]);
    expect(read(centre, `${OLD},LABEL=(,NL),DCB=EROPT=${option}`)).toEqual(lines);
  });

  test('an I/O error that the program does not catch is S001, and a full reel is S837', () => {
    const centre = relieved();
    centre.installation.parts.os.programs.set('FILL', {
      *run(step) {
        const file = yield* step.openOutput('OUT');
        for (;;) yield* file.write(new Uint8Array(30_000));
      },
    });
    const dd = 'UNIT=TAPE7,VOL=SER=T00001,LABEL=(,NL),DCB=(DEN=0,TRTCH=ET)';
    const fill = `\n//S EXEC PGM=FILL\n//OUT DD ${dd}`;
    expect(run(centre, fill).abend).toBe('S837');
    // The block that passes the marker at 2400 feet is the last.
    expect(tapeFiles(centre)[0]).toHaveLength(Math.ceil((2400 * 12) / (30_000 / 200 + 0.75)));
    centre.play('fail T00001');
    expect(run(centre, fill).abend).toBe('S001');
  });

  test('a pack is not asked for as a reel', () => {
    const dd = OLD.replace('T00001', 'NWS201');
    expect(read(relieved(), dd)).toMatch(/IEF245I.*\n.*NWS201 is a disk pack/);
  });

  test('labels that are not as the DD statement says, and files that are not there', () => {
    const centre = relieved();
    run(centre, copy('W', ['X'], NEW));
    expect(read(centre, `${OLD},LABEL=(,NL)`)).toMatch(/S613[^]*has standard labels/);
    run(centre, copy('W', ['X'], `${NEW},LABEL=(,NL)`));
    expect(read(centre, OLD)).toMatch(/S613[^]*has no labels/);
    expect(read(centre, `${OLD},LABEL=(3,NL)`)).toContain('ABEND SA13');
  });
});

describe('import and export', () => {
  test('a reel comes out as it went in, and never replaces another', () => {
    const centre = relieved();
    const entries = [card('VOL1OTHER'), MARK, block(Uint8Array.of(1, 2, 255)), MARK, MARK];
    expect(bring(centre, entries)).toContain('Its label says OTHER');
    centre.play('export T00001 to out.aws');
    expect(imageOf('aws', centre.exported.get('out.aws')!)).toEqual(imageOf('aws', entries));
    expect(() => bring(centre, [card('ELSE')])).toThrow('already has a different reel');
    centre.play('scratch T00001');
    expect(bring(centre, [card('ELSE')])).toContain('is in the library');
  });

  test('a cut-off image gives the blocks before the damage', () => {
    const centre = relieved();
    centre.files.set(
      'cut.tap',
      imageOf('tap', [card('ONE'), card('TWO'), card('LOST')]).subarray(0, 200),
    );
    expect(() => centre.play('import cut.tap as T00001')).toThrow(/cut\.tap.*the 2 blocks before/);
    expect(read(centre, `${OLD},LABEL=(,NL)`)).toEqual(['ONE', 'TWO']);
  });

  test('an image of six-bit frames is translated by a seven-track drive', () => {
    const centre = relieved();
    // In BCD on tape, A is octal 61, a blank 20, 1 is 01 and 0 is 12.
    bring(centre, [block(Uint8Array.of(0o61, 0o20, 0o01, 0o12)), MARK]);
    const dd = 'UNIT=TAPE7,VOL=SER=T00001,DISP=OLD,LABEL=(,NL),DCB=TRTCH=ET';
    expect(read(centre, dd)).toEqual(['A 10']);
  });
});

test('a reel cannot be made scratch between two steps of the job that is writing it', () => {
  const centre = new Centre();
  centre.play('auto on\nsubmit tape-round-trip.jcl\nwait for IEF233A\nwait 30900ms');
  expect(() => centre.play('scratch E00001')).toThrow('TAPETRIP is using reel E00001');
  expect(() => centre.play('powercut\nscratch E00001')).toThrow('TAPETRIP is using reel E00001');
  centre.play('SY1> $A J1');
  expect(centre.play('wait idle\nscratch E00001')).toContain('now a scratch reel');
});
