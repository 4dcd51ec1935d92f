import { dataSetLabels, LABEL_NAME_LENGTH, volumeLabel } from '../../media/labels';
import type { Dcb } from '../../media/records';
import type { Trtch } from '../../media/seven-track';
import { formatJulian } from '../../protocol';
import { done, type Task } from '../../sim/task';
import { Abend, IoError } from '../abend';
import { DataSetAllocation, NOT_THERE } from '../data/data-set-allocation';
import { completeDcb, outputDcb, overLabel } from '../data/dcb';
import { recordInput, recordOutput } from '../data/record-files';
import type { Placement } from '../job/progress';
import type { DdInfo, InputFile, OpenOptions, OutputFile } from '../program';
import {
  dataEnd,
  fileStart,
  findLabelled,
  LABEL_TRTCH,
  labelAt,
  labelledSerial,
  labelsStart,
  type Located,
} from './standard-labels';
import type { TapeClaim } from './tape-claim';
import { DEFAULT_DEN, DENSITIES_BPI, type TapeDrive } from './tape-drive';

/** A label counts blocks in six digits. */
const LABEL_COUNT_MODULUS = 1_000_000;

/** Sequential access to a data set on tape. The reel is asked for at OPEN, when its use is known. */
export class TapeAllocation extends DataSetAllocation {
  claim!: TapeClaim;
  /** With VOL=REF, a DD of the same step whose scratch reel may not be chosen yet. */
  sameReelAs: Placement | null = null;
  /** What this step last wrote, which an unlabelled reel does not record. */
  private written: Partial<Dcb> = {};

  get info(): DdInfo {
    return this.describe('tape', { ...this.written, ...this.dcb });
  }

  *openInput({ defaults }: OpenOptions): Task<InputFile> {
    const drive = yield* this.mount(false);
    const located = this.locate(drive);
    if (!located) {
      throw new Abend('SA13', `reel ${this.volser} has no data set ${this.file}${this.unheaded}`);
    }
    if (located.position === this.run.os.reels.extent(this.volser).entries && !this.labelled) {
      throw new Abend('SA13', `reel ${this.volser} is blank where file ${this.file} should be`);
    }
    if (located.header?.code === 'ASCII') {
      this.run.note(`NOTE: reel ${this.volser} has ASCII labels. Its data is not translated.`);
    }
    const trtch = this.trtch(drive, located);
    const dcb = completeDcb(overLabel(located.format?.dcb ?? {}, this.info.dcb), defaults);
    drive.open = true;
    yield* drive.locate(located.position);

    let blocks = 0;
    const checkCount = (): void => this.checkBlockCount(drive, blocks);
    const { run, dd } = this;
    const { eropt = 'ABE' } = dd.dcb;
    return recordInput(this.what, dcb, {
      *read() {
        for (;;) {
          const outcome = yield* drive.read(trtch);
          if (outcome.kind === 'mark') checkCount();
          if (outcome.kind === 'mark' || outcome.kind === 'blank') return null;
          blocks++;
          if (outcome.kind === 'block') return outcome.data;
          if (!outcome.data) throw new IoError(outcome.cause);
          if (eropt === 'ABE') {
            throw new IoError(`${outcome.cause}. DCB=EROPT=SKP skips it, and EROPT=ACC accepts it`);
          }
          run.note(`NOTE: ${outcome.cause}. It is ${eropt === 'ACC' ? 'accepted' : 'skipped'}.`);
          if (eropt === 'ACC') return outcome.data;
        }
      },
      close() {
        drive.open = false;
        return done();
      },
    });
  }

