/** `nightshift/playwright`: Playwright's `test`, with the real app as its `desk` fixture. */

import { mkdir, mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { removePath } from '../../../scripts/setup/files.mjs';
import { Desk } from './desk';
import { attachEvidence } from './evidence';
import { loadSetup } from './setup';
import { startOnCopy } from './start-from';
import type { Launcher } from './types';

export { expect } from '@playwright/test';
export { Drums, Kcrt, SwitchBox, SystemConsole, Terminal } from './page-objects';
export { ScriptLineError } from '../operator';
export type * from '../types';
export type * from './types';
export type { Desk };

/** The first run on a machine may have to fetch Electron and compile SQLite. */
const SETUP_TIMEOUT_MS = 20 * 60_000;
/** Launching and quitting have their own allowance, and do not use up the test's. */
const DESK_TIMEOUT_MS = 120_000;

export interface NightshiftOptions {
  /** A snapshot's `.db` file, or a data folder. Each test starts on a copy of it. */
  startFrom: string | URL | undefined;
}

interface TestFixtures extends NightshiftOptions {
  /** The real app on a new data folder, with its machine room open and its clock paused. */
  desk: Desk;
}

interface WorkerFixtures {
  /** The Electron that opens the app. Asking for it also provides a display. */
  launcher: Launcher;
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  startFrom: [undefined, { option: true }],

  launcher: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { launcher, stopDisplay } = await (await loadSetup()).provideLauncher();
      await use(launcher);
      stopDisplay();
    },
    { scope: 'worker', timeout: SETUP_TIMEOUT_MS },
  ],

  desk: [
    async ({ launcher, startFrom }, use, info) => {
      const folder = await mkdtemp(join(tmpdir(), 'nightshift-test-'));
      const desk = new Desk(launcher, join(folder, 'data'), join(folder, 'files'));
      try {
        await mkdir(desk.files);
        await (startFrom ? startOnCopy(desk, startFrom) : desk.start());
        await use(desk);
        const failed = info.status === 'failed' || info.status === 'timedOut';
        if (failed || desk.problems.length > 0) await attachEvidence(desk, info);
      } finally {
        await desk.close().finally(() => removePath(folder));
      }
      if (desk.problems.length > 0)
        throw new Error(`Something went wrong in the app:\n${desk.problems.join('\n')}`);
    },
    { timeout: DESK_TIMEOUT_MS },
  ],
});
