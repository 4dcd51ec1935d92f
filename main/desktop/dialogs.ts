import { basename, dirname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { Outcome } from '../../core/protocol';
import { refusing } from './files';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

export const FILTERS = {
  deck: [{ name: 'Card decks', extensions: ['jcl', 'txt', 'job', 'deck', 'f', 'for'] }, ALL_FILES],
  tape: [
    { name: 'AWS tape image', extensions: ['aws'] },
    { name: 'Hercules compressed tape image', extensions: ['het'] },
    { name: 'SIMH tape image', extensions: ['tap'] },
  ],
  text: [{ name: 'Text', extensions: ['txt'] }, ALL_FILES],
  pdf: [{ name: 'PDF', extensions: ['pdf'] }],
} satisfies Record<string, FileFilter[]>;

/** Each dialog starts where the last one ended. */
let lastFolder: string | undefined;

function remember(path: string | undefined): string | null {
  if (path) lastFolder = dirname(path);
  return path || null;
}

export async function askToOpen(
  window: BrowserWindow,
  title: string,
  filters: FileFilter[],
): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    filters,
    defaultPath: lastFolder,
    properties: ['openFile'],
  });
  return remember(filePaths[0]);
}

export interface SaveQuestion {
  title: string;
  /** The name to suggest. */
  file: string;
  filters: FileFilter[];
}

/** Asks where to save, and has `write` do it. Null means that the user thought better of it. */
export async function saveAs(
  window: BrowserWindow,
  { title, file: suggested, filters }: SaveQuestion,
  write: (path: string, file: string) => Outcome | Promise<Outcome>,
): Promise<Outcome | null> {
  // The name comes from a window or a deck, so it must not be able to pick a folder.
  const name = suggested.replace(/[\\/:*?"<>|\p{Cc}]|^\.+/gu, '_');
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters,
    defaultPath: join(lastFolder ?? app.getPath('home'), name),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  const path = canceled ? null : remember(filePath);
  return path === null ? null : refusing(basename(path), () => write(path, basename(path)));
}
