/** Starts a test on a copy of a snapshot file, or of a data folder. */

import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { copyFile, cp, chmod } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Desk } from './desk';

const DATABASE = 'nightshift.db';

/** These say which process has a folder open, and would be untrue of a copy. */
const CLAIMS = /^(nightshift\.lock|nightshift\.db-shm|Singleton\w+|lockfile)$/;

/** The original is only read. A relative path counts from the current folder. */
export async function startOnCopy(desk: Desk, from: string | URL): Promise<void> {
  const source = from instanceof URL ? fileURLToPath(from) : resolve(from);
  await copyInstallation(source, desk.dataDirectory);
  await desk.start().catch((error: Error) => {
    throw new Error(`startFrom: ${source}: ${error.message}`, { cause: error });
  });
}

async function copyInstallation(source: string, dataDirectory: string): Promise<void> {
  const refuse = (cause: string) => new Error(`startFrom: ${source} ${cause}.`);
  const stats = statSync(source, { throwIfNoEntry: false });
  if (!stats) throw refuse('does not exist');
  mkdirSync(dataDirectory, { recursive: true });

  if (stats.isDirectory()) {
    if (!readdirSync(source).includes(DATABASE))
      throw refuse(`is not a data folder, since it has no ${DATABASE}`);
    const before = lastWrites(source);
    await cp(source, dataDirectory, {
      recursive: true,
      dereference: true,
      filter: (path) => !CLAIMS.test(basename(path)),
    });
    if (lastWrites(source) !== before)
      throw refuse('is in use, and changed while it was copied. Close it, or use a snapshot');
  } else {
    if (statSync(`${source}-wal`, { throwIfNoEntry: false })?.size)
      throw refuse('is not the whole of its installation. Name the folder that it is in');
    await copyFile(source, join(dataDirectory, DATABASE));
  }

  // A copy keeps its original's permissions, and the original may be read-only.
  for (const name of ['.', ...readdirSync(dataDirectory, { recursive: true, encoding: 'utf8' })]) {
    const path = join(dataDirectory, name);
    await chmod(path, statSync(path).mode | 0o200);
  }
}

function lastWrites(folder: string): string {
  return [DATABASE, `${DATABASE}-wal`]
    .map((file) => statSync(join(folder, file), { throwIfNoEntry: false }))
    .map((stats) => `${stats?.size} ${stats?.mtimeMs}`)
    .join();
}
