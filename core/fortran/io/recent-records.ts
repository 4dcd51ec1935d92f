const MAX_RECORDS = 1024;
const MAX_BYTES = 1 << 20;

/** The last records that passed through a unit, so that BACKSPACE seldom has to start again. */
export class RecentRecords {
  private records: Uint8Array[] = [];
  private bytes = 0;

  add(record: Uint8Array): void {
    if (this.records.length >= MAX_RECORDS || this.bytes >= MAX_BYTES) {
      const dropped = this.records.splice(0, Math.ceil(this.records.length / 2));
      for (const { length } of dropped) this.bytes -= length;
    }
    this.records.push(record);
    this.bytes += record.length;
  }

  /** `back(1)` is the latest. Null if it has been forgotten. */
  back(count: number): Uint8Array | null {
    return this.records[this.records.length - count] ?? null;
  }

  clear(): void {
    this.records = [];
    this.bytes = 0;
  }
}
