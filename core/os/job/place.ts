/** Deciding where a DD statement's data set is, or is to go. */

import { AllocationFailure } from '../abend';
import { PRODUCTION_PACKS, WORK_PACKS } from '../disk/packs';
import type { CatalogueEntry } from '../disk/catalogue';
import { isVolser } from '../tape/reels';
import { driveGroup, isDiskUnit } from '../tape/unit-names';
import type { JobRun } from './job-run';
import type { NamingDd, Placement } from './progress';

/** Where a data set that is to be kept goes if its DD statement names no pack. */
const STORAGE_PACKS = PRODUCTION_PACKS.toReversed();

export interface Placed {
  placement: Placement;
  isNew: boolean;
  /** With VOL=REF, the placement that it refers to. */
  reference: Placement | null;
}

export interface PlaceRequest {
  run: JobRun;
  ddname: string;
  dd: NamingDd;
  /** The step's placements so far, by DD name. */
  inStep: ReadonlyMap<string, Placement>;
  /** The tracks that it would need if it were new. */
  tracks: number;
}

function fromCatalogue({ name, volume, tapeUnit, tapeFile }: CatalogueEntry): Placement {
  const tape = tapeUnit === null ? null : { unit: tapeUnit, file: tapeFile ?? 1 };
  return { name, volume, tape, foundInCatalogue: true };
}

export function allocationFailure(
  { run, ddname, dd }: PlaceRequest,
  id: string,
  text: string,
  cause: string,
) {
  return new AllocationFailure(
    dd.line,
    `${id} ${run.name} ${run.stepName} ${ddname} - ${text}`,
    cause,
  );
}

/** The data set of this name that is passed, or else catalogued, or else has a DD in this step. */
function lookUp({ run, inStep }: PlaceRequest, name: string): Placement | undefined {
  const entry = run.os.catalogue.find(name);
  return (
    run.progress.passed.find(({ placement }) => placement.name === name)?.placement ??
    (entry && fromCatalogue(entry)) ??
    [...inStep.values()].find((placement) => placement.name === name)
  );
}

function referenced(request: PlaceRequest): Placement | null {
  const { run, dd, inStep } = request;
  if (!dd.volume || 'serials' in dd.volume) return null;
  let found;
  if ('sameAsDataSet' in dd.volume) {
    found = lookUp(request, dd.volume.sameAsDataSet);
  } else {
    const { step, ddname } = dd.volume.sameAsDd;
    found = step === run.stepIndex ? inStep.get(ddname) : run.progress.placed[`${step}.${ddname}`];
  }
  if (found) return found;
  const cause =
    'VOL=REF points at a data set that is not catalogued, or at a step that did not run';
  throw allocationFailure(request, 'IEF372I', 'VOLUME FIELD REFERENCE NOT RESOLVED', cause);
}

function namedSerial({ run, ddname, dd }: PlaceRequest): string | null {
  if (!dd.volume || !('serials' in dd.volume)) return null;
  const [first, ...others] = dd.volume.serials;
  if (others.length > 0) run.note(`NOTE: ${ddname} names several volumes. Only ${first} is used.`);
  return first ?? null;
}

/** The tape unit that the statement means, or null if it means a disk. */
function tapeUnit({ run, ddname, dd }: PlaceRequest, serial: string | null): string | null {
  const { drives, reels, packs } = run.os;
  if (dd.unit !== null && driveGroup(drives, dd.unit)) return dd.unit;
  if (dd.unit !== null && isDiskUnit(dd.unit)) return null;
  const reel = serial !== null && !packs.find(serial) ? reels.find(serial) : undefined;
  const unit = reel ? (reel.tracks === 7 ? 'TAPE7' : 'TAPE') : null;
  if (dd.unit !== null) {
    run.note(
      `NOTE: ${ddname} asks for UNIT=${dd.unit}, which is not here. It gets UNIT=${unit ?? '3330'}.`,
    );
  }
  return unit;
}

/**
 * Refuses a serial that no reel can have, since the job would wait for ever for it to be mounted.
 */
