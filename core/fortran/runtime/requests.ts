/** Does what compiled code stops to ask for. */

import { Abend } from '../../os/abend';
import type { Task } from '../../sim/task';
import type { Instance } from '../api';
import type { Editing, IoOutcome } from '../io/api';
import { type Request, TRANSFER_OUTCOMES, type TransferEditing } from '../ir';
import { RETURN_CODE } from '../linkage';
import type { Image } from './image';
import type { Machine } from './machine';
import { Stop } from './supplied-calls';

/** A condition code has twelve bits. */
const CONDITION_CODES = 4096;

export function* serve(
  request: Exclude<Request, { kind: 'interrupt' }>,
  { io, host }: Instance,
  machine: Machine,
  image: Image,
): Task {
  switch (request.kind) {
    case 'transfer': {
      const outcome = yield* transfer(request, io, machine, image);
      return machine.setRegister(RETURN_CODE, TRANSFER_OUTCOMES.indexOf(outcome));
    }
    case 'rewind':
    case 'backspace':
    case 'endfile':
      return yield* io[request.kind](machine.operand(0));
    case 'find':
      return yield* io.find(machine.operand(0), machine.operand(1));
    case 'define-file': {
      const associated = { address: machine.addressOperand(0), type: request.associatedType };
      return io.defineFile({ ...request.file, associated });
    }
    case 'stop':
      if (request.code !== 0) {
        const plain = `The FORTRAN program has ended at STOP ${request.code}.`;
        host.tell(`IHC002I STOP ${String(request.code).padStart(5)}`, plain);
      }
      throw new Stop(request.code % CONDITION_CODES);
    case 'pause': {
      const plain = 'The FORTRAN program has reached a PAUSE. Any reply lets it go on.';
      yield* host.ask(`IHC001A PAUSE ${request.text}`, plain);
      return;
    }
    case 'abend':
      throw new Abend(request.code, request.cause);
  }
}

function* transfer(
  { direction, start, items, finishes }: Extract<Request, { kind: 'transfer' }>,
  io: Instance['io'],
  machine: Machine,
  image: Image,
): Task<IoOutcome> {
  let next = 0;
  let outcome: IoOutcome = 'ok';
  if (start) {
    const { hasEnd, hasErr } = start;
    const unit = machine.operand(next++);
    const record = start.isDirect ? machine.operand(next++) : undefined;
    const editing = editingFor(start.editing, () => machine.addressOperand(next++), image);
    outcome = yield* io.begin({ direction, unit, record, editing, hasEnd, hasErr });
  }
  for (const type of items) {
    if (outcome !== 'ok') break;
    outcome = yield* io.transfer(type, machine.addressOperand(next++), machine.operand(next++));
  }
  return outcome === 'ok' && finishes ? yield* io.end() : outcome;
}

function editingFor(editing: TransferEditing, nextAddress: () => number, image: Image): Editing {
  if (editing.kind === 'stored-format') return { kind: editing.kind, address: nextAddress() };
  if (editing.kind !== 'namelist') return editing;
  const variables = editing.variables.map(({ location, ...variable }) => ({
    ...variable,
    address: image.addressOf(location),
  }));
  return { kind: editing.kind, group: { name: editing.name, variables } };
}
