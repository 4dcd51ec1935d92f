import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import type { TapeEntry } from '../../media/tape-image';
import { imageOf, MARK } from '../../media/testing/tapes';
import { copy, fresh, PARTITIONED, Shop } from './testing/shop';

const iebcopy = (from: string, ...control: string[]) => `
//C EXEC PGM=IEBCOPY
//SYSPRINT DD SYSOUT=A
//SYSUT1 DD ${from}
//SYSUT2 DD DSN=TO,DISP=OLD
//SYSIN DD *${control.map((card) => `\n ${card}`).join('')}`;

function twoLibraries(): Shop {
  const shop = new Shop();
  shop.succeed(
    copy('A', ['NEW A'], fresh('FROM(A)', PARTITIONED)) +
      copy('B', ['NEW B'], 'DSN=FROM(B),DISP=OLD') +
      copy('C', ['OLD A'], fresh('TO(A)', PARTITIONED)),
  );
  return shop;
}

const contents = (shop: Shop) =>
  shop.dataSet('TO')!.members.map((name) => `${name}=${shop.lines('TO', name).join()}`);

const COPY = 'COPY INDD=SYSUT1,OUTDD=SYSUT2';

test.each([
  [[], 0, ['A=OLD A', 'B=NEW B']],
  [['C I=((SYSUT1,R)),O=SYSUT2'], 0, ['A=NEW A', 'B=NEW B']],
  [[COPY, 'SELECT MEMBER=((A,,R),(B,Z),NONE)'], 4, ['A=NEW A', 'Z=NEW B']],
  [[COPY, 'EXCLUDE MEMBER=B'], 0, ['A=OLD A']],
  [['COPY INDD=SYSUT2,OUTDD=SYSUT2'], 0, ['A=OLD A']],
  [['COPY INDD=NONE,OUTDD=SYSUT2'], 8, ['A=OLD A']],
  [['COPY INDD=SYSUT1,OUTDD=SYSPRINT'], 8, ['A=OLD A']],
])('%j', (control, conditionCode, members) => {
  const shop = twoLibraries();
  expect(shop.run(iebcopy('DSN=FROM,DISP=SHR', ...control))).toMatchObject({ conditionCode });
  expect(contents(shop)).toEqual(members);
});

const hex = (text: string, length = 0) => {
  const bytes = Buffer.from(text.replaceAll(' ', ''), 'hex');
  return Buffer.concat([bytes], Math.max(length, bytes.length));
};
const text = (words: string, length: number) => encodeText(words.padEnd(length));
const entry = (name: string, rest: string) => Buffer.concat([text(name, 8), hex(rest)]);

/** FB 80 from a disk of 30 tracks to the cylinder, with one track at 5/29 and then 9 at 7/0. */
const UNLOADED = [
  hex('00 CA6D0F 0200 0320 0050 90 00 00 00 0334 3050200B 00004A7D 0230 001E', 52),
  hex(
    `02${'00'.repeat(15)} 000000000000 0005001D 0005001D 0001 000000000000 00070000 00070008 0009`,
    276,
  ),
  Buffer.concat([
    hex('00 00 0000 0000 0000 00 08 0100 FFFFFFFFFFFFFFFF'),
    Buffer.concat(
      [
        hex('0034'),
        entry('ALIAS', '000201 80'),
        entry('FAR', '000201 01 ABCD'),
        entry('NEAR', '000003 00'),
        hex('FFFFFFFFFFFFFFFF'),
      ],
      256,
    ),
    hex('', 12),
  ]),
  Buffer.concat([
    hex('00 00 0000 0005 001D 03 00 00A0'),
    text('ONE', 80),
    text('TWO', 80),
    hex('00 00 0000 0005 001D 04 00 0000'),
  ]),
  Buffer.concat([hex('00 01 0000 0007 0001 01 00 0050'), text('THREE', 80)]),
  hex('00 01 0000 0007 0001 02 00 0000'),
];

function load(records: Buffer[]) {
  const shop = twoLibraries();
  const entries = records.map((record): TapeEntry => {
    const data = Buffer.concat([hex('', 8), record]);
    data.writeUInt16BE(data.length, 0);
    data.writeUInt16BE(data.length - 4, 4);
    return { kind: 'block', data, bad: false };
  });
  const image = imageOf('aws', [...entries, MARK]);
  shop.do({ type: 'import', file: 'lib.aws', volser: 'T1', image });
  const run = shop.run(iebcopy('UNIT=TAPE,VOL=SER=T1,DISP=OLD,LABEL=(,NL)'));
  return { ...run, members: contents(shop).slice(1) };
}

test('an unloaded library is loaded, across extents and with its aliases', () => {
  expect(load(UNLOADED)).toMatchObject({
    conditionCode: 0,
    members: ['ALIAS=THREE', 'FAR=THREE', 'NEAR=ONE,TWO'],
  });
});

test("an overlay module's note list, which goes before its member, is passed over", () => {
  // IEBWSAM flags it with the top three bits, and leaves the rest of the count field unset.
  const noteList = hex('E0 D5 C540 0005 0000 04 00 0004 00000300');
  expect(load(UNLOADED.toSpliced(3, 0, noteList))).toMatchObject({
    conditionCode: 0,
    members: ['ALIAS=THREE', 'FAR=THREE', 'NEAR=ONE,TWO'],
  });
});

test('one that is cut off gives its whole members, and anything else is refused', () => {
  expect(load(UNLOADED.slice(0, -1))).toMatchObject({
    conditionCode: 8,
    members: ['NEAR=ONE,TWO'],
    text: expect.stringContaining('ends within a member'),
  });
  expect(load(UNLOADED.slice(1)).text).toContain('IEB178I');
});

test('one with changed bytes is loaded or refused, and never abends the step', () => {
  const changes = fc.array(fc.tuple(fc.nat(5), fc.nat(63), fc.nat(255)), { minLength: 1 });
  const property = fc.property(changes, (list) => {
    const records = UNLOADED.map((record) => Buffer.from(record));
    for (const [index, at, byte] of list) records[index]![at % records[index]!.length] = byte;
    const { text } = load(records);
    expect(text).not.toContain('itself failed');
    expect(text).toContain('STEP WAS EXECUTED');
  });
  fc.assert(property, { seed: 3330, numRuns: 30 });
});
