import { decodeText } from '../../media/ebcdic';
import type { Os } from '../../os/os';
import type { Reel } from '../../os/tape/reels';
import type { DriveUser, ReadOutcome, TapeDrive } from '../../os/tape/tape-drive';
import type { Task } from '../../sim/task';
import { NORD, NORD_TAPE_UNIT } from '../contract';
import { NordError } from '../error';
import { dataSetAtStake, makeSafetyCopy, WRITTEN_AT_NORD } from './safety-copy';
import type { Teletype } from './teletype';

const DENSITY_BPI = 1600;
const USER: DriveUser = { name: 'The NORD', system: NORD, jobNumber: null };

/** M-T-1: nine tracks, 1600 bpi, one file to a reel, and no labels. */
export class TapeUnit {
  readonly drive: TapeDrive;
  /** A program waits in mid-tape for the unit to be ready again. */
  stalled = false;
  /** The reel that the last program could not write on, for want of its ring. */
  refusal: string | null = null;
  /** Blocks have been written that no tape mark follows yet. */
  unfinished = false;
  /** The blocks of data read or written since it was opened. */
  blocks = 0;

  constructor(
    private readonly os: Os,
    private readonly tty: Teletype,
  ) {
    this.drive = os.drives.add({
      unit: NORD_TAPE_UNIT,
      tracks: 9,
      place: 'nord',
      inchesPerSecond: 45,
      standsAlone: true,
      adviceOnLabels: 'The NORD writes no labels, so give it an unlabelled reel.',
    });
  }

  get online(): boolean {
    return this.os.drives.isOnline(this.drive);
  }

  /** How messages name the reel that is on the unit. */
  get name(): string {
    return `reel ${this.drive.reel?.volser}`;
  }

  /** As in the real programs, a reel counts as labelled if it starts with VOL1 in EBCDIC. */
  get labelled(): boolean {
    const { reel } = this.drive;
    const first = reel && this.os.reels.read(reel.volser, 0)?.data;
    return !!first && decodeText(first.subarray(0, 4)) === 'VOL1';
  }

  /** An image does not say how many tracks its tape had, but six-bit frames suggest seven. */
  get sixBitImage(): boolean {
    const { volser, tracks } = this.drive.reel!;
    const first = this.os.reels.read(volser, 0);
    return tracks === null && !!first?.data && first.trtch === null;
  }

  /** Checks the reel, rewinds it and skips an IBM label. It writes nothing. */
  *open(use: 'read' | 'write'): Task {
    this.check(use);
    this.drive.user = USER;
    this.drive.open = true;
    this.blocks = 0;
    yield* this.drive.locate(0);
    if (!this.labelled) return;
    while ((yield* this.next()).kind === 'block');
    this.tty.say(
      'IBM LABEL SKIPPED',
      'The reel starts with VOL1, so it is spaced to the next EOF.',
    );
    if (use === 'read') return;
    const dataSet = dataSetAtStake(this.os, this.drive.reel!);
    const old = dataSet ? `Data set ${dataSet} and all else that` : 'Whatever';
    this.tty.warn(
      'WARNING: LABELLED TAPE, NO TRAILER LABELS WILL BE WRITTEN',
      `${old} follows the label of ${this.name} will be written over, and the IBM will then read it only with LABEL=(2,BLP). Press BREAK now and load an unlabelled reel to avoid both.`,
    );
  }

  /** Null at the end of the file. */
  *read(): Task<Uint8Array | null> {
    const outcome = yield* this.next();
    if (outcome.kind === 'block') {
      this.blocks++;
      return outcome.data;
    }
    if (this.blocks === 0) {
      throw new NordError('NO DATA ON TAPE', `There is nothing to read on ${this.name}.`);
    }
    if (outcome.kind === 'mark') return null;
    this.tty.warn(
      'WARNING: NO EOF ON TAPE',
      `Blank tape follows block ${this.blocks}, so whoever wrote it may not have finished.`,
    );
    return null;
  }

