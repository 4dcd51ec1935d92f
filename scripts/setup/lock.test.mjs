import { execFile, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { withLock } from './lock.mjs';

vi.mock('node:fs', { spy: true });
afterEach(() => vi.resetAllMocks());

/** Node's arguments for a process that has `withLock`, `fs` and the lock's `path`. */
const program = (path, code) => [
  '--input-type=module',
  '--eval',
  `import * as fs from 'node:fs';
   import { withLock } from ${JSON.stringify(new URL('lock.mjs', import.meta.url))};
   const path = ${JSON.stringify(path)};
   ${code}`,
];

/** A lock whose holder has been killed. */
function abandonedLock() {
  const folder = scratchFolder();
  const path = join(folder, 'part.lock');
  const dying = "await withLock(path, () => process.kill(process.pid, 'SIGKILL'));";
  spawnSync(process.execPath, program(path, dying));
  expect(fs.readdirSync(folder)).toHaveLength(1);
  return { folder, path };
}

test('waiters that find a lock abandoned hold it one at a time', async () => {
  const { folder, path } = abandonedLock();
  const turns = `for (let turn = 0; turn < 3; turn++) await withLock(path, async () => {
    fs.appendFileSync(path + '-turns', '(');
    await new Promise((later) => setTimeout(later, 5));
    fs.appendFileSync(path + '-turns', ')');
  });`;
  await Promise.all(
    [1, 2, 3].map(() => promisify(execFile)(process.execPath, program(path, turns))),
  );
  expect(fs.readFileSync(`${path}-turns`, 'utf8')).toBe('()'.repeat(9));
  expect(fs.readdirSync(folder)).toEqual(['part.lock-turns']);
});

test('a waiter that is overtaken as it clears an abandoned lock waits for the new holder', async () => {
  const { path } = abandonedLock();
  const steps = [];
  const work = (name) => async () => {
    steps.push(`${name} in`);
    await new Promise(setImmediate);
    steps.push(`${name} out`);
  };
  let quick;
  fs.unlinkSync.mockImplementationOnce((claim) => {
    quick = withLock(path, work('quick'));
    fs.unlinkSync(claim);
  });
  await withLock(path, work('slow'));
  await quick;
  expect(steps).toEqual(['quick in', 'quick out', 'slow in', 'slow out']);
});

test('an abandoned lock that will not be removed holds nobody up', async () => {
  const { path } = abandonedLock();
  fs.unlinkSync.mockImplementation(() => {});
  const work = vi.fn();
  await withLock(path, work);
  expect(work).toHaveBeenCalledOnce();
});
