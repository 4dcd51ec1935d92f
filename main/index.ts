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
import { connectControl } from './library/playwright/control';
import { Connection, Session } from './session';

const EXIT_UNREADABLE = 2;

function chosenDirectory(): string {
  // Not strict, because Chromium's own switches are among the arguments.
  const options = { data: { type: 'string' } } as const;
  const { data } = parseArgs({ args: process.argv.slice(1), options, strict: false }).values;
  return typeof data === 'string' && data !== '' ? resolve(data) : dataDirectory();
}

function run(session: Session, control: ReturnType<typeof connectControl>): void {
  const built = join(import.meta.dirname, '..');
  const windows = new Windows(join(built, 'preload', 'index.cjs'));
  const desktop = new Desktop(session, windows);
  servePages(join(built, 'renderer'));
  serveBridge(desktop);
  app.on('will-quit', () => session.close());
  app.on('second-instance', () => windows.open('room'));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.quit());
  control?.serve({
    send: new Connection(session, 'operator').send,
    open: (kind, target) => windows.open(kind, target),
  });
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

  // A Playwright test that has launched the app moves the clock itself.
  const control = connectControl();
  await app.whenReady();
  const session = await openOrAsk(
    directory,
    (chosen) => new Session({ directory: chosen, running: !control, ports: true }),
  );
  if (session) run(session, control);
  else app.exit(EXIT_UNREADABLE);
}

start().catch((error: unknown) => {
  console.error(error);
  dialog.showErrorBox('Nightshift cannot start', String(error));
  app.exit(1);
});
