import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readInputFile } from './files';
import { scratchFolder } from './testing/nightshift';

test('a file is read up to the limit and refused one byte beyond it', () => {
  const path = join(scratchFolder(), 'deck');
  writeFileSync(path, 'ABCD');
  expect([...readInputFile(path, 4)]).toEqual([65, 66, 67, 68]);
  expect(() => readInputFile(path, 3)).toThrow(`${path}: is larger than the limit of 3 bytes`);
});

test.skipIf(process.platform === 'win32')('a device with no end is refused', () => {
  expect(() => readInputFile('/dev/zero', 1024 * 1024)).toThrow('larger than the limit of 1 MB');
});

test('a folder and a missing file are named with the cause', () => {
  const folder = scratchFolder();
  expect(() => readInputFile(folder, 1024 * 1024)).toThrow(`${folder}: it is a folder, not a file`);
  expect(() => readInputFile(join(folder, 'x'), 1)).toThrow('x: no such file or folder');
});
