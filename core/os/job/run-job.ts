/** The initiator's work on one job, from its cards to how it ended. */

import { encodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { Abend, AllocationFailure } from '../abend';
import type { Ending } from '../hasp/job-queue';
import { describeInternalError } from '../internal-error';
import { convertJob } from '../jcl';
import type { CondTest, Job, JobStep } from '../jcl/model';
import { driveGroup } from '../tape/unit-names';
import { undoStep } from './dispose';
import { installedSoftware } from './installed-software';
import type { JobRun } from './job-run';
import type { StepResult } from './progress';
import { claimsOf, describeKept } from './reservations';
import { type Lenders, reportAbend, runStep } from './run-step';

/** The highest condition code that is no more than a warning. */
const WARNING = 4;

const COMPARE: Record<CondTest['operator'], (code: number, result: number) => boolean> = {
  GT: (code, result) => code > result,
  GE: (code, result) => code >= result,
  EQ: (code, result) => code === result,
  NE: (code, result) => code !== result,
  LT: (code, result) => code < result,
  LE: (code, result) => code <= result,
};

function holds({ code, operator, step }: CondTest, results: StepResult[]): boolean {
  return (step === null ? results : results.slice(step, step + 1)).some(
    ({ conditionCode }) => conditionCode !== null && COMPARE[operator](code, conditionCode),
  );
}

/** The message for a step that is not to run, or null if it is. */
function bypass(run: JobRun, job: Job, step: JobStep): string | null {
  const results = run.progress.steps;
  const abended = results.some(({ abend }) => abend !== null);
  const flushed = abended && (step.afterAbend === 'bypass' || job.cond.length > 0);
  if (run.cancelled || flushed || run.stepIndex < job.firstStep) {
    return `IEF272I - STEP WAS NOT EXECUTED - ${run.stepName}`;
  }
  const unwanted = !abended && step.afterAbend === 'ONLY';
  return unwanted || [...job.cond, ...step.cond].some((test) => holds(test, results))
    ? `IEF202I - STEP - ${run.stepName}, WAS NOT RUN BECAUSE OF CONDITION CODES`
    : null;
}

function jclError(run: JobRun, text: string, line: number, cause: string): Ending {
  const summary = `JCL error at line ${line}: ${cause.replace(/\.$/, '')}.`;
  run.tell(text, summary, 'error');
  return { conditionCode: null, abend: null, jclError: true, failed: true, summary };
}

function endingOf(results: StepResult[]): Ending {
  const abended = results.find(({ abend }) => abend !== null);
  if (abended) {
    const summary = `Abend ${abended.trouble}`;
    return { conditionCode: null, abend: abended.abend, jclError: false, failed: true, summary };
  }
  const conditionCode = Math.max(0, ...results.map((result) => result.conditionCode ?? 0));
  const failed = conditionCode > WARNING;
  const verdict = failed
    ? ': its listing says what went wrong'
    : conditionCode > 0
      ? ', a warning'
      : '';
  const summary = `Ended with condition code ${conditionCode}${verdict}.`;
  return { conditionCode, abend: null, jclError: false, failed, summary };
}

/**
 * Waits for the job's data sets and reels. Gives false if an interrupted job has one of them. This
 * job must then leave its initiator, because the other may need that initiator to run again.
 */
function* reserve(run: JobRun, job: Job): Task<boolean> {
  const { reservations, drives } = run.os;
  const waiting = `IEF099I JOB ${run.name} WAITING FOR DATA SETS`;
  run.progress.claims = claimsOf(job, (unit) => driveGroup(drives, unit) !== null);
  reservations.request(run);
  // Nobody may write on an interrupted job's reels until it runs again, so drives must look again
  // now.
  if (!run.progress.unstarted) drives.changed.raise();
  for (let told = false; ; told = true) {
    const kept = reservations.keptFrom(run.progress);
    if (kept) {
      run.tell(waiting, `${describeKept(kept)} ${run.name} goes back to the queue meanwhile.`);
      return false;
    }
    const obstacle = reservations.obstacle(run);
    if (!obstacle) return true;
    const summary = `Waits for ${obstacle.holder.name} to finish with ${obstacle.resource}.`;
    if (!told) run.tell(waiting, summary);
    yield* run.waiting(summary, { signal: reservations.changed });
  }
}

function* runSteps(run: JobRun, job: Job, lenders: Lenders): Task {
  undoStep(run);
  for (const step of job.steps.slice(run.stepIndex)) {
    run.stepName = step.name;
    const bypassed = bypass(run, job, step);
    if (bypassed) run.note(bypassed);
    const result = bypassed
      ? { conditionCode: null, abend: null }
      : yield* runStep(run, job, step, lenders);
    run.progress.steps.push(result);
    run.progress.appendedAt = {};
    run.progress.scratchReels = {};
    run.extended.clear();
    run.checkpoint();
  }
}

function* convertAndRun(run: JobRun, listed: boolean, lenders: Lenders): Task<Ending | null> {
  const { os, jobNumber } = run;
  const job = convertJob(os.jobs.cards(jobNumber), installedSoftware(os));
  if (!run.progress.unstarted) {
    os.spool.discardStep(jobNumber, run.stepIndex);
    run.note(
      `NSH011I STEP RESTART OF JOB ${run.name} AT ${job.steps[run.stepIndex]?.name ?? 'ITS END'}`,
    );
  } else if (!listed) {
    // The JCL is spooled as EBCDIC, so that the listing shows the cards in the code page that they
    // were punched in.
    for (const line of job.listing) os.spool.message(jobNumber, encodeText(line));
    run.checkpoint();
  }

  const error = job.messages.find(({ severity }) => severity === 'error');
  if (error) {
    const text = `IEF452I ${run.name} JOB NOT RUN - JCL ERROR`;
    return jclError(run, text, error.line, error.plain);
  }
  if (job.typrun === 'SCAN')
    return { ...endingOf([]), summary: 'Its JCL was scanned, and has no error.' };

  run.progress.unstarted = !(yield* reserve(run, job));
  if (!run.progress.unstarted) run.progress.startedAtUs ??= os.clock.nowUs;
  run.checkpoint();
  if (run.progress.unstarted) return null;

  try {
    yield* runSteps(run, job, lenders);
    return endingOf(run.progress.steps);
  } catch (failure) {
    if (failure instanceof AllocationFailure) {
      run.note(failure.text);
      run.explain(`Line ${failure.line}: ${failure.message}.`);
      return jclError(
        run,
        `IEF453I ${run.name} JOB FAILED - JCL ERROR`,
        failure.line,
        failure.message,
      );
    }
    throw failure;
  }
}

/**
 * An interrupted job goes on from the start of that step. With `listed`, its JCL is in its listing
 * already. Returns null if the job is to go back to the queue.
 */
export function* runJob(run: JobRun, listed: boolean, lenders: Lenders): Task<Ending | null> {
  try {
    return yield* convertAndRun(run, listed, lenders);
  } catch (error) {
    // An Abend here is a cancel that came before the step's program had control.
    const abend = error instanceof Abend ? error : new Abend('S0C1', describeInternalError(error));
    return endingOf([reportAbend(run, abend)]);
  }
}
