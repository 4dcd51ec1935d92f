import { expect, test } from 'vitest';
import { copy, fresh, numberedCards, PARTITIONED, Shop } from './testing/shop';

const withDcb = (name: string, dcb: string) => fresh(name, `SPACE=(TRK,(5,5)),DCB=(${dcb})`);

test('takes the DCB from its input, and says so', () => {
  const shop = new Shop();
  const run = shop.succeed(
    copy('ONE', numberedCards(25), withDcb('A', 'RECFM=FB,LRECL=80,BLKSIZE=800')) +
      copy('TWO', 'DSN=A,DISP=SHR', fresh('B')) +
      copy('THREE', 'DSN=B,DISP=SHR', withDcb('C', 'BLKSIZE=160')),
  );
  expect(shop.dataSet('B')).toMatchObject({ recfm: 'FB', lrecl: 80, blksize: 800, blocks: 3 });
  expect(shop.dataSet('C')).toMatchObject({ recfm: 'FB', lrecl: 80, blksize: 160, blocks: 13 });
  expect(shop.lines('C')).toEqual(numberedCards(25));
  expect(run.printed('ONE.SYSPRINT').slice(1)).toEqual(['', 'PROCESSING ENDED AT EOD']);
  expect(run.printed('TWO.SYSPRINT')[0]).toMatch(/^DATA SET UTILITY - GENERATE +PAGE 0001$/);
  expect(run.printed('TWO.SYSPRINT')[2]).toMatch(/^IEB352I/);
});

test.each([
  ['RECFM=VB,LRECL=84,BLKSIZE=172', 2],
  ['RECFM=VBS,LRECL=84,BLKSIZE=50', 6],
  ['RECFM=U,BLKSIZE=100', 3],
  ['RECFM=F,BLKSIZE=80', 3],
])('cards go into %s and come back', (dcb, blocks) => {
  const shop = new Shop();
  shop.succeed(
    copy('OUT', numberedCards(3), withDcb('A', dcb)) +
      copy('BACK', 'DSN=A,DISP=SHR', withDcb('B', 'RECFM=FB,LRECL=80,BLKSIZE=800')),
  );
  expect(shop.dataSet('A')!.blocks).toBe(blocks);
  expect(shop.lines('B')).toEqual(numberedCards(3));
});

test('a record too long for the output is a conflict, which leaves the output as it was', () => {
  const shop = new Shop();
  shop.succeed(copy('MAKE', ['OLD'], withDcb('A', 'RECFM=F,BLKSIZE=40'), [' RECORD FIELD=(40)']));
  const run = shop.run(copy('S', ['NEW'], 'DSN=A,DISP=OLD'));
  expect(run.conditionCode).toBe(12);
  expect(run.text).toMatch(/IEB311I CONFLICTING DCB PARAMETERS\n +Record 1 has 80 bytes/);
  expect(shop.lines('A')).toEqual(['OLD']);
  shop.succeed(copy('EMPTY', 'DUMMY', 'DSN=A,DISP=OLD'));
  expect(shop.dataSet('A')).toMatchObject({ blocks: 0, lrecl: 40 });
});

test('RECORD moves fields and literals, group by group, in either case', () => {
  const run = new Shop().succeed(
    copy('S', ['ABCDEF', 'last12', 'GHIJKL', 'STOP', 'UNREAD'], 'SYSOUT=A', [
      'LABEL GENERATE MAXFLDS=3,MAXLITS=10,MAXGPS=2',
      "  record ident=(4,'last',1),field=(3,4,,1),     a comment".padEnd(71) + 'X',
      "               field=(4,'It''s',,5)",
      "RECORD IDENT=(4,'STOP',1),FIELD=(2,,,3)",
    ]),
  );
  expect(run.printed('S.SYSUT2')).toEqual(["DEF It's", "t12 It's", '  GH', '  ST']);
  expect(run.text).toContain('PROCESSING ENDED AT LAST REC ID');
});

