/** Electron starts here, so that the code cache is in place before the app itself is loaded. */

import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { app, dialog } from 'electron';
import { cacheDirectory } from '../scripts/setup/cache.mjs';
import { CodeCache } from './code-cache';

const built = import.meta.dirname;
// Never in the data folder: that may have come from someone else, and this is code.
const cache = new CodeCache(join(cacheDirectory(), 'code'));

const { extensions } = createRequire(import.meta.url);
const loadAsUsual = extensions['.js'];
extensions['.cjs'] = (module, path) => {
  if (dirname(path) !== built) return loadAsUsual(module, path);
  cache.compile(path)(module.exports, createRequire(path), module, path, built);
};
app.on('will-quit', () => cache.save());

import('./index').catch((error: unknown) => {
  console.error(error);
  dialog.showErrorBox('Nightshift cannot start', String(error));
  app.exit(1);
});
