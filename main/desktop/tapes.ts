/** Tape images in and out, as long work: every window stays live, and the user can cancel. */

import { once } from 'node:events';
import { fsync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { BrowserWindow } from 'electron';
import type { z } from 'zod';
import { parseLabel } from '../../core/media/labels';
import { tapeFormatOf } from '../../core/media/tape-entry';
import { isPackedImage, readTapeImage, type TapeEntry } from '../../core/media/tape-image';
import { asSentences, CopyWatch } from '../../core/media/tape-remarks';
import type { CommandOf, Outcome, ReelView } from '../../core/protocol';
import type { TapeReplies, tapeRequestSchemas } from '../../core/protocol/tapes';
import { writingTapeFile } from '../files/tape-files';
import { inSlices, type Progress, unwatched } from '../work';
import type { Desktop } from './desktop';
import { refusing } from './files';

const CANCEL_CHECK_MS = 50;

/** The image out of its archive. Its memory goes to another thread, so it cannot be used again. */
async function unpackAside(packed: Uint8Array, progress: Progress): Promise<Uint8Array> {
  const { default: startWorker } = await import('./unpack-worker?nodeWorker');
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
  desktop: Desktop,
  command: CommandOf<'import'>,
  replace = false,
): Promise<Outcome> {
  const { file, volser } = command;
  return refusing(file, () =>
    desktop.work.run(`Importing ${file}`, async (progress) => {
      const { installation } = desktop;
      const ahead = installation.readAhead(command);
      try {
        await inSlices(ahead.read, progress);
        if (!replace) return desktop.execute(command);
        // A whole reel is never given up for part of another.
        if (ahead.damage)
          return { ok: false, message: `${file}: ${ahead.damage}. Reel ${volser} is as it was.` };
        const { unit } = installation.query('reels', {}).find((one) => one.volser === volser) ?? {};
        if (unit)
          return { ok: false, message: `Reel ${volser} is on drive ${unit}. Unload it first.` };
        const scratched = desktop.execute({ type: 'scratch', volser });
        return scratched.ok ? desktop.execute(command) : scratched;
      } finally {
        await inSlices((stop) => (ahead.close(stop) ? null : 1), unwatched);
      }
    }),
  );
}

export function exportTape(desktop: Desktop, reel: ReelView, path: string): Promise<Outcome> {
  let blocks = 0;
  function* counted(): Generator<TapeEntry> {
    for (const entry of desktop.installation.reelEntries(reel.volser)) {
      if (entry.kind === 'block') blocks++;
      yield entry;
    }
  }
  return desktop.work.run(`Exporting reel ${reel.volser}`, async (progress) => {
    // Writing refuses a name that asks for no format.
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
    const done = `Exported reel ${reel.volser} to ${basename(path)}.`;
    return { ok: true, message: done + asSentences(copy.remarks()) };
  });
}

/** The image that each window has sent, and not yet imported. */
const sent = new WeakMap<BrowserWindow, Uint8Array>();

function takeSent(window: BrowserWindow): Uint8Array {
  const image = sent.get(window);
  if (!image) throw new Error('it is no longer at hand, so choose it again');
  sent.delete(window);
  return image;
}

type TapeHandlers = {
  [N in keyof TapeReplies]: (
    args: z.infer<(typeof tapeRequestSchemas)[N]>,
    desktop: Desktop,
    window: BrowserWindow,
  ) => TapeReplies[N] | Promise<TapeReplies[N]>;
};

export const TAPE_REQUESTS: TapeHandlers = {
  sendImage({ size, offset, bytes }, _desktop, window) {
    if (offset === 0) sent.set(window, new Uint8Array(size));
    sent.get(window)?.set(bytes, offset);
    return null;
  },

  examineImage: ({ file }, { work }, window) =>
    refusing(file, () =>
      work.run(`Opening ${file}`, async (progress) => {
        const given = takeSent(window);
        const image = isPackedImage(given) ? await unpackAside(given, progress) : given;
        const label = labelOf(image);
        sent.set(window, image);
        return { ok: true, message: '', ...label };
      }),
    ),

  importImage: ({ file, volser, replace }, desktop, window) =>
    refusing(file, () =>
      importTape(desktop, { type: 'import', file, volser, image: takeSent(window) }, replace),
    ),

  forgetImage(_args, _desktop, window) {
    sent.delete(window);
    return null;
  },
};