  *openOutput({ defaults, rewrite }: OpenOptions & { rewrite: boolean }): Task<OutputFile> {
    const { reels } = this.run.os;
    if (this.dd.label.use === 'IN') {
      throw new Abend('S013', `${this.what} has LABEL=(,,,IN), so it cannot be written on`);
    }
    const drive = yield* this.mount(true);
    const appending = this.dd.status === 'MOD' && !rewrite;
    const old = appending ? this.toExtend(drive) : null;
    if (appending && !old) this.appendAt(NOT_THERE);
    const dcb = outputDcb(this.what, overLabel(old?.format?.dcb ?? {}, this.info.dcb), defaults);
    const trtch = this.trtch(drive, old);
    const start = old
      ? this.appendAt(dataEnd(reels, this.volser, this.file, this.labelled))
      : this.outputStart(drive);
    const density = this.stickReel(drive, start);
    drive.open = true;
    this.written = dcb;

    let blockCount = old ? start - old.position : 0;
    const put = (block: Uint8Array | null, mode: Trtch, trailer: boolean): Task =>
      this.put(drive, block, mode, trailer);
    const labels = (kind: 'HDR' | 'EOF'): (Uint8Array | null)[] => {
      if (!this.labelled) return [];
      const { name: jobName, stepName } = this.run;
      const created = formatJulian(this.run.os.clock.nowUs);
      const identity = { name: this.placement.name, volser: this.volser, sequence: this.file };
      const facts = { created, dcb, density, trtch, jobName, stepName, blockCount };
      return [...dataSetLabels(kind, { ...identity, ...facts }), null];
    };

    yield* drive.locate(start);
    const volume = this.labelled && start === 0 ? [volumeLabel(this.volser)] : [];
    for (const label of old ? [] : [...volume, ...labels('HDR')])
      yield* put(label, LABEL_TRTCH, true);
    return recordOutput(this.what, dcb, {
      write(block) {
        blockCount++;
        return put(block, trtch, false);
      },
      *close() {
        for (const label of [null, ...labels('EOF'), null]) yield* put(label, LABEL_TRTCH, true);
        drive.open = false;
      },
    });
  }

  private get volser(): string {
    return this.placement.volume!;
  }

  private get file(): number {
    return this.placement.tape!.file;
  }

  private get labelled(): boolean {
    return this.dd.label.type === 'SL';
  }

  private get hasLabel(): boolean {
    return labelledSerial(this.run.os.reels, this.volser) !== null;
  }

  private get adviceOnLabels(): string {
    const causes = this.run.os.drives.all.flatMap(({ model }) => model.adviceOnLabels ?? []);
    return [...causes, 'LABEL=(2,BLP) reads this one'].join(' ');
  }

  /** Advice for a reel that has a volume label, and then data with no header label. */
  private get unheaded(): string {
    const { reels } = this.run.os;
    const bare = reels.afterMarks(this.volser, 1) === 2 && reels.read(this.volser, 2)?.data;
    return bare
      ? `. Its data follows VOL1 with no header and no trailer. ${this.adviceOnLabels}`
      : '';
  }

  private *mount(ring: boolean): Task<TapeDrive> {
    const { reels } = this.run.os;
    const { progress } = this.run;
    // A step that is run again writes over the scratch reel that it had, and takes no second one.
    const volser =
      this.placement.volume ??
      this.sameReelAs?.volume ??
      progress.scratchReels[this.ddname] ??
      null;
    if (this.claim.drive.open) {
      throw new Abend('S413', `${this.what} needs a drive on which another data set is open`);
    }
    if (volser === null && !ring) {
      throw new Abend('S413', `${this.what} is to be read, but its DD statement names no reel`);
    }
    if (volser !== null && ring && !reels.find(volser)) reels.add(volser, 'Issued blank');
    this.placement.volume = (yield* this.claim.mount(volser, ring, this.run.stepName)).volser;
    if (volser === null) progress.scratchReels[this.ddname] = this.volser;
    if (!progress.reels.includes(this.volser)) progress.reels.push(this.volser);
    this.run.checkpoint();
    return this.claim.drive;
  }

  /** The data set that DISP=MOD is to add to, or null if it is to make one. */
  private toExtend(drive: TapeDrive): Located | null {
    const absent =
      drive.reel!.scratch ||
      this.interrupted?.at === NOT_THERE ||
      (this.labelled && !this.hasLabel);
    return absent ? null : this.locate(drive);
  }

