/** The small files that shifts and snapshots keep in the data folder. */

import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { z } from 'zod';
import { sha256 } from '../../core/media/sha256';
import { writeWhole } from '../files/write';

/** A name is the user's text, so it is never part of a path. */
export function fileNameFor(name: string): string {
  return sha256().update(name).digest('hex').slice(0, 16);
}

export function replaceFile(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, content);
}

/** Returns undefined if the file is missing or damaged. */
export function readJson<T>(path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

/** Every sound JSON file in a folder, which need not exist. */
export function readAllJson<T>(folder: string, schema: z.ZodType<T>): T[] {
  try {
    return readdirSync(folder)
      .filter((file) => file.endsWith('.json'))
      .flatMap((file) => readJson(join(folder, file), schema) ?? []);
  } catch {
    return [];
  }
}
