import { describe, expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { hex } from '../../media/testing/tapes';
import { NordCentre } from '../testing/nord-centre';

const PRECIOUS = 'DO NOT LOSE THIS\n';
const text = (length: number) => encodeText('TEXT'.padEnd(length));
const WHOLE = hex('000c0000 00080000 c1c2c3c4');
const FIRST = hex('000c0000 00080100 c1c2c3c4');
const LAST = hex('000a0000 00060200 c5c6');

function withFile(options = {}): NordCentre {
  const centre = new NordCentre(options);
  centre.give('KEEP', PRECIOUS);
  return centre;
}

/** Runs a command that reads the tape, first over an old file and then into a new one. */
function expectHarmless(centre: NordCentre, command: string, message: RegExp): void {
  const before = centre.view.files;
  for (const name of ['KEEP', '"NEW"']) {
    expect(centre.type(command.replace('*', `M-T-1 ${name}`))).toMatch(message);
    expect(centre.view).toMatchObject({ running: null, drive: { user: null }, files: before });
  }
  expect(centre.file('KEEP').toString()).toBe(PRECIOUS);
}

const CHAR = 'IBM-CHAR * 0 80 YES';
const DATA_F = 'IBM-DATA * F F';
const DATA_VBS = 'IBM-DATA * VBS VBS';

describe('reading harms no file', () => {
  test.each<[string, (Uint8Array | null)[], string, RegExp]>([
    ['blocked cards', [text(800)], CHAR, /BLOCK TOO LONG: 800.*RECFM=F/s],
    ['a wrong length', [text(72)], CHAR, /WRONG RECORD LENGTH: 72.*answer 72/s],
    ['a length that changes', [text(80), text(79)], CHAR, /WRONG RECORD LENGTH.*Block 2/s],
    ['VBS as text', [WHOLE], CHAR, /WRONG RECORD FORMAT.*IBM-DATA/s],
    ['an empty file', [null], CHAR, /NO DATA ON TAPE/],
    ['6400 bytes', [text(6399), text(6400)], DATA_F, /BLOCK TOO LONG: 6400.*Block 2/s],
    ['uneven F', [text(80), text(40)], DATA_F, /WRONG RECORD LENGTH: 40/],
    ['VBS as F', [FIRST, LAST], DATA_F, /WRONG RECORD FORMAT.*answer VBS/s],
    ['F as VBS', [text(80)], DATA_VBS, /WRONG RECORD FORMAT IN BLOCK 1.*try F/s],
    ['two formats', [WHOLE], 'IBM-DATA * VBS F', /TAPE AND DISK DIFFER/],
    ['a lost first segment', [WHOLE, LAST], DATA_VBS, /SEQUENCE ERROR IN BLOCK 2.*never began/s],
    ['a lost last segment', [FIRST, WHOLE], DATA_VBS, /SEQUENCE ERROR IN BLOCK 2/],
    ['an end in mid-record', [WHOLE, FIRST], DATA_VBS, /SEQUENCE ERROR.*ends inside/s],
    ['a wrong SDW', [WHOLE, hex('000a0000 00090000 0000')], DATA_VBS, /BLOCK 2.*damaged/s],
    ['six-bit frames', [new Uint8Array(80).fill(0o21)], CHAR, /7-TRACK/],
  ])('%s', (_, entries, command, message) => {
    const centre = withFile();
    centre.mountReel('BAD', [...entries, null]);
    expectHarmless(centre, command, message);
  });

  test('VBS blocks of one length are taken as F only into a new file', () => {
    const centre = withFile();
    centre.mountReel('EVEN', [WHOLE, WHOLE, null]);
    expect(centre.type('IBM-DATA M-T-1 KEEP F F')).toContain('WRONG RECORD FORMAT');
    expect(centre.file('KEEP').toString()).toBe(PRECIOUS);
    expect(centre.type('IBM-DATA M-T-1 "NEW" F F')).toContain('LOOKS LIKE VBS');
    expect(centre.file('NEW')).toEqual(Buffer.concat([WHOLE, WHOLE]));
  });

  test('no reel, and then a reel but no ONLINE, whose need has the remedy', () => {
    const centre = withFile();
    expectHarmless(centre, CHAR, /NOT ONLINE.*No reel/s);
    centre.mountReel('GOOD', [text(80), null]);
    centre.play('nord load GOOD');
    expectHarmless(centre, CHAR, /NOT ONLINE.*Press ONLINE/s);
    const [need] = centre.needs;
    centre.installation.execute(need!.remedies[0]!.commands[0]!);
    centre.type('IBM-CHAR M-T-1 KEEP 0 80 YES');
    expect(centre.file('KEEP').toString()).toBe('TEXT\n');
  });

  test('seven tracks, the wrong density and a flaking reel', () => {
    const centre = withFile();
    centre.punch('SEVEN', 'DCB=(RECFM=F,BLKSIZE=80,TRTCH=ET)', ['A'], 'TAPE7');
    centre.punch('SLOW', 'DCB=(RECFM=F,BLKSIZE=80,DEN=2)', ['A']);
    centre.play('mount SEVEN on M-T-1');
    expectHarmless(centre, CHAR, /7-TRACK TAPE.*UNIT=TAPE/s);
    centre.play('mount SLOW on M-T-1');
    expectHarmless(centre, DATA_F, /WRONG DENSITY.*800 bpi/s);
    centre.mountReel('FLAKY', [text(80), null]);
    centre.play('fail FLAKY');
    expectHarmless(centre, CHAR, /PARITY ERROR.*block 1/s);
  });

  test('a continuous file is not overrun, and can be expanded', () => {
    const centre = new NordCentre();
    centre.mountReel('BIG', [text(2048), text(2048), null]);
    expect(centre.type('CREATE-FILE C 1', 'IBM-DATA M-T-1 C F F')).toContain('FILE TOO SHORT');
    centre.type('EXPAND-FILE C 1', 'IBM-DATA M-T-1 C F F');
    expect(centre.view.files[0]).toMatchObject({ bytes: 4096, pages: 2, continuous: true });
  });

  test.each([
    ['BREAK', (centre: NordCentre) => centre.play('nord break'), 'USER BREAK'],
    ['a system stop', (centre: NordCentre) => centre.play('fail NORD\nrepair NORD'), 'SYSTEM STOP'],
    ['a power cut', (centre: NordCentre) => centre.restart(), 'IBM-CHAR was cut off'],
  ])('%s in mid-tape', (_, interrupt, message) => {
    const centre = withFile({ onDisk: true });
    centre.mountReel('LONG', [...Array(200).fill(text(80)), null]);
    centre.play('NORD> IBM-CHAR M-T-1 KEEP 0 80 YES\nwait 1s');
    expect(() => centre.play('unload M-T-1')).toThrow('The NORD is using reel LONG');
    interrupt(centre);
    centre.play('wait idle\nunload M-T-1');
    expect(centre.log('NORD')).toContain(message);
    expect(centre.file('KEEP').toString()).toBe(PRECIOUS);
  });

  test.each([
    ['nord offline', 'nord online'],
    ['fail M-T-1', 'repair M-T-1'],
  ])('after "%s" in mid-tape the copy goes on', (stop, mend) => {
    const centre = withFile();
    centre.mountReel('LONG', [...Array(200).fill(text(80)), null]);
    centre.play(`NORD> IBM-CHAR M-T-1 KEEP 0 80 YES\nwait 1s\n${stop}\nwait idle`);
    expect(centre.needs[0]).toMatchObject({ id: 'nord-tape' });
    centre.play(`${mend}\nwait idle`);
    expect(centre.file('KEEP').toString()).toBe('TEXT\n'.repeat(200));
  });
});

describe('writing', () => {
  test.each([
    ['', 'IBM-CHAR KEEP M-T-1 0 80 NO', /WRITE RING MISSING/],
    [' ring', 'IBM-CHAR KEEP M-T-1 0 10 NO', /LINE 1 TOO LONG/],
    [' ring', 'IBM-CHAR K:DATA M-T-1 0 80 NO', /NOT A SYMBOLIC FILE/],
    [' ring', 'IBM-DATA K:DATA M-T-1 F F 2000', /WRONG RECORD LENGTH.*2048/s],
    [' ring', 'IBM-DATA K:DATA M-T-1 VBS VBS', /WRONG RECORD FORMAT IN BLOCK 1/],
    [' ring', 'IBM-DATA TORN M-T-1 VBS VBS', /SEGMENT SEQUENCE ERROR IN BLOCK 2/],
    [' ring', 'IBM-DATA K:DATA M-T-1 F VBS', /TAPE AND DISK DIFFER/],
  ])('leaves the reel alone: mount%s, %s', (ring, command, message) => {
    const centre = withFile();
    centre.give('TORN:DATA', Buffer.concat([WHOLE, LAST]));
    centre.type('MAKE-DATA SAMPLE "K" F 2048');
    centre.mountReel('OLD', [text(80), null]);
    centre.play(`mount OLD on M-T-1${ring}`);
    expect(centre.type(command)).toMatch(message);
    expect(centre.reel('OLD')).toEqual([Buffer.from(text(80)), null]);
    expect(centre.needs.map(({ id }) => id)).toEqual(ring ? [] : ['nord-ring']);
  });

  test('lengths out of range are asked for again, and a last record is filled', () => {
    const centre = withFile();
    centre.play('mount NEW on M-T-1 ring');
    expect(centre.type('IBM-CHAR KEEP M-T-1 0', '9', '137', 'BREAK').match(/10-136/g)).toHaveLength(
      2,
    );
    expect(centre.type('IBM-DATA KEEP M-T-1 F F', '6400', '20', '')).toMatch(/1-6399.*FILLED/s);
    expect(centre.reel('NEW')[0]!.toString()).toBe('DO NOT LOSE THIS\r\n\0\0');
  });

  const print = (volser: string, more: string) => `// EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSUT2 DD SYSOUT=A
//SYSUT1 DD UNIT=TAPE,VOL=SER=${volser},DISP=OLD,
//  DCB=(RECFM=F,BLKSIZE=80)${more}`;

  test.each([
    ['USED', 'S237'],
    ['S00001', 'SA13'],
  ])(
    'labelled reel %s then lacks its trailer, and the IBM says how to read it',
    (volser, abend) => {
      const centre = withFile();
      centre.punch('USED', 'DCB=(RECFM=F,BLKSIZE=80)', ['OLD']);
      centre.play(`mount ${volser} on M-T-1 ring`);
      const before = centre.reel(volser);
      expect(centre.type('IBM-CHAR KEEP M-T-1 0')).toContain('NO TRAILER LABELS');
      expect(centre.reel(volser)).toEqual(before);
      centre.type('80', 'NO', '');

      expect(centre.run(print(volser, ''))).toMatchObject({
        abend,
        listing: expect.stringMatching(/no trailer.*LABEL=\(2,BLP\)/s),
      });
      expect(centre.run(print(volser, ',LABEL=(,NL)')).abend).toBe('S613');
      expect(centre.run(print(volser, ',LABEL=(2,BLP)')).listing).toContain(PRECIOUS.trim());
    },
  );

  describe('a labelled reel that holds a data set', () => {
    function withUsedReel(ring = 'ring') {
      const centre = withFile();
      centre.punch('USED', 'DCB=(RECFM=F,BLKSIZE=80)', ['FIRST ON THE REEL']);
      centre.punch('USED', 'LABEL=2,DCB=(RECFM=F,BLKSIZE=80)', ['SECOND ON THE REEL']);
      centre.play(`mount USED on M-T-1 ${ring}`);
      return { centre, before: centre.reel('USED') };
    }
    const copies = (centre: NordCentre) =>
      centre.installation.parts.os.reels.all().filter(({ volser }) => volser.startsWith('K'));

    test.each([
      ['text', ['(J-P)IBM-CHAR', 'KEEP', 'M-T-1', '10', '80', 'YES', '']],
      ['data', ['(J-P)IBM-DATA', 'KEEP', 'M-T-1', 'F', 'F', '2048', '']],
    ])("is copied before the note's answers for %s write over it", (_, answers) => {
      const { centre, before } = withUsedReel();
      expect(centre.type(...answers)).toMatch(/Data set CARDS.*ON REEL K00001.*WRITTEN 1/s);
      expect(centre.view.running).toBeNull();
      expect(centre.reel('USED')).toHaveLength(7);
      expect(centre.reel('K00001')).toEqual(before);
      expect(centre.run(print('K00001', ',DSN=CARDS,LABEL=2'))).toMatchObject({
        conditionCode: 0,
        listing: expect.stringContaining('SECOND ON THE REEL'),
      });

      centre.type(...answers);
      expect(copies(centre)).toHaveLength(1);
      centre.play('unload M-T-1');
      centre.punch('USED', 'DCB=(RECFM=F,BLKSIZE=80)', ['LATER']);
      centre.play('mount USED on M-T-1 ring');
      expect(centre.type(...answers)).toContain('ON REEL K00002');
      expect(centre.reel('K00001')).toEqual(before);
    });

    test.each([
      ['without its ring', '', 'IBM-CHAR KEEP M-T-1 0 80 NO NO'],
      ['after BREAK at the warning', 'ring', 'IBM-CHAR KEEP M-T-1 0'],
      ['after a wrong length', 'ring', 'IBM-CHAR KEEP M-T-1 0 10 NO'],
    ])('is neither written nor copied %s', (_, ring, command) => {
      const { centre, before } = withUsedReel(ring);
      centre.type(command);
      centre.play('nord break');
      expect(centre.reel('USED')).toEqual(before);
      expect(copies(centre)).toEqual([]);
    });

    test('is not copied once it has been given up', () => {
      const { centre } = withUsedReel();
      centre.play('scratch USED');
      expect(centre.type('IBM-CHAR KEEP M-T-1 0 80 NO NO')).toContain('RECORDS WRITTEN 1');
      expect(copies(centre)).toEqual([]);
    });
  });

  test('the IBM refuses a BLKSIZE that is not the record length, and is never given M-T-1', () => {
    const centre = withFile();
    centre.play('mount SHORT on M-T-1 ring');
    centre.type('IBM-CHAR KEEP M-T-1 0 72 NO NO');
    const job = centre.run(print('SHORT', ',LABEL=(,NL)').replace('=TAPE', '=M-T-1'));
    expect(job.listing).toMatch(/72 bytes is not a whole number of 80/);
    expect(centre.log()).not.toMatch(/IEF233A M M-T-1/);
  });
});
