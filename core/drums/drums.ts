import { encodeText } from '../media/ebcdic';
import { Abend } from '../os/abend';
import type { Allocation } from '../os/data/allocation';
import type { ScratchUnits, ScratchUnitStatus } from '../os/disk/scratch-units';
import type { JobRun } from '../os/job/job-run';
import type { PlaceRequest } from '../os/job/place';
import type { Os } from '../os/os';
import type { Step } from '../os/program';
import type { LogLine } from '../protocol';
import { type Task, until } from '../sim/task';
import { DRUM_CLASS, DRUM_SYSTEM, DrumSpace } from './allocation';
import type { DrumFault } from './contract';
import type { DrumDataSet, JobSurroundings } from './supervisor/caller';
import { Timeline } from './supervisor/timeline';
import { Unit } from './supervisor/unit';
import type { Calculation } from './trinity/calculation';
import type { Layout } from './trinity/mesh';
import { type Run, Runs } from './trinity/runs';

const DUMP_DD_NAMES = ['SYSUDUMP', 'SYSABEND'];

/** The run whose planes are on the drums, and where. */
export interface Picture {
  readonly run: Run;
  readonly layout: Layout;
  readonly dataSets: DrumDataSet[];
}

/** M91's two drums, as the operating system has them. */
export class Drums implements ScratchUnits {
  readonly kind = 'drums';
  readonly whyAlwaysOnline =
    'A drum is always online. To keep jobs off the drums, drain the initiator with $P I1.';
  readonly timeline = new Timeline();
  readonly units: Unit[];
  readonly space: DrumSpace;
  readonly runs: Runs;
  calculation: Calculation | null = null;
  picture: Picture | null = null;
  /** The last job that TRINITY would not run. */
  refusal: { jobNumber: number; why: string } | null = null;
  /** When the step that has the drums first used them. Null if none has. */
  usedSinceUs: number | null = null;
  /** What the job was last said to wait for, so that no other wait of that job is cleared. */
  private shownWait: string | null = null;

  constructor(readonly os: Os) {
    this.units = ([1, 2] as const).map(
      (number) => new Unit(os.clock, number, this.timeline, this.tell),
    );
    this.space = new DrumSpace(this.units);
    this.runs = new Runs(os);
    for (const unit of this.units) this.takeFault(unit);
    os.initiators.scratchUnits = this;
    os.initiators.dedicate(DRUM_SYSTEM, DRUM_CLASS);
    os.faults.onChange((device) => {
      const unit = this.units.find(({ drum }) => drum.name === device);
      if (unit) this.takeFault(unit);
      if (device === DRUM_SYSTEM && !os.faults.isUp(device)) this.release(true);
    });
    os.initiators.onJobEnd((jobNumber) => {
      if (jobNumber === this.space.holder?.jobNumber) this.release(true);
    });
  }

  allocate(request: PlaceRequest): Allocation | null {
    const allocation = this.space.allocate(request);
    if (allocation) this.picture = null;
    return allocation;
  }

  *quiesce(run: JobRun): Task {
    if (run !== this.space.holder) return;
    for (const unit of this.units) yield* until(unit.posted, () => unit.idle);
  }

  endStep(run: JobRun): void {
    if (run === this.space.holder) this.release(false);
  }

  statuses(): ScratchUnitStatus[] {
    return this.units.map((one) => {
      const { unit, volser, fault } = one.drum;
      const allocated = this.space.on(one).length > 0;
      const ready = fault !== 'not-ready' && fault !== 'dead-channel';
      return { system: DRUM_SYSTEM, unit, type: '2301', volser, allocated, ready };
    });
  }

  surround(step: Step): JobSurroundings {
    const { clock, cpus } = this.os;
    const { slowness } = cpus[step.system];
    return {
      clock,
      timeline: this.timeline,
      compute: (model91Us) => step.compute(model91Us / slowness),
      open: (ddname) => this.open(step, ddname),
      dump: (lines) => dump(step, lines),
      tell: (text, plain) => this.tell(text, plain, 'message'),
    };
  }

  private open(step: Step, ddname: string): DrumDataSet {
    const dataSet = this.space.find(step.jobNumber, ddname);
    if (dataSet) {
      this.usedSinceUs ??= step.nowUs;
      return dataSet;
    }
    if (!step.dd(ddname)) step.note(`IEC130I ${ddname} DD STATEMENT MISSING`);
    const cause = `${ddname} must be a DD statement with UNIT=2301, in a job of CLASS=D`;
    throw new Abend('S013', cause);
  }

  private readonly tell = (text: string, plain: string, kind: LogLine['kind']): void => {
    const { holder } = this.space;
    if (!holder) return;
    holder.tell(text.startsWith('IEA') ? `${text},${holder.name}` : text, plain, kind);
    this.showWait();
  };

  private showWait(): void {
    const { holder } = this.space;
    const held = this.units.find(({ needsIntervention }) => needsIntervention);
    const wait = held ? `Waits for drum ${held.drum.number}, which is not ready.` : null;
    if (holder && (wait || holder.waitingFor === this.shownWait)) holder.waitingFor = wait;
    this.shownWait = wait;
  }

  private takeFault(unit: Unit): void {
    const fault = this.os.faults.of(unit.drum.name) as DrumFault | null;
    const inUse = this.usedSinceUs === null ? undefined : unit.channel?.program.track;
    unit.setFault(fault, inUse);
    this.showWait();
  }

  private release(endOfJob: boolean): void {
    if (this.usedSinceUs !== null)
      this.timeline.add(0, 'job', this.usedSinceUs, this.os.clock.nowUs);
    this.usedSinceUs = null;
    this.timeline.waitingSinceUs = null;
    this.calculation = null;
    for (const unit of this.units) unit.purge();
    this.showWait();
    this.space.release(endOfJob);
  }
}

/** With no DD statement for it, a dump goes among the system's messages. */
function* dump(step: Step, lines: string[]): Task {
  const ddname = DUMP_DD_NAMES.find((name) => step.dd(name));
  const all = [`JOB ${step.jobName}  STEP ${step.stepName}`, ...lines];
  if (!ddname) return all.forEach((line) => step.note(line));
  const file = yield* step.openOutput(ddname, { defaults: { recfm: 'VBA', lrecl: 125 } });
  for (const line of all) yield* file.write(encodeText(` ${line}`));
  yield* file.close();
}
