/** SETDRM and TRANSF as a FORTRAN program calls them. */

import type { Call, Instance, SuppliedRoutine } from '../../fortran/api';
import { stepOf } from '../../fortran/supplied-arguments';
import { Abend } from '../../os/abend';
import type { Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { Caller, type DrumSurroundings } from '../supervisor/caller';
import { Setdrm } from './setdrm';
import { Transf } from './transf';

const FIRST_CALL = 1;

interface Linked {
  readonly caller: Caller;
  readonly setdrm: Setdrm;
  transf?: Transf;
}

export function drumRoutines(surround: (step: Step) => DrumSurroundings): SuppliedRoutine[] {
  const programs = new WeakMap<Instance, Linked>();
  const linked = (call: Call): Linked => {
    const { instance } = call;
    if (!programs.has(instance)) {
      const getmain = (bytes: number): number => instance.allocate(bytes);
      const caller = new Caller(surround(stepOf(call)), instance.storage, getmain);
      programs.set(instance, { caller, setdrm: new Setdrm(caller) });
    }
    return programs.get(instance)!;
  };
  const address = (call: Call, index: number): number => call.arg(index).address;

  function* setdrm(call: Call): Task<undefined> {
    const arrays = { dim: address(call, 2), variables: address(call, 3), table: address(call, 4) };
    yield* linked(call).setdrm.call(call.arg(0).integer, call.arg(1).integer, arrays);
  }

  function* transf(call: Call): Task<undefined> {
    const program = linked(call);
    const arrays = { variables: address(call, 4), table: address(call, 5), dim: address(call, 6) };
    // Opening a second time leaves alone the transfers that are under way.
    if (call.arg(3).integer === FIRST_CALL) {
      if (program.transf) program.transf.open(arrays);
      else program.transf = new Transf(program.caller, arrays);
    }
    if (!program.transf)
      throw new Abend('S400', 'TRANSF has not opened the drums: its first call needs NN=1');
    yield* program.transf.call(call.arg(0).integer, call.arg(1).integer, call.arg(2).integer);
  }

  return [
    { name: 'SETDRM', run: setdrm },
    { name: 'TRANSF', run: transf },
  ];
}
