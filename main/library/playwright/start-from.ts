/** Starts a test on a copy of a snapshot file, or of a data folder. */

import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { copyPath } from '../../../scripts/setup/files.mjs';
import type { Desk } from './desk';

const DATABASE = 'nightshift.db';

/** These belong to the app that has the folder open, and hold nothing of the installation. */
const LEFT_OUT = ['nightshift.lock', `${DATABASE}-shm`, 'window-profile'];

/** The original is only read. A relative path counts from the current folder. */
export async function startOnCopy(desk: Desk, from: string | URL): Promise<void> {
  const source = from instanceof URL ? fileURLToPath(from) : resolve(from);
  copyInstallation(source, desk.dataDirectory);
  await desk.start().catch((error: Error) => {
    throw new Error(`startFrom: ${source}: ${error.message}`, { cause: error });
  });
}

function copyInstallation(source: string, dataDirectory: string): void {
  const refuse = (cause: string) => new Error(`startFrom: ${source} ${cause}.`);
  // A link is followed, or the test would write through it to the original.
  const copy = (path: string, name: string) =>
    copyPath(realpathSync(path), join(dataDirectory, name));
  const stats = statSync(source, { throwIfNoEntry: false });
  if (!stats) throw refuse('does not exist');

  if (!stats.isDirectory()) {
    if (statSync(`${source}-wal`, { throwIfNoEntry: false })?.size)
      throw refuse('is not the whole of its installation. Name the folder that it is in');
    return copy(source, DATABASE);
  }
  const names = readdirSync(source).filter((name) => !LEFT_OUT.includes(name));
  if (!names.includes(DATABASE)) throw refuse(`is not a data folder, since it has no ${DATABASE}`);
  const before = lastWrites(source);
  for (const name of names) copy(join(source, name), name);
  if (lastWrites(source) !== before)
    throw refuse('is in use, and changed while it was copied. Close it, or use a snapshot');
}

function lastWrites(folder: string): string {
  return [DATABASE, `${DATABASE}-wal`]
    .map((file) => statSync(join(folder, file), { throwIfNoEntry: false }))
    .map((stats) => `${stats?.size} ${stats?.mtimeMs}`)
    .join();
}
