/** Writes a script or a test, and the files that it reads in a folder beside it. */

import { mkdirSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import type { Outcome } from '../../core/protocol';
import { type Exported, START_FILE } from '../../core/shifts';
import { writeWhole } from '../files/write';

/** It is given the folder's name. `database` is a file to copy there, for a test to start from. */
type Exporter = (folder: string) => Exported & { database?: string };

/** The names that Playwright looks for, unless its configuration says otherwise. */
const TEST_NAME = /\.(spec|test)\.[cm]?[jt]sx?$/;

export async function writeExported(
  path: string,
  make: Exporter,
  noun = 'decks',
): Promise<Outcome> {
  const name = `${parse(path).name.trim()}-files`;
  const { text, files, database } = make(name);
  writeWhole(path, text);
  if (files.size === 0 && !database) return { ok: true, message: `Saved ${basename(path)}.` };
  const folder = join(dirname(path), name);
  mkdirSync(folder, { recursive: true });
  for (const [file, bytes] of files) writeWhole(join(folder, file), bytes);
  if (database) await copyFile(database, join(folder, START_FILE));
  return { ok: true, message: `Saved ${basename(path)}, with its ${noun} in ${name}.` };
}

export async function writeTest(path: string, make: Exporter): Promise<Outcome> {
  const { message } = await writeExported(path, make, 'files');
  const advice = TEST_NAME.test(path)
    ? ''
    : ' Playwright finds it only if its name ends in .spec.ts.';
  return { ok: true, message: message + advice };
}
