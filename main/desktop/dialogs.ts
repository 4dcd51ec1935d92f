import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import type { Outcome } from '../../core/protocol';
import { refusing } from '../files/read';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

/** A file that is opened may also be inside one of these. */
const ARCHIVES = ['gz', 'zip', 'bz2'];

export const FILTERS = {
  deck: [{ name: 'Card decks', extensions: ['jcl', 'txt', 'job', 'deck', 'f', 'for'] }, ALL_FILES],
  tape: [
    { name: 'AWS tape image', extensions: ['aws'] },
    { name: 'Hercules compressed tape image', extensions: ['het'] },
    { name: 'SIMH tape image', extensions: ['tap'] },
  ],
  text: [{ name: 'Text', extensions: ['txt'] }, ALL_FILES],
  script: [{ name: 'Operator script', extensions: ['ops'] }],
  test: [{ name: 'Playwright test', extensions: ['ts', 'js'] }],
  record: [{ name: 'Shift record', extensions: ['jsonl'] }],
  shift: [{ name: 'Shift', extensions: ['yaml'] }],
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
    filters: filters.map((filter) =>
      filter === ALL_FILES
        ? filter
        : { ...filter, extensions: [...filter.extensions, ...ARCHIVES] },
    ),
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
  const start = join(lastFolder ?? app.getPath('home'), name);
  const path = await askToSave(window, title, start, filtersFor(name, filters));
  return path === null ? null : refusing(basename(path), () => write(path, basename(path)));
}

/** The first filter must fit the suggested name, or macOS and Windows may add its extension to that. */
function filtersFor(name: string, filters: FileFilter[]): FileFilter[] {
  const type = extname(name).slice(1).toLowerCase();
  if (!/^\w+$/.test(type)) return filters;
  const fitting = filters.find(({ extensions }) => extensions.includes(type));
  const others = filters.filter((filter) => filter !== fitting);
  return [fitting ?? { name: type.toUpperCase(), extensions: [type] }, ...others];
}

/** A new name with no extension gets the suggested one's. Linux's dialog does not see to that. */
async function askToSave(
  window: BrowserWindow,
  title: string,
  defaultPath: string,
  filters: FileFilter[],
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters,
    defaultPath,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  const path = canceled ? null : remember(filePath);
  if (path === null || extname(path) !== '' || existsSync(path)) return path;
  const whole = path + extname(defaultPath);
  // The user has not yet been asked about replacing a file of the whole name.
  return existsSync(whole) ? askToSave(window, title, whole, filters) : whole;
}
