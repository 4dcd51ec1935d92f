/** The listing's account of when a step or a job began and ended, and of the CPU time that it used. */

import { formatJulian, formatTime, MINUTE, SECOND } from '../../protocol';
import type { JobRun } from './job-run';

const HUNDREDTH_US = SECOND / 100;

/** The year, the day of the year, the hour and the minute: `75032.1405`. */
function stamp(atUs: number): string {
  return `${formatJulian(atUs)}.${formatTime(atUs).slice(0, 5).replace(':', '')}`;
}

export function formatCpuTime(cpuUs: number): string {
  // Rounding comes first, so that 59.996 s is not printed as 60.00 seconds.
  const roundedUs = Math.round(cpuUs / HUNDREDTH_US) * HUNDREDTH_US;
  const minutes = String(Math.floor(roundedUs / MINUTE)).padStart(4);
  const seconds = ((roundedUs % MINUTE) / SECOND).toFixed(2).padStart(5, '0');
  return `CPU ${minutes}MIN ${seconds}SEC`;
}

export function accountForStep(run: JobRun, startedAtUs: number, cpuUs: number): void {
  const step = `STEP /${run.stepName.padEnd(8)}/`;
  run.note(`IEF373I ${step} START ${stamp(startedAtUs)}`);
  run.note(`IEF374I ${step} STOP  ${stamp(run.os.clock.nowUs)} ${formatCpuTime(cpuUs)}`);
}

/** A job that never began a step has no account. */
export function accountForJob(run: JobRun): void {
  const { startedAtUs, cpuUs } = run.progress;
  if (startedAtUs === null) return;
  const job = ` JOB /${run.name.padEnd(8)}/`;
  run.note(`IEF375I ${job} START ${stamp(startedAtUs)}`);
  run.note(`IEF376I ${job} STOP  ${stamp(run.os.clock.nowUs)} ${formatCpuTime(cpuUs)}`);
}
