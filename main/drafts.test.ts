import { mkdtempSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Drafts } from './drafts';

function dataFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'nightshift-drafts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function onlyFile(folder: string): string {
  const files = readdirSync(join(folder, 'drafts', 'reader'));
  expect(files).toHaveLength(1);
  return join(folder, 'drafts', 'reader', files[0]!);
}

test('after any edits, the next start finds the last text', () => {
  const folder = dataFolder();
  const drafts = new Drafts(folder);
  // The two faces share their first code unit, so an edit can begin in the middle of a character.
  const texts = fc.string({ unit: fc.constantFrom('A', 'B', '\n', '"', '😀', '😁'), maxLength: 6 });
  fc.assert(
    fc.property(texts, (text) => {
      drafts.keep('reader', 'deck', text);
      expect(new Drafts(folder).of('reader')).toEqual([['deck', text]]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a key in a long text is a short write, and one that is cut off loses only itself', () => {
  const folder = dataFolder();
  const drafts = new Drafts(folder);
  const cards = '//* CARD\n'.repeat(10_000);
  drafts.keep('reader', 'deck', cards);
  const path = onlyFile(folder);
  const before = statSync(path).size;
  drafts.keep('reader', 'deck', `A${cards}`);
  drafts.keep('reader', 'deck', `AB${cards}`);
  expect(statSync(path).size - before).toBeLessThan(40);

  truncateSync(path, statSync(path).size - 3);
  const next = new Drafts(folder);
  expect(next.of('reader')).toEqual([['deck', `A${cards}`]]);
  next.keep('reader', 'deck', `AC${cards}`);
  expect(new Drafts(folder).of('reader')).toEqual([['deck', `AC${cards}`]]);
});

test('a file does not grow for ever', () => {
  const folder = dataFolder();
  const drafts = new Drafts(folder);
  for (let edit = 0; edit < 100; edit++) drafts.keep('reader', 'deck', `${edit % 10}`.repeat(1000));
  expect(statSync(onlyFile(folder)).size).toBeLessThan(20_000);
});

test('a name is no path, kinds of window are apart, and a draft can be forgotten', () => {
  const folder = dataFolder();
  const drafts = new Drafts(folder);
  drafts.keep('reader', '../../line', 'ONE');
  drafts.keep('nord', '../../line', 'TWO');
  onlyFile(folder);
  drafts.keep('reader', '../../line', null);
  expect(drafts.of('reader')).toEqual([]);
  expect(drafts.of('nord')).toEqual([['../../line', 'TWO']]);
});
