/** Seeded formats, good and damaged, parsed and then obeyed. */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { ITEM_BYTES, Termination, type ItemType } from './api';
import { checkFormat } from './format-parser';
import { finish } from '../../sim/task';
import { format, integers, Rig, type Item } from './testing/rig';

const RUNS = { seed: 360, numRuns: 500 };

const upTo = (max: number) => fc.integer({ min: 1, max });
const joined = (...parts: fc.Arbitrary<string | number>[]) =>
  fc.tuple(...parts).map((values) => values.join(''));
const one = (characters: string) => fc.constantFrom(...characters);
const repeat = fc.constantFrom('', '', '2', '3');

/** A parenthesised list of `codes`, with groups to a depth of three. */
function formatOf(codes: fc.Arbitrary<string>, depth = 3): fc.Arbitrary<string> {
  const part =
    depth === 1 ? codes : fc.oneof(codes, codes, joined(repeat, formatOf(codes, depth - 1)));
  return fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => `(${parts.join(',')})`);
}

const anyFormat = formatOf(
  fc.oneof(
    joined(repeat, one('ILAZ'), upTo(150)),
    joined(repeat, one('FEDG'), upTo(40), one('.'), fc.nat(45)),
    joined(fc.integer({ min: -127, max: 127 }), one('P')),
    joined(upTo(150), one('X')),
    joined(one('T'), upTo(150)),
    fc.constantFrom('/', "'IT''S'", '3H),('),
  ),
);

const damagedFormat = fc
  .tuple(
    anyFormat,
    fc.nat(),
    fc.nat(2),
    fc.string({ unit: one("(),/'-.09 IFHXTP\0é"), maxLength: 2 }),
  )
  .map(([text, place, lost, added]) => {
    const at = place % text.length;
    return text.slice(0, at) + added + text.slice(at + lost);
  });

const anyItem: fc.Arbitrary<Item> = fc
  .tuple(
    fc.constantFrom(...(Object.keys(ITEM_BYTES) as ItemType[])),
    fc.uint8Array({ minLength: 16, maxLength: 16 }),
  )
  .map(([type, bytes]) => ({ type, bytes: bytes.slice(0, ITEM_BYTES[type]) }));
const anyList = fc.array(anyItem, { maxLength: 6 });
const anyCards = fc.array(fc.string({ unit: one('0123456789  .+-EDTFZ'), size: 'medium' }));

test('whatever the grammar makes is a format', () => {
  fc.assert(
    fc.property(anyFormat, (text) => void expect(checkFormat(encodeText(text))).toBeNull()),
    RUNS,
  );
});

test('any format writes any bits within the record, and only a faulty one is IHC211I', () => {
  fc.assert(
    fc.property(fc.oneof(anyFormat, damagedFormat), anyList, (text, list) => {
      const rig = new Rig();
      rig.io.errors.set(212, 212, { allowed: Infinity, printed: 0 });
      rig.write(6, format(text), ...list);
      const faulty = checkFormat(encodeText(text)) !== null;
      const errors = rig.errors();
      if (faulty || list.length === 0) expect(errors).toEqual(faulty ? [211] : []);
      expect(rig.printed.filter((line) => line.length > 133)).toEqual([]);
    }),
    RUNS,
  );
});

test('any format reads any cards, and the next statement is not disturbed', () => {
  let survived = 0;
  fc.assert(
    fc.property(fc.oneof(anyFormat, damagedFormat), anyList, anyCards, (text, list, cards) => {
      const rig = new Rig(cards);
      try {
        rig.read(5, format(text), ...list);
      } catch (error) {
        if (error instanceof Termination) return;
        throw error;
      }
      rig.write(6, format('(I3)'), integers(42));
      expect(rig.printed.at(-1)).toBe(' 42');
      survived++;
    }),
    RUNS,
  );
  expect(survived).toBeGreaterThan(RUNS.numRuns / 2);
});

test('integers come back through any nest of groups, slashes and reversion', () => {
  const layout = formatOf(fc.constantFrom('I11', '2I12', 'Z8', 'G11.0', '1X,I11', 'I11/'), 2);
  fc.assert(
    fc.property(layout, fc.array(fc.integer(), { minLength: 1, maxLength: 9 }), (text, values) => {
      const rig = new Rig();
      const back = integers(...values.map(() => 0));
      rig.write(8, format(text), integers(...values));
      finish(rig.io.rewind(8));
      rig.read(8, format(text), back);
      expect([back, rig.errors()]).toEqual([integers(...values), []]);
    }),
    RUNS,
  );
});
