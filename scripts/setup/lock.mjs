// A lock between processes, which is released however its holder dies.
//
// Whoever wants it leaves a claim, a file with a name of its own, and holds the lock if no other
// living claim lies beside that. A dead process's claim is simply passed over. With one shared lock
// file, two waiters could both find it abandoned, and the second would remove the first's new one.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, removePath } from './files.mjs';
import { say } from './tools.mjs';

const LONGEST_PAUSE_MS = 400;
/** No step takes this long, so an older claim names a process number that has been reused. */
const CLAIM_LIFETIME_MS = 40 * 60_000;

/**
 * Does `work` while no other process holds the lock named by `path`.
 * @param {string} path
 * @param {() => void | Promise<void>} work
 */
export async function withLock(path, work) {
  mkdirSync(dirname(path), { recursive: true });
  const own = `${path}.${process.pid}.${randomUUID()}`;
  for (let tries = 0; ; tries++) {
    let rival = livingRival(path, own);
    if (!rival) {
      writeFileSync(own, '');
      try {
        // If two processes claim at once, at least one of them sees the other here, and withdraws.
        rival = livingRival(path, own);
        if (!rival) return await work();
      } finally {
        removePath(own);
      }
    }
    if (tries === 1)
      say(`waiting for another set-up to finish (if none is running, delete ${rival})`);
    await sleep(Math.random() * LONGEST_PAUSE_MS);
  }
}

/**
 * Returns another living process's claim, if there is one. Dead ones are cleared away.
 * @param {string} path
 * @param {string} own
 */
function livingRival(path, own) {
  const prefix = `${basename(path)}.`;
  for (const name of readdirSync(dirname(path))) {
    if (!name.startsWith(prefix) || name === basename(own)) continue;
    const claim = join(dirname(path), name);
    const madeAtMs = statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const pid = parseInt(name.slice(prefix.length));
    if (Date.now() - madeAtMs < CLAIM_LIFETIME_MS && isRunning(pid)) return claim;
    try {
      removePath(claim);
    } catch {
      // A dead claim that cannot be removed does no harm.
    }
  }
  return null;
}

/** @param {number} pid */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container with no init, nothing collects a killed process, and it still answers signals.
    if (process.platform !== 'linux') return true;
    return !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch (error) {
    // Another user's process may not be signalled.
    return codeOf(error) === 'EPERM';
  }
}
