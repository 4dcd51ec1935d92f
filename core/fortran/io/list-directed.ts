/** `READ (u,*)` and `WRITE (u,*)`. */

import { decodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { FreeFormInput, type Value } from './free-form-input';
import { editValue, FreeFormOutput } from './free-form-output';
import { sizeOf, type ListType } from './items';
import { StatementOver, type Conduit, type Transfer } from './transfer';

export class ListRead implements Transfer {
  private readonly input: FreeFormInput;
  private value: Value = { kind: 'null' };
  private repeat = 0;

  constructor(conduit: Conduit) {
    this.input = new FreeFormInput(conduit);
  }

  start(): Task {
    return this.input.newRecord();
  }

  *move(type: ListType, bytes: Uint8Array): Task {
    const size = sizeOf(type, bytes);
    for (let at = 0; at < bytes.length; at += size) {
      if (this.repeat === 0) {
        if ((yield* this.input.seek()) === '/') throw new StatementOver('skip');
        ({ value: this.value, repeat: this.repeat } = yield* this.input.value());
      }
      this.repeat--;
      this.input.store(this.value, type, bytes.subarray(at, at + size));
    }
  }
}

export class ListWrite implements Transfer {
  private readonly output: FreeFormOutput;

  constructor(conduit: Conduit) {
    this.output = new FreeFormOutput(conduit);
  }

  *move(type: ListType, bytes: Uint8Array): Task {
    if (type === 'text') return yield* this.output.put(decodeText(bytes), ' ');
    const size = sizeOf(type, bytes);
    for (let at = 0; at < bytes.length; at += size) {
      yield* this.output.put(editValue(type, bytes.subarray(at, at + size)), ' ');
    }
  }

  finish(): Task {
    return this.output.endRecord();
  }
}
