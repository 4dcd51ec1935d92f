// Chromium's sandbox needs user namespaces, or else a helper that belongs to root. Ubuntu 24.04 and
// most containers deny the first, and a download cannot bring the second.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The exit codes for SIGILL, SIGTRAP and SIGABRT, the signals with which Chromium gives up. */
const CRASH_EXIT_CODES = [132, 133, 134];
const SET_USER_ID = 0o4000;

/**
 * If Electron has just died for want of its sandbox, the line that mends it; otherwise null.
 * @param {string} executable
 * @param {number} exitCode
 */
export function sandboxAdvice(executable, exitCode) {
  if (process.platform !== 'linux' || process.getuid?.() === 0) return null;
  if (!CRASH_EXIT_CODES.includes(exitCode)) return null;
  const helper = join(dirname(executable), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!stats || (stats.uid === 0 && stats.mode & SET_USER_ID)) return null;
  if (spawnSync('unshare', ['--user', '--map-root-user', 'true']).status === 0) return null;
  const quoted = `'${helper.replaceAll("'", `'\\''`)}'`;
  return (
    "this system does not let Electron's sandbox start. Run this, then try again:\n" +
    `sudo chown root ${quoted} && sudo chmod 4755 ${quoted}`
  );
}
