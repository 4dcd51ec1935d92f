import { spawn } from 'node:child_process';
import { SetupError } from './tools.mjs';

const SCREEN = '1920x1200x24';

export function hasDisplay() {
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * Under Wayland a program cannot place its windows, so X11 is used wherever there is one. Electron
 * chooses before any of the app's code runs, so only its command line can say so.
 */
export function displayArgs({ platform, env } = process) {
  if (platform !== 'linux') return [];
  return [`--ozone-platform=${env.WAYLAND_DISPLAY && !env.DISPLAY ? 'wayland' : 'x11'}`];
}

/**
 * Where there is no display, starts a virtual one for this process and its children.
 * @returns {Promise<() => void>} What stops it.
 */
export async function provideDisplay() {
  if (hasDisplay()) return () => {};
  // Xvfb picks a free display, and writes its number to descriptor 1 when it is ready.
  const server = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', SCREEN, '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const stop = () => void server.kill();
  process.once('exit', stop);
  process.env.DISPLAY = await new Promise((resolve, reject) => {
    const fail = (/** @type {string} */ why) =>
      reject(new SetupError(`there is no display for the windows, and ${why}`));
    server.once('error', () =>
      fail(
        'Xvfb, which makes a virtual one, is not installed. Install it (on Debian or Ubuntu, ' +
          '"sudo apt-get install xvfb"), or set DISPLAY',
      ),
    );
    server.once('exit', () => fail('Xvfb did not start. Run "Xvfb" to see why, or set DISPLAY'));
    server.stdout.once('data', (number) => resolve(`:${String(number).trim()}`));
  });
  return stop;
}
