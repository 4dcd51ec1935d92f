/** How a supplied routine sees its arguments, and how its result reaches the caller. */

import { Abend } from '../../os/abend';
import type { Task } from '../../sim/task';
import type { Argument, Call, Instance, RoutineResult, Storage, SuppliedRoutine } from '../api';
import { RESULT_REGISTERS, RETURN_CODE } from '../linkage';
import { isInteger, isLogical } from '../names/constants';
import type { Machine } from './machine';
import { hexFloat } from './region';

/** STOP, CALL EXIT, or the end of the main program. */
export class Stop extends Error {
  constructor(readonly conditionCode: number) {
    super('STOP');
  }
}

export type ArgumentShape = Pick<Argument, 'type' | 'literalLength'>;

class PassedArgument implements Argument {
  readonly type: Argument['type'];
  readonly literalLength: number | null;

  constructor(
    private readonly storage: Storage,
    readonly address: number,
    { type, literalLength }: ArgumentShape,
  ) {
    this.type = type;
    this.literalLength = literalLength;
  }

  get integer(): number {
    return this.storage[this.type === 'I2' ? 'halfword' : 'integer'](this.address);
  }

  set integer(value: number) {
    this.storage[this.type === 'I2' ? 'setHalfword' : 'setInteger'](this.address, value);
  }

  get real(): number {
    return this.storage[this.type === 'R8' ? 'double' : 'real'](this.address);
  }

  set real(value: number) {
    this.storage[this.type === 'R8' ? 'setDouble' : 'setReal'](this.address, value);
  }

  read(length: number): Uint8Array {
    return this.storage.read(this.address, length);
  }

  write(bytes: Uint8Array): void {
    this.storage.write(this.address, bytes);
  }

  text(length: number): string {
    return this.storage.text(this.address, length);
  }
}

/** The arguments' addresses are in the linkage area. `shapes` is for a call from the host. */
export function* callSupplied(
  routine: SuppliedRoutine,
  instance: Instance,
  machine: Machine,
  shapes: readonly ArgumentShape[],
): Task {
  const { call: written, place } = machine.waypoint;
  const args = (written?.actuals ?? shapes).map(
    (shape, index) => new PassedArgument(instance.storage, machine.addressOperand(index), shape),
  );
  const call: Call = {
    instance,
    args,
    alternateReturns: written?.alternateReturns ?? 0,
    source: { unit: place.routine, line: place.line },
    arg(index) {
      const argument = args[index];
      if (argument) return argument;
      const cause = `${routine.name} needs at least ${index + 1} argument${index ? 's' : ''}, and this call has ${args.length}.`;
      throw new Abend('S0C4', cause);
    },
    stop(conditionCode) {
      throw new Stop(conditionCode);
    },
  };
  const outcome = routine.run(call);
  const isTask = typeof outcome === 'object' && 'next' in outcome;
  setResult(machine, routine, isTask ? yield* outcome : outcome);
}

function setResult(
  machine: Machine,
  { result: type }: SuppliedRoutine,
  result: RoutineResult,
): void {
  const parts = typeof result === 'object' ? result : [Number(result ?? 0)];
  machine.setRegister(RETURN_CODE, type ? 0 : parts[0]!);
  if (!type) return;
  RESULT_REGISTERS[type].forEach((register, index) => {
    const part = parts[index] ?? 0;
    const isWord = isInteger(type) || isLogical(type);
    machine.setRegister(register, isWord ? part : hexFloat(part, register.width === 8 ? 8 : 4));
  });
}
