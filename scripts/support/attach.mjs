// Starts the app by a user's own command line, and reaches its windows through Chromium's debugging
// port. Playwright's Electron launcher cannot: it needs Node's inspector, which a package forbids.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';

/** Chromium picks a free port, and names it on standard error. */
export const DEBUGGING_PORT = '--remote-debugging-port=0';

const POLL_MS = 50;
const WINDOW_TIMEOUT_MS = 60_000;

/**
 * The command must hand `DEBUGGING_PORT` to Electron.
 * @param {import('../setup/programs.mjs').CommandLine} commandLine
 * @param {import('node:child_process').SpawnOptions} options
 */
export async function attach([program, ...args], options) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(child, 'exit');
  const stop = () => void child.kill();
  process.once('exit', stop);
  child.once('exit', () => process.off('exit', stop));
  let said = '';
  const address = await new Promise((resolve, reject) => {
    ended.then(() => reject(new Error(`${program} ended before it opened:\n${said}`)), reject);
    child.stderr.setEncoding('utf8').on('data', (text) => {
      const found = /DevTools listening on (\S+)\s/.exec((said += text));
      if (found) resolve(found[1]);
    });
  });
  /** @type {import('@playwright/test').Browser | undefined} Not before it is needed: it slows a start. */
  let browser;

  /**
   * Waits until a window of this kind has drawn something.
   * @param {string} kind
   */
  async function window(kind) {
    browser ??= await chromium.connectOverCDP(address);
    for (
      let waitedMs = 0;
      waitedMs < WINDOW_TIMEOUT_MS && browser.isConnected();
      waitedMs += POLL_MS
    ) {
      const pages = browser.contexts().flatMap((context) => context.pages());
      const page = pages.find((each) => each.url().includes(`?kind=${kind}`));
      if (page) return page.waitForSelector('#root > *', { state: 'attached' }).then(() => page);
      await sleep(POLL_MS);
    }
    throw new Error(`the ${kind} window did not open:\n${said}`);
  }

  /** Leaves the app to itself until a window is next wanted. */
  async function detach() {
    await browser?.close();
    browser = undefined;
  }

  /** Ends the app as Ctrl+C would, and returns the exit code. */
  async function quit() {
    await detach();
    stop();
    return /** @type {number | null} */ ((await ended)[0]);
  }

  return { pid: Number(child.pid), window, detach, quit };
}
