import { mkdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { exportScript, recordOf, type ShiftRun, writeRecord } from '../../core/shifts';
import { writeWhole } from '../files/write';

export function writeRecordFile(run: ShiftRun, path: string): void {
  writeWhole(path, writeRecord(recordOf(run)));
}

/** The decks and images that the script reads go in a folder beside it. Returns that folder's name. */
export function writeScriptFile(run: ShiftRun, path: string): string | null {
  const folder = `${parse(path).name.trim()}-files`;
  const { text, files } = exportScript(run, folder);
  writeWhole(path, text);
  if (files.size === 0) return null;
  mkdirSync(join(dirname(path), folder), { recursive: true });
  for (const [name, bytes] of files) writeWhole(join(dirname(path), folder, name), bytes);
  return folder;
}
