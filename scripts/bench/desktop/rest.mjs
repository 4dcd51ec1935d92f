// The processor time that all of the app's processes take while nothing is happening.
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { reportRatio } from '../support/measure.mjs';
import { ask, installationOf, start, submitJob } from './app.mjs';

/** Long enough for the garbage collection that follows a start. */
const SETTLE_MS = 10_000;
const WATCH_MS = 15_000;
/** Linux reports processor time in hundredths of a second on every architecture. */
const TICK_MS = 10;

/**
 * The processor time that a process and all its descendants have used.
 * @param {number} root
 */
function cpuMs(root) {
  const processes = readdirSync('/proc').flatMap((pid) => {
    try {
      const fields = readFileSync(`/proc/${Number(pid)}/stat`, 'utf8')
        .replace(/^[^]*\) /, '')
        .split(' ');
      const ticks = Number(fields[11]) + Number(fields[12]);
      return { pid: Number(pid), parent: Number(fields[1]), ticks };
    } catch {
      // This entry of /proc is not a process, or its process has just ended.
      return [];
    }
  });
  const family = processes.filter(({ pid }) => pid === root);
  for (const { pid } of family) family.push(...processes.filter(({ parent }) => parent === pid));
  return family.reduce((sum, { ticks }) => sum + ticks * TICK_MS, 0);
}

async function measure() {
  const app = await start(installationOf({ logLines: 0, dataSets: 0 }));
  /**
   * @param {string} title
   * @param {string} pace
   */
  const watch = async (title, pace) => {
    await ask(await app.window('room'), 'request', 'setPace', { pace });
    await app.detach();
    await sleep(SETTLE_MS);
    const beforeMs = cpuMs(app.pid);
    await sleep(WATCH_MS);
    const ours = cpuMs(app.pid) - beforeMs;
    reportRatio(`${title}, share of a core`, { ours, theirs: WATCH_MS, unit: 'ms', atMost: 0.02 });
  };

  await watch('idle at 1x, with the link up', '1x');
  await watch('idle at 60x', '60x');
  await watch('idle, flat out', 'flat-out');
  const room = await app.window('room');
  await ask(room, 'request', 'setPace', { pace: '1x' });
  await submitJob(room, 'PAUSED');
  await room.locator('.lamp-panel[data-state=working]').first().waitFor({ state: 'attached' });
  await watch('paused in the middle of a job', 'paused');
  await app.quit();
}

if (process.platform === 'linux') await measure();
else console.log('skip  share of a core at rest: it is read from /proc, which only Linux has');
