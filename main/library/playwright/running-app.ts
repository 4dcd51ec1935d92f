/** One run of the app, from its launch to its end. */

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { type AppCalls, Channel, CONTROL_SWITCH, type FixtureCalls } from './channel';
import type { Launcher } from './types';

/** How long the app may take to open, to open a window or to quit, on a busy machine. */
export const PATIENCE_MS = 30_000;

/** Rejects with `failure` if `work` has not settled in time. */
export async function inTime<T>(work: Promise<T>, failure: string, ms = PATIENCE_MS): Promise<T> {
  const timer = new AbortController();
  const late = sleep(ms, undefined, timer).then(() => {
    throw new Error(`${failure} within ${ms / 1000} seconds.`);
  });
  return Promise.race([work, late]).finally(() => timer.abort());
}

/** A socket's path may have only about a hundred bytes, so it is kept out of the test's folder. */
export function newAddress(): string {
  const name = `nightshift-${randomUUID().slice(0, 13)}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name);
}

export class RunningApp {
  running = true;
  private readonly ended: Promise<void>;

  private constructor(
    readonly electron: ElectronApplication,
    readonly channel: Channel<AppCalls>,
    private readonly pid: number,
  ) {
    this.ended = new Promise((resolve) =>
      electron.once('close', () => {
        this.running = false;
        resolve();
      }),
    );
  }

  /** `watch` is given the app as soon as Playwright has it, before any window has drawn. */
  static async launch(
    { executable, args, env }: Launcher,
    dataDirectory: string,
    fixture: Omit<FixtureCalls, 'ready'> & { watch(electron: ElectronApplication): void },
  ): Promise<RunningApp> {
    const address = newAddress();
    const server = createServer();
    const complaints: string[] = [];
    let socket: Socket | undefined;
    const ready = new Promise<[Channel<AppCalls>, number]>((resolve, reject) => {
      server.once('connection', (connected) => {
        socket = connected.once('close', () => reject(new Error('It ended at once.')));
        let isReady = false;
        const channel: Channel<AppCalls> = new Channel(socket, {
          ready(pid) {
            isReady = true;
            resolve([channel, pid]);
          },
          pickFile: fixture.pickFile,
          complain: (text) => (isReady ? fixture.complain(text) : void complaints.push(text)),
        } satisfies FixtureCalls);
      });
    });
    await once(server.listen(address), 'listening');

    const launched = _electron
      .launch({
        executablePath: executable,
        args: [...args, `--${CONTROL_SWITCH}=${address}`],
        env: { ...process.env, ...env, NIGHTSHIFT_DATA: dataDirectory } as Record<string, string>,
        timeout: PATIENCE_MS,
      })
      .then((electron) => {
        fixture.watch(electron);
        return electron;
      });
    try {
      const [electron, [channel, pid]] = await Promise.all([
        launched,
        inTime(ready, 'It was not ready'),
      ]);
      return new RunningApp(electron, channel, pid);
    } catch (error) {
      socket?.destroy();
      await launched.then((electron) => electron.process().kill('SIGKILL')).catch(() => undefined);
      const reason = complaints[0] ?? (error as Error).message;
      throw new Error(`The app did not open. ${reason}`, { cause: error });
    } finally {
      // The one connection stays. No other can be made.
      server.close();
    }
  }

  async quit(): Promise<void> {
    // The app may be ending already, as it does when its machine room is closed.
    this.channel.call('quit').catch(() => undefined);
    try {
      await inTime(this.ended, 'The app did not quit');
    } catch (error) {
      await this.kill();
      throw error;
    }
  }

  async kill(): Promise<void> {
    // On Windows, Playwright's own child process is a shell and not the app.
    if (this.running) process.kill(this.pid, 'SIGKILL');
    await this.ended;
  }
}

/** A window that is asking all the time, as it may while the clock runs, is not waited for longer. */
const SETTLING_MS = 10_000;

/**
 * Returns once the app has taken all that a click or a key made the window send, so that a step of time
 * which follows comes after it. One button can give several commands, each when the last is answered.
 */
export async function delivered(page: Page): Promise<void> {
  // The bridge keeps messages in order, so the round trip follows any request that has been sent.
  // A window that is loading or closing fails here, and has nothing on its way.
  const settled = page
    .evaluate("nightshift.request('clock', {}).then(() => globalThis.nightshiftSettled?.())")
    .catch(() => undefined);
  await Promise.race([settled, sleep(SETTLING_MS, null, { ref: false })]);
}
