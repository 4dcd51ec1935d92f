/** What each request of the bridge does. Every path comes from a native dialog. */

import { basename, extname } from 'node:path';
import { writeFile } from 'node:fs/promises';
import type { BrowserWindow } from 'electron';
import { deckText, MAX_DECK_BYTES } from '../../core/media/deck';
import type {
  OpenedDeck,
  Outcome,
  Replies,
  RequestArguments,
  RequestName,
} from '../../core/protocol';
import { printListing } from '../../core/protocol/listing';
import { writeTapeFile } from '../tape-files';
import type { Desktop } from './desktop';
import { askToOpen, askToSave, FILTERS } from './dialogs';
import { checkSize, readBounded, refusing } from './files';
import { printToPdf } from './listing-pdf';
import { SHIFT_REQUESTS } from './shift-requests';

export type Handlers = {
  [N in RequestName]: (
    args: RequestArguments<N>,
    desktop: Desktop,
    window: BrowserWindow,
  ) => Replies[N] | Promise<Replies[N]>;
};

function decode(file: string, bytes: Uint8Array, { installation }: Desktop): OpenedDeck {
  checkSize(bytes.length, MAX_DECK_BYTES, 'a deck');
  const { codePage } = installation.query('settings', {});
  return { ok: true, file, text: deckText(bytes, codePage) };
}

async function save(
  window: BrowserWindow,
  suggested: string,
  bytes: Uint8Array,
): Promise<Outcome | null> {
  const type = extname(suggested).slice(1);
  const filters = /^\w+$/.test(type) ? [{ name: type.toUpperCase(), extensions: [type] }] : [];
  const path = await askToSave(window, 'Save as', suggested, filters);
  if (!path) return null;
  return refusing(basename(path), async () => {
    await writeFile(path, bytes);
    return { ok: true, message: `Saved ${basename(path)}.` };
  });
}

export const REQUESTS: Handlers = {
  ...SHIFT_REQUESTS,

  saveFile: ({ what, name, file }, { installation }, window) =>
    refusing(file, () => save(window, file, installation.savedFile(what, name))),

  saveBytes: ({ file, bytes }, _desktop, window) => save(window, file, bytes),

  clock: (_args, { pacer }) => pacer.clock,

  setPace({ pace }, { pacer }) {
    pacer.setPace(pace);
    return pacer.clock;
  },

  openWindow({ kind, target }, { windows }) {
    windows.open(kind, target);
    return null;
  },

  async openDeck(_args, desktop, window) {
    const path = await askToOpen(window, 'Open a deck', FILTERS.deck);
    if (!path) return null;
    const file = basename(path);
    return refusing(file, async () =>
      decode(file, await readBounded(path, MAX_DECK_BYTES, 'a deck'), desktop),
    );
  },

  decodeDeck: ({ file, bytes }, desktop) => refusing(file, () => decode(file, bytes, desktop)),

  async saveDeck({ file: suggested, text }, _desktop, window) {
    const path = await askToSave(window, 'Save the deck', suggested, FILTERS.deck);
    if (!path) return null;
    const file = basename(path);
    const outcome = await refusing(file, async () => {
      await writeFile(path, text);
      return { ok: true, message: `Saved the deck as ${file}.` };
    });
    return { ...outcome, file };
  },

  async exportTape({ volser }, { installation }, window) {
    const missing = { ok: false, message: `The library has no reel ${volser}.` };
    if (!installation.query('reels', {}).some((reel) => reel.volser === volser)) return missing;
    const path = await askToSave(window, `Export reel ${volser}`, `${volser}.aws`, FILTERS.tape);
    if (!path) return null;
    return refusing(basename(path), () => {
      const entries = installation.reelEntries(volser);
      if (!entries) return missing;
      writeTapeFile(path, entries);
      return { ok: true, message: `Exported reel ${volser} to ${basename(path)}.` };
    });
  },

  async exportListing({ jobNumber, format }, { installation, windows }, window) {
    const listing = installation.query('listing', { jobNumber });
    if (!listing) return { ok: false, message: `Job ${jobNumber} has no listing.` };
    const name = `${listing.job.name}-J${jobNumber}.${FILTERS[format][0]!.extensions[0]}`;
    const path = await askToSave(window, 'Export the listing', name, FILTERS[format]);
    if (!path) return null;
    return refusing(basename(path), async () => {
      const content =
        format === 'pdf'
          ? await printToPdf(windows, jobNumber)
          : `${printListing(listing).join('\n')}\n`;
      await writeFile(path, content);
      return { ok: true, message: `Exported the listing to ${basename(path)}.` };
    });
  },
};
