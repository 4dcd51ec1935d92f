/** The jobs for the drums that no run accounts for. */

import { jobView } from '../../os/hasp/job-views';
import type { JobView } from '../../protocol';
import { DRUM_CLASS } from '../allocation';
import type { DrumQueueView } from '../contract';
import type { Drums } from '../drums';

const MAX_JOBS_SHOWN = 10;
/** A job that has ended is no longer news once this many others have been read. */
const JOBS_LOOKED_BACK = 50;

/** The last job to end, if it was refused, or came after the latest run and was not one itself. */
function endedJob({ os, runs, refusal }: Drums): JobView | null {
  const [job] = os.jobs
    .newest(JOBS_LOOKED_BACK)
    .filter((one) => one.jobClass === DRUM_CLASS && one.state === 'ended')
    .sort((a, b) => b.endedAtUs! - a.endedAtUs!);
  if (!job) return null;
  if (job.number === refusal?.jobNumber) return { ...jobView(os, job), summary: refusal.why };
  return runs.all.every(({ jobNumber }) => jobNumber < job.number) ? jobView(os, job) : null;
}

export function queueView(drums: Drums): DrumQueueView {
  const { os, runs } = drums;
  const ofRuns = new Set(runs.all.map(({ jobNumber }) => jobNumber));
  const jobs = os.jobs.inClass(DRUM_CLASS).filter((job) => !ofRuns.has(job.number));
  return {
    jobs: jobs.slice(0, MAX_JOBS_SHOWN).map((job) => jobView(os, job)),
    more: Math.max(0, jobs.length - MAX_JOBS_SHOWN),
    ended: endedJob(drums),
  };
}
