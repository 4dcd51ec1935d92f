import { readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build, nightshift, scratchFolder } from './testing/nightshift';

beforeAll(build);

test('a snapshot or a database of 0 bytes is reported, and a good snapshot brings the work back', () => {
  const data = scratchFolder();
  const run = (...args: string[]) => nightshift([...args, '--data', data]);
  const database = join(data, 'nightshift.db');
  const script = join(data, 'night.ops');
  writeFileSync(script, 'SY1> D T\n');
  expect(run('script', script).status).toBe(0);
  expect(run('snapshot', 'take', 'Cut').status).toBe(0);
  const snapshots = join(data, 'snapshots');
  truncateSync(
    join(
      snapshots,
      readdirSync(snapshots).find((name) => name.endsWith('.db'))!,
    ),
  );
  expect(run('snapshot', 'take', 'Good').status).toBe(0);
  expect(run('snapshot', 'restore', 'Cut')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is empty.*nothing has been changed/),
  });

  truncateSync(database);
  for (const command of ['console', 'status']) {
    expect(run(command)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/nightshift\.db: it is empty; the file has 0 bytes.*--afresh/),
    });
  }
  expect(statSync(database).size).toBe(0);

  expect(run('script', script, '--afresh').stderr).toContain('set-aside-1');
  expect(run('snapshot', 'restore', 'Good').status).toBe(0);
});
