/** Electron starts here, so that the code cache is in place before the app itself is loaded. */

import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { app, dialog } from 'electron';
import { cacheDirectory } from '../scripts/setup/cache.mjs';
import { CodeCache } from './code-cache';

/** What is compiled later than this is of no use to a start, and would make the cache slower to read. */
const STARTED_MS = 3000;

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
setTimeout(() => cache.save(), STARTED_MS);
// Chromium would keep the pages' compiled code in the profile, which is in the data folder.
app.on('session-created', (session) =>
  session.setCodeCachePath(join(cacheDirectory(), 'page-code')),
);

import('./index').catch((error: unknown) => {
  console.error(error);
  dialog.showErrorBox('Nightshift cannot start', String(error));
  app.exit(1);
});
