import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, mkdirSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { DATABASE_FILE, type Installation, openInstallation } from '../../core/installation';
import {
  MAX_SNAPSHOT_NAME,
  type Outcome,
  type SnapshotView,
  UNDO_SNAPSHOT,
} from '../../core/protocol';
import { removePath, renamePath } from '../../scripts/setup/files.mjs';
import { fileNameFor, readAllJson, replaceFile } from './kept-files';
import type { Progress } from './work';

const SNAPSHOTS_FOLDER = 'snapshots';
/** Where the next installation is made ready and tried, before it takes the place of the last. */
const STAGING_FOLDER = 'incoming';
/** The undo snapshots that restores and resets leave do not count towards this limit. */
const MAX_SNAPSHOTS = 200;
const OLDER_UNDO = 'Before restore or reset';

const labelSchema = z.object({
  name: z.string(),
  atUs: z.number(),
  takenAtMs: z.number(),
  bytes: z.number(),
});

const tidy = (name: string): string =>
  name
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
const isUsersOwn = ({ name }: SnapshotView): boolean =>
  name !== UNDO_SNAPSHOT && !name.startsWith(OLDER_UNDO);
const missing = (name: string): Outcome => ({
  ok: false,
  message: `There is no snapshot named "${tidy(name)}".`,
});

/** The temporary folders that are in use. They go when the process ends, even if nobody closed them. */
const temporaryFolders = new Set<string>();
process.on('exit', () => temporaryFolders.forEach((folder) => removePath(folder)));

/** The snapshots in a data folder, the newest first. It may be in use. */
export function snapshotsIn(directory: string): SnapshotView[] {
  const folder = join(directory, SNAPSHOTS_FOLDER);
  const sizeOf = (name: string): number =>
    statSync(join(folder, `${fileNameFor(name)}.db`), { throwIfNoEntry: false })?.size ?? 0;
  return readAllJson(folder, labelSchema)
    .map((label) => ({ ...label, bytes: sizeOf(label.name) }))
    .sort((a, b) => b.takenAtMs - a.takenAtMs);
}

export interface HomeOptions {
  readOnly?: boolean;
  /** The SQLite addon to load, where the ready-made one does not suit. */
  nativeBinding?: string;
}

/** The user's own installation in its data folder, with its snapshots. */
export class Home {
  /** A restore or a reset puts another here. */
  installation: Installation;
  readonly directory: string;
  /** It has no data folder. Its snapshots go in a temporary folder, which is removed at the close. */
  readonly temporary: boolean;
  readonly nativeBinding: string | undefined;
  private readonly folder: string;

  /** Throws a StoreError if the database cannot be used. */
  constructor(directory: string | null, { readOnly, nativeBinding }: HomeOptions = {}) {
    this.nativeBinding = nativeBinding ?? process.env.NIGHTSHIFT_SQLITE_BINDING;
    this.installation = this.open(directory, readOnly);
    this.temporary = directory === null;
    this.directory = directory ?? join(tmpdir(), `nightshift-${randomUUID()}`);
    this.folder = join(this.directory, SNAPSHOTS_FOLDER);
  }

  async takeSnapshot(typed: string, progress: Progress): Promise<Outcome> {
    const name = tidy(typed);
    let refusal = null;
    if (name === '' || name.length > MAX_SNAPSHOT_NAME)
      refusal = `Give the snapshot a name of 1 to ${MAX_SNAPSHOT_NAME} characters.`;
    else if (same(name, UNDO_SNAPSHOT) || this.find(name))
      refusal = `The name "${name}" is taken. Choose another, or delete that snapshot first.`;
    else if (snapshotsIn(this.directory).filter(isUsersOwn).length >= MAX_SNAPSHOTS)
      refusal = `There are ${MAX_SNAPSHOTS} snapshots already. Delete one first.`;
    if (refusal) return { ok: false, message: refusal };
    await this.copyAs(name, progress);
    return { ok: true, message: `Took the snapshot "${name}".` };
  }

  deleteSnapshot(typed: string): Outcome {
    const { name } = this.find(typed) ?? {};
    if (name === undefined) return missing(typed);
    for (const type of ['json', 'db']) removePath(this.pathOf(name, type));
    return { ok: true, message: `Deleted the snapshot "${name}".` };
  }

