/** The requests about shifts, their files and their records. */

import { basename } from 'node:path';
import { z } from 'zod';
import {
  type HostRequests,
  MAX_SHIFT_RECORD_BYTES,
  MAX_SHIFT_SEED,
  type Refusal,
  type ShiftRequests,
} from '../../../core/protocol';
import { bytes } from '../../../core/protocol/bytes';
import {
  debriefOf,
  exportScript,
  exportShiftTest,
  isRecord,
  readRecord,
  readShift,
  recordOf,
  ShiftError,
  writeRecord,
} from '../../../core/shifts';
import { checkSize, refusing } from '../../files/read';
import { writeWhole } from '../../files/write';
import type { Sender } from '../sender';
import { debriefJson } from '../debrief-json';
import { path, type RequestTable } from '../messages';
import { writeExported, writeTest } from '../write-exported';

const NO_SHIFT: Refusal = { ok: false, message: 'No shift is being played.' };

const name = z.string().min(1).max(255);
const seed = z.number().int().min(0).max(MAX_SHIFT_SEED);
const count = z.number().int().nonnegative();

/** Turns a failure into a refusal. A ShiftError has named its own file. */
function trying<T>(subject: string, work: () => T | Promise<T>): Promise<T | Refusal> {
  return refusing(subject, async () => {
    try {
      return await work();
    } catch (error) {
      if (error instanceof ShiftError) return { ok: false as const, message: error.message };
      throw error;
    }
  });
}

export const SHIFT_REQUESTS: RequestTable<ShiftRequests, Sender> = {
  shifts: { takes: {}, run: (_args, { session }) => session.shifts.shelf.cards() },
  shift: { takes: {}, run: (_args, { session }) => session.shifts.status() },
  finishShift: { takes: {}, run: (_args, { session }) => session.shifts.finish() },
  leaveShift: { takes: {}, run: (_args, { session }) => session.shifts.leave() },

  startShift: {
    takes: { name, seed: seed.optional() },
    run: ({ name, seed }, { session: { shifts } }) =>
      trying(name, () => shifts.start(shifts.shelf.find(name), 'play', seed)),
  },

  watchSolution: {
    takes: { name, seed: seed.optional() },
    run: ({ name, seed }, { session: { shifts } }) =>
      trying(name, () => shifts.start(shifts.shelf.find(name), 'solution', seed)),
  },

  resumeShift: {
    takes: { name, run: count },
    run: ({ name, run }, { session }) => trying(name, () => session.shifts.resume(name, run)),
  },

  deleteRun: {
    takes: { name, run: count },
    run: ({ name, run }, { session }) => trying(name, () => session.shifts.deleteRun(name, run)),
  },

  replayShift: {
    takes: {},
    run(_args, { session: { shifts } }) {
      const { run } = shifts;
      return run ? trying(run.shift.file, () => shifts.replay(recordOf(run))) : NO_SHIFT;
    },
  },

  shiftHint: {
    takes: { objective: count },
    run({ objective }, { session }) {
      session.shifts.hint(objective);
      return null;
    },
  },

  shiftPace: {
    takes: { to: z.enum(['auto', 'skip']) },
    run({ to }, { session }) {
      session.shifts.setPace(to);
      return null;
    },
  },

  openShiftFile: {
    takes: { file: name, bytes },
    run: ({ file, bytes }, { session: { shifts } }) =>
      trying(file, () => {
        checkSize(bytes.length, MAX_SHIFT_RECORD_BYTES, 'a record');
        return isRecord(bytes)
          ? shifts.replay(readRecord(file, bytes))
          : shifts.add(readShift(file, bytes));
      }),
  },

  removeShift: {
    takes: { name },
    run: ({ name }, { session: { shifts } }) =>
      trying(name, () => {
        const { title } = shifts.shelf.find(name);
        if (shifts.run?.shift.name === name)
          return { ok: false, message: 'Leave the shift first.' };
        shifts.shelf.remove(name);
        return { ok: true, message: `"${title}" is off your list. Its file is where it was.` };
      }),
  },
};

type HostShiftRequests = Pick<
  HostRequests,
  'playShift' | 'replayRecord' | 'shiftFile' | 'shiftReport' | 'writeShift'
>;

export const HOST_SHIFT_REQUESTS: RequestTable<HostShiftRequests, Sender> = {
  playShift: {
    takes: { file: path, source: z.string(), mode: z.enum(['play', 'solution']), seed },
    run: ({ file, source, mode, seed }, { session }) =>
      trying(file, () => session.shifts.start(readShift(file, source), mode, seed)),
  },

  replayRecord: {
    takes: { file: path, bytes },
    run: ({ file, bytes }, { session }) =>
      trying(file, () => session.shifts.replay(readRecord(file, bytes))),
  },

  shiftFile: {
    takes: { name: name.optional() },
    run: ({ name }, { session: { shifts } }) =>
      trying(name ?? 'The shift', () => {
        const shift = name === undefined ? shifts.run?.shift : shifts.shelf.find(name);
        return shift ? { ok: true as const, file: shift.file, source: shift.source } : NO_SHIFT;
      }),
  },

  shiftReport: {
    takes: {},
    run(_args, { session }) {
      const { run } = session.shifts;
      return run?.idle ? debriefJson(run, debriefOf(run)) : null;
    },
  },

  writeShift: {
    takes: { as: z.enum(['script', 'record', 'test']), path },
    run({ as, path }, { session }) {
      const { run } = session.shifts;
      if (!run) return NO_SHIFT;
      if (as === 'test') return writeTest(path, (folder) => exportShiftTest(run, folder));
      if (as === 'script') return writeExported(path, (folder) => exportScript(run, folder));
      writeWhole(path, writeRecord(recordOf(run)));
      return { ok: true, message: `Saved ${basename(path)}.` };
    },
  },
};
