import { readTapeImage, type TapeEntry, TapeImageError } from '../../media/tape-image';
import type { CommandOf, Outcome } from '../../protocol';
import type { Progress } from '../job/progress';
import type { Os } from '../os';
import { isVolser } from './reels';
import { labelledSerial } from './standard-labels';

/** Not a volume serial, so it cannot be any reel's: where an image lies until it is known to be good. */
const INCOMING = 'incoming';

function sameEntries(ours: Iterable<TapeEntry>, theirs: Iterable<TapeEntry>): boolean {
  const others = theirs[Symbol.iterator]();
  for (const entry of ours) {
    const other = others.next().value as TapeEntry | undefined;
    if (other?.kind !== entry.kind) return false;
    if (entry.kind === 'block' && other.kind === 'block') {
      if (Buffer.compare(entry.data, other.data) !== 0) return false;
    }
  }
  return others.next().done === true;
}

/** Copies an image on to a reel, as far as it can be read. Returns the damage that stopped it. */
function record(os: Os, volser: string, image: Uint8Array): TapeImageError | null {
  let position = 0;
  let sixBit = true;
  let damage = null;
  try {
    for (const entry of readTapeImage(image).entries) {
      const block = entry.kind === 'block' ? entry : null;
      sixBit &&= !block?.data.some((byte) => byte > 0x3f);
      os.reels.write(volser, position++, { data: block?.data ?? null, bad: block?.bad ?? false });
    }
  } catch (error) {
    if (!(error instanceof TapeImageError)) throw error;
    damage = error;
  }
  if (sixBit) os.reels.markAsFrames(volser);
  return damage;
}

/** Brings a tape image into the library. It never replaces a reel that holds something else. */
export function importReel(os: Os, { file, volser, image }: CommandOf<'import'>): Outcome {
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
  os.reels.add(INCOMING, '');
  const damage = record(os, INCOMING, image);
  const { entries, blocks } = os.reels.extent(INCOMING);
  const existing = os.reels.find(volser);
  const taken =
    existing &&
    !existing.scratch &&
    os.reels.extent(volser).entries > 0 &&
    !sameEntries(os.reels.entries(volser), os.reels.entries(INCOMING));

  let refusal = null;
  if (damage && entries === 0) refusal = `${file}: ${damage.message}`;
  else if (existing?.unit)
    refusal = `Reel ${volser} is on drive ${existing.unit}. Unload it first.`;
  else if (taken) {
    refusal = `The library already has a different reel ${volser}. Choose another serial, or give it up with "scratch ${volser}".`;
  }
  if (refusal) {
    os.reels.remove(INCOMING);
    return { ok: false, message: refusal, ...(damage && entries === 0 && { invalid: true }) };
  }

  os.reels.remove(volser);
  os.reels.rename(INCOMING, volser, `Imported from ${file.split(/[\\/]/).pop()}`);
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
        message: `Reel ${volser} is in the library, with ${blocks} blocks from ${file}.${alias}`,
      };
}

/** Gives a reel up for any job to write on. */
export function scratchReel(os: Os, volser: string): Outcome {
  if (!os.reels.find(volser))
    return { ok: false, message: `The tape library has no reel ${volser}.` };
  const objection = os.drives.writeObjection(volser, null);
  if (objection) return { ok: false, message: objection };
  // A later step with DISP=MOD would take it for empty, and write over what the job has put there.
  const user = os.jobs
    .notEnded()
    .find(({ progress }) => progress && (JSON.parse(progress) as Progress).reels.includes(volser));
  if (user)
    return { ok: false, message: `${user.name} is using reel ${volser}. Wait for it to finish.` };
  os.reels.makeScratch(volser);
  os.drives.changed.raise();
  return { ok: true, message: `Reel ${volser} is now a scratch reel: any job may write over it.` };
}
