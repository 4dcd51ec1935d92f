import {
  DOWNSTAIRS,
  type DownstairsSystem,
  type InitiatorView,
  isOneOf,
  MODEL_195S,
} from '../../protocol';
import { Process } from '../../sim/process';
import type { Task } from '../../sim/task';
import { invariant } from '../../sim/transitions';
import { Setting } from '../../store/setting';
import { Abend } from '../abend';
import type { ScratchUnits } from '../disk/scratch-units';
import { describeInternalError } from '../internal-error';
import { disposeJob, postedBeforeRerun } from '../job/dispose';
import { JobRun } from '../job/job-run';
import { progressOf } from '../job/progress';
import { runJob } from '../job/run-job';
import type { Nucleus } from '../nucleus';
import type { Ending, JobRow } from './job-queue';
import type { Selection, WaitingJob } from './waiting-line';

/** In an initiator's list of classes, this stands for every class that has no system of its own. */
const ANY_CLASS = '*';
const INITIATORS_PER_195 = 3;

/** What is stored of an initiator. */
interface Settings {
  system: DownstairsSystem;
  number: number;
  classes: string;
  started: boolean;
}

export interface Initiator extends Settings {
  /** The classes that `*` leaves out. */
  reserved: readonly string[];
}

const STANDARD: Settings[] = MODEL_195S.flatMap((system) =>
  Array.from({ length: INITIATORS_PER_195 }, (_, index) => ({
    system,
    number: index + 1,
    classes: ANY_CLASS,
    started: true,
  })),
);

interface Execution {
  run: JobRun;
  process: Process;
  initiator: number;
}

/** Whether an initiator may take a job, were it started and idle. */
export function serves(
  { system, classes, reserved }: Initiator,
  { jobClass, affinity }: WaitingJob,
): boolean {
  if (affinity && !affinity.split(',').includes(system)) return false;
  return (
    classes.includes(jobClass) || (classes.includes(ANY_CLASS) && !reserved.includes(jobClass))
  );
}

/** Selects jobs from the queue, and holds those that are running. */
export class Initiators {
  /** Allocation asks these before it looks for a pack. A subsystem sets them as it opens. */
  scratchUnits: ScratchUnits | null = null;
  /** The classes that have a system of their own. */
  readonly reservedClasses: string[] = [];
  private readonly standard = [...STANDARD];
  /** Null until the operator first changes an initiator. */
  private readonly changed: Setting<Settings[] | null>;
  private readonly executions = new Map<number, Execution>();
  private readonly endListeners: ((jobNumber: number, ending: Ending) => void)[] = [];
  private readonly stepListeners: ((jobNumber: number) => void)[] = [];
  /** While the queue is held with `$H Q`, no job starts. */
  readonly queueHeld: Setting<boolean>;

  constructor(private readonly os: Nucleus) {
    this.changed = new Setting<Settings[] | null>(os.store, 'hasp.initiators', null);
    this.queueHeld = new Setting(os.store, 'hasp.queueHeld', false);
    os.faults.onChange((device) => {
      if (!isOneOf(DOWNSTAIRS, device)) return;
      if (!os.faults.isUp(device)) this.loseSystem(device);
      this.dispatchAt(os.clock.nowUs);
    });
  }

  get all(): readonly Initiator[] {
    return this.settings.map((one) => ({ ...one, reserved: this.reservedClasses }));
  }

  get runs(): JobRun[] {
    return [...this.executions.values()].map(({ run }) => run);
  }

  /**
   * The initiators that could take a job now. They are in order of number and then of system, so
   * that jobs are spread over the systems.
   */
  get idle(): Initiator[] {
    return this.all
      .filter((one) => one.started && this.os.faults.isUp(one.system) && !this.occupant(one))
      .sort((a, b) => a.number - b.number);
  }

  /** Gives a class a system of its own, with one initiator. A subsystem calls it as it opens. */
  dedicate(system: DownstairsSystem, jobClass: string): void {
    this.reservedClasses.push(jobClass);
    this.standard.push({ system, number: 1, classes: jobClass, started: true });
  }

  runOf(jobNumber: number): JobRun | undefined {
    return this.executions.get(jobNumber)?.run;
  }

  onJobEnd(listener: (jobNumber: number, ending: Ending) => void): void {
    this.endListeners.push(listener);
  }

  /** For a subsystem that lends a step a device. It may be told twice, and is told if the system fails. */
  onStepEnd(listener: (jobNumber: number) => void): void {
    this.stepListeners.push(listener);
  }

  stepEnded(jobNumber: number): void {
    for (const listener of this.stepListeners) listener(jobNumber);
  }

  /**
   * Holds the jobs that were running when the power was cut, and starts those that were waiting.
   */
  warmStart(): void {
    for (const job of this.os.jobs.notEnded()) {
      this.keepClaims(job);
      if (job.state === 'running') this.holdInterrupted(job, 'The installation stopped');
      else this.dispatchAt(job.readyAtUs);
    }
  }

  change({ system, number }: Initiator, change: Partial<Settings>): void {
    this.changed.value = this.settings.map((one) =>
      one.system === system && one.number === number ? { ...one, ...change } : one,
    );
    this.dispatchAt(this.os.clock.nowUs);
  }

