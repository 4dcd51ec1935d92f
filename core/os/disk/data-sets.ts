import { encodeText } from '../../media/ebcdic';
import type { Dcb } from '../../media/records';
import type { DataSetView, PackIndexView } from '../../protocol';
import type { Clock } from '../../sim/clock';
import type { Store } from '../../store/store';
import { DIRECTORY_BLOCK_BYTES, tracksHolding } from './geometry';
import { Part } from './part';

/** The `createdByJob` of a user's data set that no job made. */
export const NO_JOB = 0;

/** A data set's entry in its pack's VTOC. */
export interface DataSet {
  id: number;
  volume: string;
  name: string;
  dsorg: string;
  recfm: string | null;
  lrecl: number | null;
  blksize: number | null;
  tracks: number;
  secondaryTracks: number;
  extents: number;
  directoryBlocks: number;
  version: number;
  createdAtUs: number;
  createdByJob: number | null;
  createdInStep: number | null;
}

export type NewDataSet = Pick<
  DataSet,
  | 'volume'
  | 'name'
  | 'dsorg'
  | 'tracks'
  | 'secondaryTracks'
  | 'directoryBlocks'
  | 'createdByJob'
  | 'createdInStep'
> & { dcb: Partial<Dcb> };

/** What the label says of the record format, which for an unused data set may be nothing. */
export function labelDcb({ recfm, lrecl, blksize }: DataSet): Partial<Dcb> {
  return {
    ...(recfm !== null && { recfm }),
    ...(lrecl !== null && { lrecl }),
    ...(blksize !== null && { blksize }),
  };
}

/**
 * The totals of a library's members. They can be kept, because a member does not change once it is
 * stowed.
 */
interface Directory {
  members: number;
  blocks: number;
  bytes: number;
}

/** Whether something is added to a total or taken from it. */
type Sign = 1 | -1;

function count(directory: Directory, part: Part, sign: Sign): void {
  const { blocks, endsAt } = part.extent;
  directory.members += sign;
  directory.blocks += sign * blocks;
  directory.bytes += sign * endsAt;
}

/** A directory keeps its names in EBCDIC order, where letters come before digits. */
export function inDirectoryOrder(a: string, b: string): number {
  return Buffer.compare(encodeText(a), encodeText(b));
}

/** The data sets on every pack. Nothing here takes time or checks space: the access methods do. */
export class DataSets {
  private readonly scratchListeners: ((dataSet: DataSet) => void)[] = [];
  private readonly guards: ((dataSet: DataSet) => boolean)[] = [];
  /** These totals are added up when first wanted, and from then on kept in step with the rows. */
  private readonly directories = new Map<number, Directory>();
  private readonly tracksByVolume = new Map<string, number>();

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {}

  find(volume: string, name: string): DataSet | undefined {
    return this.store.get('SELECT * FROM data_sets WHERE volume = ? AND name = ?', volume, name);
  }

  byId(id: number): DataSet | undefined {
    return this.store.get('SELECT * FROM data_sets WHERE id = ?', id);
  }

  onVolume(volume: string): DataSet[] {
    return this.store.all('SELECT * FROM data_sets WHERE volume = ? ORDER BY name', volume);
  }

  /** The tracks that are allocated on a pack. */
  tracksOn(volume: string): number {
    const sql = 'SELECT total(tracks) FROM data_sets WHERE volume = ?';
    const tracks = this.tracksByVolume.get(volume) ?? this.store.value<number>(sql, volume)!;
    this.tracksByVolume.set(volume, tracks);
    return tracks;
  }

  index(volume: string): PackIndexView {
    const rows = this.store.all<{ name: string; dsorg: string; written: number }>(
      `SELECT name, dsorg, EXISTS (
         SELECT 1 FROM parts JOIN blocks ON part = parts.id
         WHERE data_set = data_sets.id AND parts.name IS NOT NULL
       ) AS written
       FROM data_sets WHERE volume = ? ORDER BY name`,
      volume,
    );
    return {
      names: rows.map(({ name }) => name),
      dsorgs: rows.map(({ dsorg }) => dsorg),
      written: rows.map(({ written }) => written === 1),
    };
  }

  /** The packs that have a data set of this name. */
  volumesWith(name: string): string[] {
    return this.store.column('SELECT volume FROM data_sets WHERE name = ? ORDER BY volume', name);
  }

  createdBy(jobNumber: number): DataSet[] {
    return this.store.all('SELECT * FROM data_sets WHERE created_by_job = ?', jobNumber);
  }

