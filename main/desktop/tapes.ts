/** Tape images in and out, as long work: every window stays live, and the user can cancel. */

import { basename } from 'node:path';
import type { TapeEntry } from '../../core/media/tape-image';
import type { CommandOf, Outcome, ReelView } from '../../core/protocol';
import { writingTapeFile } from '../files/tape-files';
import { inSlices } from '../work';
import type { Desktop } from './desktop';
import { refusing } from './files';

export function importTape(desktop: Desktop, command: CommandOf<'import'>): Promise<Outcome> {
  return refusing(command.file, () =>
    desktop.work.run(`Importing ${command.file}`, async (progress) => {
      const ahead = desktop.installation.readAhead(command);
      try {
        await inSlices(ahead.read, progress);
        return desktop.execute(command);
      } finally {
        ahead.close();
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
    const steps = writingTapeFile(path, counted());
    try {
      await inSlices((stop) => {
        while (!steps.next().done) if (stop()) return blocks / (reel.blocks || 1);
        return null;
      }, progress);
    } finally {
      steps.return(undefined);
    }
    return { ok: true, message: `Exported reel ${reel.volser} to ${basename(path)}.` };
  });
}
