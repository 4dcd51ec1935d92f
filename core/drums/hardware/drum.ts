import { encodeText } from '../../media/ebcdic';
import type { Clock } from '../../sim/clock';
import { Random } from '../../sim/random';
import type { DrumFault, DrumName } from '../contract';
import {
  COUNT_BYTES,
  FIRST_DATA_TRACK,
  RECORD_0_AT,
  RECORD_1_AT,
  RECORD_OVERHEAD_BYTES,
  REVOLUTION_BYTES,
  REVOLUTION_US,
  TRACK_BYTES,
  TRACKS,
} from './geometry';

/** The revolution of a drum with the `slow` fault. It makes the report's calculation wait for its data. */
const SLOW_REVOLUTION_US = 3 * REVOLUTION_US;
const READS_PER_DATA_CHECK = 50;
/** The two IPL records, then the volume label. */
const IPL_RECORD_BYTES = [24, 144];
const LABEL_BYTES = 80;

export interface DrumRecord {
  /** Where its count area starts. */
  readonly at: number;
  readonly data: Uint8Array;
}

const emptyTrack = (): DrumRecord[] => [{ at: RECORD_0_AT, data: new Uint8Array(COUNT_BYTES) }];

/** One IBM 2301: what is recorded on it, how far it has turned, and what is wrong with it. */
export class Drum {
  readonly name: DrumName;
  /** Its address, whose first digit is its channel. */
  readonly unit: string;
  readonly volser: string;
  /** Each track's records, from record 0. */
  readonly tracks = Array.from({ length: TRACKS }, emptyTrack);
  fault: DrumFault | null = null;
  badTrack: number | null = null;
  revolutionUs = REVOLUTION_US;
  private readsToDataCheck = 0;
  /** At `markUs`, this many bytes had passed the heads. */
  private markBytes: number;
  private markUs = 0;

  constructor(
    private readonly clock: Clock,
    readonly number: 1 | 2,
  ) {
    this.name = `drum${number}`;
    this.unit = `${number + 3}C0`;
    this.volser = `DRUM0${number}`;
    this.markBytes = new Random(2301, number).below(REVOLUTION_BYTES);
    const label = encodeText(`VOL1${this.volser}`.padEnd(LABEL_BYTES));
    [...IPL_RECORD_BYTES.map((length) => new Uint8Array(length)), label].forEach((data, index) =>
      this.format(0, index + 1, data),
    );
  }

  /** How many bytes have passed the heads, over all revolutions. */
  get position(): number {
    if (this.fault === 'not-ready') return this.markBytes;
    const turns = (this.clock.nowUs - this.markUs) / this.revolutionUs;
    return this.markBytes + turns * REVOLUTION_BYTES;
  }

  /** The time at which the drum will have turned to a position. */
  timeUs(position: number): number {
    return this.markUs + ((position - this.markBytes) * this.revolutionUs) / REVOLUTION_BYTES;
  }

  /** Where the count area of a record that followed this one would start. */
  after(track: number, record: number): number {
    const { at, data } = this.tracks[track]![record]!;
    return record === 0 ? RECORD_1_AT : at + RECORD_OVERHEAD_BYTES + data.length;
  }

  fits(track: number, record: number, length: number): boolean {
    return this.after(track, record - 1) - RECORD_1_AT + length <= TRACK_BYTES;
  }

  /** Writes a new record, which erases the rest of its track. */
  format(track: number, record: number, data: Uint8Array): void {
    const records = this.tracks[track]!;
    records.splice(record, Infinity, { at: this.after(track, record - 1), data });
  }

  erase(track: number): void {
    this.tracks[track] = emptyTrack();
  }

  /** `trackInUse` is the one that goes bad, if a track does. */
  setFault(fault: DrumFault | null, trackInUse = FIRST_DATA_TRACK): void {
    this.markBytes = this.position;
    this.markUs = this.clock.nowUs;
    this.revolutionUs = fault === 'slow' ? SLOW_REVOLUTION_US : REVOLUTION_US;
    // The engineer wires in a spare track, which is blank.
    if (this.badTrack !== null) this.erase(this.badTrack);
    this.badTrack = fault === 'bad-track' ? trackInUse : null;
    this.readsToDataCheck = 0;
    this.fault = fault;
  }

  /**
   * Whether the record that is being read has a wrong bit. The first read after the fault begins
   * always has.
   */
  misreads(): boolean {
    return this.fault === 'data-check' && this.readsToDataCheck++ % READS_PER_DATA_CHECK === 0;
  }
}