  create(fields: NewDataSet): DataSet {
    const id = this.store.run(
      `INSERT INTO data_sets (volume, name, dsorg, tracks, secondary_tracks, directory_blocks,
         created_at_us, created_by_job, created_in_step) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      fields.volume,
      fields.name,
      fields.dsorg,
      fields.tracks,
      fields.secondaryTracks,
      fields.directoryBlocks,
      this.clock.nowUs,
      fields.createdByJob,
      fields.createdInStep,
    );
    this.countTracks(id, 1);
    this.setDcb(id, fields.dcb);
    if (fields.dsorg !== 'PO')
      this.store.run("INSERT INTO parts (data_set, name) VALUES (?, '')", id);
    return this.byId(id)!;
  }

  scratch(dataSet: DataSet): void {
    this.countTracks(dataSet.id, -1);
    this.directories.delete(dataSet.id);
    this.store.run('DELETE FROM data_sets WHERE id = ?', dataSet.id);
    for (const listener of this.scratchListeners) listener(dataSet);
  }

  onScratch(listener: (dataSet: DataSet) => void): void {
    this.scratchListeners.push(listener);
  }

  /**
   * Lets a subsystem say which data sets it still needs. It must call `dispatchAt` when it no
   * longer needs one, since a job may be waiting for that.
   */
  guard(isPromised: (dataSet: DataSet) => boolean): void {
    this.guards.push(isPromised);
  }

  /**
   * Whether a subsystem still needs the data set. The system does not then scratch it of its own
   * accord, but a job that says DELETE still may.
   */
  isPromised(dataSet: DataSet): boolean {
    return this.guards.some((isPromised) => isPromised(dataSet));
  }

  rename(id: number, name: string): void {
    this.store.run('UPDATE data_sets SET name = ? WHERE id = ?', name, id);
  }

  /** Writes the label, as every OPEN for output does. */
  setDcb(id: number, { recfm, lrecl, blksize }: Partial<Dcb>): void {
    this.store.run(
      'UPDATE data_sets SET recfm = ?, lrecl = ?, blksize = ?, version = version + 1 WHERE id = ?',
      recfm ?? null,
      lrecl ?? null,
      blksize ?? null,
      id,
    );
  }

  setSpace(id: number, tracks: number, extents: number): void {
    this.countTracks(id, -1);
    this.store.run(
      'UPDATE data_sets SET tracks = ?, extents = ? WHERE id = ?',
      tracks,
      extents,
      id,
    );
    this.countTracks(id, 1);
  }

  /** A member, or without one the blocks of a sequential data set. */
  part(id: number, member = ''): Part | undefined {
    const sql = 'SELECT id FROM parts WHERE data_set = ? AND name = ?';
    const partId = this.store.value<number>(sql, id, member);
    return partId === undefined ? undefined : new Part(this.store, partId);
  }

  members(id: number): string[] {
    return this.store
      .column<string>("SELECT name FROM parts WHERE data_set = ? AND name <> ''", id)
      .sort(inDirectoryOrder);
  }

  memberCount(id: number): number {
    return this.directoryOf(id).members;
  }

  /** Room for a member, which the directory does not show until it is stowed. */
  beginMember(id: number): Part {
    return new Part(this.store, this.store.run('INSERT INTO parts (data_set) VALUES (?)', id));
  }

  /** Enters a member in the directory, in place of any of that name, or renames one. */
  stow(id: number, part: Part, member: string, shipped = false): void {
    this.removeMember(id, member);
    const isNew = this.store.value('SELECT name FROM parts WHERE id = ?', part.id) === null;
    const sql = 'UPDATE parts SET name = ?, shipped = ? WHERE id = ?';
    this.store.run(sql, member, Number(shipped), part.id);
    if (isNew) this.countMember(id, part, 1);
  }

  isShipped(part: Part): boolean {
    return this.store.value('SELECT shipped FROM parts WHERE id = ?', part.id) === 1;
  }

  removeMember(id: number, member: string): void {
    const part = this.part(id, member);
    if (part) this.countMember(id, part, -1);
    this.store.run('DELETE FROM parts WHERE data_set = ? AND name = ?', id, member);
  }

  /** Drops the members that were begun and never stowed. */
  dropUnstowed(): void {
    this.store.run('DELETE FROM parts WHERE name IS NULL');
  }

  /** The blocks of the whole data set, and the track space that they and any directory take. */
  usage(dataSet: DataSet): { blocks: number; bytes: number } {
    const { id, dsorg, directoryBlocks } = dataSet;
    const { blocks, bytes } = dsorg === 'PO' ? this.directoryOf(id) : this.addUp(id);
    return { blocks, bytes: bytes + directoryBlocks * DIRECTORY_BLOCK_BYTES };
  }

  view(dataSet: DataSet, catalogued: boolean): DataSetView {
    const { name, volume, dsorg, recfm, lrecl, blksize, tracks, createdAtUs } = dataSet;
    const { blocks, bytes } = this.usage(dataSet);
    return {
      name,
      volume,
      catalogued,
      dsorg,
      recfm,
      lrecl,
      blksize,
      tracks,
      createdAtUs,
      blocks,
      tracksUsed: tracksHolding(bytes),
      members: dsorg === 'PO' ? this.members(dataSet.id) : [],
    };
  }

  private directoryOf(id: number): Directory {
    const directory = this.directories.get(id) ?? this.addUp(id);
    this.directories.set(id, directory);
    return directory;
  }

  private addUp(id: number): Directory {
    const sql = 'SELECT id FROM parts WHERE data_set = ? AND name IS NOT NULL';
    const directory = { members: 0, blocks: 0, bytes: 0 };
    for (const partId of this.store.column<number>(sql, id))
      count(directory, new Part(this.store, partId), 1);
    return directory;
  }

  private countMember(id: number, part: Part, sign: Sign): void {
    const directory = this.directories.get(id);
    if (directory) count(directory, part, sign);
  }

  private countTracks(id: number, sign: Sign): void {
    const dataSet = this.byId(id);
    const total = dataSet && this.tracksByVolume.get(dataSet.volume);
    if (dataSet && total !== undefined)
      this.tracksByVolume.set(dataSet.volume, total + sign * dataSet.tracks);
  }
}
