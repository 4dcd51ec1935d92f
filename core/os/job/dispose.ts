/** What becomes of data sets when a step or a job ends. */

import type { DataSetAllocation } from '../data/data-set-allocation';
import type { DataSet } from '../disk/data-sets';
import type { JobRow } from '../hasp/job-queue';
import type { Disposition } from '../jcl/model';
import type { Nucleus } from '../nucleus';
import { accountForJob } from './accounting';
import type { JobRun } from './job-run';
import { type Placement, progressOf } from './progress';

const NAME_COLUMNS = 44;

function report(run: JobRun, id: string, { name, volume }: Placement, outcome: string): void {
  run.note(`${id}   ${name.padEnd(NAME_COLUMNS)} ${outcome}`);
  if (volume) run.note(`${id}   VOL SER NOS= ${volume.padEnd(6)}.`);
}

function remove(run: JobRun, placement: Placement): void {
  const { dataSets, catalogue } = run.os;
  const { name, volume, tape, foundInCatalogue } = placement;
  const dataSet = tape || volume === null ? undefined : dataSets.find(volume, name);
  if (dataSet?.createdByJob === null) {
    report(run, 'IEF283I', placement, "NOT DELETED 2 (the system's own data sets stay)");
    return;
  }
  if (foundInCatalogue) catalogue.remove(name);
  if (dataSet) dataSets.scratch(dataSet);
  if (dataSet || tape) report(run, 'IEF285I', placement, 'DELETED');
  else report(run, 'IEF283I', placement, 'NOT DELETED 8 (it was not there, which is no error)');
}

function addToCatalogue(run: JobRun, placement: Placement): void {
  const { name, volume, tape } = placement;
  const tapeFields = { tapeUnit: tape?.unit ?? null, tapeFile: tape?.file ?? null };
  if (volume === null) {
    report(run, 'IEF287I', placement, 'NOT CATLGD 7 (it was never opened, so it has no reel)');
  } else if (run.os.catalogue.add({ name, volume, ...tapeFields })) {
    report(run, 'IEF285I', placement, 'CATALOGED');
  } else {
    report(run, 'IEF287I', placement, 'NOT CATLGD 2 (kept, but the name is catalogued already)');
  }
}

function carryOut(run: JobRun, placement: Placement, disposition: Disposition): void {
  if (disposition === 'DELETE') remove(run, placement);
  else if (disposition === 'CATLG') addToCatalogue(run, placement);
  else if (disposition === 'UNCATLG') {
    run.os.catalogue.remove(placement.name);
    report(run, 'IEF285I', placement, 'UNCATALOGED');
  } else report(run, 'IEF285I', placement, disposition === 'PASS' ? 'PASSED' : 'KEPT');
}

/** The disposition that holds, given what the statement says and how the step ended. */
function dispositionOf({ dd, isNew }: DataSetAllocation, createdInJob: boolean, abended: boolean) {
  const fallback = isNew || createdInJob ? 'DELETE' : 'KEEP';
  const chosen: Disposition =
    (abended && !dd.temporary ? dd.abnormal : null) ?? dd.normal ?? fallback;
  return dd.temporary && chosen !== 'DELETE' ? 'PASS' : chosen;
}

export function disposeStep(run: JobRun, allocations: DataSetAllocation[], abended: boolean): void {
  const { progress } = run;
  for (const allocation of allocations) {
    const { placement, ddname, dd } = allocation;
    progress.placed[`${run.stepIndex}.${ddname}`] ??= placement;
    // A DD statement with no data set of its own only points at a pack, so there is nothing to
    // dispose of.
    if (
      !dd.named &&
      !allocation.isNew &&
      !placement.tape &&
      !run.os.dataSets.find(placement.volume ?? '', placement.name)
    ) {
      continue;
    }
    const received = progress.passed.find(
      (passed) =>
        passed.placement.name === placement.name && passed.placement.volume === placement.volume,
    );
    const isNew = allocation.isNew || (received?.isNew ?? false);
    // A passed data set whose receiver gives no disposition stays passed.
    const disposition =
      received && dd.normal === null && !(abended && dd.abnormal)
        ? 'PASS'
        : dispositionOf(allocation, isNew, abended);
    progress.passed = progress.passed.filter((passed) => passed !== received);

    if (disposition === 'PASS') {
      progress.passed.push({ placement, isNew, abnormal: dd.temporary ? null : dd.abnormal });
    }
    carryOut(run, placement, disposition);
  }
}

function madeInStep({ dataSets }: Nucleus, jobNumber: number, stepIndex: number): DataSet[] {
  return dataSets.createdBy(jobNumber).filter(({ createdInStep }) => createdInStep === stepIndex);
}

/** Scratches what the step that is under way has created, as if it had not begun. */
export function undoStep({ os, jobNumber, stepIndex }: JobRun, sparePosted = false): void {
  for (const dataSet of madeInStep(os, jobNumber, stepIndex)) {
    if (!sparePosted || !os.dataSets.isPromised(dataSet)) os.dataSets.scratch(dataSet);
  }
}

/**
 * A data set that an interrupted step made and that a subsystem still needs. Running the step again
 * would scratch it, so the job must wait until it has been sent.
 */
export function postedBeforeRerun(os: Nucleus, job: JobRow): DataSet | undefined {
  if (job.progress === null) return undefined;
  return madeInStep(os, job.number, progressOf(job).steps.length).find((dataSet) =>
    os.dataSets.isPromised(dataSet),
  );
}

/**
 * A passed data set that no step took gets its abnormal disposition if the job abended. Otherwise
 * it is deleted if the job made it, and kept if not. The job's account closes its messages.
 */
export function disposeJob(run: JobRun, abended: boolean): void {
  undoStep(run, true);
  for (const { placement, isNew, abnormal } of run.progress.passed) {
    const usual = isNew && !placement.tape ? 'DELETE' : 'KEEP';
    carryOut(run, placement, (abended && abnormal) || usual);
  }
  unloadReels(run, () => false);
  accountForJob(run);
}

/** Has the job's reels taken off their drives, except those that it will use again. */
export function unloadReels(run: JobRun, usedAgain: (placement: Placement) => boolean): void {
  const { drives, reels } = run.os;
  const onTape = Object.values(run.progress.placed).filter(({ tape, volume }) => tape && volume);
  for (const volser of new Set([...onTape.map(({ volume }) => volume!), ...run.progress.reels])) {
    const drive = drives.find(reels.find(volser)?.unit ?? null);
    if (!drive?.servesJobs || drive.user) continue;
    if (onTape.some((placement) => placement.volume === volser && usedAgain(placement))) continue;
    drives.empty(drive);
    run.tell(
      `IEF234E K ${drive.unit},${volser},,${run.name}`,
      `Reel ${volser} is rewound and back in the rack.`,
    );
  }
}
