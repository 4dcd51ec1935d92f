/** Electron's main process: opens the user's installation and its machine room. */

import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog, Menu } from 'electron';
import { openOrAsk, profileFolder } from './cannot-open';
import { dataDirectory } from './data-directory';
import { Desktop } from './desktop/desktop';
import { installGuards } from './desktop/guards';
import { serveBridge } from './desktop/ipc';
import { registerPageScheme, servePages } from './desktop/pages';
import { Windows } from './desktop/windows';
import { Home } from './shifts/home';

const EXIT_UNREADABLE = 2;

function chosenDirectory(): string {
  // Not strict, because Chromium's own switches are among the arguments.
  const options = { data: { type: 'string' } } as const;
  const { data } = parseArgs({ args: process.argv.slice(1), options, strict: false }).values;
  return typeof data === 'string' && data !== '' ? resolve(data) : dataDirectory();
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
  // Otherwise Electron builds a menu of its own, only for ours to replace it.
  Menu.setApplicationMenu(null);
  // No window uses the network, so Chromium need not start a process for it.
  app.commandLine.appendSwitch('enable-features', 'NetworkServiceInProcess2');
  // With fewer than four cores Chromium paints on one thread, and the room has much to paint.
  if (availableParallelism() < 4) app.commandLine.appendSwitch('num-raster-threads', '2');

  const directory = chosenDirectory();
  const profile = profileFolder(directory);
  app.setPath('userData', profile);
  app.setPath('sessionData', profile);
  if (!app.requestSingleInstanceLock()) {
    console.log(`Nightshift is already open on ${directory}; its machine room is now in front.`);
    return app.exit(0);
  }

  await app.whenReady();
  const home = await openOrAsk(directory, (chosen) => new Home(chosen));
  if (home) run(home);
  else app.exit(EXIT_UNREADABLE);
}

start().catch((error: unknown) => {
  console.error(error);
  dialog.showErrorBox('Nightshift cannot start', String(error));
  app.exit(1);
});
