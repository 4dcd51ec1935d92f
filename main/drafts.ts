/**
 * What has been typed in the windows and not yet saved or sent. It is kept beside the installation's
 * database and not in it, so a restore, a reset or a shift leaves it alone.
 *
 * A draft is a file of JSON lines. The first holds its name and its text, and each later one holds
 * an edit. A key therefore costs one short write however long the text is, and a kill in the middle
 * of that write spoils only the last line.
 */

import { createHash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  unlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { WindowKind } from '../core/protocol';
import { writeWhole } from './files/write';

const FOLDER = 'drafts';
const EXTENSION = '.jsonl';

/** When the edits in a file have this many characters, the file is written afresh. */
const MAX_EDIT_CHARACTERS = 16_384;

const startSchema = z.tuple([z.string(), z.string()]);
const editSchema = z.tuple([z.int().nonnegative(), z.int().nonnegative(), z.string()]);
type Edit = [from: number, to: number, inserted: string];

function editBetween(old: string, text: string): Edit {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old.charCodeAt(head) === text.charCodeAt(head)) head++;
  let [oldEnd, end] = [old.length, text.length];
  while (Math.min(oldEnd, end) > head && old.charCodeAt(oldEnd - 1) === text.charCodeAt(end - 1)) {
    oldEnd--;
    end--;
  }
  return [head, oldEnd, text.slice(head, end)];
}

function parseLine<T>(schema: z.ZodType<T>, line: string): T | null {
  try {
    return schema.parse(JSON.parse(line));
  } catch {
    return null;
  }
}

/** The draft as it was after its last whole edit. Null if the file holds no draft. */
function readDraft(path: string): [name: string, text: string] | null {
  const [first, ...rest] = readFileSync(path, 'utf8').split('\n');
  const start = parseLine(startSchema, first!);
  if (!start) return null;
  let text = start[1];
  for (const line of rest) {
    const edit = parseLine(editSchema, line);
    if (!edit) break;
    text = text.slice(0, edit[0]) + edit[2] + text.slice(edit[1]);
  }
  return [start[0], text];
}

export class Drafts {
  /** The files that this process has written. Only those are known to end in a whole line. */
  private readonly written = new Map<string, { text: string; editCharacters: number }>();

  constructor(private readonly dataDirectory: string) {}

  /** The drafts of one kind of window. */
  of(kind: WindowKind): [name: string, text: string][] {
    const folder = join(this.dataDirectory, FOLDER, kind);
    if (!existsSync(folder)) return [];
    return readdirSync(folder)
      .filter((file) => file.endsWith(EXTENSION))
      .map((file) => readDraft(join(folder, file)))
      .filter((draft) => draft !== null);
  }

  /** A null text forgets the draft. */
  keep(kind: WindowKind, name: string, text: string | null): void {
    // The name is the window's, so it must not become part of a path.
    const file = createHash('sha256').update(name).digest('hex').slice(0, 24) + EXTENSION;
    const path = join(this.dataDirectory, FOLDER, kind, file);
    const before = this.written.get(path);
    // If the write fails, the next one starts the file afresh.
    this.written.delete(path);
    if (text === null) {
      if (existsSync(path)) unlinkSync(path);
      return;
    }
    if (before && existsSync(path)) {
      const line = `${JSON.stringify(editBetween(before.text, text))}\n`;
      const editCharacters = before.editCharacters + line.length;
      if (editCharacters <= MAX_EDIT_CHARACTERS) {
        appendFileSync(path, line);
        this.written.set(path, { text, editCharacters });
        return;
      }
    }
    mkdirSync(dirname(path), { recursive: true });
    writeWhole(path, `${JSON.stringify([name, text])}\n`);
    this.written.set(path, { text, editCharacters: 0 });
  }
}
