import { expect, test } from 'vitest';
import { concatBytes } from '../../media/bytes';
import { decodeText, encodeText } from '../../media/ebcdic';
import { cardsOf, DamagedModule, loadModuleRecords, ModuleReader } from './module-format';

const card = (text: string) => encodeText(text.padEnd(80));

/** Users' libraries hold these very bytes. The checksums are from Python's zlib and cp037. */
const VERSION_01 = [
  '+MOD 01 MAIN     X 0000001',
  '+OBJ 01 MAIN     M 0000003 0000002',
  '      STOP 3',
  '      END',
  '+END C02833EE',
  '+END F084D10B',
];
const MODULE = {
  entry: 'MAIN',
  executable: true,
  modules: [{ name: 'MAIN', isMain: true, firstLine: 3, cards: VERSION_01.slice(2, 4).map(card) }],
};

const read = (records: Uint8Array[]) => new ModuleReader(cardsOf(records)).loadModule();

test('version 01 is written and read', () => {
  const records = loadModuleRecords(MODULE, 80);
  expect(records.map((record) => decodeText(record).trimEnd())).toEqual(VERSION_01);
  expect(read(VERSION_01.map(card))).toEqual(MODULE);
});

test.each([7, 100, 6400])('a module can be kept in records of %i bytes', (length) => {
  expect(read(loadModuleRecords(MODULE, length))).toEqual(MODULE);
});

test('a change to any byte, or a cut anywhere, is noticed', () => {
  const whole = concatBytes(VERSION_01.map(card));
  for (let at = 5; at < whole.length; at++) {
    expect(() => read([whole.with(at, whole[at]! ^ 1)])).toThrow(DamagedModule);
    expect(() => read([whole.subarray(0, at)])).toThrow(DamagedModule);
  }
});

test('a later version is named as such', () => {
  expect(() => read([card('+MOD 02 ANYTHING')])).toThrow('format 02, which needs a later');
});
