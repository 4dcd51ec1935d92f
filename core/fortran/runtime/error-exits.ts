/** Calls the subroutines that ERRSET has named, as `CALL exit (IFIX, NUMBER, data...)`. */

import type { Task } from '../../sim/task';
import type { FortranIo } from '../io/api';
import { RETURN_CODE } from '../linkage';
import type { Machine } from './machine';

/**
 * The values of IFIX, by which an exit says whose fix-up is wanted. On entry it says the user's.
 */
const FixUp = { standard: 0, user: 1 };

/** Overflow, underflow and divide check. Every later number is a standard function's. */
const LAST_INTERRUPT = 209;

const WORD_BYTES = 4;
/** Whatever length an exit gives its third argument, it stays within this. */
const DATUM_BYTES = 16;

export class ErrorExits {
  private addresses: { fixUp: number; number: number; datum: number } | null = null;
  /** An error within an exit has the standard fix-up, or the exit would be called for ever. */
  private isInExit = false;

  constructor(
    private readonly machine: Machine,
    private readonly io: FortranIo,
    private readonly start: (procedure: number, addresses: number[]) => Task,
  ) {}

  /** Deals with the errors of one operation, and answers whether it is to be done again. */
  *interrupt(resultBytes: number): Task {
    const { machine } = this;
    const result = machine.addressOperand(0);
    const args = [machine.addressOperand(1), machine.addressOperand(2)];
    machine.setRegister(RETURN_CODE, 0);
    for (const { number, text } of machine.takeInterruptions()) {
      const isFunction = number > LAST_INTERRUPT;
      const consult = (exit: number) =>
        isFunction ? this.call(exit, number, args) : this.mend(exit, number, result, resultBytes);
      const isMended = yield* this.io.errors.refer(number, text, this.isInExit ? null : consult);
      if (isMended && isFunction) return machine.setRegister(RETURN_CODE, 1);
    }
  }

  /**
   * Calls the exits of other errors. They have waited until their statement ended, so that they can
   * do input and output of their own.
   */
  *callDue(): Task {
    if (this.io.isInStatement) return;
    const due = this.io.errors.takeDueExits();
    for (const { exit, number, datum } of this.isInExit ? [] : due) {
      this.machine.region.setInteger(this.area.datum, datum);
      yield* this.call(exit, number, [this.area.datum]);
    }
  }

  private get area() {
    const { region } = this.machine;
    return (this.addresses ??= {
      fixUp: region.allocate(WORD_BYTES),
      number: region.allocate(WORD_BYTES),
      datum: region.allocate(DATUM_BYTES),
    });
  }

  /** The exit has a copy of the result, so that it can take a REAL*4 as a REAL*8. */
  private *mend(exit: number, number: number, result: number, sizeBytes: number): Task<boolean> {
    const { region } = this.machine;
    const { datum } = this.area;
    region.write(datum, new Uint8Array(DATUM_BYTES));
    region.write(datum, region.read(result, sizeBytes));
    const isMended = yield* this.call(exit, number, [datum]);
    if (isMended) region.write(result, region.read(datum, sizeBytes));
    return isMended;
  }

  /** True if the exit has made its own fix-up. */
  private *call(exit: number, number: number, data: number[]): Task<boolean> {
    const { machine, area } = this;
    machine.region.setInteger(area.fixUp, FixUp.user);
    machine.region.setInteger(area.number, number);
    const restore = machine.saveRegisters();
    this.isInExit = true;
    try {
      yield* this.start(exit, [area.fixUp, area.number, ...data]);
    } finally {
      this.isInExit = false;
    }
    restore();
    return machine.region.integer(area.fixUp) !== FixUp.standard;
  }
}
