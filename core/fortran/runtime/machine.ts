/** One loaded copy of a program's code: starts it, resumes it, and says where it is. */

import { Abend } from '../../os/abend';
import type { Task } from '../../sim/task';
import type { ErrorMonitor, SourcePlace } from '../io/api';
import type { Cell, Place } from '../ir';
import { mathematicalLibrary } from '../library/mathematics';
import { ARGUMENT_SLOTS, linkageOffset } from '../linkage';
import { GIVE_WAY } from '../slices';
import { NO_ENTRANCE, type Waypoint } from '../wasm/linked-program';
import {
  activeFlag,
  calledFrom,
  Fault,
  FAULT_COUNT,
  FAULTS,
  FRAME_COUNT,
  FRAMES,
  FUEL,
  INTERRUPTED,
  LINKAGE_BYTES,
  LINKAGE_END,
  MAX_FAULTS,
  MIXED_SIGNS,
  MIXED_SIGNS_BYTES,
  REQUEST,
  WAYPOINT,
  TOP,
} from '../wasm/memory-map';
import { engine } from './engine';
import type { Image } from './image';
import { Region } from './region';

const MAX_TRACEBACK = 20;

const INTERRUPTS: Record<number, [error: number, name: string]> = {
  [Fault.overflow]: [207, 'OVERFLOW'],
  [Fault.underflow]: [208, 'UNDERFLOW'],
  [Fault.divide]: [209, 'DIVIDE CHECK'],
  [Fault.fixedDivide]: [209, 'FIXED-POINT DIVIDE CHECK'],
};

/** A routine that has given way. */
export interface Frame {
  readonly routine: number;
  readonly entrance: number;
}

interface Exports {
  start(procedure: number): number;
  resume(routine: number, entrance: number): number;
}

const modules = new WeakMap<Image, object>();

export class Machine {
  readonly region: Region;
  /** What OVERFL and DVCHK test: the numbers of the errors since each was last called. */
  readonly indicators = { range: 0, divide: 0 };
  private readonly exports: Exports;
  private readonly library = mathematicalLibrary((number, text) => {
    this.reportFaults();
    this.report(number, text);
  });
  private readonly interruptions: { number: number; text: string }[] = [];

  constructor(
    private readonly image: Image,
    private readonly errors: () => ErrorMonitor,
  ) {
    this.region = new Region(image.lowest);
    for (const { bytes, count, ...location } of image.initial) {
      const run = new Uint8Array(bytes.length * count);
      run.set(bytes);
      for (let done = bytes.length; done < run.length; done *= 2) run.copyWithin(done, 0, done);
      this.region.write(image.addressOf(location), run);
    }
    if (!modules.has(image)) modules.set(image, new engine.Module(image.bytes));
    const host = {
      memory: this.region.memory,
      library: this.library.evaluate,
      reportFaults: () => this.reportFaults(),
      recursion: (routine: number) => {
        const name = image.routineNames[routine]!;
        throw new Abend(
          'S0C1',
          `${name} was called again before it had returned. FORTRAN IV has no recursion.`,
        );
      },
    };
    this.exports = new engine.Instance(modules.get(image)!, { host }).exports as Exports;
  }

  get fuel(): number {
    return this.word(FUEL);
  }

  set fuel(cycles: number) {
    this.setWord(FUEL, cycles);
  }

  get waypointNumber(): number {
    return this.word(WAYPOINT);
  }

  set waypointNumber(waypoint: number) {
    this.setWord(WAYPOINT, waypoint);
  }

  get waypoint(): Waypoint {
    return this.image.waypoints[this.waypointNumber]!;
  }

  /** What the program last stopped to ask for. Asking clears it. */
  takeRequest(): number {
    const request = this.word(REQUEST);
    this.setWord(REQUEST, 0);
    return request;
  }

  operand(index: number): number {
    return this.word(linkageOffset(ARGUMENT_SLOTS[index]!));
  }

  addressOperand(index: number): number {
    return TOP - this.operand(index);
  }

  register(cell: Cell): number {
    return this.word(linkageOffset(cell));
  }

  setRegister(cell: Cell, value: number | Uint8Array): void {
    if (typeof value === 'number') this.setWord(linkageOffset(cell), value);
    else this.region.bytes.set(value.toReversed(), linkageOffset(cell));
  }

