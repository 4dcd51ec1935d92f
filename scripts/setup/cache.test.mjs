import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../main/cli/testing/nightshift';
import { cached } from './cache.mjs';

let cache;
beforeEach(() => {
  cache = scratchFolder();
  vi.stubEnv('NIGHTSHIFT_CACHE', cache);
});
afterEach(() => vi.unstubAllEnvs());

/** Node's arguments for a process that makes `part`, and takes `pauseMs` over it. */
function maker(pauseMs) {
  return [
    '--input-type=module',
    '--eval',
    `import { writeFileSync } from 'node:fs';
     import { setTimeout } from 'node:timers/promises';
     import { cached } from ${JSON.stringify(new URL('cache.mjs', import.meta.url))};
     await cached('part', async (draft) => {
       writeFileSync(draft + '/first', '');
       console.log('making');
       await setTimeout(${pauseMs});
       writeFileSync(draft + '/second', '');
     });`,
  ];
}

test('of several processes that want a part at once, one makes it', async () => {
  const results = await Promise.all(
    [1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, maker(500))),
  );
  expect(results.map(({ stdout }) => stdout).join('')).toBe('making\n');
  expect(readdirSync(join(cache, 'part'))).toEqual(['first', 'second']);
  expect(readdirSync(cache)).toEqual(['part']);
});

test('a set-up that was killed leaves nothing that the next one takes as finished', async () => {
  const killed = spawn(process.execPath, maker(60_000));
  await once(killed.stdout, 'data');
  killed.kill('SIGKILL');
  await once(killed, 'exit');

  const part = await cached('part', (draft) => writeFileSync(join(draft, 'again'), ''));
  expect(readdirSync(part)).toEqual(['again']);
  expect(readdirSync(cache)).toEqual(['part']);
});

test('a failure is not cached, and a success is', async () => {
  await expect(cached('part', () => Promise.reject(new Error('offline')))).rejects.toThrow(
    'offline',
  );
  expect(readdirSync(cache)).toEqual([]);
  for (const text of ['first', 'second']) {
    await cached('part', (draft) => writeFileSync(join(draft, 'file'), text));
  }
  expect(readFileSync(join(cache, 'part', 'file'), 'utf8')).toBe('first');
});