  async restore(typed: string, progress: Progress): Promise<Outcome> {
    const { name } = this.find(typed) ?? {};
    if (name === undefined) return missing(typed);
    await this.replace(this.pathOf(name, 'db'), progress);
    return { ok: true, message: `Restored "${name}". Any job that was running then is held now.` };
  }

  async reset(progress: Progress): Promise<Outcome> {
    await this.replace(null, progress);
    return { ok: true, message: 'The installation is as new.' };
  }

  close(): void {
    this.installation.close();
    if (temporaryFolders.delete(this.directory)) removePath(this.directory);
  }

  private open(directory: string | null, readOnly = false): Installation {
    return openInstallation({ directory, readOnly, nativeBinding: this.nativeBinding });
  }

  private tryOut(directory: string): void {
    try {
      this.open(directory).close();
    } catch (error) {
      const cause = (error as Error).message.replace(/^.*nightshift\.db: |;.*$/g, '');
      throw new Error(`${cause}, so nothing has been changed`, { cause: error });
    }
  }

  private find(typed: string): SnapshotView | undefined {
    return snapshotsIn(this.directory).find(({ name }) => same(name, tidy(typed)));
  }

  private pathOf(name: string, type: string): string {
    return join(this.folder, `${fileNameFor(name)}.${type}`);
  }

  /** Other users of the machine must not be able to read a temporary folder. */
  private makeFolder(folder: string): void {
    if (this.temporary) temporaryFolders.add(this.directory);
    mkdirSync(folder, { recursive: true, mode: this.temporary ? 0o700 : undefined });
  }

  private async copyAs(name: string, progress: Progress): Promise<void> {
    const partial = join(this.folder, 'partial.db');
    this.makeFolder(this.folder);
    removePath(partial);
    try {
      await this.installation.copyTo(partial, progress);
      const { size: bytes } = statSync(partial);
      if (name === UNDO_SNAPSHOT) this.keepOlderUndo();
      renamePath(partial, this.pathOf(name, 'db'));
      const label: SnapshotView = {
        name,
        bytes,
        atUs: this.installation.nowUs,
        takenAtMs: Date.now(),
      };
      replaceFile(this.pathOf(name, 'json'), JSON.stringify(label));
    } finally {
      removePath(partial);
    }
  }

  /** Gives the undo snapshot a numbered name, so that the next does not overwrite it. */
  private keepOlderUndo(): void {
    const undo = this.find(UNDO_SNAPSHOT);
    if (!undo || !existsSync(this.pathOf(UNDO_SNAPSHOT, 'db'))) return;
    let number = 1;
    while (this.find(`${OLDER_UNDO} ${number}`)) number++;
    const name = `${OLDER_UNDO} ${number}`;
    replaceFile(this.pathOf(name, 'json'), JSON.stringify({ ...undo, name }));
    renamePath(this.pathOf(UNDO_SNAPSHOT, 'db'), this.pathOf(name, 'db'));
  }

  /** Nothing changes until the new database is known to open and the old one has been copied. */
  private async replace(source: string | null, progress: Progress): Promise<void> {
    const staging = join(this.directory, STAGING_FOLDER);
    const [staged, database] = [join(staging, DATABASE_FILE), join(this.directory, DATABASE_FILE)];
    removePath(staging);
    this.makeFolder(staging);
    try {
      if (source !== null) {
        await copyFile(source, staged, (fraction) => progress(fraction / 2));
        this.tryOut(staging);
      }
      await this.copyAs(UNDO_SNAPSHOT, (fraction) => progress((1 + fraction) / 2));
      this.installation.close();
      try {
        // A log that another reader has kept alive belongs to the old database.
        for (const suffix of ['-wal', '-shm']) removePath(database + suffix);
        if (source === null) removePath(database);
        else renamePath(staged, database);
      } finally {
        this.installation = this.open(this.directory);
      }
    } finally {
      removePath(staging);
    }
  }
}

async function copyFile(from: string, to: string, progress: Progress): Promise<void> {
  const { size } = statSync(from);
  let copied = 0;
  async function* counting(chunks: AsyncIterable<Buffer>) {
    for await (const chunk of chunks) {
      progress((copied += chunk.length) / size);
      yield chunk;
    }
  }
  await pipeline(
    createReadStream(from, { highWaterMark: 2 ** 20 }),
    counting,
    createWriteStream(to),
  );
}
