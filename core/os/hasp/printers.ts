import { type LogLine, MINUTE, type PrinterView } from '../../protocol';
import { Process } from '../../sim/process';
import { Signal, sleep, type Task, until } from '../../sim/task';
import { Setting } from '../../store/setting';
import type { Nucleus } from '../nucleus';
import type { Initiators } from './initiators';
import type { JobRow } from './job-queue';

export const PRINTERS = ['PRT1', 'PRT2'];

/** An IBM 1403 N1 prints 1100 lines a minute. */
const LINE_US = MINUTE / 1100;
const LINES_PER_PAGE = 60;

/** Prints each job that has ended. Its listing can be read before that, and after. */
export class Printers {
  private readonly work = new Signal();
  private readonly drained: Setting<string[]>;
  private readonly printing = new Map<string, JobRow>();

  constructor(
    private readonly os: Nucleus,
    private readonly initiators: Initiators,
  ) {
    this.drained = new Setting(os.store, 'hasp.drainedPrinters', []);
    os.faults.onChange(() => this.work.raise());
    initiators.onJobEnd(() => this.work.raise());
  }

  start(): void {
    for (const printer of PRINTERS) new Process(this.os.clock, this.run(printer));
  }

  /** A drained printer finishes the job that it is on. */
  drain(printer: string, drained: boolean): void {
    const others = this.drained.value.filter((other) => other !== printer);
    this.drained.value = drained ? [...others, printer] : others;
    this.work.raise();
  }

  /** Stops the listing that a printer is on, after its page. Returns the job, if there was one. */
  cancel(printer: string): JobRow | undefined {
    const job = this.printing.get(printer);
    if (job) this.os.jobs.markPrinted(job.number);
    return job;
  }

  jobOn(printer: string): JobRow | undefined {
    return this.printing.get(printer);
  }

  /** Whether it will take another listing when it is free. */
  takesWork(printer: string): boolean {
    return this.canPrint(printer) && !this.drained.value.includes(printer);
  }

  views(): PrinterView[] {
    return PRINTERS.map((name) => {
      const jobName = this.printing.get(name)?.name ?? null;
      const rest = this.drained.value.includes(name) ? 'drained' : 'idle';
      return {
        name,
        jobName,
        state: this.os.faults.of(name) ? 'failed' : jobName ? 'printing' : rest,
      };
    });
  }

  private canPrint(printer: string): boolean {
    return !this.os.faults.of(printer) && this.os.faults.dutySystem !== undefined;
  }

  private nextJob(printer: string): JobRow | undefined {
    if (!this.takesWork(printer)) return undefined;
    const taken = [...this.printing.values()].map(({ number }) => number);
    return this.os.jobs.toPrint(PRINTERS.length).find(({ number }) => !taken.includes(number));
  }

  private *run(printer: string): Task {
    const { jobs, spool } = this.os;
    for (;;) {
      const job = yield* until(this.work, () => this.nextJob(printer));
      const lines = spool.lineCount(job.number);
      this.printing.set(printer, job);
      this.say(
        `JOB ${job.number} ON PRINTER${printer.at(-1)} -- ${lines} LINES`,
        `The listing of ${job.name} is printing.`,
      );
      for (
        let left = lines;
        left > 0 && jobs.find(job.number)?.printed === 0;
        left -= LINES_PER_PAGE
      ) {
        if (this.os.faults.of(printer)) {
          const plain = `${printer} has jammed. The listing goes on when it is repaired.`;
          this.say(`IEA000A ${printer},INT REQ,,,,,,${job.name}`, plain, 'action');
        }
        yield* until(this.work, () => this.canPrint(printer));
        yield* sleep(Math.min(left, LINES_PER_PAGE) * LINE_US);
      }
      this.printing.delete(printer);
      if (!jobs.find(job.number)) continue;
      jobs.markPrinted(job.number);
      this.say(
        `JOB ${job.number} IS PURGED`,
        `HASP has finished with ${job.name}. Its listing is kept.`,
      );
      const noneToRun = jobs.waiting.size === 0 && this.initiators.runs.length === 0;
      if (noneToRun && jobs.toPrint(1).length === 0) {
        this.say('ALL AVAILABLE FUNCTIONS COMPLETE', 'No job is running or printing.');
      }
    }
  }

  private say(text: string, plain: string, kind: LogLine['kind'] = 'message'): void {
    this.os.log.write(this.os.faults.consoleFor(), kind, text, plain);
  }
}
