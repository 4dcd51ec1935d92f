import { type Dcb, dcbProblem, MAX_BLKSIZE } from '../../media/records';
import { Abend } from '../abend';

/** Two of these fill a 3330 track. */
const HALF_TRACK_BYTES = 6447;
const DESCRIPTOR_BYTES = 4;

/** The fields that have a value. BLKSIZE=0 and LRECL=0 leave the choice to the system. */
export function stated({ recfm, lrecl, blksize }: Partial<Dcb>): Partial<Dcb> {
  return { ...(recfm && { recfm }), ...(lrecl && { lrecl }), ...(blksize && { blksize }) };
}

/** The data bytes in a record of this format, if it says. */
function dataBytes({ recfm, lrecl, blksize }: Partial<Dcb>): number | undefined {
  if (recfm?.startsWith('U')) return blksize;
  return recfm?.startsWith('V') && lrecl ? lrecl - DESCRIPTOR_BYTES : lrecl || blksize;
}

function fixed(recfm: string, given: Partial<Dcb>, defaults: Partial<Dcb>): Dcb {
  const unblocked = given.recfm !== undefined && !recfm.includes('B');
  const lrecl =
    given.lrecl ??
    (unblocked ? given.blksize : undefined) ??
    (defaults.recfm?.startsWith('U') ? given.blksize : undefined) ??
    dataBytes(defaults) ??
    given.blksize ??
    80;
  const usual = defaults.blksize && defaults.blksize % lrecl === 0 ? defaults.blksize : undefined;
  const blocked = usual ?? Math.max(1, Math.floor(HALF_TRACK_BYTES / lrecl)) * lrecl;
  const blksize = given.blksize ?? (recfm.includes('B') ? blocked : lrecl);
  // A deck that gives only a larger BLKSIZE means the program's records to be blocked.
  const needsB = !unblocked && blksize > lrecl && !recfm.includes('B');
  return { recfm: needsB ? `FB${recfm.slice(1)}` : recfm, lrecl, blksize };
}

function variable(recfm: string, given: Partial<Dcb>, defaults: Partial<Dcb>): Dcb {
  const room = (given.blksize ?? MAX_BLKSIZE) - DESCRIPTOR_BYTES;
  const usual = dataBytes(defaults);
  const lrecl =
    given.lrecl ?? (usual && !given.blksize ? Math.min(usual + DESCRIPTOR_BYTES, room) : room);
  const least = recfm.includes('S') ? 0 : lrecl + DESCRIPTOR_BYTES;
  const inherited = defaults.recfm?.startsWith('V') ? defaults.blksize : undefined;
  const chosen = inherited ?? (/[BS]/.test(recfm) ? HALF_TRACK_BYTES : 0);
  return { recfm, lrecl, blksize: given.blksize ?? Math.max(least, chosen) };
}

/** Fills in what the DD statement and the label (`given`) leave open from the program's defaults. */
export function completeDcb(given: Partial<Dcb>, programDefaults: Partial<Dcb> = {}): Dcb {
  const defaults = stated(programDefaults);
  const recfm = given.recfm ?? defaults.recfm ?? ((given.lrecl ?? defaults.lrecl) ? 'FB' : 'U');
  if (recfm.startsWith('F')) return fixed(recfm, given, defaults);
  if (recfm.startsWith('V')) return variable(recfm, given, defaults);
  return { recfm, lrecl: 0, blksize: given.blksize ?? defaults.blksize ?? MAX_BLKSIZE };
}

/** The DCB to write with. One that contradicts itself is an S013. */
export function outputDcb(ddname: string, given: Partial<Dcb>, defaults?: Partial<Dcb>): Dcb {
  const dcb = completeDcb(given, defaults);
  const problem = dcbProblem(dcb);
  if (problem) throw new Abend('S013', `${ddname} cannot be opened: ${problem}`);
  return dcb;
}

/**
 * Lays a DD statement's DCB over a label's. If the kind of record format changes, the label's
 * lengths are not used.
 */
export function overLabel(label: Partial<Dcb>, dd: Partial<Dcb>): Partial<Dcb> {
  const reformatted = dd.recfm && dd.recfm !== label.recfm && (dd.lrecl || dd.blksize);
  return reformatted && dd.recfm![0] !== label.recfm?.[0] ? dd : { ...stated(label), ...dd };
}
