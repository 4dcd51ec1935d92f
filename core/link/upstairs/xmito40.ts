/** The subtask that receives a file and hands it, record by record, to its user code. */

import { latin1Table } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { breaksOff, type FileEnding, endingOf, terminatedByCode } from './endings';
import { FROM_RECEIVER, RECEIVING, TO_RECEIVER } from './statuses';
import { KEYWORD_LENGTH, type UpEntry, type SubtaskTables } from './tables';
import { type CodeFile, Refusal } from './user-code';
import { BUFFER_BYTES, type UserCodeArea } from './user-code-area';

const MAX_RESENDS = 5;

/**
 * Where a file's blocks come from: the line or a reel. Each method may throw a Refusal, an
 * Interruption or LineBroken.
 */
export interface BlockSource {
  /**
   * Null at the end of data. `last` is false where the source cannot tell. The block was already on
   * its way during `spentUs`, while the user code worked in the other buffer.
   */
  next(spentUs: number): Task<{ data: Uint8Array; last: boolean } | null>;
  rewind(): Task;
  end(): Task;
}

/** Passes each record to the user code until one is not answered "no problems". Returns the last answer. */
function* passRecords(
  area: UserCodeArea,
  entry: UpEntry,
  file: CodeFile,
  source: BlockSource,
): Task<number> {
  const toAscii = latin1Table('037');
  for (let count = 0, spentUs = 0; ; count++) {
    const block = yield* source.next(spentUs);
    const buffer = area.buffers[count % 2]!;
    if (!block)
      return yield* area.call(RECEIVING, TO_RECEIVER.CLOSE_OUT, buffer.subarray(0, 0), file);
    const { data, last } = block;
    if (data.length > BUFFER_BYTES) {
      const why = `Block ${count + 1} has ${data.length} bytes, and the 40 Monitor takes at most ${BUFFER_BYTES}.`;
      throw new Refusal('BLOCK TOO LONG', why);
    }
    buffer.set(entry.ascii ? data.map((byte) => toAscii[byte]!) : data);
    const status = (count === 0 ? TO_RECEIVER.FIRST : 0) | (last ? TO_RECEIVER.LAST : 0);
    const calledAtUs = area.nowUs;
    const reply = yield* area.call(RECEIVING, status, buffer.subarray(0, data.length), file);
    if (last || reply !== FROM_RECEIVER.OK) return reply;
    spentUs = area.nowUs - calledAtUs;
  }
}

function* converse(
  area: UserCodeArea,
  entry: UpEntry,
  file: CodeFile,
  source: BlockSource,
): Task<FileEnding> {
  let reply = yield* area.call(
    RECEIVING,
    TO_RECEIVER.CAN_YOU,
    area.buffers[0].subarray(0, 0),
    file,
  );
  if (reply === FROM_RECEIVER.OK) reply = yield* passRecords(area, entry, file, source);
  for (let resends = 0; reply === FROM_RECEIVER.RESEND; resends++) {
    if (resends === MAX_RESENDS) {
      throw new Refusal(
        'TOO MANY RESENDS',
        `User code ${entry.codeName} still wants the file again after ${MAX_RESENDS} resends.`,
      );
    }
    file.discard();
    yield* source.rewind();
    reply = yield* passRecords(area, entry, file, source);
  }
  if (reply === FROM_RECEIVER.CANT_NOW) {
    return {
      kind: 'later',
      why: file.reason ?? `User code ${entry.codeName} cannot accept the file now.`,
    };
  }
  if (reply === FROM_RECEIVER.TERMINATE) {
    area.drop();
    return terminatedByCode(entry.codeName, file);
  }
  yield* source.end();
  return { kind: 'complete' };
}

/** Nothing shows upstairs until the caller publishes the file. */
export function* receiveFile(
  tables: SubtaskTables,
  area: UserCodeArea,
  file: CodeFile,
  source: BlockSource,
): Task<FileEnding> {
  const { keyword } = file.facts;
  const entry = tables.up.find(keyword.slice(0, KEYWORD_LENGTH).trimEnd());
  if (!entry) {
    const known = tables.up
      .all()
      .map((one) => one.keyword)
      .join(', ');
    const why = `The 40's table has no user code for the keyword ${keyword}. It knows ${known || 'none'}.`;
    return { kind: 'refused', text: `UNKNOWN KEYWORD ${keyword}`, why };
  }
  let loaded = false;
  try {
    yield* area.load(entry);
    loaded = true;
    return yield* converse(area, entry, file, source);
  } catch (error) {
    if (loaded && breaksOff(error)) yield* area.terminate(RECEIVING, TO_RECEIVER.TERMINATE, file);
    return endingOf(error);
  }
}
