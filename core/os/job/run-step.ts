import { MS, SECOND } from '../../protocol';
import { sleep, type Task } from '../../sim/task';
import { Abend, AllocationFailure, explainAbend } from '../abend';
import type { ScratchUnits } from '../disk/scratch-units';
import { describeInternalError } from '../internal-error';
import type { Job, JobStep } from '../jcl/model';
import { DEFAULT_CPU_LIMIT_US } from '../step-limits';
import { accountForStep } from './accounting';
import { StepAllocations } from './allocate';
import { disposeStep, unloadReels } from './dispose';
import { allocateProgramLibrary, fetchProgram } from './fetch-program';
import type { JobRun } from './job-run';
import type { Placement, StepResult } from './progress';
import { RunningStep } from './running-step';

const INITIATION_US = 800 * MS;
const FETCH_US = 200 * MS;
/** A condition code has twelve bits. */
const CONDITION_CODES = 4096;

/** How a step reaches the subsystems that lend it devices. */
export interface Lenders {
  readonly scratchUnits: ScratchUnits | null;
  stepEnded(jobNumber: number): void;
}

function cpuLimitUs(run: JobRun, job: Job, step: JobStep): number {
  if (job.timeSeconds === null && step.timeSeconds === null) return DEFAULT_CPU_LIMIT_US;
  const jobLeftUs = (job.timeSeconds ?? Infinity) * SECOND - run.progress.cpuUs;
  return Math.max(0, Math.min(jobLeftUs, (step.timeSeconds || Infinity) * SECOND));
}

/** A program's own fault ends its step and nothing else. */
function asAbend(error: unknown): Abend {
  if (error instanceof Abend) return error;
  if (error instanceof AllocationFailure) throw error;
  return new Abend('S0C1', describeInternalError(error));
}

function usedLater(run: JobRun, job: Job, placement: Placement): boolean {
  if (run.progress.passed.some((passed) => passed.placement === placement)) return true;
  return job.steps
    .slice(run.stepIndex + 1)
    .flatMap(({ dds }) => dds.flatMap(({ parts }) => parts))
    .some((dd) => {
      if (dd.kind !== 'data-set') return false;
      if (!dd.volume) return dd.name === placement.name;
      return !('serials' in dd.volume) || dd.volume.serials[0] === placement.volume;
    });
}

export function reportAbend(run: JobRun, abend: Abend): StepResult {
  const trouble = explainAbend(abend);
  const text = `IEF450I ${`${run.name} ${run.stepName}`.trimEnd()} - ABEND ${abend.code}`;
  run.tell(text, trouble, 'error');
  run.note(text);
  run.explain(trouble);
  return { conditionCode: null, abend: abend.code, trouble };
}

function reportEnd(run: JobRun, outcome: number | Abend): StepResult {
  if (typeof outcome !== 'number') return reportAbend(run, outcome);
  run.note(`IEF142I - STEP WAS EXECUTED - COND CODE ${String(outcome).padStart(4, '0')}`);
  return { conditionCode: outcome, abend: null };
}

/**
 * Allocates, runs and terminates one step, or throws AllocationFailure. No time passes between the
 * program's last act and the dispositions, so a power cut cannot fall between them.
 */
export function* runStep(run: JobRun, job: Job, step: JobStep, lenders: Lenders): Task<StepResult> {
  const { drives, replies } = run.os;
  const { scratchUnits } = lenders;
  const allocations = new StepAllocations(run, scratchUnits);
  const running = new RunningStep(run, allocations, step.parm, cpuLimitUs(run, job, step));
  const startedAtUs = run.os.clock.nowUs;
  yield* sleep(INITIATION_US);
  run.note(`IEF236I ALLOC. FOR ${run.name} ${run.stepName}`);
  for (const { name, parts } of step.dds) yield* allocations.add(name, parts);
  yield* allocateProgramLibrary(job, step, run, allocations);
  yield* allocations.takeDrives(step.line);
  allocations.report();

  let outcome: number | Abend;
  try {
    yield* sleep(FETCH_US);
    const program = yield* fetchProgram(run, step, running);
    outcome = ((yield* program.run(running)) >>> 0) % CONDITION_CODES;
    if (scratchUnits) yield* scratchUnits.quiesce(run);
    yield* running.closeFiles();
  } catch (error) {
    outcome = asAbend(error);
    running.abandonFiles();
  }
  run.progress.cpuUs += running.cpuUs;
  replies.withdraw(run.jobNumber);
  drives.release(run);
  scratchUnits?.endStep(run);
  lenders.stepEnded(run.jobNumber);
  const result = reportEnd(run, outcome);
  allocations.releaseUnusedTracks();
  disposeStep(run, allocations.dataSets, result.abend !== null);
  unloadReels(run, (placement) => usedLater(run, job, placement));
  accountForStep(run, startedAtUs, running.cpuUs);
  return result;
}
