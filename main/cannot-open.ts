/** What the app does when its data folder or its database cannot be used. */

import { accessSync, constants, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app, dialog } from 'electron';
import { StoreError } from '../core/installation';
import { removePath } from '../scripts/setup/files.mjs';
import { causeOf } from './files/cause';
import { setAside } from './set-aside';

/** Chromium's caches and storage, inside the data folder so that no two installations share them. */
const PROFILE_FOLDER = 'window-profile';

const AFRESH = 'Start afresh';
const AGAIN = 'Try again';
const ELSEWHERE = 'Use another folder…';
const QUIT = 'Quit';

/**
 * If Chromium cannot write in its profile, it assumes that another instance is using it. So when the
 * data folder is full or read-only, a temporary profile is used, and the app can show the real cause.
 */
export function profileFolder(directory: string): string {
  const profile = join(directory, PROFILE_FOLDER);
  const probe = join(profile, `probe-${process.pid}`);
  try {
    mkdirSync(profile, { recursive: true });
    accessSync(directory, constants.W_OK);
    try {
      writeFileSync(probe, 'x');
    } finally {
      removePath(probe);
    }
    return profile;
  } catch {
    const standIn = mkdtempSync(join(tmpdir(), 'nightshift-profile-'));
    process.on('exit', () => removePath(standIn));
    return standIn;
  }
}

async function ask(reason: string, mayStartAfresh: boolean): Promise<string> {
  const buttons = [...(mayStartAfresh ? [AFRESH] : [AGAIN]), ELSEWHERE, QUIT];
  const afresh = ` "${AFRESH}" moves the database into a folder beside it, and begins a new installation.`;
  const { response } = await dialog.showMessageBox({
    type: 'error',
    title: 'Nightshift',
    message: 'Nightshift cannot open this installation.',
    detail: `${reason}.\n\nNothing has been changed.${mayStartAfresh ? afresh : ''} Another folder serves until you quit; --data names one at the start.`,
    buttons,
    noLink: true,
    defaultId: buttons.indexOf(mayStartAfresh ? QUIT : AGAIN),
    cancelId: buttons.indexOf(QUIT),
  });
  return buttons[response]!;
}

async function askForFolder(): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog({
    title: 'Choose a folder for the installation',
    defaultPath: app.getPath('home'),
    properties: ['openDirectory', 'createDirectory'],
  });
  return filePaths[0];
}

/** Asks the user what to do for as long as `open` fails. Null means that the user gave up. */
export async function openOrAsk<T>(
  directory: string,
  open: (directory: string) => T,
): Promise<T | null> {
  for (let answer = AGAIN; answer !== QUIT;) {
    try {
      if (answer === ELSEWHERE) directory = (await askForFolder()) ?? directory;
      if (answer === AFRESH) console.log(`The old database is now in ${setAside(directory)}.`);
      mkdirSync(directory, { recursive: true });
      return open(directory);
    } catch (error) {
      const ours = error instanceof StoreError;
      const reason = ours
        ? error.message
        : `${directory} cannot be used as a data folder: ${causeOf(error)}`;
      console.error(`nightshift: ${reason}`);
      answer = await ask(reason, ours && error.trouble === 'contents');
    }
  }
  return null;
}