test('ZP packs, PZ unpacks and HE translates', () => {
  const shop = new Shop();
  shop.succeed(
    copy('PACK', ['123M A#B%C<'], withDcb('A', 'RECFM=F,BLKSIZE=9'), [
      ' RECORD FIELD=(4,1,ZP,1),FIELD=(6,6,HE,4)',
    ]) + copy('UNPACK', 'DSN=A,DISP=SHR', fresh('B'), [' RECORD FIELD=(3,1,PZ,1)']),
  );
  // M is a 4 overpunched with a minus sign.
  expect([...shop.records('A')[0]!.bytes.subarray(0, 3)]).toEqual([0x01, 0x23, 0x4d]);
  expect(shop.records('A')[0]!.text.slice(3)).toBe('A=B(C)');
  expect(shop.lines('B')).toEqual(['0123M']);
});

test('MEMBER cuts the input into a library, and warns of a member never reached', () => {
  const shop = new Shop();
  const control = [
    ' GENERATE MAXNAME=3,MAXGPS=1',
    ' MEMBER NAME=(ONE,FIRST)',
    " RECORD IDENT=(3,'END',1)",
    ' MEMBER NAME=TWO',
  ];
  shop.succeed(copy('S', ['A', 'END', 'B'], fresh('LIB', PARTITIONED), control));
  const members = shop.dataSet('LIB')!.members.map((name) => [name, shop.lines('LIB', name)]);
  expect(members).toEqual([
    ['FIRST', ['A', 'END']],
    ['ONE', ['A', 'END']],
    ['TWO', ['B']],
  ]);
  expect(shop.run(copy('S', ['C'], 'DSN=LIB,DISP=OLD', control)).conditionCode).toBe(4);
  expect(shop.lines('LIB', 'TWO')).toEqual(['B']);
});

test.each([
  [[' COPY OUTDD=A'], /IEB303I.*\n.*Card 1 of SYSIN: COPY is not one of GENERATE/],
  [[' GENERATE', ' RECORD FEILD=(1)'], /IEB303I.*\n.*Card 2 of SYSIN: FEILD/],
  [[' RECORD FIELD=(1,'], /IEB303I.*\n.*breaks off/],
  [[' RECORD FIELD=(1,0)'], /IEB303I.*\n.*a number from 1/],
  [[" RECORD FIELD=(3,'AB')"], /IEB349I/],
  [[' MEMBER NAME=A', ' MEMBER NAME=B'], /IEB348I/],
])('%j gives 12 and copies nothing', (control, message) => {
  const run = new Shop().run(copy('S', ['DATA'], 'SYSOUT=A', control));
  expect(run.conditionCode).toBe(12);
  expect(run.printed('S.SYSPRINT').join('\n')).toMatch(message);
  expect(run.printed('S.SYSUT2')).toEqual([]);
});

test('a missing DD statement gives 12, and is seen even with no SYSPRINT', () => {
  const run = new Shop().run('//S EXEC PGM=IEBGENER\n//SYSUT2 DD DUMMY');
  expect(run.conditionCode).toBe(12);
  expect(run.text).toContain('IEB316I DDNAME SYSUT1 CANNOT BE OPENED');
});

test('an I/O error gives 12, in reading and in writing', () => {
  const shop = new Shop();
  const reel = 'DSN=T,UNIT=TAPE,VOL=SER=T00001';
  shop.succeed(copy('W', numberedCards(9), `${reel},DISP=(NEW,KEEP),DCB=BLKSIZE=800`));
  const short = shop.run(copy('R', `${reel},DISP=OLD,DCB=BLKSIZE=80`, 'SYSOUT=A'));
  shop.do({ type: 'fail', device: 'T00001' });
  const bad = shop.run(copy('W', ['A'], `${reel},DISP=OLD`));
  for (const run of [short, bad]) {
    expect(run.conditionCode).toBe(12);
    expect(run.text).toContain('IEB351I I/O ERROR');
  }
});
