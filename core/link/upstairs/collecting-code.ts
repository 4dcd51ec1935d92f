import { sleep } from '../../sim/task';
import { FROM_RECEIVER, TO_RECEIVER } from './statuses';
import type { FileFacts, UserCode } from './user-code';

/** The data breaks its format. The message is a clause that says where and how. */
export class Malformed extends Error {}

/** The file is sound, but some of it would be thrown away unseen. The message is a sentence. */
export class NoRoom extends Error {}

/** Gathers one file. Either method may throw Malformed or NoRoom. */
export interface Collector {
  /** The buffer will be used again, so what is kept must be copied. */
  take(block: Uint8Array): void;
  /** Gives the effect that publishes the file. */
  close(facts: FileFacts): () => string;
}

interface Design {
  name: string;
  sizeBytes: number;
  /** The 40's time for each block. */
  blockUs: number;
  begin(): Collector;
}

/** The call sequence of a user code that checks a whole file before it lets any of it out. */
export function collectingCode({ name, sizeBytes, blockUs, begin }: Design): UserCode {
  let collector = begin();
  let blocks = 0;
  return {
    name,
    sizeBytes,
    *call(status, buffer, file) {
      if (status & (TO_RECEIVER.CAN_YOU | TO_RECEIVER.FIRST | TO_RECEIVER.TERMINATE))
        [collector, blocks] = [begin(), 0];
      if (status === TO_RECEIVER.CAN_YOU || status === TO_RECEIVER.TERMINATE)
        return FROM_RECEIVER.OK;
      let place = 'data';
      try {
        if (status !== TO_RECEIVER.CLOSE_OUT) {
          place = `block ${++blocks}`;
          yield* sleep(blockUs);
          collector.take(buffer);
        }
        place = 'data';
        if (blocks === 0) throw new Malformed('the data set is empty');
        if (status & (TO_RECEIVER.LAST | TO_RECEIVER.CLOSE_OUT))
          file.stage(collector.close(file.facts));
        return FROM_RECEIVER.OK;
      } catch (error) {
        if (error instanceof NoRoom) file.reason = error.message;
        else if (error instanceof Malformed)
          file.reason = `${file.facts.keyword} ${place} is malformed: ${error.message}.`;
        else throw error;
        return FROM_RECEIVER.TERMINATE;
      }
    },
  };
}
