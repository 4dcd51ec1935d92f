import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { BIN, build } from './testing/nightshift';

beforeAll(build);

test(
  'a production morning that is killed five times ends as one that is not',
  { timeout: 240_000 },
  () => {
    const check = join(BIN, '..', 'check-kills.mjs');
    const { status, stdout, stderr } = spawnSync(process.execPath, [check, '5'], {
      encoding: 'utf8',
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/^ok: 5 kills .* [1-9]\d* acknowledgements kept, and [1-9]\d* products/);
  },
);
