import type { Os } from '../../os/os';
import type { KcrtBinView, KcrtScreenView } from '../contract';
import type { FileFacts } from '../upstairs/user-code';
import { rowsOf, type Screen } from './screen';

/** When more bins than this are in use, those that have gone longest without a new screen are emptied. */
export const KEPT_BINS = 2000;
const COLUMNS = 'bin, data_set, via, received_at_us, updates';

/** The disk space upstairs in which each bin's latest screen is kept. */
export class Bins {
  constructor(private readonly os: Os) {}

  all(): KcrtBinView[] {
    return this.os.store.all(`SELECT ${COLUMNS} FROM kcrt_bins ORDER BY received_at_us DESC, bin`);
  }

  screenIn(bin: string): KcrtScreenView | null {
    const sql = `SELECT ${COLUMNS}, data FROM kcrt_bins WHERE bin = ?`;
    const row = this.os.store.get<KcrtBinView & { data: Uint8Array }>(sql, bin);
    if (!row) return null;
    const { data, ...about } = row;
    return { ...about, rows: rowsOf(data, this.os.codePage.value) };
  }

  /** Whether the bin's screen was posted after this file. */
  hasNewer(bin: string, { order }: FileFacts): boolean {
    const sql = 'SELECT 1 FROM kcrt_bins WHERE bin = ? AND transmission > ?';
    return this.os.store.value(sql, bin, order) !== undefined;
  }

  /**
   * Each bin remembers the newest transmission that has filled it. A checkout tape has no
   * transmission and leaves that alone, so a live product that arrives after it is still shown.
   */
  fill(screens: Screen[], { dataSet, via, order }: FileFacts): void {
    const { store, clock } = this.os;
    for (const { bin, data } of screens) {
      store.run(
        `INSERT INTO kcrt_bins VALUES (?, ?, ?, ?, 1, ?, ?) ON CONFLICT DO UPDATE SET
           data_set = excluded.data_set, via = excluded.via, received_at_us = excluded.received_at_us,
           updates = updates + 1, data = excluded.data, transmission = max(transmission, excluded.transmission)`,
        bin,
        dataSet,
        via,
        clock.nowUs,
        data,
        order ?? 0,
      );
    }
    store.run(
      `DELETE FROM kcrt_bins WHERE (SELECT count(*) FROM kcrt_bins) > ? AND bin IN
         (SELECT bin FROM kcrt_bins ORDER BY received_at_us DESC, rowid DESC LIMIT -1 OFFSET ?)`,
      KEPT_BINS,
      KEPT_BINS,
    );
  }
}
