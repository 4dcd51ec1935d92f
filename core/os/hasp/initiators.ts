import {
  DOWNSTAIRS,
  type DownstairsSystem,
  type InitiatorView,
  isOneOf,
  MODEL_195S,
} from '../../protocol';
import { Process } from '../../sim/process';
import type { Task } from '../../sim/task';
import { Setting } from '../../store/setting';
import { Abend } from '../abend';
import { describeInternalError } from '../internal-error';
import { disposeJob, postedBeforeRerun } from '../job/dispose';
import { JobRun } from '../job/job-run';
import { progressOf } from '../job/progress';
import { runJob } from '../job/run-job';
import type { Os } from '../os';
import type { Ending, JobRow } from './job-queue';
import type { Selection, WaitingJob } from './waiting-line';

/** Among an initiator's classes: every class but the 360/91's. */
const ANY_CLASS = '*';
const DRUM_CLASS = 'D';
/** Held on entry, until its user releases it from a Dataway terminal. */
export const INTERACTIVE_CLASS = 'I';
const INITIATORS_PER_195 = 3;

export interface Initiator {
  system: DownstairsSystem;
  number: number;
  classes: string;
  started: boolean;
}

const STANDARD: Initiator[] = [
  ...MODEL_195S.flatMap((system) =>
    Array.from({ length: INITIATORS_PER_195 }, (_, index) => ({
      system,
      number: index + 1,
      classes: ANY_CLASS,
      started: true,
    })),
  ),
  { system: 'M91', number: 1, classes: DRUM_CLASS, started: true },
];

interface Execution {
  run: JobRun;
  process: Process;
  initiator: number;
}

/** Whether an initiator may take a job, were it started and idle. */
export function serves(
  { system, classes }: Initiator,
  { jobClass, affinity }: WaitingJob,
): boolean {
  if (affinity && !affinity.split(',').includes(system)) return false;
  return classes.includes(jobClass) || (classes.includes(ANY_CLASS) && jobClass !== DRUM_CLASS);
}

/** Selects jobs from the queue, and holds those that are running. */
export class Initiators {
  private readonly setting: Setting<Initiator[]>;
  private readonly executions = new Map<number, Execution>();
  private readonly endListeners: ((jobNumber: number, ending: Ending) => void)[] = [];
  private readonly stepListeners: ((jobNumber: number) => void)[] = [];
  /** `$H Q`: no job starts. */
  readonly queueHeld: Setting<boolean>;

  constructor(private readonly os: Os) {
    this.setting = new Setting(os.store, 'hasp.initiators', STANDARD);
    this.queueHeld = new Setting(os.store, 'hasp.queueHeld', false);
    os.faults.onChange((device) => {
      if (!isOneOf(DOWNSTAIRS, device)) return;
      if (!os.faults.isUp(device)) this.loseSystem(device);
      this.dispatchAt(os.clock.nowUs);
    });
  }

  get all(): readonly Initiator[] {
    return this.setting.value;
  }

  get runs(): JobRun[] {
    return [...this.executions.values()].map(({ run }) => run);
  }

  /** Those that could take a job now, by number and then by system, so that work spreads. */
  get idle(): Initiator[] {
    return this.all
      .filter((one) => one.started && this.os.faults.isUp(one.system) && !this.occupant(one))
      .sort((a, b) => a.number - b.number);
  }

  runOf(jobNumber: number): JobRun | undefined {
    return this.executions.get(jobNumber)?.run;
  }

  onJobEnd(listener: (jobNumber: number, ending: Ending) => void): void {
    this.endListeners.push(listener);
  }

  /** For whoever lends a step something. It may be told twice, and is told of a lost system too. */
  onStepEnd(listener: (jobNumber: number) => void): void {
    this.stepListeners.push(listener);
  }

  stepEnded(jobNumber: number): void {
    for (const listener of this.stepListeners) listener(jobNumber);
  }

  /** Holds what was running when the power went, and starts what was waiting. */
  warmStart(): void {
    for (const job of this.os.jobs.notEnded()) {
      this.keepClaims(job);
      if (job.state === 'running') this.holdInterrupted(job, 'The installation stopped');
      else this.dispatchAt(job.readyAtUs);
    }
  }

  change(initiator: Initiator, change: Partial<Initiator>): void {
    this.setting.value = this.all.map((other) =>
      other === initiator ? { ...other, ...change } : other,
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

  private start(job: JobRow, { system, number }: Initiator): void {
    const run = new JobRun(this.os, job, system);
    this.os.jobs.start(job.number, system);
    run.tell(
      `JOB ${job.number} -- ${job.name} -- BEGINNING EXEC - INIT ${number} - CLASS ${job.jobClass}`,
      `${job.name} has started on ${system}.`,
    );
    const process = new Process(this.os.clock, this.execute(run, job.progress !== null));
    this.executions.set(job.number, { run, process, initiator: number });
  }

  private *execute(run: JobRun, listed: boolean): Task {
    const ending = yield* runJob(run, listed);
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
