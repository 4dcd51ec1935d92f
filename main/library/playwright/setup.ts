/** Finds Electron and a display with the same scripts that `npm start` uses. */

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Launcher } from './types';

interface SetupScript {
  provideLauncher(): Promise<{ launcher: Launcher; stopDisplay(): void }>;
}

const SCRIPT = join('scripts', 'setup', 'playwright.mjs');

/** The script finds the package by its own place on disk, so it is loaded from there and not bundled. */
export async function loadSetup(): Promise<SetupScript> {
  for (let folder = import.meta.dirname; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, SCRIPT))) return import(pathToFileURL(join(folder, SCRIPT)).href);
  }
  throw new Error(`The nightshift package has lost its ${SCRIPT}. Install the package again.`);
}
