import type { Store } from '../../store/store';
import { NORD_DISK_PAGES, NORD_PAGE_BYTES } from '../contract';
import type { Content, FileKey } from './file';

const MAX_FILES = 32;
const MAX_BYTES = NORD_DISK_PAGES * NORD_PAGE_BYTES;

/** What files held before they were last written over or deleted. It takes none of the disk's pages. */
export class OldFiles {
  constructor(private readonly store: Store) {}

  /** The latest first. */
  all(): FileKey[] {
    return this.store.all('SELECT name, type FROM nord_old_files ORDER BY id DESC');
  }

  /** The oldest make way for it. */
  keep({ name, type }: FileKey, { format, records, data }: Content): void {
    this.store.run(
      'REPLACE INTO nord_old_files (name, type, format, records, data) VALUES (?, ?, ?, ?, ?)',
      name,
      type,
      format,
      records,
      data,
    );
    this.store.run(
      `DELETE FROM nord_old_files WHERE id IN (
         SELECT id FROM (
           SELECT id, count(*) OVER later AS files, sum(length(data)) OVER later AS bytes
           FROM nord_old_files WINDOW later AS (ORDER BY id DESC))
         WHERE files > ? OR (files > 1 AND bytes > ?))`,
      MAX_FILES,
      MAX_BYTES,
    );
  }

  read({ name, type }: FileKey): Content {
    const sql = 'SELECT format, records, data FROM nord_old_files WHERE name = ? AND type = ?';
    return this.store.all<Content>(sql, name, type)[0]!;
  }
}
