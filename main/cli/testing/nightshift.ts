import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { removePath } from '../../../scripts/setup/files.mjs';

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;

export const BIN = resolve(import.meta.dirname, '../../../scripts/nightshift.mjs');

/** Builds out/ if it is stale. Call it in beforeAll, so that no test sees the set-up's messages. */
export { build } from '../../../scripts/setup/build.mjs';

/** Runs the `nightshift` command as a real process. */
export function nightshift(
  args: string[],
  options: Pick<SpawnSyncOptions, 'cwd' | 'input' | 'env'> = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    ...options,
    env: { ...process.env, ...options.env },
    maxBuffer: MAX_OUTPUT_BYTES,
  });
  return { status, stdout: stdout.toString(), stdoutBytes: stdout, stderr: stderr.toString() };
}

/** A folder that lasts for one test. Its name has a space and an accent, as users' folders do. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'nightshift année '));
  onTestFinished(() => removePath(folder));
  return folder;
}
