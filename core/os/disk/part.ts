import type { Store } from '../../store/store';
import { endOfBlock } from './geometry';

/** A run of blocks on disk: a sequential data set, or one member of a library. Blocks count from 0. */
export class Part {
  constructor(
    private readonly store: Store,
    readonly id: number,
  ) {}

  /** How many blocks it has, and the track space that they take. */
  get extent(): { blocks: number; endsAt: number } {
    return (
      this.store.get(
        'SELECT number + 1 AS blocks, ends_at FROM blocks WHERE part = ? ORDER BY number DESC LIMIT 1',
        this.id,
      ) ?? { blocks: 0, endsAt: 0 }
    );
  }

  /** False once its data set has been scratched, or the member replaced. */
  get exists(): boolean {
    return this.store.value('SELECT 1 FROM parts WHERE id = ?', this.id) !== undefined;
  }

  blockLengths(): number[] {
    const sql = 'SELECT length(data) FROM blocks WHERE part = ? ORDER BY number';
    return this.store.column(sql, this.id);
  }

  block(number: number): Uint8Array | undefined {
    return this.store.value(
      'SELECT data FROM blocks WHERE part = ? AND number = ?',
      this.id,
      number,
    );
  }

  *blocks(): Generator<Uint8Array> {
    for (let number = 0, block; (block = this.block(number)); number++) yield block;
  }

  append(data: Uint8Array): void {
    const { blocks, endsAt } = this.extent;
    this.store.run(
      'INSERT INTO blocks VALUES (?, ?, ?, ?)',
      this.id,
      blocks,
      endOfBlock(endsAt, data.length),
      data,
    );
  }

  /** Rewrites a block in place, at the same length. */
  update(number: number, data: Uint8Array): void {
    this.store.run(
      'UPDATE blocks SET data = ? WHERE part = ? AND number = ?',
      data,
      this.id,
      number,
    );
  }

  truncate(blocks: number): void {
    this.store.run('DELETE FROM blocks WHERE part = ? AND number >= ?', this.id, blocks);
  }
}
