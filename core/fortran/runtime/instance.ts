/** A loaded program, run in slices so that it can wait, be charged and be cancelled. */

import { Abend } from '../../os/abend';
import type { Task } from '../../sim/task';
import type { CallOutcome, Executable, Host, Instance, Section } from '../api';
import { type FortranIo, Termination } from '../io/api';
import type { Request } from '../ir';
import { MAX_ARGUMENTS } from '../limits';
import { ARGUMENT_SLOTS, RETURN_CODE } from '../linkage';
import { TOP } from '../wasm/memory-map';
import { CYCLE_US } from '../wasm/operations';
import { ErrorExits } from './error-exits';
import { type Image, imageOf } from './image';
import { type Frame, Machine } from './machine';
import { MirroredIo } from './mirrored-io';
import type { Region } from './region';
import { serve } from './requests';
import { type ArgumentShape, callSupplied, Stop } from './supplied-calls';

/** About a tenth of a second on a 360/195, and at most a millisecond or two of the host's time. */
const SLICE_CYCLES = 2_000_000;
/** For a call to a supplied routine, beyond what it charges itself. The host takes about as long. */
const SUPPLIED_CALL_CYCLES = 200;
/** A program's own time between statements of input and output is gathered until it is this long. */
const LEAST_IO_CHARGE_US = 200;
/** DEFINE FILE cannot wait, so the library does not charge for it. */
const DEFINE_FILE_CYCLES = 1000;

const UNKNOWN: ArgumentShape = { type: 'unknown', literalLength: null };

export class LoadedProgram implements Instance {
  readonly machine: Machine;
  readonly storage: Region;
  readonly io: FortranIo;
  private readonly image: Image;
  private readonly exits: ErrorExits;
  /** The part of a microsecond that has not been charged. */
  private owedUs = 0;
  private depth = 0;

  constructor(
    private readonly executable: Executable,
    readonly host: Host,
  ) {
    this.image = imageOf(executable);
    this.machine = new Machine(this.image, () => this.io.errors);
    this.machine.fuel = SLICE_CYCLES;
    this.storage = this.machine.region;
    const mirror = new Uint8Array(TOP);
    const io = host.createIo({ storage: mirror, traceback: () => this.machine.traceback() });
    this.io = new MirroredIo(io, this.storage, mirror);
    this.exits = new ErrorExits(this.machine, this.io, (exit, args) => this.execute(exit, args));
  }

  allocate(sizeBytes: number): number {
    return this.storage.allocate(sizeBytes);
  }

  common(name: string): Section | undefined {
    const found = this.executable.sections.find(
      (each) => each.kind === 'common' && each.name === name,
    );
    return found && { ...found, address: this.image.origin + found.address };
  }

  defines(name: string): boolean {
    return this.image.procedures.has(name);
  }

  *call(entryName: string, argumentAddresses: readonly number[]): Task<CallOutcome> {
    const { machine } = this;
    const procedure = this.image.procedures.get(entryName);
    if (!procedure) throw new Abend('S806', `The program has no entry named ${entryName}.`);
    const { waypointNumber } = machine;
    machine.waypointNumber = 0;
    this.depth++;
    try {
      yield* this.execute(procedure.number, argumentAddresses.slice(0, MAX_ARGUMENTS));
      const alternate = machine.register(RETURN_CODE);
      yield* this.charge();
      return { kind: 'returned', alternate };
    } catch (error) {
      if (error instanceof Stop || error instanceof Termination) {
        yield* this.charge();
        return { kind: 'stopped', conditionCode: error.conditionCode };
      }
      if (error instanceof Abend) this.locate(error);
      throw error;
    } finally {
      machine.waypointNumber = waypointNumber;
      if (--this.depth === 0) machine.forgetCalls();
    }
  }

  private *execute(procedure: number, addresses: readonly number[]): Task {
    const { machine, image } = this;
    addresses.forEach((address, index) =>
      machine.setRegister(ARGUMENT_SLOTS[index]!, TOP - address),
    );
    machine.setRegister(RETURN_CODE, 0);
    const shapes = addresses.map(() => UNKNOWN);
    const stack: Frame[] = [];
    for (let next: Frame | number | undefined = procedure; next !== undefined; next = stack.pop()) {
      machine.run(next, stack);
      const asked = machine.takeRequest();
      if (asked < 0) {
        machine.fuel -= SUPPLIED_CALL_CYCLES;
        yield* this.charge();
        yield* callSupplied(image.supplied.get(-asked)!, this, machine, shapes);
      } else if (asked > 0) {
        machine.waypointNumber = asked;
        const request = machine.waypoint.request!;
        if (request.kind === 'interrupt') machine.fuel -= SUPPLIED_CALL_CYCLES;
        if (request.kind === 'define-file') machine.fuel -= DEFINE_FILE_CYCLES;
        if (this.isChargeDue(request)) yield* this.charge();
        if (request.kind === 'interrupt') yield* this.exits.interrupt(request.resultBytes);
        else yield* serve(request, this, machine, image);
      } else if (machine.fuel < 0) {
        machine.forgetSigns();
        yield* this.charge();
        yield* this.io.flush();
      }
      if (image.hasErrorExits) yield* this.exits.callDue();
    }
  }

  /** Each charge is a turn of the clock, which costs the host more than a short statement does. */
  private isChargeDue(request: Request): boolean {
    // The rest of a list costs little, and is charged with the next statement.
    if (request.kind === 'transfer' && !request.start) return false;
    if (request.kind === 'stop' || request.kind === 'pause' || request.kind === 'abend')
      return true;
    return (SLICE_CYCLES - this.machine.fuel) * CYCLE_US >= LEAST_IO_CHARGE_US;
  }

  private *charge(): Task {
    this.owedUs += (SLICE_CYCLES - this.machine.fuel) * CYCLE_US;
    this.machine.fuel = SLICE_CYCLES;
    const wholeUs = Math.floor(this.owedUs);
    this.owedUs -= wholeUs;
    if (wholeUs > 0) yield* this.host.compute(wholeUs);
  }

  /** Adds the source line to an abend that the program brought on itself. */
  private locate(abend: Abend): void {
    const [place] = this.machine.traceback();
    if (!place || !/^S0C/.test(abend.code) || located.has(abend)) return;
    located.add(abend);
    const statement = place.text?.slice(0, 72).trim();
    if (!/[.?]$/.test(abend.message)) abend.message += '.';
    abend.message += ` It was at line ${place.line} of ${place.routine}: ${statement}`;
  }
}

const located = new WeakSet<Abend>();

export function load(executable: Executable, host: Host): Instance {
  return new LoadedProgram(executable, host);
}

export function* run(executable: Executable, host: Host): Task<number> {
  const instance = new LoadedProgram(executable, host);
  let isClosed = false;
  try {
    yield* instance.machine.warmUp();
    const outcome = yield* instance.call(executable.entry, []);
    yield* instance.io.close();
    isClosed = true;
    return outcome.kind === 'stopped' ? outcome.conditionCode : 0;
  } finally {
    if (!isClosed) instance.io.abandon();
  }
}