  dispatchAt(atUs: number): void {
    this.os.clock.after(atUs - this.os.clock.nowUs, () => this.dispatch());
  }

  /** A running job abends with S222; any other ends without running. */
  cancel(job: JobRow): void {
    const execution = this.executions.get(job.number);
    if (execution) {
      execution.run.cancelled = true;
      execution.process.interrupt(new Abend('S222', 'no further step is run'));
      return;
    }
    const run = new JobRun(this.os, job, job.system ?? 'SY1');
    const summary = `Cancelled by the operator before it ${run.progress.unstarted ? 'ran' : 'was rerun'}.`;
    this.os.spool.logLine(job.number, `JOB ${job.number} CANCELLED`);
    this.finish(run, { conditionCode: null, abend: null, jclError: false, failed: true, summary });
  }

  view(initiator: Initiator): InitiatorView {
    const { number, classes, started } = initiator;
    const run = this.occupant(initiator)?.run;
    const state = run ? (started ? 'busy' : 'draining') : started ? 'idle' : 'drained';
    const job = run ? { number: run.jobNumber, name: run.name, step: run.stepName } : null;
    return { number, classes, state, job };
  }

  private get settings(): readonly Settings[] {
    return this.changed.value ?? this.standard;
  }

  private occupant({ system, number }: Initiator): Execution | undefined {
    return [...this.executions.values()].find(
      ({ run, initiator }) => run.system === system && initiator === number,
    );
  }

  private dispatch(): void {
    const { jobs, clock, reservations } = this.os;
    if (this.queueHeld.value || jobs.waiting.size === 0) return;
    const { idle } = this;
    const selection: Selection = {
      hasInitiator: (job) => idle.some((initiator) => serves(initiator, job)),
      isRunning: (name) => this.runs.some((run) => run.name === name),
      mayReturn: (job) =>
        !postedBeforeRerun(this.os, jobs.find(job.number)!) &&
        !reservations.keptFrom(progressOf(job)),
    };
    for (let next; (next = jobs.waiting.next(clock.nowUs, selection));) {
      const job = jobs.find(next.number)!;
      const index = idle.findIndex((initiator) => serves(initiator, job));
      this.start(job, idle.splice(index, 1)[0]!);
    }
  }

  private start(job: JobRow, initiator: Initiator): void {
    const { system, number } = initiator;
    const run = new JobRun(this.os, job, system);
    invariant(!this.occupant(initiator), 'an initiator runs one job at a time');
    this.os.jobs.start(job.number, system);
    run.tell(
      `JOB ${job.number} -- ${job.name} -- BEGINNING EXEC - INIT ${number} - CLASS ${job.jobClass}`,
      `${job.name} has started on ${system}.`,
    );
    const process = new Process(this.os.clock, this.execute(run, job.progress !== null));
    this.executions.set(job.number, { run, process, initiator: number });
  }

  private *execute(run: JobRun, listed: boolean): Task {
    const ending = yield* runJob(run, listed, this);
    if (ending) return this.finish(run, ending);
    this.release(run);
    this.os.jobs.setState(run.jobNumber, 'waiting');
    this.dispatchAt(this.os.clock.nowUs);
  }

  private finish(run: JobRun, ending: Ending): void {
    const ran = this.executions.has(run.jobNumber);
    this.release(run);
    try {
      disposeJob(run, ending.abend !== null);
    } catch (error) {
      run.tell(
        `NSH301I ${run.name} - TERMINATION ERROR`,
        `${describeInternalError(error)}.`,
        'error',
      );
    }
    if (ran) run.tell(`JOB ${run.jobNumber} END EXECUTION.`, `${run.name}: ${ending.summary}`);
    this.os.jobs.end(run.jobNumber, ending, this.os.clock.nowUs);
    for (const listener of this.endListeners) listener(run.jobNumber, ending);
    this.dispatchAt(this.os.clock.nowUs);
  }

  private release(run: JobRun): void {
    this.executions.delete(run.jobNumber);
    this.os.drives.release(run);
    this.os.replies.withdraw(run.jobNumber);
    this.os.reservations.release(run);
    this.stepEnded(run.jobNumber);
  }

  private loseSystem(system: DownstairsSystem): void {
    for (const { run, process } of [...this.executions.values()]) {
      if (run.system !== system) continue;
      process.kill();
      this.release(run);
      const job = this.os.jobs.find(run.jobNumber)!;
      this.keepClaims(job);
      this.holdInterrupted(job, `${system} failed`);
    }
  }

  private keepClaims(job: JobRow): void {
    this.os.reservations.keep({ jobNumber: job.number, name: job.name }, progressOf(job));
  }

  private holdInterrupted({ number, name }: JobRow, event: string): void {
    const summary = `${event} while it ran. Releasing it runs the interrupted step again.`;
    const text = `JOB ${number} -- ${name} -- WAS EXECUTING, IS HELD`;
    this.os.jobs.setState(number, 'held', summary);
    this.os.spool.logLine(number, text);
    this.os.log.write(
      this.os.faults.consoleFor(),
      'action',
      text,
      `${summary} Type $A J${number}.`,
    );
  }
}
