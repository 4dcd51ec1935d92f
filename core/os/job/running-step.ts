import type { Dcb } from '../../media/records';
import { type DownstairsSystem, MS } from '../../protocol';
import { hurry } from '../../sim/process';
import { sleep, type Task } from '../../sim/task';
import { Abend } from '../abend';
import { type Allocation, openConcatenation, openKeeping } from '../data/allocation';
import { DiskAllocation } from '../disk/disk-allocation';
import { openLibrary } from '../disk/open-library';
import type * as Api from '../program';
import { MAX_CONSOLE_LINES } from '../step-limits';
import type { StepAllocations } from './allocate';
import type { JobRun } from './job-run';

/** The longest that one job keeps the CPU while others wait. */
const TIME_SLICE_US = 200 * MS;

/** The operating system as one step's program sees it. */
export class RunningStep implements Api.Step {
  readonly jobName: string;
  readonly jobNumber: number;
  readonly stepName: string;
  readonly stepIndex: number;
  readonly system: DownstairsSystem;
  cpuUs = 0;
  private consoleLines = 0;
  private readonly openFiles = new Set<{ close(): Task }>();

  constructor(
    private readonly run: JobRun,
    private readonly allocations: StepAllocations,
    readonly parm: string,
    private readonly cpuLimitUs: number,
  ) {
    this.jobName = run.name;
    this.jobNumber = run.jobNumber;
    this.stepName = run.stepName;
    this.stepIndex = run.stepIndex;
    this.system = run.system;
  }

  get nowUs(): number {
    return this.run.os.clock.nowUs;
  }

  get ddnames(): string[] {
    return [...this.allocations.byDdname.keys()];
  }

  dd(ddname: string): Api.DdInfo | undefined {
    return this.allocations.byDdname.get(ddname)?.[0]?.info;
  }

  *openInput(ddname: string, options: Api.OpenOptions = {}): Task<Api.InputFile> {
    return this.track(yield* openConcatenation(this.parts(ddname), options));
  }

  *openOutput(ddname: string, options: Api.OutputOptions = {}): Task<Api.OutputFile> {
    return this.track(yield* openKeeping(this.parts(ddname)[0]!, options));
  }

  *openDirect(ddname: string, recordLength: number, count: number): Task<Api.DirectFile> {
    const [allocation] = this.parts(ddname);
    if (allocation instanceof DiskAllocation)
      return yield* allocation.openDirect(recordLength, count);
    throw new Abend('S013', `${ddname} must be a data set on disk for direct access`);
  }

  openLibrary(ddname: string, defaults?: Partial<Dcb>): Task<Api.Library> {
    return openLibrary(this.run.os, ddname, this.parts(ddname), defaults);
  }

  *compute(model195Us: number): Task {
    const cpu = this.run.os.cpus[this.system];
    let leftUs = Math.max(1, model195Us * cpu.slowness);
    do {
      const sliceUs = Math.min(leftUs, TIME_SLICE_US, this.cpuLimitUs - this.cpuUs + 1);
      leftUs -= sliceUs;
      this.cpuUs += sliceUs;
      yield* sleep(cpu.book(sliceUs));
      if (this.cpuUs > this.cpuLimitUs) {
        const seconds = Math.round(this.cpuLimitUs / 1e6);
        throw new Abend('S322', `the step has used the ${seconds} s that TIME allows it`);
      }
    } while (leftUs > 0);
  }

  tell(text: string, plain = ''): void {
    if (++this.consoleLines > MAX_CONSOLE_LINES) {
      throw new Abend('S722', `the step has written ${MAX_CONSOLE_LINES} lines to the operator`);
    }
    this.run.tell(text, plain);
  }

  *ask(text: string, plain: string): Task<string> {
    const { run, jobNumber, system } = this;
    const question = run.os.replies.ask({ system, jobNumber, text, plain });
    run.tell(`*${question.id} ${text}`, `${plain} Answer with R ${question.id},'text'.`, 'action');
    while (question.reply === null) {
      yield* run.waiting(`Waits for reply ${question.id}.`, { signal: run.os.replies.answered });
    }
    return question.reply;
  }

  note(text: string): void {
    this.run.note(text);
  }

  *closeFiles(): Task {
    for (const file of this.openFiles) yield* file.close();
  }

  /** After an abend: writes out what can be written, and waits for nothing. */
  abandonFiles(): void {
    this.run.abending = true;
    for (const file of this.openFiles) {
      try {
        hurry(file.close());
      } catch (error) {
        if (!(error instanceof Abend)) throw error;
      }
    }
    this.run.abending = false;
  }

  private parts(ddname: string): Allocation[] {
    const parts = this.allocations.byDdname.get(ddname);
    if (parts) return parts;
    this.note(`IEC130I ${ddname} DD STATEMENT MISSING`);
    throw new Abend('S013', `the step has no ${ddname} DD statement`);
  }

  /** Remembers a file until it is closed. Closing it a second time does nothing. */
  private track<File extends { close(): Task }>(file: File): File {
    const { openFiles } = this;
    const tracked = {
      ...file,
      *close(): Task {
        if (openFiles.delete(tracked)) yield* file.close();
      },
    };
    openFiles.add(tracked);
    return tracked;
  }
}
