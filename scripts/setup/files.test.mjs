import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { copyPath, removePath, renamePath } from './files.mjs';

vi.mock('node:fs', { spy: true });
afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetAllMocks();
});

/** A folder with a read-only program, and a link to a folder outside it. */
function tree() {
  const home = scratchFolder();
  const folder = join(home, 'Zoë 速');
  fs.mkdirSync(join(folder, 'année'), { recursive: true });
  fs.writeFileSync(join(folder, 'année', 'ก'), 'text', { mode: 0o555 });
  fs.mkdirSync(join(home, 'outside'));
  fs.writeFileSync(join(home, 'outside', 'kept'), '');
  fs.symlinkSync(join(home, 'outside'), join(folder, 'link'), 'junction');
  return { home, folder, file: join(folder, 'année', 'ก') };
}

test('a removal takes a whole folder, but not what its links lead to', () => {
  const { home, folder } = tree();
  removePath(folder);
  removePath(folder);
  expect(fs.readdirSync(home, { recursive: true })).toEqual(['outside', join('outside', 'kept')]);
});

test.skipIf(process.platform === 'win32')('a copy keeps links and modes, and is writable', () => {
  const { home, folder } = tree();
  const copy = join(home, 'new', 'côpie');
  copyPath(folder, copy);
  expect(fs.readFileSync(join(copy, 'année', 'ก'), 'utf8')).toBe('text');
  expect(fs.statSync(join(copy, 'année', 'ก')).mode & 0o700).toBe(0o700);
  expect(fs.readlinkSync(join(copy, 'link'))).toBe(join(home, 'outside'));
});

describe('a file that another program holds', () => {
  const refuse = () => {
    throw Object.assign(new Error('held'), { code: 'EPERM' });
  };
  const runOn = (platform) => vi.stubGlobal('process', { __proto__: process, platform });

  test('is renamed and removed on Windows once it is let go', () => {
    const { home, file } = tree();
    runOn('win32');
    for (const call of [fs.renameSync, fs.unlinkSync])
      call.mockImplementationOnce(refuse).mockImplementationOnce(refuse);
    renamePath(file, join(home, 'moved'));
    expect(fs.readFileSync(join(home, 'moved'), 'utf8')).toBe('text');
    removePath(join(home, 'moved'));
    expect(fs.existsSync(join(home, 'moved'))).toBe(false);
  });

  test.each([
    ['win32', 3],
    ['linux', 1],
  ])('is reported on %s after %i tries, if it never is', (platform, tries) => {
    runOn(platform);
    fs.renameSync.mockImplementation(refuse);
    expect(() => renamePath('a', 'b', 100)).toThrow('held');
    expect(fs.renameSync).toHaveBeenCalledTimes(tries);
  });
});
