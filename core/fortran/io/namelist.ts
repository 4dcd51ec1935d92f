/** NAMELIST records: ` &GROUP A=1.5, B(2)=3*0, &END`. */

import type { Task } from '../../sim/task';
import { ITEM_BYTES, type NamelistGroup, type NamelistVariable } from './api';
import { FreeFormInput, type Value } from './free-form-input';
import { editValue, FreeFormOutput } from './free-form-output';
import { itemBytes } from './items';
import type { Conduit } from './transfer';

/** Other makers' machines wrote `$` for `&`, and their data decks travelled. */
const GROUP_START = /.?\s*[&$]([A-Z$][A-Z0-9$]*)/iy;
const GROUP_END = /[&$](?:END|(?![A-Z0-9$]))|\//iy;
const ASSIGNMENT = /([A-Z$][A-Z0-9$]*)\s*(?:\(([^()]*)\)\s*)?=/iy;

function storageOf(storage: Uint8Array, { type, address, dimensions }: NamelistVariable) {
  const count = dimensions.reduce((product, extent) => product * extent, 1);
  return itemBytes(storage, type, address, count);
}

export function* writeNamelist(conduit: Conduit, group: NamelistGroup, storage: Uint8Array): Task {
  const output = new FreeFormOutput(conduit);
  yield* output.put(`&${group.name}`);
  yield* output.endRecord();
  for (const variable of group.variables) {
    const bytes = storageOf(storage, variable);
    const size = ITEM_BYTES[variable.type];
    for (let at = 0; at < bytes.length; at += size) {
      const value = editValue(variable.type, bytes.subarray(at, at + size));
      const last = variable === group.variables.at(-1) && at + size === bytes.length;
      yield* output.put(`${at === 0 ? `${variable.name}=` : ''}${value}${last ? '' : ','}`);
    }
  }
  yield* output.endRecord();
  yield* output.put('&END');
  yield* output.endRecord();
}

/** The element that subscripts name, from 0, or null if they do not suit the variable. */
function elementOf({ dimensions }: NamelistVariable, subscripts: string): number | null {
  const values = subscripts.split(',').map((text) => (/^\s*\+?\d+\s*$/.test(text) ? +text : 0));
  if (values.length !== dimensions.length) return null;
  if (values.some((value, index) => value < 1 || value > dimensions[index]!)) return null;
  return values.reduceRight((element, value, index) => element * dimensions[index]! + value - 1, 0);
}

/** What is left of the variable that values are going into. */
interface Target {
  readonly variable: NamelistVariable;
  rest: Uint8Array;
}

export function* readNamelist(conduit: Conduit, group: NamelistGroup, storage: Uint8Array): Task {
  const input: FreeFormInput = new FreeFormInput(conduit);
  do yield* input.newRecord();
  while (input.take(GROUP_START)?.[1]!.toUpperCase() !== group.name);

  let target: Target | null = null;
  for (;;) {
    const next = yield* input.seek();
    const column = input.position;
    if (input.take(GROUP_END)) return;

    const assignment = input.takeName(ASSIGNMENT);
    if (assignment) {
      const name = assignment[1]!.toUpperCase();
      const variable = group.variables.find((each) => each.name === name);
      if (!variable) {
        input.fail(222, `NAMEL - NAME ${name} IS NOT IN NAMELIST ${group.name}`, column);
      }
      const element = assignment[2] === undefined ? 0 : elementOf(variable, assignment[2]);
      if (element === null) input.fail(224, `NAMEL - WRONG SUBSCRIPTS FOR ${name}`, column);
      const rest = storageOf(storage, variable).subarray(element * ITEM_BYTES[variable.type]);
      target = { variable, rest };
      continue;
    }

    if (next === '&') input.fail(223, `NAMEL - NAMELIST ${group.name} LACKS ITS &END`);
    const { value, repeat } = yield* input.value();
    for (let done = 0; done < repeat; done++) {
      if (target && target.rest.length > 0) assign(input, target, value);
      else if (value.kind === 'null') break;
      else if (!target) input.fail(223, 'NAMEL - A VALUE HAS NO NAME= BEFORE IT', column);
      else input.fail(224, `NAMEL - TOO MANY VALUES FOR ${target.variable.name}`, column);
    }
  }
}

/** A literal runs on through as many elements as it needs. */
function assign(input: FreeFormInput, target: Target, value: Value): void {
  const { type } = target.variable;
  const size = ITEM_BYTES[type];
  const elements = value.kind === 'literal' ? Math.ceil(value.bytes.length / size) || 1 : 1;
  input.store(value, type, target.rest.subarray(0, elements * size));
  target.rest = target.rest.subarray(elements * size);
}
