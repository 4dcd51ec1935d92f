/** The requests that the desktop answers itself. Every path comes from a native dialog. */

import { basename } from 'node:path';
import { z } from 'zod';
import { MAX_DECK_BYTES } from '../../core/media/deck';
import { type DesktopRequests, WINDOW_KINDS } from '../../core/protocol';
import { bytes } from '../../core/protocol/bytes';
import { causeOf } from '../files/cause';
import { readBounded, refusing } from '../files/read';
import { type RequestTable, shortText } from '../session/messages';
import { askToOpen, FILTERS } from './dialogs';
import * as saving from './saving';
import { playScriptLine } from './script-line';

const kind = z.enum(WINDOW_KINDS);
const name = z.string().min(1).max(255);

export const DESKTOP_REQUESTS: RequestTable<DesktopRequests, saving.Asker> = {
  saveBytes: { takes: { file: name, bytes }, run: saving.saveBytes },
  saveDeck: { takes: { file: name, text: z.string() }, run: saving.saveDeck },
  saveShiftFile: { takes: { name }, run: saving.saveShiftFile },
  exportTape: { takes: { volser: shortText }, run: saving.exportTape },
  exportShift: { takes: { as: z.enum(['script', 'record', 'test']) }, run: saving.exportShift },
  exportStretch: { takes: {}, run: saving.exportStretch },
  scriptLine: { takes: { text: z.string().max(8192) }, run: playScriptLine },

  saveFile: {
    takes: { what: shortText, name: z.string().max(64), file: name },
    run: saving.saveFile,
  },

  exportListing: {
    takes: { jobNumber: z.number().int(), format: z.enum(['text', 'pdf']) },
    run: saving.exportListing,
  },

  openWindow: {
    takes: { kind, target: shortText.optional() },
    run({ kind, target }, { desktop }) {
      desktop.windows.open(kind, target);
      return null;
    },
  },

  openDeck: {
    takes: {},
    async run(_args, { desktop, window }) {
      const path = await askToOpen(window, 'Open a deck', FILTERS.deck);
      if (!path) return null;
      const file = basename(path);
      return refusing(file, async () => {
        const bytes = await readBounded(path, MAX_DECK_BYTES, 'a deck');
        return desktop.host.request('decodeDeck', { file, bytes });
      });
    },
  },

  drafts: {
    takes: { kind },
    run({ kind }, { desktop }) {
      try {
        return { ok: true, drafts: desktop.drafts.of(kind) };
      } catch (error) {
        const message = `What you last typed here cannot be read from the data folder: ${causeOf(error)}.`;
        return { ok: false, message };
      }
    },
  },

  keepDraft: {
    takes: { kind, name, text: z.string().nullable() },
    run({ kind, name, text }, { desktop }) {
      try {
        desktop.drafts.keep(kind, name, text);
        return { ok: true, message: '' };
      } catch (error) {
        const message = `What you type here cannot be kept in the data folder: ${causeOf(error)}. Save it elsewhere before you close this window.`;
        return { ok: false, message };
      }
    },
  },
};
