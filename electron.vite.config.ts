import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { iconPng } from './scripts/dist/icons.mjs';

// The oldest hosts: Node 20.19 for the command line, and the reserve Electron 33 for the app.
const NODE_TARGET = 'node20';
const CHROMIUM_TARGET = 'chrome130';

/** What is bundled from other packages takes its notices with it. */
const LICENCES = { fileName: 'licences.md' };

const at = (path: string) => resolve(import.meta.dirname, path);

/** X11 drops a window's icon if it is any larger. */
const WINDOW_ICON_PX = 256;

/** Electron cannot read SVG, so the windows' icon is drawn into out/main/icon.png. */
const windowIcon: Plugin = {
  name: 'window-icon',
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'icon.png', source: await iconPng(WINDOW_ICON_PX) });
  },
};

/** Every window waits for its type faces, so a page asks for them together with its scripts. */
const preloadFaces: Plugin = {
  name: 'preload-faces',
  transformIndexHtml: (_html, { bundle = {} }) =>
    Object.keys(bundle)
      .filter((file) => file.endsWith('.woff2'))
      .map((file) => ({
        tag: 'link',
        attrs: { rel: 'preload', as: 'font', crossorigin: true, href: `./${file}` },
        injectTo: 'head',
      })),
};

export default defineConfig({
  main: {
    plugins: [windowIcon],
    build: {
      target: NODE_TARGET,
      license: LICENCES,
      // One bundle loads faster than a package's many small files. A native addon cannot be bundled.
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          index: at('main/index.ts'),
          cli: at('main/cli/index.ts'),
          library: at('main/library/index.ts'),
          playwright: at('main/library/playwright/index.ts'),
        },
        external: ['better-sqlite3', '@playwright/test'],
        preserveEntrySignatures: 'strict',
        // Node's loader for ES modules would add a tenth of a second to every start.
        output: {
          // Less to read, at one byte a character. Names are kept for the sake of stack traces.
          minify: {
            compress: false,
            mangle: false,
            codegen: { removeWhitespace: true, asciiOnly: true },
          },
          format: 'cjs',
          entryFileNames: '[name].cjs',
          // Beside the entries, so that import.meta.dirname is the same in every module.
          chunkFileNames: '[name]-[hash].cjs',
        },
      },
    },
  },
  preload: {
    // A sandboxed preload is one CommonJS file, and can require nothing but Electron.
    build: {
      target: NODE_TARGET,
      externalizeDeps: false,
      rolldownOptions: {
        input: { index: at('main/preload.ts') },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: at('renderer'),
    base: './',
    plugins: [react(), preloadFaces],
    build: {
      target: CHROMIUM_TARGET,
      outDir: at('out/renderer'),
      minify: true,
      license: LICENCES,
      // The content security policy allows no data: URL and no inline script.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      rolldownOptions: { input: at('renderer/index.html') },
    },
  },
});
