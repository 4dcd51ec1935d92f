import type { Clock } from '../../sim/clock';
import { OPERATIONS, type Status, STATUS, STATUS_NAMES } from '../codes';
import type { SignalView } from '../contract';

const KEPT_SIGNALS = 200;

const hex = (code: number): string => code.toString(16).toUpperCase().padStart(2, '0');

type Entry = Omit<SignalView, 'code' | 'status'> & { code: number; status: Status };

/** The last signals between the 360 and one terminal. */
export class Signals {
  private readonly entries: Entry[] = [];
  private nextId = 1;

  constructor(private readonly clock: Clock) {}

  central(code: number, bytes: number, status: Status): void {
    this.add('central', code, OPERATIONS.get(code)?.name ?? 'no such command', bytes, status);
  }

  remote(code: number, operation: string, bytes = 0): void {
    this.add('remote', code, operation, bytes, STATUS.done);
  }

  views(): SignalView[] {
    return this.entries
      .slice(-KEPT_SIGNALS)
      .map((entry) => ({ ...entry, code: hex(entry.code), status: STATUS_NAMES[entry.status] }));
  }

  private add(from: Entry['from'], code: number, operation: string, bytes: number, status: Status) {
    const entry = {
      id: this.nextId++,
      atUs: this.clock.nowUs,
      from,
      code,
      operation,
      bytes,
      status,
    };
    if (this.entries.push(entry) === 2 * KEPT_SIGNALS) this.entries.splice(0, KEPT_SIGNALS);
  }
}
