import { expect, test } from 'vitest';
import { block, imageOf, MARK } from '../../media/testing/tapes';
import type { CommandOf } from '../../protocol';
import { Centre } from '../../testing/centre';

const REEL = [
  ...Array.from({ length: 10 }, (_, n) => block(new Uint8Array(94).fill(0xf0 + n))),
  MARK,
];
const IMPORT: CommandOf<'import'> = {
  type: 'import',
  file: 'reel.aws',
  volser: 'BIG',
  image: imageOf('aws', REEL),
};
const atOnce = (): boolean => true;

/** Counts what the library does not list, too. */
const storedEntries = ({ installation }: Centre) =>
  installation.parts.os.store.value<number>('SELECT count(*) FROM reel_entries')!;

test('an image is read in slices, and is no reel until the command is given', () => {
  const { installation } = new Centre();
  const before = installation.query('reels', {});
  const ahead = installation.readAhead(IMPORT);
  const fractions = REEL.map(() => ahead.read(atOnce));
  // Each block takes 100 bytes with its header, and the mark takes 6.
  expect(fractions).toEqual(REEL.map((_, index) => (index * 100) / 1006));
  expect(ahead.read(atOnce)).toBeNull();
  expect(installation.query('reels', {})).toEqual(before);

  expect(installation.execute(IMPORT).ok).toBe(true);
  ahead.close();
  expect(imageOf('aws', [...installation.reelEntries('BIG')])).toEqual(IMPORT.image);
});

test.each(['a cancel', 'a power cut'])('%s leaves no part of the image behind', (ending) => {
  const centre = new Centre({ onDisk: true });
  const before = storedEntries(centre);
  const ahead = centre.installation.readAhead(IMPORT);
  ahead.read(atOnce);
  expect(storedEntries(centre)).toBe(before + 1);
  if (ending === 'a cancel') ahead.close();
  else centre.restart();
  expect(storedEntries(centre)).toBe(before);
});

test('a reel that is replaced while it is being copied out is not given as half of each', () => {
  const centre = new Centre();
  const { installation } = centre;
  installation.execute(IMPORT);
  const copy = installation.reelEntries('BIG')[Symbol.iterator]();
  copy.next();
  centre.play('scratch BIG');
  installation.execute({ ...IMPORT, image: imageOf('aws', REEL.slice(3)) });
  expect(() => copy.next()).toThrow('reel BIG was written on meanwhile');
});

const LONG = {
  ...IMPORT,
  image: imageOf('aws', Array(100).fill(block(new Uint8Array(80).fill(0xc1)))),
};

test('a reel that is replaced is deleted in slices afterwards', () => {
  const centre = new Centre();
  const { installation } = centre;
  const before = storedEntries(centre);
  installation.execute(LONG);
  centre.play('scratch BIG');
  const ahead = installation.readAhead(IMPORT);
  ahead.read(() => false);
  installation.execute(IMPORT);
  expect(ahead.close(atOnce)).toBe(false);
  expect(storedEntries(centre)).toBeGreaterThan(before + REEL.length);
  expect(imageOf('aws', installation.reelEntries('BIG'))).toEqual(IMPORT.image);
  while (!ahead.close(atOnce));
  expect(storedEntries(centre)).toBe(before + REEL.length);
});

test('writing over a long reel keeps what lies before, and frees the rest as it goes on', () => {
  const centre = new Centre();
  const before = storedEntries(centre);
  centre.installation.execute(LONG);
  const { reels } = centre.installation.parts.os;
  reels.write('BIG', 2, { data: null, bad: false });
  expect(reels.extent('BIG')).toEqual({ entries: 3, blocks: 2, bytes: 160 });
  for (let position = 3; position < 10; position++)
    reels.write('BIG', position, { data: null, bad: false });
  expect(storedEntries(centre)).toBe(before + 10);
});

test('the same image may be imported again, but not one that only starts the same', () => {
  const { installation } = new Centre();
  const again = (entries: typeof REEL) =>
    installation.execute({ ...IMPORT, image: imageOf('tap', entries) }).ok;
  installation.execute(IMPORT);
  expect([REEL.slice(0, -1), [...REEL, MARK], REEL.with(3, MARK), REEL].map(again)).toEqual([
    false,
    false,
    false,
    true,
  ]);
});
