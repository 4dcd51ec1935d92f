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

const FIRST_SCRATCH_REELS = 6;
const SCRATCH_NOTE = 'Scratch reel';
/** A hidden reel's name is made of this, which no card can hold and which sorts before a blank. */
const HIDDEN = '\t';

export const isVolser = (text: string): boolean => /^[A-Z0-9@#$-]{1,6}$/.test(text);

/** The tape library: every reel and what is recorded on it. Positions count entries from 0. */
export class Reels {
  private readonly writes = new Map<string, number>();

  constructor(private readonly store: Store) {}

  install(): void {
    this.removeHidden();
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
    this.store.run('INSERT INTO reels (volser, note) VALUES (?, ?)', volser, note);
  }

  /**
   * Adds a blank reel that the library does not list, and returns its name. That is as long as the
   * serial it will get, so that SQLite can rename it without moving its blocks.
   */
  addHidden(serialLength: number): string {
    const name = HIDDEN.repeat(serialLength);
    this.removeHidden();
    this.add(name, '');
    return name;
  }

  removeHidden(): void {
    this.store.run("DELETE FROM reels WHERE volser < ' '");
  }

  remove(volser: string): void {
    this.store.run('DELETE FROM reels WHERE volser = ?', volser);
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
      'SELECT data, bad, trtch FROM reel_entries WHERE volser = ? AND position = ?',
      volser,
      position,
    );
    if (!row) return undefined;
    const trtch = row.trtch === null ? undefined : ((row.trtch || null) as Trtch);
    return { data: row.data, bad: row.bad === 1, trtch };
  }

  /** As on a real tape, whatever lay beyond is lost. */
  write(volser: string, position: number, { data, bad, trtch }: Recorded): void {
    this.store.run('DELETE FROM reel_entries WHERE volser = ? AND position >= ?', volser, position);
    this.countWrite(volser);
    const { blocks, bytes } = this.extent(volser);
    this.store.run(
      'INSERT INTO reel_entries VALUES (?, ?, ?, ?, ?, ?, ?)',
      volser,
      position,
      blocks + (data ? 1 : 0),
      bytes + (data?.length ?? 0),
      Number(bad),
      trtch === undefined ? null : (trtch ?? ''),
      data,
    );
  }

  /** Says that every block of the reel is six-bit frames, as read from a seven-track tape. */
  markAsFrames(volser: string): void {
    this.store.run("UPDATE reel_entries SET trtch = '' WHERE volser = ?", volser);
  }

  /** What lies before a position, or on the whole reel. */
  extent(volser: string, position = Number.MAX_SAFE_INTEGER): ReelExtent {
    return (
      this.store.get(
        `SELECT position + 1 AS entries, blocks_so_far AS blocks, bytes_so_far AS bytes
         FROM reel_entries WHERE volser = ? AND position < ? ORDER BY position DESC LIMIT 1`,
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
       WHERE volser = ? AND data IS NULL ORDER BY position LIMIT 1 OFFSET ?`,
      volser,
      marks - 1,
    );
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
