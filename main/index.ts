/** Electron's main process: opens the user's installation and its machine room. */

import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { StoreError } from '../core/installation';
import { dataDirectory } from './data-directory';
import { Desktop } from './desktop/desktop';
import { installGuards } from './desktop/guards';
import { serveBridge } from './desktop/ipc';
import { registerPageScheme, servePages } from './desktop/pages';
import { Windows } from './desktop/windows';
import { Home } from './shifts/home';

const EXIT_UNREADABLE = 2;
/** Chromium's caches and storage, inside the data folder so that no two installations share them. */
const PROFILE_FOLDER = 'window-profile';

function chosenDirectory(): string {
  // Not strict, because Chromium's own switches are among the arguments.
  const options = { data: { type: 'string' } } as const;
  const { data } = parseArgs({ args: process.argv.slice(1), options, strict: false }).values;
  return typeof data === 'string' && data !== '' ? resolve(data) : dataDirectory();
}

async function refuse(reason: string): Promise<void> {
  console.error(`nightshift: ${reason}`);
  await app.whenReady();
  await dialog.showMessageBox({
    type: 'error',
    title: 'Nightshift',
    message: 'Nightshift cannot open this installation.',
    detail: `${reason}\n\nNothing has been changed. To use another folder, start Nightshift with --data and the folder's name.`,
  });
  app.exit(EXIT_UNREADABLE);
}

function run(home: Home): void {
  const built = join(import.meta.dirname, '..');
  const windows = new Windows(join(built, 'preload', 'index.cjs'));
  const desktop = new Desktop(home, windows);
  servePages(join(built, 'renderer'));
  serveBridge(desktop);
  app.on('will-quit', () => desktop.close());
  app.on('second-instance', () => windows.open('room'));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit());
  windows.open('room').on('closed', () => app.quit());
}

async function start(): Promise<void> {
  installGuards();
  registerPageScheme();

  const directory = chosenDirectory();
  const profile = join(directory, PROFILE_FOLDER);
  try {
    mkdirSync(profile, { recursive: true });
  } catch (error) {
    return refuse(`${directory} cannot be used as a data folder: ${(error as Error).message}`);
  }
  app.setPath('userData', profile);
  app.setPath('sessionData', profile);
  if (!app.requestSingleInstanceLock()) {
    console.log(`Nightshift is already open on ${directory}; its machine room is now in front.`);
    return app.exit(0);
  }

  await app.whenReady();
  try {
    run(new Home(directory));
  } catch (error) {
    if (!(error instanceof StoreError)) console.error(error);
    await refuse((error as Error).message);
  }
}

void start();