function checkReelSerial(request: PlaceRequest, serial: string): void {
  if (request.run.os.packs.find(serial)) {
    const cause = `${serial} is a disk pack, but UNIT asks for a tape drive`;
    throw allocationFailure(request, 'IEF245I', 'INCONSISTENT UNIT NAME AND VOLUME SERIAL', cause);
  }
  if (!isVolser(serial)) {
    const cause = `'${serial}' cannot be a reel's serial: use capital letters and digits`;
    throw allocationFailure(request, 'NSH012I', 'INVALID VOLUME SERIAL', cause);
  }
}

function anyPack({ run, dd, tracks }: PlaceRequest): string {
  const { packs } = run.os;
  const pool = dd.temporary ? WORK_PACKS : STORAGE_PACKS;
  return (
    pool.find((volser) => packs.isOnline(volser) && packs.freeTracks(volser) >= tracks) ?? pool[0]!
  );
}

/**
 * A deck from another installation may name a pack that we lack. An empty one of that name is
 * mounted for its new data sets.
 */
function strangePack(request: PlaceRequest, serial: string): string {
  const { run, ddname } = request;
  const added = run.os.packs.add(serial);
  const volser = added?.volser ?? anyPack(request);
  run.note(
    `NOTE: ${ddname} names pack ${serial}, which this installation did not have. ` +
      (added
        ? `An empty pack of that name is now on drive ${added.unit}.`
        : `${volser} is used instead.`),
  );
  return volser;
}

/**
 * Advises how to name the pack. A second UNIT would be a JCL error, so the advice is to change any
 * that is there.
 */
function howToName({ unit }: NamingDd, volume: string): string {
  if (unit === null) return `add UNIT=3330,VOL=SER=${volume}`;
  return `${isDiskUnit(unit) ? '' : 'change UNIT to 3330, and '}add VOL=SER=${volume}`;
}

function notFound(request: PlaceRequest, name: string): AllocationFailure {
  const { dataSets, catalogue } = request.run.os;
  const volume = dataSets.volumesWith(name)[0];
  const ours = name.replace(/^SYS\w\./, 'SYS1.');
  let hint = catalogue.find(ours) ? `. That library is ${ours} here` : '';
  if (volume) hint = `. It is on ${volume}: ${howToName(request.dd, volume)}`;
  const cause = `${name} is neither catalogued nor passed by an earlier step${hint}`;
  return allocationFailure(request, 'IEF212I', 'DATA SET NOT FOUND', cause);
}

export function place(request: PlaceRequest): Placed {
  const { run, ddname, dd } = request;
  const name = run.nameOf(dd);
  const reference = referenced(request);
  const serial = reference ? reference.volume : namedSerial(request);
  const at = (volume: string | null, isNew: boolean, unit: string | null = null): Placed => {
    const tape = unit === null ? null : { unit, file: dd.label.file };
    return { placement: { name, volume, tape, foundInCatalogue: false }, isNew, reference };
  };

  if (dd.status !== 'NEW' && serial === null && !reference) {
    const known = lookUp(request, name);
    if (known) return { placement: { ...known }, isNew: false, reference: known };
    // Deleting what is not there is no error.
    if (dd.status !== 'MOD' && dd.normal === 'DELETE') return at(null, false);
    if (dd.status !== 'MOD')
      throw notFound(request, dd.named ? dd.name : `The data set of ${ddname}`);
  }

  const unit = reference ? (reference.tape?.unit ?? null) : tapeUnit(request, serial);
  if (unit !== null && serial !== null) checkReelSerial(request, serial);
  if (unit !== null) return at(serial, dd.status === 'NEW' || serial === null, unit);
  if (serial === null) return at(anyPack(request), true);
  const isNew = dd.status === 'NEW' || (dd.status === 'MOD' && !run.os.dataSets.find(serial, name));
  if (run.os.packs.find(serial)) return at(serial, isNew);
  if (isNew) return at(strangePack(request, serial), true);

  // A data set of the same name on another pack may be used instead, unless the statement would
  // delete it.
  const deletes = dd.normal === 'DELETE' || dd.abnormal === 'DELETE';
  const found = deletes ? undefined : lookUp(request, name);
  const known = found?.volume && found.volume !== serial ? found : undefined;
  const instead = known ? `The ${name} on ${known.volume} is used.` : 'Nothing is on it.';
  run.note(
    `NOTE: ${ddname} names pack ${serial}, which this installation does not have. ${instead}`,
  );
  return known ? { placement: { ...known }, isNew: false, reference: null } : at(serial, false);
}
