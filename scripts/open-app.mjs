// `nightshift` with no subcommand: the app, or the nearest thing to it that this machine can show.
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { CLI } from './setup/build.mjs';
import { hasDisplay } from './setup/display.mjs';
import { provideElectron } from './setup/electron.mjs';
import { provideLibraries } from './setup/linux-packages.mjs';
import { runInView } from './setup/programs.mjs';
import { sandboxAdvice } from './setup/sandbox.mjs';
import { sqliteEnvironment } from './setup/sqlite.mjs';
import { ROOT, say } from './setup/tools.mjs';

const DEMONSTRATION = join(ROOT, 'library', 'scripts', 'demonstration.ops');

/**
 * @param {string | undefined} dataDirectory Not given for the user's own installation.
 * @returns {Promise<number>} The exit code.
 */
export async function openApp(dataDirectory) {
  if (dataDirectory !== undefined) process.env.NIGHTSHIFT_DATA = resolve(dataDirectory);
  if (hasDisplay()) {
    const { executable, args, env, notice } = await provideElectron();
    if (notice) say(notice);
    provideLibraries(executable);
    const switches = process.env.NIGHTSHIFT_ELECTRON_FLAGS?.match(/\S+/g) ?? [];
    // The user's switches come last, since the last of a name is the one that counts.
    const exitCode = await runInView([executable, ...args, ...switches], {
      cwd: process.cwd(),
      env,
    });
    const advice = sandboxAdvice(executable, exitCode);
    if (advice) say(advice);
    return exitCode;
  }
  if (process.stdin.isTTY && process.stdout.isTTY) {
    say('there is no display, so the windows cannot open');
    const wanted = await confirm('Run the same installation at a text console?');
    return wanted ? runHeadless('console') : 0;
  }
  say(
    'there is no display and no terminal, so here is a demonstration on a throw-away installation',
  );
  return runHeadless('script', DEMONSTRATION);
}

/** @param {string[]} args */
async function runHeadless(...args) {
  return runInView([process.execPath, CLI, ...args], {
    cwd: process.cwd(),
    env: await sqliteEnvironment(),
  });
}

/**
 * @param {string} question
 * @returns {Promise<boolean>}
 */
function confirm(question) {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return new Promise((answer) => {
    terminal.once('close', () => answer(false));
    terminal.question(`${question} [Y/n] `, (reply) => {
      answer(!/^\s*n/i.test(reply));
      terminal.close();
    });
  });
}
