/**
 * A checkpoint is one member of a library, so a new one replaces the old only when it is whole. Its
 * blocks are: a heading, the parameters and each line of history, as EBCDIC text; each plane, in
 * pieces of half a track; and the SHA-256 of the planes, as text.
 */

import { decodeText, encodeText } from '../../media/ebcdic';
import type { Dcb } from '../../media/records';
import { sha256 } from '../../media/sha256';
import type { InputFile, Step } from '../../os/program';
import type { Task } from '../../sim/task';
import type { TrinityHistoryEntry } from '../contract';
import { parameterFields, type Parameters, readParameters } from './parameters';
import type { PlaneHandler } from './sweep';

export const CHECKPOINT_DD = 'CHECKPT';
export const CHECKPOINT_MEMBER = 'STATE';

/** A block of this size fills a track of a 3330 disk. */
const BLOCK_BYTES = 13_024;
const DCB: Dcb = { recfm: 'U', lrecl: 0, blksize: BLOCK_BYTES };
const OPTIONS = { member: CHECKPOINT_MEMBER, defaults: DCB };
const HEADING = /^TRINITY CHECKPOINT STEP=(\d{1,7}) HISTORY=(\d{1,7})$/;
const COLUMNS = ['step', 'time', 'mass', 'kinetic', 'magnetic', 'thermal', 'divB'] as const;
const ENTRIES_PER_BLOCK = 50;

export interface Progress {
  readonly parameters: Parameters;
  readonly step: number;
  readonly history: readonly TrinityHistoryEntry[];
}

/** The member is not as TRINITY wrote it. */
export class DamagedCheckpoint extends Error {}

const bytesOf = (plane: Float32Array): Uint8Array =>
  new Uint8Array(plane.buffer, plane.byteOffset, plane.byteLength);

/** Writes a checkpoint, and returns the SHA-256 of its planes. `unload` supplies the planes in order. */
export function* writeCheckpoint(
  step: Step,
  { parameters, step: done, history }: Progress,
  unload: (take: PlaneHandler) => Task,
): Task<string> {
  const file = yield* step.openOutput(CHECKPOINT_DD, OPTIONS);
  const put = (text: string): Task => file.write(encodeText(text));
  yield* put(`TRINITY CHECKPOINT STEP=${done} HISTORY=${history.length}`);
  yield* put(parameterFields(parameters).join());
  for (let first = 0; first < history.length; first += ENTRIES_PER_BLOCK) {
    const entries = history.slice(first, first + ENTRIES_PER_BLOCK);
    yield* put(entries.map((entry) => COLUMNS.map((name) => entry[name]).join()).join(' '));
  }
  const hash = sha256();
  yield* unload(function* (_, plane) {
    const bytes = bytesOf(plane);
    hash.update(bytes);
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES)
      yield* file.write(bytes.slice(at, at + BLOCK_BYTES));
  });
  const digest = hash.digest('hex');
  yield* put(`SHA-256 ${digest}`);
  yield* file.close();
  return digest;
}

/** Reads a checkpoint's parts in their order. Each throws DamagedCheckpoint. */
export class CheckpointReader {
  private readonly hash = sha256();

  constructor(private readonly file: Pick<InputFile, 'read'>) {}

  /** Null if the library has no checkpoint yet. */
  static *open(step: Step): Task<CheckpointReader | null> {
    const library = yield* step.openLibrary(CHECKPOINT_DD, DCB);
    if (!library.members().includes(CHECKPOINT_MEMBER)) return null;
    return new CheckpointReader(yield* step.openInput(CHECKPOINT_DD, OPTIONS));
  }

  *progress(): Task<Progress> {
    const [, step, entries] = HEADING.exec(yield* this.text()) ?? [];
    if (!step) throw new DamagedCheckpoint('it does not start as a checkpoint does');
    const { parameters, problems } = readParameters([yield* this.text()]);
    if (problems[0]) throw new DamagedCheckpoint(problems[0].message);
    const history: TrinityHistoryEntry[] = [];
    while (history.length < Number(entries)) {
      for (const line of (yield* this.text()).split(' ')) {
        const values = line.split(',').map(Number);
        if (values.length !== COLUMNS.length || !values.every(Number.isFinite))
          throw new DamagedCheckpoint('its history cannot be read');
        const entry = COLUMNS.map((name, index) => [name, values[index]]);
        history.push(Object.fromEntries(entry) as TrinityHistoryEntry);
      }
    }
    return { parameters, step: Number(step), history };
  }

  *plane(plane: Float32Array): Task {
    const bytes = bytesOf(plane);
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
      const block = yield* this.block();
      if (block.length !== Math.min(BLOCK_BYTES, bytes.length - at))
        throw new DamagedCheckpoint('a block of a plane has the wrong length');
      bytes.set(block, at);
    }
    this.hash.update(bytes);
  }

  /** Checks the planes against their checksum, and returns it. Call it after the last plane has been read. */
  *digest(): Task<string> {
    const digest = this.hash.digest('hex');
    if ((yield* this.text()) === `SHA-256 ${digest}`) return digest;
    throw new DamagedCheckpoint('its planes do not match their checksum');
  }

  private *block(): Task<Uint8Array> {
    const block = yield* this.file.read();
    if (!block) throw new DamagedCheckpoint('it ends too soon');
    return block;
  }

  private *text(): Task<string> {
    return decodeText(yield* this.block());
  }
}
