import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readTapeImage } from '../../core/media/tape-image';
import { block, hex, imageOf, MARK, readAll } from '../../core/media/testing/tapes';
import { scratchFolder } from '../cli/testing/nightshift';
import { openFileSource, writeTapeFile, writingTapeFile } from './tape-files';

const REEL = [block(hex('c1c2c3')), MARK];

it('leaves an existing file alone, and nothing beside it, when writing fails', () => {
  const folder = scratchFolder();
  const path = join(folder, 'reel.aws');
  writeFileSync(path, 'precious');
  function* failing() {
    yield block(new Uint8Array(2_000_000));
    throw new Error('no more');
  }
  expect(() => writeTapeFile(path, failing())).toThrow('no more');
  expect(() => writeTapeFile(join(folder, 'reel.txt'), REEL)).toThrow('.aws, .het or .tap');
  expect(readFileSync(path, 'utf8')).toBe('precious');
  expect(readdirSync(folder)).toEqual(['reel.aws']);
});

it('gives up between two steps, and leaves nothing', () => {
  const folder = scratchFolder();
  const steps = writingTapeFile(join(folder, 'reel.aws'), REEL);
  steps.next();
  expect(readdirSync(folder)).toHaveLength(1);
  steps.return(undefined);
  expect(readdirSync(folder)).toEqual([]);
});

it.skipIf(process.platform === 'win32')('rewrites the file that it reads, through a link', () => {
  const folder = scratchFolder();
  const [real, link] = [join(folder, 'reel'), join(folder, 'REEL.TAP')];
  writeFileSync(real, imageOf('aws', REEL));
  symlinkSync(real, link);
  const source = openFileSource(link);
  writeTapeFile(link, readTapeImage(source).entries);
  source.close();
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readTapeImage(readFileSync(real)).format).toBe('tap');
  expect(readAll(readFileSync(real)).entries).toEqual(REEL);
});
