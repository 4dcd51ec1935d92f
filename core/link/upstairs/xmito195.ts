/** The subtask that takes a file from a user code and sends it downstairs. */

import type { Task } from '../../sim/task';
import { breaksOff, type FileEnding, endingOf, terminatedByCode } from './endings';
import { FROM_SENDER, SENDING, TO_SENDER } from './statuses';
import { type DownEntry, headingRecord, type SubtaskTables } from './tables';
import type { CodeFile } from './user-code';
import type { UserCodeArea } from './user-code-area';

/** The 195's end of a file that goes down. Each method may throw a Refusal, an Interruption or LineBroken. */
export interface RecordSink {
  heading(bytes: Uint8Array, text: string): Task;
  /** The line was busy with the record before during `spentUs`, while the user code made this one. */
  put(record: Uint8Array, spentUs: number): Task;
  end(): Task;
}

export type SendEnding = FileEnding | { kind: 'no-data' };

function* converse(
  area: UserCodeArea,
  entry: DownEntry,
  file: CodeFile,
  sink: RecordSink,
): Task<SendEnding> {
  const { codeName, jobName, recordBytes, dataSet } = entry;
  /** How an answer that brings no record ends the file, or null if it does not. */
  const stopping = (reply: number, records: number): SendEnding | null => {
    if (reply === FROM_SENDER.CANT_NOW) {
      return {
        kind: 'later',
        why: file.reason ?? `User code ${codeName} cannot send its file now.`,
      };
    }
    if (reply === FROM_SENDER.TERMINATE) {
      area.drop();
      return terminatedByCode(codeName, file);
    }
    if (reply !== FROM_SENDER.NO_DATA && reply !== FROM_SENDER.CLOSE_OUT) return null;
    return { kind: records === 0 ? 'no-data' : 'complete' };
  };

  let ending = stopping(
    yield* area.call(SENDING, TO_SENDER.CAN_YOU, area.buffers[0].subarray(0, 0), file),
    0,
  );
  if (ending) return ending;
  const text = `Heading record: job ${jobName || 'none'}, records of ${recordBytes} bytes, data set ${dataSet}`;
  yield* sink.heading(headingRecord(entry), text);
  for (let records = 0; !ending; records++) {
    const buffer = area.buffers[records % 2]!.subarray(0, recordBytes);
    const calledAtUs = area.nowUs;
    const reply = yield* area.call(
      SENDING,
      records === 0 ? TO_SENDER.FIRST : TO_SENDER.NEXT,
      buffer,
      file,
    );
    ending = stopping(reply, records);
    if (ending) break;
    yield* sink.put(buffer, records === 0 ? 0 : area.nowUs - calledAtUs);
    if (reply & FROM_SENDER.LAST) ending = { kind: 'complete' };
  }
  if (ending.kind === 'complete') yield* sink.end();
  return ending;
}

export function* sendFile(
  tables: SubtaskTables,
  area: UserCodeArea,
  file: CodeFile,
  sink: RecordSink,
): Task<SendEnding> {
  const entry = tables.down.find(file.facts.keyword);
  if (!entry)
    return {
      kind: 'refused',
      text: 'NOT IN TABLE',
      why: `The 40's table no longer has ${file.facts.keyword}.`,
    };
  let loaded = false;
  try {
    yield* area.load(entry);
    loaded = true;
    return yield* converse(area, entry, file, sink);
  } catch (error) {
    if (loaded && breaksOff(error)) {
      yield* area.terminate(SENDING, TO_SENDER.TERMINATE, file);
      // A file that is wanted again starts with a fresh copy of its user code.
      area.drop();
    }
    return endingOf(error);
  }
}
