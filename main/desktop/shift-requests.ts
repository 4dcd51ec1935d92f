/** The requests of the shift window: shifts, their files, and snapshots. */

import { MAX_SHIFT_RECORD_BYTES, type Outcome, type ShiftReplies } from '../../core/protocol';
import { isRecord, readRecord, readShift, recordOf, ShiftError } from '../../core/shifts';
import { writeWhole } from '../files/write';
import { writeRecordFile, writeScriptFile } from '../shifts/export';
import { snapshotsIn } from '../shifts/home';
import { DEFAULT_SEED, prepareShift } from '../shifts/prepare';
import type { Progress } from '../work';
import type { Desktop } from './desktop';
import { saveAs } from './dialogs';
import { checkSize, refusing } from './files';
import type { Handlers } from './requests';

const FILTERS = {
  script: { name: 'Operator script', extensions: ['ops'] },
  record: { name: 'Shift record', extensions: ['jsonl'] },
  shift: { name: 'Shift', extensions: ['yaml'] },
};

const NO_SHIFT: Outcome = { ok: false, message: 'No shift is being played.' };

const stemOf = (file: string): string => file.replace(/\.\w+$/, '');

/** Turns a failure into a refusal. A ShiftError has named its own file. */
function trying<T>(subject: string, work: () => T | Promise<T>): Promise<T | Outcome> {
  return refusing(subject, async () => {
    try {
      return await work();
    } catch (error) {
      if (error instanceof ShiftError) return { ok: false, message: error.message };
      throw error;
    }
  });
}

/** Long work on the user's own installation, whose clock stands still meanwhile. */
function atHome(
  desktop: Desktop,
  label: string,
  name: string,
  work: (progress: Progress) => Promise<Outcome>,
): Promise<Outcome> {
  const { home, pacer, shifts } = desktop;
  return trying(name, () =>
    desktop.work.run(label, async (progress) => {
      if (shifts.run)
        return {
          ok: false,
          message: 'Snapshots are of your own installation. Leave the shift first.',
        };
      const { pace } = pacer.clock;
      pacer.setPace('paused');
      try {
        return await work(progress);
      } finally {
        if (desktop.installation === home.installation) pacer.setPace(pace);
        else desktop.turnTo(home.installation, pace);
      }
    }),
  );
}

export const SHIFT_REQUESTS: Pick<Handlers, keyof ShiftReplies> = {
  shifts: (_args, { shifts }) => shifts.shelf.cards(),
  shift: (_args, { shifts }) => shifts.status(),

  startShift: ({ name, seed }, { shifts }) => trying(name, () => shifts.start(name, 'play', seed)),
  resumeShift: ({ name, run }, { shifts }) => trying(name, () => shifts.resume(name, run)),
  deleteRun: ({ name, run }, { shifts }) => trying(name, () => shifts.deleteRun(name, run)),
  finishShift: (_args, { shifts }) => shifts.finish(),
  leaveShift: (_args, { shifts }) => shifts.leave(),

  watchSolution: ({ name, seed }, { shifts }) =>
    trying(name, () => shifts.start(name, 'solution', seed)),

  replayShift(_args, { shifts }) {
    const { run } = shifts;
    return run ? trying(run.shift.file, () => shifts.replay(recordOf(run))) : NO_SHIFT;
  },

  shiftHint({ objective }, { shifts }) {
    shifts.hint(objective);
    return null;
  },

  shiftPace({ to }, desktop) {
    desktop.shifts.setPace(to);
    desktop.changed();
    return null;
  },

  exportShift({ as }, { shifts }, window) {
    const { run } = shifts;
    if (!run) return NO_SHIFT;
    const name = `${stemOf(run.shift.file)}.${FILTERS[as].extensions[0]}`;
    const question = { title: `Save the shift as a ${as}`, file: name, filters: [FILTERS[as]] };
    return saveAs(window, question, (path, file) => {
      if (as === 'record') writeRecordFile(run, path);
      const folder = as === 'script' && writeScriptFile(run, path);
      return {
        ok: true,
        message: `Saved ${file}${folder ? `, with its decks in ${folder}` : ''}.`,
      };
    });
  },

  saveShiftFile: ({ name }, { shifts }, window) =>
    trying(name, () => {
      const { file, source } = shifts.shelf.find(name);
      const question = { title: "Save the shift's file", file, filters: [FILTERS.shift] };
      return saveAs(window, question, (path, chosen) => {
        writeWhole(path, source);
        return { ok: true, message: `Saved ${chosen}. Change it, then open it here.` };
      });
    }),

  openShiftFile: ({ file, bytes }, { shifts, work }) =>
    trying(file, () => {
      checkSize(bytes.length, MAX_SHIFT_RECORD_BYTES, 'a record');
      if (isRecord(bytes)) return shifts.replay(readRecord(file, bytes));
      const shift = readShift(file, bytes);
      return work.run('Checking the shift', async (progress) => {
        (await prepareShift(shift, { mode: 'play', seed: DEFAULT_SEED }, progress)).close();
        return {
          ok: true,
          message: `"${shift.title}" is on your list.${shifts.run ? ' Leave this shift to play it.' : ''}`,
          name: shifts.shelf.add(shift),
        };
      });
    }),

  removeShift: ({ name }, { shifts }) =>
    trying(name, () => {
      const { title } = shifts.shelf.find(name);
      if (shifts.run?.shift.name === name) return { ok: false, message: 'Leave the shift first.' };
      shifts.shelf.remove(name);
      return { ok: true, message: `"${title}" is off your list. Its file is where it was.` };
    }),

  snapshots: (_args, { home }) => snapshotsIn(home.directory),

  takeSnapshot: ({ name }, desktop) =>
    atHome(desktop, 'Taking the snapshot', `Snapshot "${name}"`, (progress) =>
      desktop.home.takeSnapshot(name, progress),
    ),

  restoreSnapshot: ({ name }, desktop) =>
    atHome(desktop, 'Restoring the snapshot', `Snapshot "${name}"`, (progress) =>
      desktop.home.restore(name, progress),
    ),

  resetInstallation: (_args, desktop) =>
    atHome(desktop, 'Resetting the installation', 'The installation', (progress) =>
      desktop.home.reset(progress),
    ),

  deleteSnapshot: ({ name }, { home }) => refusing(name, () => home.deleteSnapshot(name)),

  cancelWork(_args, { work }) {
    work.cancel();
    return null;
  },
};
