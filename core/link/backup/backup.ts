import { fromFrames, toFrames } from '../../media/seven-track';
import type { Ending } from '../../os/hasp/job-queue';
import type { Os } from '../../os/os';
import type { Program, Step } from '../../os/program';
import { MS } from '../../protocol';
import type { Deliveries } from '../deliveries';
import type { Transmission, Transmissions } from '../transmissions';
import { copyJobJcl, trtchFor } from './copy-job';

export const FLAG_IS_SET = 'The monitor-down flag is set.';
const CONFIRM_CPU_US = 2 * MS;

/** Getting data sets on to their backup tapes. Products that share a reel follow each other on it. */
export class Backup {
  readonly confirmProgram: Program;

  constructor(
    private readonly os: Os,
    private readonly transmissions: Transmissions,
    private readonly deliveries: Deliveries,
  ) {
    const confirm = (step: Step): number => this.confirm(step);
    this.confirmProgram = {
      *run(step) {
        yield* step.compute(CONFIRM_CPU_US);
        return confirm(step);
      },
    };
    os.initiators.onJobEnd((job, ending) => this.jobEnded(job, ending));
    os.drives.guardWrites((volser, job) => {
      const [unread] = this.onReel(volser);
      if (!unread || this.copiedBy(job)?.tape === volser) return null;
      return `Reel ${volser} holds ${unread.dataSet}, which has not been read upstairs yet.`;
    });
  }

  /** What a reel holds that is still to be read upstairs, in order. */
  onReel(volser: string): Transmission[] {
    return this.transmissions
      .at('reel')
      .filter(({ tape }) => tape === volser)
      .sort((a, b) => a.tapeFile! - b.tapeFile!);
  }

  /** Sends a file by its backup tape, or gives it up if it names none. */
  divert(one: Transmission, why = FLAG_IS_SET): void {
    const console = this.os.faults.consoleFor(one.system);
    if (!one.tape) {
      return this.deliveries.giveUp(
        one,
        `${why} It has no backup tape, so it stays on ${one.volume}.`,
        console,
      );
    }
    this.transmissions.change(
      one.id,
      { place: 'backup', via: 'tape', job: null },
      `${why} It goes by tape.`,
    );
    this.os.log.write(
      console,
      'message',
      `CTC026I ${one.dataSet} TO BACKUP TAPE ${one.tape}`,
      `${why} A job will copy it.`,
    );
    this.submitCopies();
  }

  /** Each reel has one copy job at a time, so that the job knows which data set number to write. */
  submitCopies(): void {
    const { os, transmissions } = this;
    const waiting = transmissions.at('backup');
    const busy = new Set(waiting.filter(({ job }) => job !== null).map(({ tape }) => tape));
    for (const one of waiting) {
      if (busy.has(one.tape)) continue;
      const spoiled = this.deliveries.spoiled(one);
      if (spoiled) {
        this.deliveries.giveUp(one, spoiled);
        continue;
      }
      busy.add(one.tape);
      const tapeFile = (this.onReel(one.tape).at(-1)?.tapeFile ?? 0) + 1;
      const dataSet = os.dataSets.byId(one.dataSetId!)!;
      const job = os.reader.submitInternally(
        copyJobJcl(one, tapeFile, dataSet, os.dataSets.part(dataSet.id)!.blockLengths()),
      );
      transmissions.change(
        one.id,
        { job, tapeFile },
        `Copy job ${one.jobName} is in the queue as job ${job}.`,
      );
    }
  }

  private copiedBy(job: number | null): Transmission | undefined {
    return job === null
      ? undefined
      : this.transmissions.at('backup').find((one) => one.job === job);
  }

  private confirm(step: Step): number {
    const one = this.copiedBy(step.jobNumber);
    if (!one) {
      step.note(
        'CTC034E NO CONTROL RECORD. This program serves only the copy jobs that W3AG02 makes.',
      );
      return 8;
    }
    const spoiled = this.deliveries.spoiled(one);
    if (spoiled) {
      this.deliveries.giveUp(one, spoiled);
      return 8;
    }
    if (!this.isOnItsReel(one)) {
      const why = `Reel ${one.tape} has been used for something else since it was copied, so it stays on ${one.volume}.`;
      step.note(why);
      this.deliveries.giveUp(one, why);
      return 8;
    }
    const damaged = this.warnOfDamage(one, step);
    this.transmissions.change(
      one.id,
      { place: 'reel' },
      `Copied to reel ${one.tape} as data set ${one.tapeFile}.`,
    );
    step.tell(
      `CTC027A ${one.dataSet} ON TAPE ${one.tape}`,
      `Carry reel ${one.tape} to drive 280, upstairs, and read it there.`,
    );
    if (damaged) this.deliveries.wakeInitiators();
    else this.deliveries.scratchIfFlagged(one);
    return 0;
  }

  /** The original is scratched only if its copy is on the reel, block for block. */
  private isOnItsReel({ tape, tapeFile, keyword, dataSetId }: Transmission): boolean {
    const { reels, dataSets } = this.os;
    // A labelled data set is the second of its three tape files.
    const start = reels.afterMarks(tape, 3 * tapeFile! - 2);
    if (start === undefined) return false;
    const copy = [];
    for (const entry of reels.entries(tape, start)) {
      if (entry.kind === 'mark') break;
      copy.push(entry.data);
    }
    const trtch = trtchFor(keyword);
    const original = Array.from(dataSets.part(dataSetId!)!.blocks(), (block) =>
      fromFrames(toFrames(block, trtch), trtch),
    );
    return Buffer.concat(copy).equals(Buffer.concat(original));
  }

  /** Returns whether translation to BCD has changed any byte. If it has, the original must be kept. */
  private warnOfDamage(one: Transmission, step: Step): boolean {
    const trtch = trtchFor(one.keyword);
    let changed = 0;
    for (const block of this.os.dataSets.part(one.dataSetId!)!.blocks()) {
      const readBack = fromFrames(toFrames(block, trtch), trtch);
      changed += block.filter((byte, index) => byte !== readBack[index]).length;
    }
    if (changed === 0) return false;
    const warning =
      `Seven-track BCD has only 63 characters, so ${changed} of its bytes will not read back as they were written.` +
      ` Binary data is safe on backup tape only under the keyword FAX. The data set is kept on ${one.volume}.`;
    step.tell(`CTC028W ${one.dataSet} - ${changed} BYTES CHANGED BY TRTCH=ET`, warning);
    step.note(`WARNING: ${warning}`);
    this.transmissions.note(one.id, warning);
    return true;
  }

  private jobEnded(job: number, { summary, abend }: Ending): void {
    const one = this.copiedBy(job);
    // The job was to write after an earlier data set. If that has been read upstairs, another job may
    // have used the reel since, and then the copy abends because it cannot find its place.
    const misplaced = one && one.tapeFile! > 1 && this.onReel(one.tape).length === 0;
    if (misplaced && (abend === 'SA13' || abend === 'S613')) {
      const entry = `Reel ${one.tape} has been used for something else. The copy starts it afresh.`;
      this.transmissions.change(one.id, { job: null }, entry);
    } else if (one)
      this.deliveries.giveUp(
        one,
        `Its copy job, job ${job}, failed, so it stays on ${one.volume}. ${summary}`,
      );
    this.submitCopies();
  }
}
