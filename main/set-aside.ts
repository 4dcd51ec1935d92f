import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DATABASE_FILE } from '../core/installation';
import { renamePath } from '../scripts/setup/files.mjs';

/** Moves a data folder's database into a new folder inside it, and returns that. Nothing is deleted. */
export function setAside(directory: string): string {
  let number = 1;
  while (existsSync(join(directory, `set-aside-${number}`))) number++;
  const folder = join(directory, `set-aside-${number}`);
  mkdirSync(folder);
  // The log goes first: left behind alone, it would be discarded by the next start.
  for (const name of ['-wal', '-shm', '-journal', ''].map((suffix) => DATABASE_FILE + suffix)) {
    if (existsSync(join(directory, name))) renamePath(join(directory, name), join(folder, name));
  }
  return folder;
}
