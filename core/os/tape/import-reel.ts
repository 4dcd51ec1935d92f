import { asSentences } from '../../media/tape-remarks';
import type { CommandOf, Outcome } from '../../protocol';
import { progressOf } from '../job/progress';
import type { Os } from '../os';
import { IncomingReel } from './incoming-reel';
import { HIDDEN_REEL, isVolser } from './reels';
import { labelledSerial } from './standard-labels';

/**
 * Brings a tape image into the library. It never replaces a reel that holds something else. `ahead`
 * saves reading the image, if it is of the same one.
 */
export function importReel(
  os: Os,
  { file, volser, image }: CommandOf<'import'>,
  ahead: IncomingReel | null,
): Outcome {
  if (!isVolser(volser)) {
    return {
      ok: false,
      invalid: true,
      message: `${volser} is not a volume serial: use up to six letters and digits.`,
    };
  }
  if (os.packs.find(volser)) {
    return {
      ok: false,
      message: `${volser} is a disk pack's serial. Choose another for the reel.`,
    };
  }
  if (ahead?.image === image && ahead.volser === volser) return shelve(os, file, ahead);
  const outcome = shelve(os, file, new IncomingReel(os.reels, volser, image));
  os.reels.sweep();
  return outcome;
}

function shelve(os: Os, file: string, incoming: IncomingReel): Outcome {
  while (incoming.read(() => false) !== null);
  const { volser, damage, remarks } = incoming;
  const { entries, blocks } = os.reels.extent(HIDDEN_REEL);
  const existing = os.reels.find(volser);
  const taken =
    existing &&
    !existing.scratch &&
    os.reels.extent(volser).entries > 0 &&
    !incoming.isCopyOfNamesake;

  let refusal = null;
  if (damage && entries === 0) refusal = `${file}: ${damage.message}`;
  else if (existing?.unit)
    refusal = `Reel ${volser} is on drive ${existing.unit}. Unload it first.`;
  else if (taken) {
    refusal = `The library already has a different reel ${volser}. Choose another serial, or give it up with "scratch ${volser}".`;
  }
  if (refusal) {
    os.reels.removeHidden();
    return { ok: false, message: refusal, ...(damage && entries === 0 && { invalid: true }) };
  }

  os.reels.remove(volser);
  os.reels.rename(HIDDEN_REEL, volser, `Imported from ${file.split(/[\\/]/).pop()}`);
  os.drives.changed.raise();
  const label = labelledSerial(os.reels, volser) ?? volser;
  const alias =
    label === volser ? '' : ` Its label says ${label}, but jobs must ask for ${volser}.`;
  return damage
    ? {
        ok: false,
        message: `${file}: ${damage.message}. Reel ${volser} has the ${blocks} blocks before it.`,
      }
    : {
        ok: true,
        message: `Reel ${volser} is in the library, with ${blocks} blocks from ${file}.${alias}${asSentences(remarks)}`,
      };
}

/** Gives a reel up for any job to write on. */
export function scratchReel(os: Os, volser: string): Outcome {
  if (!os.reels.find(volser))
    return { ok: false, message: `The tape library has no reel ${volser}.` };
  const objection = os.drives.writeObjection(volser, null);
  if (objection) return { ok: false, message: objection };
  // A reel that an unfinished job has used is refused. A later step with DISP=MOD would take a
  // scratch reel for empty, and write over what the job has put there.
  const user = os.jobs.notEnded().find((job) => progressOf(job).reels.includes(volser));
  if (user)
    return { ok: false, message: `${user.name} is using reel ${volser}. Wait for it to finish.` };
  os.reels.makeScratch(volser);
  os.drives.changed.raise();
  return { ok: true, message: `Reel ${volser} is now a scratch reel: any job may write over it.` };
}
