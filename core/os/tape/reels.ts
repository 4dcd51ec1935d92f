import { volumeLabel } from '../../media/labels';
import type { Trtch } from '../../media/seven-track';
import type { TapeEntry } from '../../media/tape-image';
import type { ReelView } from '../../protocol';
import type { Store } from '../../store/store';

export interface Reel {
  volser: string;
  tracks: 7 | 9 | null;
  densityBpi: number | null;
  scratch: number;
  note: string;
  unit: string | null;
  ring: number;
}

/** A block or a tape mark, with how it was recorded. */
export interface Recorded {
  /** Null for a tape mark. */
  data: Uint8Array | null;
  bad: boolean;
  /** Undefined unless the block is made of six-bit frames. */
  trtch?: Trtch;
}

export interface ReelExtent {
  entries: number;
  blocks: number;
  bytes: number;
}

/** The run of blocks before a tape mark, or after the last one. */
export interface StoredFile {
  /** The position of its first block. */
  start: number;
  blocks: number;
  bytes: number;
}

const FIRST_SCRATCH_REELS = 6;
const SCRATCH_NOTE = 'Scratch reel';
/** The serial of a reel that the library does not list. No card can hold it, and it sorts before a blank. */
export const HIDDEN_REEL = '\t';
/** The recording of the reel whose serial is the parameter. */
const ITS_RECORDING = 'recording = (SELECT recording FROM reels WHERE volser = ?)';
/** How many entries of a discarded recording are deleted in one step. */
const SWEPT_ENTRIES = 16;

