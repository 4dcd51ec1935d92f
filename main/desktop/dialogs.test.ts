import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BrowserWindow, FileFilter, SaveDialogOptions } from 'electron';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../cli/testing/nightshift';
import { FILTERS, saveAs } from './dialogs';

const { showSaveDialog } = vi.hoisted(() => ({ showSaveDialog: vi.fn() }));
vi.mock('electron', () => ({ app: { getPath: () => 'home' }, dialog: { showSaveDialog } }));

/** Saves in a folder that holds OLD.aws and BARE. The user types each name in turn, and then cancels. */
async function save(file: string, filters: FileFilter[], ...typed: string[]) {
  const folder = scratchFolder();
  for (const name of ['OLD.aws', 'BARE']) writeFileSync(join(folder, name), '');
  const shown: { name: string; types: string[] }[] = [];
  showSaveDialog.mockImplementation((_window, { defaultPath, filters }: SaveDialogOptions) => {
    shown.push({ name: basename(defaultPath!), types: filters!.map((one) => one.extensions[0]!) });
    const name = typed.shift();
    return name ? { canceled: false, filePath: join(folder, name) } : { canceled: true };
  });
  const outcome = await saveAs(
    {} as BrowserWindow,
    { title: 'Save', file, filters },
    (_path, name) => ({ ok: true, message: name }),
  );
  return { shown, saved: outcome?.message };
}

test.each([
  ['NEW', 'NEW.aws'],
  ['NEW.het', 'NEW.het'],
  ['BARE', 'BARE'],
])('the typed name %s is saved as %s', async (typed, saved) => {
  expect(await save('A.aws', FILTERS.tape, typed)).toEqual({
    shown: [{ name: 'A.aws', types: ['aws', 'het', 'tap'] }],
    saved,
  });
});

test('an added extension replaces no file without a question', async () => {
  const { shown, saved } = await save('A.aws', FILTERS.tape, 'OLD');
  expect([shown.map(({ name }) => name), saved]).toEqual([['A.aws', 'OLD.aws'], undefined]);
  expect((await save('A.aws', FILTERS.tape, 'OLD', 'OLD.aws')).saved).toBe('OLD.aws');
});

test('the first filter fits the suggested name', async () => {
  expect((await save('A.TAP', FILTERS.tape)).shown[0]!.types).toEqual(['tap', 'aws', 'het']);
  expect((await save('cards.dat', FILTERS.deck)).shown[0]!.types).toEqual(['dat', 'jcl', '*']);
});

test('a suggested name cannot choose the folder', async () => {
  expect((await save('../A:B.jcl', FILTERS.deck)).shown[0]!.name).toBe('__A_B.jcl');
});
