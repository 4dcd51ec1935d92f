import { formatJulian, type LogLine, type DownstairsSystem } from '../../protocol';
import type { Task, Wait } from '../../sim/task';
import { Abend } from '../abend';
import type { JobRow } from '../hasp/job-queue';
import { wrap } from '../jcl/report';
import type { Nucleus } from '../nucleus';
import type { DriveUser, TapeDrive } from '../tape/tape-drive';
import { type NamingDd, type Progress, progressOf } from './progress';

/** This is nearly four hours of a printer's time. The limit stops a job that prints for ever. */
const MAX_SYSOUT_LINES = 250_000;
/** A longer line counts as several, so that the limit bounds the spool's bytes too. */
const LONG_LINE_BYTES = 256;

/** A job in an initiator: its state, and its ways of writing to the operator and the listing. */
export class JobRun implements DriveUser {
  readonly name: string;
  readonly jobNumber: number;
  readonly progress: Progress;
  stepName = '';
  /** What it is waiting for, if that is more than a device's ordinary work. */
  waitingFor: string | null = null;
  /** It waits for its user, who may keep it in its initiator for any length of time. */
  awaitsUser = false;
  /** The pack that it is waiting for. */
  wantedPack: string | null = null;
  /** The drives, any of which it is waiting for. */
  wantedDrives: TapeDrive[] = [];
  /** Files are being closed after an abend. */
  abending = false;
  cancelled = false;
  /** The data sets that DISP=MOD has added to since this step last began. */
  readonly extended = new Set<string>();
  private sysoutLines: number;

  constructor(
    readonly os: Nucleus,
    private readonly row: JobRow,
    readonly system: DownstairsSystem,
  ) {
    this.name = row.name;
    this.jobNumber = row.number;
    this.progress = progressOf(row);
    this.sysoutLines = os.spool.lineCount(row.number);
  }

  get stepIndex(): number {
    return this.progress.steps.length;
  }

  checkpoint(): void {
    this.os.jobs.saveProgress(this.jobNumber, this.progress);
  }

  /** The name on the volume. A temporary data set's is made unique to the job. */
  nameOf({ name, temporary }: NamingDd): string {
    if (!temporary) return name;
    const own = name
      .replace('&&#', 'R')
      .replace('&&', '')
      .replace(/\.(\d)/, '.D$1');
    const job = String(this.jobNumber).padStart(7, '0');
    return `SYS${formatJulian(this.row.submittedAtUs)}.RV000.J${job}.${own}`;
  }

  /** Writes on the console and in the job log. */
  tell(text: string, plain = '', kind: LogLine['kind'] = 'message'): void {
    this.os.log.write(this.os.faults.consoleFor(this.system), kind, text, plain);
    this.os.spool.logLine(this.jobNumber, text);
  }

  /** Writes among the system's messages in the listing. */
  note(text: string): void {
    this.os.spool.message(this.jobNumber, text);
  }

  /** Writes plain words under the last of the system's messages. */
  explain(plain: string): void {
    for (const line of wrap(plain)) this.note(`        ${line}`);
  }

  beginSysout(ddname: string): number {
    const title = this.stepName ? `${this.stepName}.${ddname}` : ddname;
    return this.os.spool.beginSection(this.jobNumber, this.stepIndex, title);
  }

  print(section: number, line: Uint8Array): void {
    this.sysoutLines += Math.ceil(line.length / LONG_LINE_BYTES);
    if (this.sysoutLines > MAX_SYSOUT_LINES) {
      throw new Abend('S722', `the job has printed ${MAX_SYSOUT_LINES} lines`);
    }
    this.os.spool.append(section, line);
  }

  *waiting(summary: string, wait: Wait): Task {
    this.waitingFor = summary;
    try {
      yield wait;
    } finally {
      this.waitingFor = null;
    }
  }

  /** Tells the operator that a pack is wanted, and waits until `usable` says that it is there. */
  *awaitPack(volser: string, usable: () => boolean): Task {
    const { unit } = this.os.packs.find(volser)!;
    this.tell(
      `IEA000A ${unit},INT REQ,,,,,${volser},${this.name}`,
      `Pack ${volser} is offline. The job goes on when it is back.`,
      'action',
    );
    this.wantedPack = volser;
    try {
      while (!usable()) {
        yield* this.waiting(`Waits for pack ${volser}.`, { signal: this.os.faults.changed });
      }
    } finally {
      this.wantedPack = null;
    }
  }
}