export const isVolser = (text: string): boolean => /^[A-Z0-9@#$-]{1,6}$/.test(text);

/** The tape library: every reel and what is recorded on it. Positions count entries from 0. */
export class Reels {
  private readonly writes = new Map<string, number>();
  /** Whether there may be a recording that no reel has. */
  private littered = true;

  constructor(private readonly store: Store) {}

  install(): void {
    this.removeHidden();
    this.sweep();
    if (this.all().length > 0) return;
    for (let count = 0; count < FIRST_SCRATCH_REELS; count++) this.addScratch();
  }

  all(): Reel[] {
    return this.store.all("SELECT * FROM reels WHERE volser >= ' ' ORDER BY volser");
  }

  find(volser: string): Reel | undefined {
    return this.store.get('SELECT * FROM reels WHERE volser = ?', volser);
  }

  on(unit: string): Reel | undefined {
    return this.store.get('SELECT * FROM reels WHERE unit = ?', unit);
  }

  /** Adds a blank reel. */
  add(volser: string, note: string): void {
    const sql = 'INSERT INTO reels (volser, note, recording) VALUES (?, ?, ?)';
    this.store.run(sql, volser, note, this.newRecording());
  }

  private newRecording(): number {
    return this.store.run('INSERT INTO recordings DEFAULT VALUES');
  }

  /** Adds HIDDEN_REEL, blank. */
  addHidden(): void {
    this.removeHidden();
    this.add(HIDDEN_REEL, '');
  }

  removeHidden(): void {
    this.store.run("DELETE FROM reels WHERE volser < ' '");
    this.littered = true;
  }

  /** What was recorded on it stays in the database until `sweep`. */
  remove(volser: string): void {
    this.store.run('DELETE FROM reels WHERE volser = ?', volser);
    this.littered = true;
  }

  /** Deletes the recordings that no reel has, until `stop` says so. Returns whether all have gone. */
  sweep(stop = () => false): boolean {
    const { store } = this;
    while (this.littered) {
      const id = store.value<number>(
        'SELECT id FROM recordings WHERE NOT EXISTS (SELECT 1 FROM reels WHERE recording = id)',
      );
      this.littered = id !== undefined;
      if (id === undefined) break;
      const lastSql = 'SELECT max(position) FROM reel_entries WHERE recording = ?';
      for (let last = store.value<number | null>(lastSql, id) ?? -1; last >= 0;) {
        last -= SWEPT_ENTRIES;
        store.run('DELETE FROM reel_entries WHERE recording = ? AND position > ?', id, last);
        if (stop()) return false;
      }
      store.run('DELETE FROM recordings WHERE id = ?', id);
    }
    return true;
  }

  rename(volser: string, newVolser: string, note: string): void {
    this.store.run(
      'UPDATE reels SET volser = ?, note = ? WHERE volser = ?',
      newVolser,
      note,
      volser,
    );
    this.countWrite(newVolser);
  }

  /** A scratch reel that is in the rack. */
  spareScratch(): Reel | undefined {
    return this.store.get('SELECT * FROM reels WHERE scratch AND unit IS NULL ORDER BY volser');
  }

  addScratch(): void {
    let volser = '';
    for (let serial = 1; !volser || this.find(volser); serial++) {
      volser = `S${String(serial).padStart(5, '0')}`;
    }
    this.add(volser, SCRATCH_NOTE);
    this.makeScratch(volser);
    this.write(volser, 0, { data: volumeLabel(volser), bad: false });
    this.write(volser, 1, { data: null, bad: false });
  }

  makeScratch(volser: string): void {
    this.store.run('UPDATE reels SET scratch = 1, note = ? WHERE volser = ?', SCRATCH_NOTE, volser);
  }

  /** Records who wrote on it and how. It is then no longer a scratch reel. */
  stick(volser: string, note: string, tracks: 7 | 9, densityBpi: number): void {
    this.store.run(
      'UPDATE reels SET scratch = 0, note = ?, tracks = ?, density_bpi = ? WHERE volser = ?',
      note,
      tracks,
      densityBpi,
      volser,
    );
  }

  /** A null unit puts it back in the rack. */
  place(volser: string, unit: string | null, ring: boolean): void {
    this.store.run(
      'UPDATE reels SET unit = ?, ring = ? WHERE volser = ?',
      unit,
      Number(ring),
      volser,
    );
  }

  /** Undefined beyond the last thing recorded. */
  read(volser: string, position: number): Recorded | undefined {
    const row = this.store.get<{ data: Uint8Array | null; bad: number; trtch: string | null }>(
      `SELECT data, bad, trtch FROM reel_entries WHERE ${ITS_RECORDING} AND position = ?`,
      volser,
      position,
    );
    if (!row) return undefined;
    const trtch = row.trtch === null ? undefined : ((row.trtch || null) as Trtch);
    return { data: row.data, bad: row.bad === 1, trtch };
  }

  /** As on a real tape, whatever lay beyond is lost. */
  write(volser: string, position: number, { data, bad, trtch }: Recorded): void {
    let extent = this.extent(volser);
    if (extent.entries > position) {
      this.cut(volser, position, extent.entries);
      extent = this.extent(volser);
    }
    this.countWrite(volser);
    const { blocks, bytes } = extent;
    this.store.run(
      'INSERT INTO reel_entries VALUES ((SELECT recording FROM reels WHERE volser = ?), ?, ?, ?, ?, ?, ?)',
      volser,
      position,
      blocks + (data ? 1 : 0),
      bytes + (data?.length ?? 0),
      Number(bad),
      trtch === undefined ? null : (trtch ?? ''),
      data,
    );
    if (this.littered) this.sweep(() => true);
  }

  /**
   * Deleting a long reel's entries would hold the host up. Where only its labels are kept, they move
   * to a new recording, and later writes sweep the old one away.
   */
  private cut(volser: string, position: number, entries: number): void {
    const { store } = this;
    if (position > SWEPT_ENTRIES || entries <= 2 * SWEPT_ENTRIES) {
      store.run(
        `DELETE FROM reel_entries WHERE ${ITS_RECORDING} AND position >= ?`,
        volser,
        position,
      );
      return;
    }
    const fresh = this.newRecording();
    const keep = `UPDATE reel_entries SET recording = ? WHERE ${ITS_RECORDING} AND position < ?`;
    store.run(keep, fresh, volser, position);
    store.run('UPDATE reels SET recording = ? WHERE volser = ?', fresh, volser);
    this.littered = true;
  }

  /** Says that the blocks from one position up to another are six-bit frames, from a seven-track tape. */
  markAsFrames(volser: string, from: number, to: number): void {
    this.store.run(
      `UPDATE reel_entries SET trtch = '' WHERE ${ITS_RECORDING} AND position >= ? AND position < ?`,
      volser,
      from,
      to,
    );
  }

  /** What lies before a position, or on the whole reel. */
  extent(volser: string, position = Number.MAX_SAFE_INTEGER): ReelExtent {
    return (
      this.store.get(
        `SELECT position + 1 AS entries, blocks_so_far AS blocks, bytes_so_far AS bytes
         FROM reel_entries WHERE ${ITS_RECORDING} AND position < ? ORDER BY position DESC LIMIT 1`,
        volser,
        position,
      ) ?? { entries: 0, blocks: 0, bytes: 0 }
    );
  }

  /** The position that follows this many tape marks, if the reel has as many. */
  afterMarks(volser: string, marks: number): number | undefined {
    if (marks === 0) return 0;
    return this.store.value(
      `SELECT position + 1 FROM reel_entries INDEXED BY reel_marks
       WHERE ${ITS_RECORDING} AND data IS NULL ORDER BY position LIMIT 1 OFFSET ?`,
      volser,
      marks - 1,
    );
  }

  /** The reel's tape files, without reading a block. */
  files(volser: string): StoredFile[] {
    const marks = this.store.all<{ position: number; bytes: number }>(
      `SELECT position, bytes_so_far AS bytes FROM reel_entries INDEXED BY reel_marks
       WHERE ${ITS_RECORDING} AND data IS NULL ORDER BY position`,
      volser,
    );
    const { entries, bytes } = this.extent(volser);
    const unclosed = entries > (marks.at(-1)?.position ?? -1) + 1;
    const ends = unclosed ? [...marks, { position: entries, bytes }] : marks;
    return ends.map((end, index) => {
      const before = ends[index - 1] ?? { position: -1, bytes: 0 };
      const start = before.position + 1;
      return { start, blocks: end.position - start, bytes: end.bytes - before.bytes };
    });
  }

  *entries(volser: string, from = 0): Generator<TapeEntry> {
    for (let position = from, entry; (entry = this.read(volser, position)); position++) {
      yield entry.data ? { kind: 'block', data: entry.data, bad: entry.bad } : { kind: 'mark' };
    }
  }

  /** For a copy that takes a while: throws rather than give the start of one tape and the end of another. */
  *steadyEntries(volser: string): Generator<TapeEntry> {
    const writes = this.writesTo(volser);
    for (const entry of this.entries(volser)) {
      yield entry;
      if (this.writesTo(volser) !== writes)
        throw new Error(
          `reel ${volser} was written on meanwhile; try again when its job has ended`,
        );
    }
  }

  /** Changes whenever what is recorded on the reel does. */
  writesTo(volser: string): number {
    return this.writes.get(volser) ?? 0;
  }

  private countWrite(volser: string): void {
    this.writes.set(volser, this.writesTo(volser) + 1);
  }

  views(): ReelView[] {
    return this.all().map(({ volser, tracks, densityBpi, scratch, unit, note }) => {
      const { blocks, bytes } = this.extent(volser);
      return { volser, tracks, densityBpi, blocks, bytes, scratch: scratch === 1, unit, note };
    });
  }
}
