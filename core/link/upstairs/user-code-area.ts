import { describeInternalError } from '../../os/internal-error';
import type { Os } from '../../os/os';
import { SECOND } from '../../protocol';
import { Signal, sleep, type Task } from '../../sim/task';
import { LineBroken } from '../line/connection';
import type { Trace } from '../line/trace';
import { type CallSequence, hex } from './statuses';
import type { EntryHead } from './tables';
import {
  CodeFault,
  type CodeFile,
  type CoreImageLibrary,
  Refusal,
  type UserCode,
} from './user-code';

export const BUFFER_BYTES = 3600;
export const AREA_BYTES = 40 * 1024;
/** A user code that has not returned by then is taken to be in a loop. */
const CALL_LIMIT_US = 60 * SECOND;
/** The time that it takes to search the core image library and read the overlay from a 2314 disk. */
const LOAD_US = 2 * SECOND;

export interface AreaParts {
  os: Os;
  library: CoreImageLibrary;
  trace: Trace;
}

/** The 40K at the end of the CTC code, which holds one user code, and the two data buffers. */
export class UserCodeArea {
  readonly buffers = [new Uint8Array(BUFFER_BYTES), new Uint8Array(BUFFER_BYTES)] as const;
  readonly freed = new Signal();
  busy = false;
  /** Its system or its monitor has died, so its user code is called no more. */
  lost = false;
  private resident: { loadingName: string; revision: number; code: UserCode } | null = null;

  constructor(private readonly parts: AreaParts) {}

  get nowUs(): number {
    return this.parts.os.clock.nowUs;
  }

  *occupy(work: Task): Task {
    this.busy = true;
    try {
      yield* work;
    } finally {
      this.busy = false;
      this.freed.raise();
    }
  }

  /** Brings an entry's user code in, unless it is there already and need not be fresh. */
  *load({ codeName, loadingName, fresh }: EntryHead): Task {
    const { revision } = this.parts.library;
    if (
      fresh ||
      this.resident?.loadingName !== loadingName ||
      this.resident.revision !== revision
    ) {
      this.resident = null;
      yield* sleep(LOAD_US);
      const code = this.parts.library.load(loadingName);
      if (!code)
        throw new Refusal(
          'PHASE NOT FOUND',
          `No user code is catalogued upstairs as ${loadingName}.`,
        );
      if (code.sizeBytes > AREA_BYTES) {
        throw new Refusal(
          'PHASE TOO LARGE',
          `${loadingName} needs ${code.sizeBytes} bytes, and the area has ${AREA_BYTES}.`,
        );
      }
      this.resident = { loadingName, revision, code };
    }
    const { name } = this.resident.code;
    if (name !== codeName) {
      throw new Refusal(
        'WRONG CODE NAME',
        `The table expects user code ${codeName}, but ${loadingName} is ${name}.`,
      );
    }
  }

  /** Forgets the code in core, so that the next file loads it afresh. */
  drop(): void {
    this.resident = null;
  }

  /**
   * Calls the user code once. One that fails, loops or returns an unknown status is dropped with a
   * Refusal.
   */
  *call(sequence: CallSequence, status: number, buffer: Uint8Array, file: CodeFile): Task<number> {
    if (this.lost) throw new LineBroken();
    const { code } = this.resident!;
    const trace = (path: 'to-code' | 'from-code', byte: number, meaning = 'not a status'): void =>
      this.parts.trace.record({
        transmission: file.facts.transmission,
        path,
        kind: 'status',
        text: `${code.name} ${hex(byte)}: ${meaning}`,
        bytes: Uint8Array.of(byte),
      });
    trace('to-code', status, sequence.input[status]);
    try {
      const reply = yield* this.watch(code.call(status, buffer, file));
      trace('from-code', reply, sequence.output[reply]);
      if (reply in sequence.output) return reply;
      throw new CodeFault(`it returned ${hex(reply)}, which is not an output status`);
    } catch (error) {
      if (error instanceof LineBroken) throw error;
      this.drop();
      const cause =
        error instanceof CodeFault
          ? error.message.replace(/\.$/, '')
          : describeInternalError(error);
      throw new Refusal('USER CODE CANCELLED', `User code ${code.name} is dropped: ${cause}.`);
    }
  }

  /** Tells the code in core, if there still is one, to terminate. Its answer no longer matters. */
  *terminate(sequence: CallSequence, status: number, file: CodeFile): Task {
    try {
      if (this.resident) yield* this.call(sequence, status, this.buffers[0].subarray(0, 0), file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  private *watch(call: Task<number>): Task<number> {
    const limitUs = this.nowUs + CALL_LIMIT_US;
    for (let next = call.next(); ; next = call.next()) {
      if (next.done) return next.value;
      yield {
        ...next.value,
        delayUs: Math.min(next.value.delayUs ?? Infinity, limitUs - this.nowUs),
      };
      if (this.lost) throw new LineBroken();
      if (this.nowUs >= limitUs)
        throw new CodeFault(`it has not returned from one call in ${CALL_LIMIT_US / SECOND} s`);
    }
  }
}
