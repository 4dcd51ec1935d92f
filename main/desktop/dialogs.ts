import { dirname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';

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

export async function askToSave(
  window: BrowserWindow,
  title: string,
  suggestedName: string,
  filters: FileFilter[],
): Promise<string | null> {
  // The name comes from a window or a deck, so it must not be able to pick a folder.
  const name = suggestedName.replace(/[\\/:*?"<>|\p{Cc}]|^\.+/gu, '_');
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters,
    defaultPath: join(lastFolder ?? app.getPath('home'), name),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled ? null : remember(filePath);
}
