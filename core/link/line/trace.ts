import type { Clock } from '../../sim/clock';
import type { Store } from '../../store/store';
import type { TraceView } from '../contract';

const KEPT_ENTRIES = 10_000;
const PRUNE_EVERY_ENTRIES = 500;
const KEPT_BYTES = 64;

export type Traced = Pick<TraceView, 'transmission' | 'path' | 'kind' | 'text' | 'bytes'>;

/** What the line monitor shows. */
export class Trace {
  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {}

  record({ transmission, path, kind, text, bytes }: Traced): void {
    const id = this.store.run(
      'INSERT INTO line_trace (at_us, transmission, path, kind, text, length, bytes) VALUES (?, ?, ?, ?, ?, ?, ?)',

      this.clock.nowUs,
      transmission,
      path,
      kind,
      text,
      bytes.length,
      bytes.subarray(0, KEPT_BYTES),
    );
    if (id % PRUNE_EVERY_ENTRIES === 0)
      this.store.run('DELETE FROM line_trace WHERE id <= ?', id - KEPT_ENTRIES);
  }

  read(afterId: number, limit: number): TraceView[] {
    const sql = 'SELECT * FROM line_trace WHERE id > ? ORDER BY id DESC LIMIT ?';
    return this.store.all<TraceView>(sql, afterId, limit).reverse();
  }
}
