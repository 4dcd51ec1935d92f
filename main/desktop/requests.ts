/** What each request of the bridge does. Every path comes from a native dialog. */

import { basename, extname } from 'node:path';
import type { BrowserWindow } from 'electron';
import { deckText, MAX_DECK_BYTES } from '../../core/media/deck';
import type {
  OpenedDeck,
  Outcome,
  Replies,
  RequestArguments,
  RequestName,
} from '../../core/protocol';
import { writeWhole } from '../files/write';
import type { Desktop } from './desktop';
import { askToOpen, FILTERS, saveAs } from './dialogs';
import { DRAFT_REQUESTS } from './drafts';
import { checkSize, readBounded, refusing } from './files';
import { exportListing } from './listing-export';
import { playScriptLine } from './script-line';
import { SHIFT_REQUESTS } from './shift-requests';
import { exportTape, TAPE_REQUESTS } from './tapes';

export type Handlers = {
  [N in RequestName]: (
    args: RequestArguments<N>,
    desktop: Desktop,
    window: BrowserWindow,
  ) => Replies[N] | Promise<Replies[N]>;
};

/** Under an archive's own name, Save would offer to put plain text in the archive's place. */
function unpackedName(file: string): string {
  const name = file.replace(/(?<=.)(\.(gz|bz2|zip|tgz|tar))+$/i, '');
  return name === file || extname(name) ? name : `${name}.jcl`;
}

function decode(file: string, bytes: Uint8Array, { installation }: Desktop): OpenedDeck {
  checkSize(bytes.length, MAX_DECK_BYTES, 'a deck');
  const { codePage } = installation.query('settings', {});
  return { ok: true, file: unpackedName(file), text: deckText(bytes, codePage) };
}

function save(
  window: BrowserWindow,
  suggested: string,
  bytes: Uint8Array,
): Promise<Outcome | null> {
  const type = extname(suggested).slice(1);
  const filters = /^\w+$/.test(type) ? [{ name: type.toUpperCase(), extensions: [type] }] : [];
  return saveAs(window, { title: 'Save as', file: suggested, filters }, (path, file) => {
    writeWhole(path, bytes);
    return { ok: true, message: `Saved ${file}.` };
  });
}

export const REQUESTS: Handlers = {
  ...SHIFT_REQUESTS,
  ...TAPE_REQUESTS,
  ...DRAFT_REQUESTS,

  saveFile: ({ what, name, file }, { installation }, window) =>
    refusing(file, () => save(window, file, installation.savedFile(what, name))),

  saveBytes: ({ file, bytes }, _desktop, window) => save(window, file, bytes),

  scriptLine: ({ text }, desktop, window) => playScriptLine(text, desktop, window),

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

  async saveDeck({ file, text }, _desktop, window) {
    const question = { title: 'Save the deck', file, filters: FILTERS.deck };
    const outcome = await saveAs(window, question, (path, chosen) => {
      file = chosen;
      writeWhole(path, text);
      return { ok: true, message: `Saved the deck as ${file}.` };
    });
    return outcome && { ...outcome, file };
  },

  exportTape({ volser }, desktop, window) {
    const find = () => desktop.installation.query('reels', {}).find((one) => one.volser === volser);
    const missing = { ok: false, message: `The library has no reel ${volser}.` };
    if (!find()) return missing;
    const title = `Export reel ${volser}`;
    return saveAs(window, { title, file: `${volser}.aws`, filters: FILTERS.tape }, (path) => {
      // A shift may have begun, or a snapshot been restored, while the dialog was open.
      const reel = find();
      return reel ? exportTape(desktop, reel, path) : missing;
    });
  },

  exportListing,
};
