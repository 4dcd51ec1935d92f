/** No format of tape image has a signature, so a file is tried in each. */
import { isArchive } from './archive/unpack';
import { AwsReader, opensAws, type StoredEntry } from './aws-format';
import { ByteCursor } from './byte-source';
import { otherFormat } from './other-formats';
import { opensTap, TapReader } from './tap-format';
import { TapeImageError, type ReadFormat } from './tape-entry';
import { looksLikeTpc, TpcReader } from './tpc-format';

const TRIAL_ENTRIES = 256;

export interface ImageKind {
  /** HET is AWS with a compressed block, so 'aws' can turn into 'het' as the entries are read. */
  format: ReadFormat;
  /** Some programs wrote their lengths in the byte order of the machine on which they ran. */
  bigEndian: boolean;
}

export function readerOf(format: ReadFormat, cursor: ByteCursor, bigEndian = false) {
  if (format === 'tpc') return new TpcReader(cursor);
  return format === 'tap' ? new TapReader(cursor, bigEndian) : new AwsReader(cursor, bigEndian);
}

/** How well the start of an image reads in one format. */
function trial(head: Uint8Array, format: ReadFormat, bigEndian = false) {
  const cursor = new ByteCursor(head, null);
  const reader = readerOf(format, cursor, bigEndian);
  const kind: ImageKind = { format, bigEndian };
  const result = { kind, entries: 0, blocks: 0, soundBytes: 0, ended: false };
  try {
    while (result.entries < TRIAL_ENTRIES && !result.ended) {
      const entry: StoredEntry | null = reader.next();
      result.soundBytes = cursor.offset;
      if (entry) result.entries++;
      else result.ended = true;
      if (entry?.kind === 'block') result.blocks++;
      if (entry?.compression) kind.format = 'het';
    }
  } catch (error) {
    if (!(error instanceof TapeImageError)) throw error;
  }
  return result;
}

/** The first bytes of AWS and SIMH images can pass for each other's, so the one that reads further wins. */
function usualFormat(head: Uint8Array): ReturnType<typeof trial> | null {
  const aws = trial(head, 'aws');
  const tap = trial(head, 'tap');
  if (opensAws(new ByteCursor(head, null)) && aws.soundBytes >= tap.soundBytes) return aws;
  // Zeros read as tape marks and ones as the end of the medium, so other files can begin that way.
  // Text in small letters can pass for a simulator's private markers, so they prove nothing.
  const isText = tap.entries === 0 && head[3]! >> 4 === 7;
  const onlyMarks = tap.ended && head.length === tap.soundBytes && !isText;
  const afterMarks = new ByteCursor(head.subarray(tap.soundBytes), null);
  return tap.blocks > 0 || onlyMarks || opensTap(afterMarks) ? tap : null;
}

/** An empty file is a blank reel, as it is to Hercules and SIMH. Throws TapeImageError. */
export function recognise(head: Uint8Array): ImageKind {
  if (head.length === 0) return { format: 'aws', bigEndian: false };
  const usual = usualFormat(head);
  if (usual && (usual.ended || usual.entries === TRIAL_ENTRIES)) return usual.kind;
  for (const format of ['aws', 'tap'] as const) {
    const { kind, blocks, entries, ended } = trial(head, format, true);
    // One AWS header alone proves nothing: it reads as well in either order.
    const proven = blocks > 0 && (format === 'tap' || ended || entries > 1);
    if (proven && entries > (usual?.entries ?? 0)) return kind;
  }
  const unproven = !usual || (usual.kind.format === 'tap' && usual.blocks === 0);
  if (unproven && looksLikeTpc(head)) return { format: 'tpc', bigEndian: false };
  if (usual) return usual.kind;
  const other = otherFormat(head);
  const reason = `not an AWS, HET or SIMH tape image${other ? `: ${other}` : ''}`;
  throw new TapeImageError('not-an-image', reason);
}

/** A SIMH image whose first block has 559,903 bytes starts as a gzip file does. */
export const isPackedImage = (head: Uint8Array): boolean =>
  isArchive(head) && trial(head, 'tap').blocks === 0;
