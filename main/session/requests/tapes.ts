/** Tape images in and out, as long work: every window stays live, and the user can cancel. */

import { once } from 'node:events';
import { fsync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { z } from 'zod';
import { concatBytes } from '../../../core/media/bytes';
import { parseLabel } from '../../../core/media/labels';
import { type TapeFormat, tapeFormatOf } from '../../../core/media/tape-entry';
import {
  isPackedImage,
  readTapeImage,
  type TapeEntry,
  writeTapeImage,
} from '../../../core/media/tape-image';
import { asSentences, CopyWatch } from '../../../core/media/tape-remarks';
import type { CommandOf, Outcome, ReelImage } from '../../../core/protocol';
import { bytes } from '../../../core/protocol/bytes';
import { MAX_IMAGE_BYTES, type TapeRequests } from '../../../core/protocol/tapes';
import { refusing } from '../../files/read';
import { writingTapeFile } from '../../files/tape-files';
import type { Sender } from '../sender';
import { fileName, type RequestTable } from '../messages';
import type { Session } from '../session';
import { inSlices, type Progress, unwatched } from '../work';

const CANCEL_CHECK_MS = 50;

/** The image out of its archive. Its memory goes to another thread, so it cannot be used again. */
async function unpackAside(packed: Uint8Array, progress: Progress): Promise<Uint8Array> {
  const { default: startWorker } = await import('../unpack-worker?nodeWorker');
  const worker = startWorker({ workerData: packed, transferList: [packed.buffer as ArrayBuffer] });
  try {
    const answer = once(worker, 'message') as Promise<[Uint8Array]>;
    for (;;) {
      const [image] = await Promise.race([answer, sleep(CANCEL_CHECK_MS, [])]);
      if (image) return image;
      progress(0);
    }
  } finally {
    void worker.terminate();
  }
}

/** Throws if it is no image, or if not even its first block can be read. */
function labelOf(image: Uint8Array): { label?: string } {
  const [first] = readTapeImage(image).entries;
  const label = first?.kind === 'block' ? parseLabel(first.data) : null;
  return label?.id === 'VOL1' ? { label: label.volser } : {};
}

export function importTape(
  { session, seat }: Sender,
  command: CommandOf<'import'>,
  replace = false,
): Promise<Outcome> {
  const { file, volser } = command;
  return refusing(file, () =>
    session.work.run(`Importing ${file}`, async (progress) => {
      const { installation } = session;
      const ahead = installation.readAhead(command);
      try {
        await inSlices(ahead.read, progress);
        if (!replace) return session.execute(command, seat);
        // A whole reel is never given up for part of another.
        if (ahead.damage)
          return { ok: false, message: `${file}: ${ahead.damage}. Reel ${volser} is as it was.` };
        const { unit } = installation.query('reels', {}).find((one) => one.volser === volser) ?? {};
        if (unit)
          return { ok: false, message: `Reel ${volser} is on drive ${unit}. Unload it first.` };
        const scratched = session.execute({ type: 'scratch', volser }, seat);
        return scratched.ok ? session.execute(command, seat) : scratched;
      } finally {
        await inSlices((stop) => (ahead.close(stop) ? null : 1), unwatched);
      }
    }),
  );
}

export async function writeReel(session: Session, volser: string, path: string): Promise<Outcome> {
  const reel = session.front.query('reels', {}).find((one) => one.volser === volser);
  if (!reel) return { ok: false, message: `The library has no reel ${volser}.` };
  let blocks = 0;
  function* counted(): Generator<TapeEntry> {
    for (const entry of session.installation.reelEntries(volser)) {
      if (entry.kind === 'block') blocks++;
      yield entry;
    }
  }
  return session.work.run(`Exporting reel ${volser}`, async (progress) => {
    // If the name has no known extension, writing throws, so this default is never used.
    const copy = new CopyWatch(tapeFormatOf(path) ?? 'aws');
    const steps = writingTapeFile(path, copy.watch(counted()));
    try {
      let descriptor: number | undefined;
      await inSlices((stop) => {
        while ((descriptor = steps.next().value) === undefined)
          if (stop()) return blocks / (reel.blocks || 1);
        return null;
      }, progress);
      // The last step waits for the disk, so that is done in the background first.
      await promisify(fsync)(descriptor!);
      progress(1);
      steps.next();
    } finally {
      steps.return(undefined);
    }
    const done = `Exported reel ${volser} to ${basename(path)}.`;
    return { ok: true, message: done + asSentences(copy.remarks()) };
  });
}

export function reelImage(session: Session, volser: string, format: TapeFormat): ReelImage {
  if (!session.front.query('reels', {}).some((one) => one.volser === volser))
    throw new Error(`The library has no reel ${volser}.`);
  const copy = new CopyWatch(format);
  const pieces = writeTapeImage(format, copy.watch(session.installation.reelEntries(volser)));
  return { image: concatBytes([...pieces]), remarks: [...copy.remarks()] };
}

function takeImage(sender: Sender): Uint8Array {
  const { image } = sender;
  if (!image) throw new Error('it is no longer at hand, so choose it again');
  sender.image = null;
  return image;
}

export const TAPE_REQUESTS: RequestTable<TapeRequests, Sender> = {
  sendImage: {
    takes: {
      size: z.number().int().min(0).max(MAX_IMAGE_BYTES),
      offset: z.number().int().min(0),
      bytes,
    },
    run({ size, offset, bytes }, sender) {
      if (offset === 0) sender.image = new Uint8Array(size);
      sender.image?.set(bytes, offset);
      return null;
    },
  },

  examineImage: {
    takes: { file: fileName },
    run: ({ file }, sender) =>
      refusing(file, () =>
        sender.session.work.run(`Opening ${file}`, async (progress) => {
          const given = takeImage(sender);
          const image = isPackedImage(given) ? await unpackAside(given, progress) : given;
          const label = labelOf(image);
          sender.image = image;
          return { ok: true, message: '', ...label };
        }),
      ),
  },

  importImage: {
    takes: { file: fileName, volser: z.string().min(1).max(6), replace: z.boolean() },
    run: ({ file, volser, replace }, sender) =>
      refusing(file, () =>
        importTape(sender, { type: 'import', file, volser, image: takeImage(sender) }, replace),
      ),
  },

  forgetImage: {
    takes: {},
    run(_args, sender) {
      sender.image = null;
      return null;
    },
  },
};
