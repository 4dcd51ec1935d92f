import type { Os } from '../../os/os';
import { MS } from '../../protocol';
import { Random } from '../../sim/random';
import { Signal, type Task } from '../../sim/task';
import type { Position } from './switch-box';
import type { Trace, Traced } from './trace';

/** The adapter's name as a device. */
export const ADAPTER = 'ctc';

/** The speed of the 360/40's selector channel, which is the slower end. */
const BYTES_PER_MS = 400;
/** The time for an attention interrupt and the 40's answer to it, which every record costs. */
const TURNAROUND_US = 15 * MS;
/** Of a failing adapter's blocks, one in this many arrives damaged. */
const ERROR_ODDS = 4;
const TRIES = 4;
const RETRY_US = 500 * MS;

/** The connection is gone. Whoever broke it has already put the file back. */
export class LineBroken extends Error {}

/** The file must start again later. The message says why. */
export class Interruption extends Error {}

/** One connection through the adapter, from a handshake to the next break. */
export class Connection {
  open = true;
  /** Whether the two monitors have shaken hands. */
  shaken = false;
  readonly closed = new Signal();
  private readonly random: Random;

  constructor(
    private readonly os: Os,
    private readonly trace: Trace,
    readonly position: Position,
  ) {
    this.random = new Random(os.clock.nowUs);
  }

  close(): void {
    this.open = false;
    this.closed.raise();
  }

  check(): void {
    if (!this.open) throw new LineBroken();
  }

  *pause(delayUs: number): Task {
    this.check();
    yield { delayUs, signal: this.closed };
    this.check();
  }

  /** Passes one record. It has been on its way for `spentUs` already, while a user code worked. */
  *pass(record: Traced, spentUs = 0): Task {
    const { os, trace } = this;
    const durationUs = TURNAROUND_US + (record.bytes.length * MS) / BYTES_PER_MS;
    yield* this.pause(durationUs - spentUs);
    for (let tries = 1; record.kind === 'block' && this.garbles(); tries++) {
      trace.record({
        ...record,
        kind: 'error',
        text: `Channel data check on try ${tries} of ${TRIES}`,
      });
      if (tries === TRIES)
        throw new Interruption(`The adapter damaged one block ${TRIES} times running.`);
      if (tries === 1) {
        const plain = 'The adapter damaged a block, which is sent again.';
        os.log.write(this.position.system, 'error', 'CTC013W CHANNEL DATA CHECK - RETRYING', plain);
      }
      yield* this.pause(RETRY_US + durationUs);
    }
    trace.record(record);
  }

  private garbles(): boolean {
    return this.os.faults.of(ADAPTER) === 'intermittent' && this.random.below(ERROR_ODDS) === 0;
  }
}
