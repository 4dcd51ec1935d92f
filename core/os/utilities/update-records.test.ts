import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../media/ebcdic';
import { readUpdate, splitUpdates } from './update-deck';
import { changeRecords, enterRecords, newMaster } from './update-records';

/** `TEXT@20` is a card with that sequence number in columns 73 to 80. */
function card(short: string): Uint8Array {
  const [text = '', number] = short.split('@');
  return encodeText(text.padEnd(72) + (number?.padStart(8, '0') ?? ' '.repeat(8)));
}

function short(record: Uint8Array): string {
  const text = decodeText(record);
  return `${text.slice(0, 72).trimEnd()}@${Number(text.slice(72))}`;
}

const update = (cards: string[]) => readUpdate(splitUpdates(cards.map(card))[0]!);

function change(cards: string[], operands = ''): string {
  const { details, field, replaceFrom } = update([`./ CHANGE NAME=M${operands}`, ...cards]);
  const old = 'AA@10 BB@20 CC@30 DD@40'.split(' ').map(card);
  return newMaster(changeRecords(old, details, field, replaceFrom))
    .map(short)
    .join(' ');
}

test.each([
  [['X@5', 'Y@20', 'Z@99'], 'X@5 AA@10 Y@20 CC@30 DD@40 Z@99'],
  [['./ DELETE SEQ1=20,SEQ2=00000030'], 'AA@10 DD@40'],
  [['./ delete seq1=10,', './   seq2=10', 'X@15'], 'X@15 BB@20 CC@30 DD@40'],
  [['./ NUMBER SEQ1=ALL,NEW1=5,INCR=5', 'X@25'], 'AA@5 BB@10 X@15 CC@20 DD@25'],
  [['./ NUMBER SEQ1=20,SEQ2=30,NEW1=11,INCR=1'], 'AA@10 BB@11 CC@12 DD@40'],
  [['./ NUMBER SEQ1=20,NEW1=22,INCR=2,INSERT=YES', 'X', 'Y'], 'AA@10 BB@20 X@22 Y@24 CC@30 DD@40'],
  // The records after a block are renumbered for only as long as they would be out of order.
  [['./ NUMBER SEQ1=10,NEW1=15,INCR=5,INSERT=YES', 'X', 'Y'], 'AA@10 X@15 Y@20 BB@25 CC@30 DD@40'],
  [
    ['./ NUMBER SEQ1=30,NEW1=35,INCR=5,INSERT=YES', 'X', 'Y', 'Z'],
    'AA@10 BB@20 CC@30 X@35 Y@40 Z@45 DD@50',
  ],
])('CHANGE with %j', (cards, expected) => {
  expect(change(cards)).toBe(expected);
});

test('COLUMN keeps the start of the old record', () => {
  expect(change(['XYZ@20'], ',COLUMN=2')).toBe('AA@10 BYZ@20 CC@30 DD@40');
});

test.each([
  [['X@30', 'Y@20'], 'IEB806I'],
  [['X@30', 'Y@30'], 'IEB806I'],
  [['UNNUMBERED'], 'IEB806I'],
  [['./ DELETE SEQ1=21,SEQ2=29'], 'IEB810I'],
  [['./ DELETE SEQ1=30,SEQ2=20'], 'IEB810I'],
  [['./ NUMBER SEQ1=25,NEW1=26,INCR=1,INSERT=YES', 'X'], 'IEB811I'],
  [['./ NUMBER SEQ1=ALL,NEW1=99999999,INCR=1'], 'IEB811I'],
  [['./ NUMBER SEQ1=ALL,NEW1=1'], 'IEB805I'],
])('CHANGE with %j is refused', (cards, number) => {
  expect(() => change(cards)).toThrow(number);
});

test('ADD numbers its cards in the field that SEQFLD gives', () => {
  const { details, field } = update([
    './ ADD NAME=M,SEQFLD=765',
    './ NUMBER NEW1=10,INCR=10',
    'A',
    'B',
  ]);
  const ends = newMaster(enterRecords(details, field)).map((record) =>
    decodeText(record).slice(72),
  );
  expect(ends).toEqual(['   00010', '   00020']);
});
