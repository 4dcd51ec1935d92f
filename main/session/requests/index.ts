/** Every request of a session, with its schema beside its handler. */

import { extname } from 'node:path';
import { z } from 'zod';
import { deckText, MAX_DECK_BYTES } from '../../../core/media/deck';
import { TAPE_FORMATS } from '../../../core/media/tape-entry';
import { PACES, type SeatRequests, type SessionRequests } from '../../../core/protocol';
import { bytes } from '../../../core/protocol/bytes';
import { listingText } from '../../files/listing-text';
import { checkSize, refusing } from '../../files/read';
import { replacingFile } from '../../files/write';
import type { Sender } from '../sender';
import { fileName, path, type RequestTable, shortText } from '../messages';
import { inSlices, unwatched } from '../work';
import { HOST_SHIFT_REQUESTS, SHIFT_REQUESTS } from './shifts';
import { SNAPSHOT_REQUESTS } from './snapshots';
import { HOST_STRETCH_REQUESTS, STRETCH_REQUESTS } from './stretches';
import { reelImage, TAPE_REQUESTS, writeReel } from './tapes';

/** Under an archive's own name, Save would offer to put plain text in the archive's place. */
function unpackedName(file: string): string {
  const name = file.replace(/(?<=.)(\.(gz|bz2|zip|tgz|tar))+$/i, '');
  return name === file || extname(name) ? name : `${name}.jcl`;
}

export const SEAT_REQUESTS: RequestTable<SeatRequests, Sender> = {
  ...SHIFT_REQUESTS,
  ...SNAPSHOT_REQUESTS,
  ...STRETCH_REQUESTS,
  ...TAPE_REQUESTS,

  clock: { takes: {}, run: (_args, { session }) => session.pacer.clock },

  setPace: {
    takes: { pace: z.enum(PACES) },
    run({ pace }, { session }) {
      session.pacer.setPace(pace);
      return session.pacer.clock;
    },
  },

  decodeDeck: {
    takes: { file: fileName, bytes },
    run: ({ file, bytes }, { session }) =>
      refusing(file, () => {
        checkSize(bytes.length, MAX_DECK_BYTES, 'a deck');
        const { codePage } = session.front.query('settings', {});
        return { ok: true as const, file: unpackedName(file), text: deckText(bytes, codePage) };
      }),
  },

  cancelWork: {
    takes: {},
    run(_args, { session }) {
      session.work.cancel();
      return null;
    },
  },
};

export const ALL_REQUESTS: RequestTable<SessionRequests, Sender> = {
  ...SEAT_REQUESTS,
  ...HOST_SHIFT_REQUESTS,
  ...HOST_STRETCH_REQUESTS,

  play: {
    takes: {
      text: z.string(),
      folder: path.optional(),
      files: z.record(z.string(), z.union([z.string(), bytes])).optional(),
      checkFirst: z.boolean().optional(),
      stream: z.boolean().optional(),
    },
    run: (script, { session, seat }) => session.scripts.play(script, seat),
  },

  runDecks: {
    takes: { decks: z.array(z.strictObject({ file: path, bytes })) },
    run: ({ decks }, { session }) => session.scripts.runDecks(decks),
  },

  savedFile: {
    takes: { what: shortText, name: z.string().max(64) },
    run: ({ what, name }, { session }) => session.installation.savedFile(what, name),
  },

  reelImage: {
    takes: { volser: shortText, format: z.enum(TAPE_FORMATS) },
    run: ({ volser, format }, { session }) => reelImage(session, volser.toUpperCase(), format),
  },

  writeReel: {
    takes: { volser: shortText, path },
    run: ({ volser, path }, { session }) => writeReel(session, volser, path),
  },

  writeListing: {
    takes: { jobNumber: z.number().int(), path },
    async run({ jobNumber, path }, { session }) {
      function* pieces(): Generator<Uint8Array> {
        for (const text of listingText(session.front, jobNumber)) yield Buffer.from(text);
      }
      const steps = replacingFile(path, pieces());
      try {
        await inSlices((stop) => {
          while (!steps.next().done) if (stop()) return 0;
          return null;
        }, unwatched);
      } finally {
        steps.return(undefined);
      }
      return null;
    },
  },
};
