import type { Clock } from '../../sim/clock';
import type { Store } from '../../store/store';
import { NORD_DISK_PAGES, NORD_PAGE_BYTES, type NordFileView } from '../contract';
import { NordError } from '../error';
import type { Content, FileKey } from './file';
import { OldFiles } from './old-files';

const MAX_FILES = 256;

export interface DiskFile extends FileKey, Omit<NordFileView, 'name' | 'pages' | 'continuous'> {
  /** 0 for an indexed file, which grows as it is written. */
  reservedPages: number;
}

/** A file that is to be written. A new one does not exist until it has been. */
export interface Target extends FileKey {
  isNew: boolean;
}

export const fullName = ({ name, type }: FileKey): string => `${name}:${type}`;

export const pagesOf = ({ bytes, reservedPages }: DiskFile): number =>
  reservedPages || Math.ceil(bytes / NORD_PAGE_BYTES);

export function textContent(lines: readonly string[]): Content {
  const data = Buffer.from(lines.map((line) => `${line}\r\n`).join(''), 'latin1');
  return { format: 'text', records: lines.length, data };
}

export function alreadyExists(key: FileKey, cure = ''): NordError {
  return new NordError(
    'FILE ALREADY EXISTS',
    `${fullName(key)} is there already. Choose another name${cure}.`,
  );
}

/** The user's files. Each is replaced whole or not at all. */
export class Disk {
  readonly old: OldFiles;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {
    this.old = new OldFiles(store);
  }

  all(): DiskFile[] {
    return this.store.all(
      `SELECT name, type, reserved_pages, format, records, written_at_us, revision,
              length(data) AS bytes FROM nord_files ORDER BY name, type`,
    );
  }

  find({ name, type }: FileKey): DiskFile | undefined {
    return this.all().find((file) => file.name === name && file.type === type);
  }

  get freePages(): number {
    return this.all().reduce((free, file) => free - pagesOf(file), NORD_DISK_PAGES);
  }

  read({ name, type }: FileKey): Uint8Array {
    return this.store.value('SELECT data FROM nord_files WHERE name = ? AND type = ?', name, type)!;
  }

  /** Whether the file is there, with just these bytes. */
  holds(key: FileKey, data: Uint8Array): boolean {
    return this.find(key)?.bytes === data.length && Buffer.compare(this.read(key), data) === 0;
  }

  /** A text file's lines. */
  lines(key: FileKey): string[] {
    const file = this.find(key)!;
    if (file.format !== 'text' && file.bytes > 0) {
      throw new NordError(
        'NOT A SYMBOLIC FILE',
        `${fullName(key)} holds binary data, not text. (J-P)IBM-DATA copies it, and TYPE-FILE shows it.`,
      );
    }
    return Buffer.from(this.read(key)).toString('latin1').split('\r\n').slice(0, -1);
  }

  /** Gives a check that throws for a size that the file cannot have. */
  roomFor(target: Target): (bytes: number) => void {
    const old = this.find(target);
    const pages = old?.reservedPages || this.freePages + (old ? pagesOf(old) : 0);
    return (bytes) => {
      if (bytes <= pages * NORD_PAGE_BYTES) return;
      if (!old?.reservedPages) throw this.full();
      throw new NordError(
        'CONTINUOUS FILE TOO SHORT',
        `${fullName(target)} has ${pages} pages of ${NORD_PAGE_BYTES} bytes, and the data needs more. EXPAND-FILE adds pages.`,
      );
    };
  }

  write(target: Target, { format, records, data }: Content): void {
    const { name, type } = target;
    if (target.isNew && this.find(target)) throw alreadyExists(target);
    if (target.isNew && this.all().length >= MAX_FILES) {
      throw new NordError(
        'ATTEMPT TO CREATE TOO MANY FILES',
        `A user may have ${MAX_FILES} files. DELETE-FILE makes room.`,
      );
    }
    this.roomFor(target)(data.length);
    const old = this.find(target);
    if (old && !this.holds(old, data)) this.keepOld(old);
    this.store.run(
      'REPLACE INTO nord_files VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      name,
      type,
      old?.reservedPages ?? 0,
      format,
      records,
      this.clock.nowUs,
      (old?.revision ?? 0) + 1,
      data,
    );
  }

  /** With no pages it is an indexed file. */
  create(key: FileKey, pages: number): void {
    if (pages > this.freePages) throw this.full();
    this.write({ ...key, isNew: true }, textContent([]));
    this.reserve(key, pages);
  }

  /** Adds to a continuous file. */
  reserve({ name, type }: FileKey, pages: number): void {
    if (pages > this.freePages) throw this.full();
    this.store.run(
      'UPDATE nord_files SET reserved_pages = reserved_pages + ? WHERE name = ? AND type = ?',
      pages,
      name,
      type,
    );
  }

  rename(from: FileKey, to: FileKey): void {
    this.store.run(
      'UPDATE nord_files SET name = ?, type = ? WHERE name = ? AND type = ?',
      to.name,
      to.type,
      from.name,
      from.type,
    );
  }

  delete(file: DiskFile): void {
    this.keepOld(file);
    this.store.run('DELETE FROM nord_files WHERE name = ? AND type = ?', file.name, file.type);
  }

  private keepOld(file: DiskFile): void {
    if (file.bytes > 0) this.old.keep(file, { ...file, data: this.read(file) });
  }

  private full(): NordError {
    return new NordError(
      'NO MORE PAGES AVAILABLE',
      `The disk has ${this.freePages} free pages of ${NORD_PAGE_BYTES} bytes, which is too few. DELETE-FILE makes room.`,
    );
  }
}