  /**
   * Returns a function that restores all that a call in the middle of a statement would disturb.
   */
  saveRegisters(): () => void {
    const { waypointNumber } = this;
    const linkage = this.region.bytes.slice(LINKAGE_END - LINKAGE_BYTES, LINKAGE_END);
    const restoreLibrary = this.library.save();
    return () => {
      this.waypointNumber = waypointNumber;
      this.region.bytes.set(linkage, LINKAGE_END - LINKAGE_BYTES);
      restoreLibrary();
    };
  }

  /** In a program with error exits: what has gone wrong in the operation that has just stopped it. */
  takeInterruptions(): { number: number; text: string }[] {
    this.setWord(INTERRUPTED, 0);
    return this.interruptions.splice(0);
  }

  /**
   * Has the engine compile the functions a few at a time. It would otherwise compile each at its
   * first call, and one slice could call thousands.
   */
  *warmUp(): Task {
    for (const routine of this.image.routineNames.keys()) {
      yield GIVE_WAY;
      this.exports.resume(routine, NO_ENTRANCE);
    }
  }

  /** Runs until the code returns or gives way. Those routines that gave way are added to `stack`. */
  run(from: Frame | number, stack: Frame[]): void {
    try {
      if (typeof from === 'number') this.exports.start(from);
      else this.exports.resume(from.routine, from.entrance);
    } catch (error) {
      const abend = abendFor(error);
      if (abend instanceof Abend) this.reportFaults();
      throw abend;
    }
    for (let index = this.word(FRAME_COUNT) - 1; index >= 0; index--) {
      const at = FRAMES + 8 * index;
      stack.push({ routine: this.word(at), entrance: this.word(at + 4) });
    }
    this.setWord(FRAME_COUNT, 0);
    this.reportFaults();
  }

  /** After a STOP or an abend, no routine is waiting for another. */
  forgetCalls(): void {
    this.image.routineNames.forEach((_, routine) => this.setWord(activeFlag(routine), 0));
    this.setWord(REQUEST, 0);
  }

  /** Lets every sum try its shortcuts again, since the data may have changed. */
  forgetSigns(): void {
    this.region.bytes.fill(0, MIXED_SIGNS, MIXED_SIGNS + MIXED_SIGNS_BYTES);
  }

  traceback(): SourcePlace[] {
    const places: SourcePlace[] = [];
    let { waypoint } = this;
    while (waypoint.routine >= 0 && places.length < MAX_TRACEBACK) {
      for (let place: Place | undefined = waypoint.place; place; place = place.caller) {
        const { routine, line, text } = place;
        if (line > 0) places.push({ routine, line, text });
      }
      waypoint = this.image.waypoints[this.word(calledFrom(waypoint.routine))]!;
    }
    return places;
  }

  private reportFaults(): void {
    const count = Math.min(this.word(FAULT_COUNT), MAX_FAULTS);
    if (count === 0) return;
    this.setWord(FAULT_COUNT, 0);
    const { waypointNumber } = this;
    for (let index = 0; index < count; index++) {
      const entry = this.word(FAULTS + 4 * index);
      const [number, name] = INTERRUPTS[entry & 3]!;
      this.waypointNumber = entry >> 2;
      this.report(number, `IBCOM - PROGRAM INTERRUPT - ${name}`);
    }
    this.waypointNumber = waypointNumber;
  }

  private report(number: number, text: string): void {
    if (number === 207 || number === 208) this.indicators.range = number;
    if (number === 209) this.indicators.divide = number;
    if (!this.image.hasErrorExits) return this.errors().report(number, text);
    this.interruptions.push({ number, text });
    this.setWord(INTERRUPTED, 1);
  }

  private word(offset: number): number {
    return this.region.view.getInt32(offset, true);
  }

  private setWord(offset: number, value: number): void {
    this.region.view.setInt32(offset, value, true);
  }
}

/** Turns the engine's own traps into the machine's. */
function abendFor(error: unknown): unknown {
  if (error instanceof RangeError) return new Abend('S80A', 'Subprograms are nested too deeply.');
  if (!(error instanceof engine.RuntimeError)) return error;
  return /memory/.test(error.message)
    ? new Abend(
        'S0C4',
        'The program reached outside its storage. Check the subscripts, and that each call has all its arguments.',
      )
    : new Abend(
        'S0C1',
        'What was called is not a subprogram. Is its name missing from an EXTERNAL statement?',
      );
}
