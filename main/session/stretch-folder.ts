/**
 * A stretch of free play in the data folder: the database that it began with, a line of JSON for each
 * move, the decks and images of those moves, and a label that says how it ended.
 */

import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { commandSchema } from '../../core/installation';
import { endingSchema, type Move, pastSchema, START_FILE } from '../../core/shifts';
import { removePath } from '../../scripts/setup/files.mjs';
import { readJson, replaceFile } from './kept-files';

const count = z.number().int().nonnegative();

const labelSchema = z.object({
  fromUs: count,
  past: pastSchema,
  /** Null until it has stopped. */
  end: z.object({ ending: endingSchema, commands: count, remark: z.string() }).nullable(),
});
export type Label = z.infer<typeof labelSchema>;

const moveSchema = z.object({
  atUs: count,
  afterEvents: z.boolean(),
  command: commandSchema.nullable(),
  scriptable: z.boolean(),
});

/** A move is written before it is made. This line follows it if its command is then refused. */
const REFUSED = 'refused';

export class StretchFolder {
  readonly database: string;
  private readonly folder: string;
  private readonly labelFile: string;
  private readonly movesFile: string;
  private attachments = 0;

  constructor(dataDirectory: string) {
    this.folder = join(dataDirectory, 'stretch');
    this.database = join(this.folder, START_FILE);
    this.labelFile = join(this.folder, 'label.json');
    this.movesFile = join(this.folder, 'moves.jsonl');
  }

  /** Other users of the machine must not be able to read it, since it may be a temporary folder. */
  makeAfresh(): void {
    this.remove();
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(this.movesFile, '');
  }

  remove(): void {
    removePath(this.labelFile);
    removePath(this.folder);
  }

  readLabel(): Label | null {
    return readJson(this.labelFile, labelSchema) ?? null;
  }

  writeLabel(label: Label): void {
    replaceFile(this.labelFile, JSON.stringify(label));
  }

  append(move: Move): void {
    const fields = Object.entries(move.command ?? {}).map(([name, value]) => {
      if (!(value instanceof Uint8Array)) return [name, value];
      writeFileSync(this.attachment(++this.attachments), value);
      return [name, { attachment: this.attachments }];
    });
    this.appendLine(
      JSON.stringify({ ...move, command: move.command && Object.fromEntries(fields) }),
    );
  }

  noteRefusal(): void {
    this.appendLine(REFUSED);
  }

  /** Throws if any is damaged. */
  readMoves(): Move[] {
    const withBytes = (_key: string, value: { attachment?: unknown } | null): unknown =>
      typeof value?.attachment === 'number'
        ? readFileSync(this.attachment(value.attachment))
        : value;
    const lines = this.readLines();
    return lines.flatMap((line, index) => {
      if (line === REFUSED) return [];
      try {
        const move = moveSchema.parse(JSON.parse(line, withBytes));
        return { ...move, scriptable: move.scriptable && lines[index + 1] !== REFUSED };
      } catch (cause) {
        throw new Error(`line ${index + 1} of ${this.movesFile} is damaged`, { cause });
      }
    });
  }

  /** What follows the last line's end was cut short by a kill or a full disk, and was never done. */
  private readLines(): string[] {
    return readFileSync(this.movesFile, 'utf8').split('\n').slice(0, -1);
  }

  private appendLine(line: string): void {
    appendFileSync(this.movesFile, `${line}\n`);
  }

  private attachment(number: number): string {
    return join(this.folder, `${number}.bin`);
  }
}
