/** Data sets on the drums: whole cylinders, for one step or, if passed, for the rest of the job. */

import { Abend } from '../os/abend';
import { type Allocation, bareInfo } from '../os/data/allocation';
import { stated } from '../os/data/dcb';
import type { Space } from '../os/jcl/model';
import type { JobRun } from '../os/job/job-run';
import { allocationFailure, type PlaceRequest } from '../os/job/place';
import {
  DATA_TRACKS,
  FIRST_DATA_TRACK,
  recordsPerTrack,
  TRACKS,
  TRACKS_PER_CYLINDER,
} from './hardware/geometry';
import type { DrumDataSet } from './supervisor/caller';
import type { Unit } from './supervisor/unit';

export const DRUM_SYSTEM = 'M91';
/** The class of the jobs that use the drums. Only M91's initiator takes them. */
export const DRUM_CLASS = 'D';
const EITHER_DRUM = ['2301', 'DRUM'];

interface Held extends DrumDataSet {
  readonly name: string;
  /** It outlasts the step that is running. */
  kept: boolean;
}

function tracksAskedFor({ unit, primary }: Space): number {
  if (unit === 'CYL') return primary * TRACKS_PER_CYLINDER;
  return unit === 'TRK' ? primary : Math.ceil(primary / Math.max(1, recordsPerTrack(unit)));
}

export class DrumSpace {
  /** The job that has data sets on the drums. M91 runs one job at a time. */
  holder: JobRun | null = null;
  private held: Held[] = [];
  private readonly byDdname = new Map<string, Held>();

  constructor(private readonly units: readonly Unit[]) {}

  on(unit: Unit): DrumDataSet[] {
    return this.held.filter((dataSet) => dataSet.unit === unit);
  }

  find(jobNumber: number, ddname: string): DrumDataSet | undefined {
    return this.holder?.jobNumber === jobNumber ? this.byDdname.get(ddname) : undefined;
  }

  /** Null for a DD statement that does not mean a drum. */
  allocate(request: PlaceRequest): Allocation | null {
    const { run, ddname, dd } = request;
    const mayExist = run === this.holder && dd.status !== 'NEW';
    const passed = mayExist ? this.held.find(({ name }) => name === dd.name) : undefined;
    const dataSet = passed ?? this.create(request);
    if (!dataSet) return null;
    dataSet.kept = dd.normal === null ? passed !== undefined : dd.normal !== 'DELETE';
    if (dd.normal === 'KEEP' || dd.normal === 'CATLG')
      run.note(`NOTE: ${ddname} is on a drum, which is scratch. It lasts until this job ends.`);
    if (!this.byDdname.has(ddname)) this.byDdname.set(ddname, dataSet);
    const { unit, volser } = dataSet.unit.drum;
    const refuse = (): never => {
      throw new Abend('S013', `${ddname} is on a drum, which only SETDRM and TRANSF can use`);
    };
    const info = { ...bareInfo('scratch-unit', stated(dd.dcb)), volume: volser, temporary: true };
    return { info, scratchUnit: unit, openInput: refuse, openOutput: refuse };
  }

  /** Gives up the step's data sets, or with `endOfJob` all of them. */
  release(endOfJob: boolean): void {
    this.byDdname.clear();
    this.held = endOfJob ? [] : this.held.filter(({ kept }) => kept);
    if (this.held.length === 0) this.holder = null;
  }

  private unitFor({ ddname, dd }: PlaceRequest): Unit | undefined {
    const serial = dd.volume && 'serials' in dd.volume ? dd.volume.serials[0] : undefined;
    const named = this.units.find(
      ({ drum }) =>
        serial === drum.volser || dd.unit === drum.unit || dd.unit === drum.name.toUpperCase(),
    );
    if (named || !EITHER_DRUM.includes(dd.unit ?? '')) return named;
    const [first, second] = this.units as [Unit, Unit];
    if (ddname === 'DSET1' || ddname === 'DSET2') return ddname === 'DSET1' ? first : second;
    return this.firstFreeTrack(second) < this.firstFreeTrack(first) ? second : first;
  }

  private firstFreeTrack(unit: Unit): number {
    const ends = this.on(unit).map(({ firstTrack, tracks }) => firstTrack + tracks);
    return Math.max(FIRST_DATA_TRACK, ...ends);
  }

  private create(request: PlaceRequest): Held | null {
    const { run, dd } = request;
    const unit = this.unitFor(request);
    if (!unit) return null;
    if (run.system !== DRUM_SYSTEM) {
      const cause = `only ${DRUM_SYSTEM} has drums, and this job runs on ${run.system}. Put CLASS=D on its JOB card`;
      throw allocationFailure(
        request,
        'IEF210I',
        'UNIT FIELD SPECIFIES INCORRECT DEVICE NAME',
        cause,
      );
    }
    if (dd.status === 'OLD' || dd.status === 'SHR') {
      const cause = `${dd.name} is not on the drums, which keep only what an earlier step of the job has passed`;
      throw allocationFailure(request, 'IEF212I', 'DATA SET NOT FOUND', cause);
    }
    const asked = Math.max(1, dd.space ? tracksAskedFor(dd.space) : DATA_TRACKS);
    const tracks = Math.ceil(asked / TRACKS_PER_CYLINDER) * TRACKS_PER_CYLINDER;
    const firstTrack = this.firstFreeTrack(unit);
    if (firstTrack + tracks > TRACKS) {
      const cause = `SPACE asks for ${tracks / TRACKS_PER_CYLINDER} cylinders of 8 tracks, and drum ${unit.drum.number} has ${(TRACKS - firstTrack) / TRACKS_PER_CYLINDER} free`;
      throw allocationFailure(request, 'IEF257I', 'SPACE REQUESTED NOT AVAILABLE', cause);
    }
    for (let track = firstTrack; track < firstTrack + tracks; track++) unit.drum.erase(track);
    const dataSet = { name: dd.name, unit, firstTrack, tracks, records: 0, kept: false };
    this.holder = run;
    this.held.push(dataSet);
    return dataSet;
  }
}
