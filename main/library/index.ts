/** The `nightshift` package: an installation or a shift in the caller's own process. */

import { resolve } from 'node:path';
import { z } from 'zod';
import { MAX_SHIFT_SEED } from '../../core/protocol';
import { DEFAULT_SEED } from '../../core/shifts';
import { sqliteEnvironment } from '../../scripts/setup/sqlite.mjs';
import { findShift } from '../files/find-shift';
import { makeFolder } from '../files/write';
import { Connection, Session } from '../session';
import { checked } from '../session/messages';
import { Installation, type Link, Shift } from './installation';

export type { Installation, Shift };
export { ScriptLineError } from './operator';
export type * from './types';

export interface InstallationOptions {
  /** The data folder, which is made if need be. Without one, the installation is in memory. */
  data?: string;
}

export interface ShiftOptions {
  /** Decides whatever the shift leaves to chance. It is 1 unless given, as on the command line. */
  seed?: number;
}

/** A shift's text. `file` only names it in messages. */
export interface ShiftSource {
  file: string;
  source: string;
}

const installationOptions = z.strictObject({ data: z.string().min(1).optional() });
const shiftOptions = z.strictObject({
  seed: z.number().int().min(0).max(MAX_SHIFT_SEED).default(DEFAULT_SEED),
});

let environment: ReturnType<typeof sqliteEnvironment> | undefined;

/** Where the ready-made SQLite binding does not suit this Node, one is compiled once and cached. */
async function openSession(directory: string | null): Promise<Session> {
  const { NIGHTSHIFT_SQLITE_BINDING: nativeBinding } = await (environment ??= sqliteEnvironment());
  return new Session({ directory, nativeBinding });
}

function linkTo(session: Session): Link {
  const { send, subscribe } = new Connection(session, 'operator');
  return {
    // An answer may share objects with the machine, so the caller gets a copy.
    send: async (message) => structuredClone(await send(message)),
    subscribe,
    close: () => session.close(),
  };
}

/** Opens an installation with its clock standing still. Close it when you have done. */
export async function openInstallation(options: InstallationOptions = {}): Promise<Installation> {
  const { data } = checked('option of openInstallation', installationOptions, options);
  if (data !== undefined) makeFolder(data);
  return new Installation(linkTo(await openSession(data === undefined ? null : resolve(data))));
}

/**
 * Starts a shift in memory, with you as its operator. Give a name from `nightshift shift list`, the
 * path of a shift file, or a shift's text.
 */
export async function startShift(
  shift: string | ShiftSource,
  options: ShiftOptions = {},
): Promise<Shift> {
  const { seed } = checked('option of startShift', shiftOptions, options);
  if (!shift) throw new TypeError("startShift() takes a shift's name, its file or its text.");
  const { file, source } = typeof shift === 'string' ? findShift(shift) : shift;
  const session = await openSession(null);
  try {
    const operator = new Connection(session, 'operator');
    const started = await operator.request('playShift', { file, source, mode: 'play', seed });
    if (!started.ok) throw new Error(started.message);
    const run = session.shifts.run!;
    for (const warning of run.director.warnings) process.emitWarning(warning, 'NightshiftWarning');
    return new Shift(linkTo(session), () => run.idle);
  } catch (error) {
    session.close();
    throw error;
  }
}