  /** Finds the data set, and checks that the reel and its labels are what the DD statement says. */
  private locate(drive: TapeDrive): Located | null {
    const { reels } = this.run.os;
    const { volser, file, hasLabel } = this;
    if (this.dd.label.type === 'NL' && hasLabel) {
      const cure = this.unheaded || ': leave out NL, or use BLP';
      throw new Abend('S613', `reel ${volser} has standard labels${cure}`);
    }
    if (!this.labelled) return { position: fileStart(reels, volser, file) };
    if (!hasLabel) {
      const state =
        reels.extent(volser).entries === 0 ? 'is blank' : 'has no labels: use LABEL=(,NL)';
      throw new Abend('S613', `reel ${volser} ${state}`);
    }
    const located = findLabelled(reels, drive, file);
    const found = located?.header!.name;
    if (located && this.dd.named && !sameName(found!, this.placement.name)) {
      const cause = `data set ${file} on reel ${volser} is ${found || 'nameless'}, not ${this.placement.name}`;
      throw new Abend('S813', `${cause}. With no DSN, any name is accepted`);
    }
    return located;
  }

  private outputStart(drive: TapeDrive): number {
    const { reels } = this.run.os;
    if (this.file === 1) return 0;
    const { tracks } = drive.reel!;
    if (tracks !== null && tracks !== drive.model.tracks) {
      throw new Abend(
        'S613',
        `reel ${this.volser} has ${tracks} tracks and drive ${drive.unit} has not`,
      );
    }
    if (this.labelled && !this.hasLabel) {
      throw new Abend(
        'SA13',
        `reel ${this.volser} has no labelled data set before number ${this.file}`,
      );
    }
    return (this.labelled ? labelsStart : fileStart)(reels, this.volser, this.file);
  }

  /** Notes the writer on the reel, and returns the DEN. One reel has one density throughout. */
  private stickReel(drive: TapeDrive, start: number): number {
    const { tracks } = drive.model;
    const asked = this.dd.dcb.den ?? DEFAULT_DEN[tracks];
    const possible = tracks === 7 ? Math.min(asked, 2) : Math.max(asked, 2);
    const already = start > 0 ? DENSITIES_BPI.indexOf(drive.reel!.densityBpi ?? 0) : -1;
    const den = already >= 0 ? already : possible;
    if (this.dd.dcb.den !== undefined && den !== asked) {
      this.run.note(
        `NOTE: ${this.ddname} is written at ${DENSITIES_BPI[den]} bpi, not at DEN=${asked}.`,
      );
    }
    const note = `${this.run.name} wrote ${this.dd.named ? this.placement.name : 'it'}`;
    this.run.os.reels.stick(this.volser, note, tracks, DENSITIES_BPI[den]!);
    return den;
  }

  private trtch(drive: TapeDrive, located: Located | null): Trtch {
    if (drive.model.tracks === 9) return null;
    const trtch = this.dd.dcb.trtch ?? located?.format?.trtch ?? null;
    if (trtch === null) {
      this.run.note(
        `NOTE: ${this.ddname} gives no TRTCH, so only six bits of each byte are on the tape.` +
          ' TRTCH=ET suits text and TRTCH=C suits anything.',
      );
    }
    return trtch;
  }

  private checkBlockCount(drive: TapeDrive, blocks: number): void {
    const trailer = this.labelled ? labelAt(drive, drive.position) : null;
    if (this.labelled && drive.peek(drive.position, LABEL_TRTCH).kind === 'mark') {
      throw new Abend(
        'S237',
        `${this.what} has no trailer label after its data. ${this.adviceOnLabels}`,
      );
    }
    if (trailer?.id === 'EOV1') {
      this.run.note(`NOTE: ${this.what} goes on to another reel, which is not read.`);
    }
    if (trailer?.id !== 'EOF1' || trailer.blockCount === 0) return;
    if (trailer.blockCount !== blocks % LABEL_COUNT_MODULUS) {
      throw new Abend(
        'S237',
        `${this.what} has ${blocks} blocks, but its label says ${trailer.blockCount}`,
      );
    }
  }

  private *put(drive: TapeDrive, block: Uint8Array | null, trtch: Trtch, trailer: boolean): Task {
    const outcome = yield* drive.write(block, trtch, trailer);
    if (outcome === 'data-check') throw new IoError(`reel ${this.volser} cannot be written on`);
    if (outcome === 'end-of-reel')
      throw new Abend('S837', `${this.what} has filled reel ${this.volser}`);
  }
}

function sameName(inLabel: string, name: string): boolean {
  return inLabel === name.slice(-LABEL_NAME_LENGTH).trim();
}