  /** Writes on from any file before, with no EOF between the two. */
  *writeFile(blocks: Iterable<Uint8Array>): Task {
    this.unfinished = true;
    for (const block of blocks) {
      yield* this.put(block);
      this.blocks++;
    }
    // The closing marks are written at once and the tape is moved back over them, so the reel is
    // properly ended even if nothing more is written.
    const end = this.drive.position;
    yield* this.put(null);
    yield* this.put(null);
    this.unfinished = false;
    yield* this.drive.locate(end);
  }

  close(): void {
    this.stalled = this.unfinished = false;
    if (this.drive.user === USER) this.os.drives.release(USER);
  }

  private check(use: 'read' | 'write'): void {
    const { reel, failed } = this.drive;
    this.refusal = null;
    const notReady = (plain: string) => new NordError('M-T-1 NOT ONLINE', plain);
    if (!reel) throw notReady('No reel is on the unit. Load one, press ONLINE and start again.');
    if (failed) throw notReady('The unit has failed. Repair it and start again.');
    if (!this.online) {
      throw notReady(`Reel ${reel.volser} is loaded. Press ONLINE and start again.`);
    }
    if (reel.tracks === 7) throw this.sevenTracks();
    if (use === 'write') this.checkWritable(reel);
    if ((use === 'read' || this.labelled) && (reel.densityBpi ?? DENSITY_BPI) !== DENSITY_BPI) {
      throw new NordError(
        'WRONG DENSITY',
        `Reel ${reel.volser} is at ${reel.densityBpi} bpi and the unit takes only ${DENSITY_BPI}. Write it with DEN=3.`,
      );
    }
  }

  sevenTracks(): NordError {
    return new NordError(
      'PARITY ERROR: 7-TRACK TAPE',
      `The unit has nine tracks and ${this.name} has seven. At the IBM, write with UNIT=TAPE and DEN=3.`,
    );
  }

  private checkWritable({ volser, ring }: Reel): void {
    const objection = this.os.drives.writeObjection(volser, null);
    if (objection) throw new NordError('TAPE IS RESERVED', objection);
    if (ring) return;
    this.refusal = volser;
    throw new NordError(
      'WRITE RING MISSING',
      `Reel ${volser} is protected. Load it with its write ring and start again.`,
    );
  }

  private *next(): Task<Exclude<ReadOutcome, { kind: 'data-check' }>> {
    yield* this.awaitReady();
    const outcome = yield* this.drive.read(null);
    if (outcome.kind !== 'data-check') return outcome;
    throw new NordError('PARITY ERROR', `The tape is damaged: ${outcome.cause}.`);
  }

  private *put(block: Uint8Array | null): Task {
    yield* this.awaitReady();
    const { volser } = this.drive.reel!;
    if (this.blocks === 0 && !this.os.faults.of(volser)) this.takeOver();
    const outcome = yield* this.drive.write(block, null, block === null);
    if (outcome === 'data-check') {
      throw new NordError('WRITE ERROR', `Reel ${volser} will not take a recording. Use another.`);
    }
    if (outcome === 'end-of-reel') {
      throw new NordError('END OF TAPE', `Reel ${volser} is full. Longer blocks waste less tape.`);
    }
  }

  /**
   * Makes any safety copy, and notes that the NORD wrote the reel. It is called just before the
   * first block is written, so that both happen in one transaction.
   */
  private takeOver(): void {
    const reel = this.drive.reel!;
    const dataSet = this.labelled && dataSetAtStake(this.os, reel);
    if (dataSet) {
      const copy = makeSafetyCopy(this.os, reel);
      this.tty.warn(
        `OLD CONTENTS KEPT ON REEL ${copy}`,
        `The tape library has copied ${this.name} as it was. A job reads data set ${dataSet} with VOL=SER=${copy}; if nobody needs it, give it up with "scratch ${copy}".`,
      );
    }
    this.os.reels.stick(reel.volser, WRITTEN_AT_NORD, 9, DENSITY_BPI);
  }

  private *awaitReady(): Task {
    while (this.drive.failed || !this.online) {
      if (!this.stalled) {
        const cure = this.drive.failed ? 'it is repaired' : 'ONLINE is pressed';
        this.tty.warn('M-T-1 NOT ONLINE', `The unit has stopped. The copy goes on when ${cure}.`);
      }
      this.stalled = true;
      yield { signal: this.os.drives.changed };
    }
    this.stalled = false;
  }
}
