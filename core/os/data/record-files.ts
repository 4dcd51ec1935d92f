/** Queued access: records for the program, blocks for the device. */

import { Blocker, type Dcb, Deblocker, RecordError } from '../../media/records';
import type { Task } from '../../sim/task';
import { IoError } from '../abend';
import type { InputFile, OutputFile } from '../program';

export interface BlockReader {
  /** Null at the end of data. */
  read(): Task<Uint8Array | null>;
  close(): Task;
}

export interface BlockWriter {
  write(block: Uint8Array): Task;
  close(): Task;
}

function asIoError<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RecordError ? new IoError(`${place}: ${error.message}`) : error;
  }
}

/** `what` names the data set in messages. */
export function recordInput(what: string, dcb: Dcb, blocks: BlockReader): InputFile {
  const deblocker = asIoError(what, () => new Deblocker(dcb));
  let records: Uint8Array[] = [];
  let next = 0;
  let count = 0;
  let ended = false;
  return {
    dcb,
    *read() {
      while (next === records.length) {
        const block = ended ? null : yield* blocks.read();
        if (!block) {
          if (!ended) asIoError(what, () => deblocker.end());
          ended = true;
          return null;
        }
        const place = `${what}, block ${++count}`;
        if (block.length > dcb.blksize) {
          throw new IoError(
            `${place}: its ${block.length} bytes are more than BLKSIZE=${dcb.blksize}`,
          );
        }
        records = asIoError(place, () => deblocker.push(block));
        next = 0;
      }
      return records[next++]!;
    },
    close: () => blocks.close(),
  };
}

export function recordOutput(what: string, dcb: Dcb, blocks: BlockWriter): OutputFile {
  const blocker = new Blocker(dcb);
  return {
    dcb,
    *write(record) {
      for (const block of asIoError(what, () => blocker.put(record))) yield* blocks.write(block);
    },
    *close() {
      for (const block of blocker.flush()) yield* blocks.write(block);
      yield* blocks.close();
    },
  };
}

export function* readAll(input: InputFile): Task<Uint8Array[]> {
  const records = [];
  for (let record; (record = yield* input.read());) records.push(record);
  yield* input.close();
  return records;
}
