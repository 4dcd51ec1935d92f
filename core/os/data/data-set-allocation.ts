import type { Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import type { JobRun } from '../job/job-run';
import type { NamingDd, Placement, Progress } from '../job/progress';
import type { DdInfo, InputFile, OpenOptions, OutputFile } from '../program';
import type { Allocation } from './allocation';

/** It is noted in place of a data set's end when DISP=MOD finds no such data set. */
export const NOT_THERE = -1;

/** A DD statement for a data set on disk or tape. */
export abstract class DataSetAllocation implements Allocation {
  constructor(
    protected readonly run: JobRun,
    readonly ddname: string,
    readonly dd: NamingDd,
    readonly placement: Placement,
    /** What the DD statement says. */
    protected readonly dcb: Partial<Dcb>,
    /** The data set did not exist before this step. */
    readonly isNew: boolean,
  ) {}

  abstract get info(): DdInfo;
  abstract openInput(options: OpenOptions): Task<InputFile>;
  abstract openOutput(options: OpenOptions & { rewrite: boolean }): Task<OutputFile>;

  /** How messages name this DD statement and its data set. */
  protected get what(): string {
    return `${this.ddname} (${this.placement.name})`;
  }

  protected describe(kind: 'disk' | 'tape', dcb: Partial<Dcb>): DdInfo {
    const { name, volume, foundInCatalogue } = this.placement;
    const { named, member, temporary } = this.dd;
    const dataSetName = named || (kind === 'disk' && this.isNew) ? name : null;
    return { kind, dataSetName, member, volume, foundInCatalogue, temporary, dcb };
  }

  /**
   * Where DISP=MOD starts to write. That is `end`, except in a step that is being run again: then
   * it is where the end was the first time, so that nothing is added twice. `version` counts the
   * OPENs for output, and shows whether another job's records would be lost by going back.
   */
  protected appendAt(end: number, version = 0): number {
    const { run, key, interrupted } = this;
    const overtaken = interrupted !== undefined && version > interrupted.version + 1;
    if (overtaken) {
      run.note(
        `NOTE: another job has written on ${this.what} since this step was interrupted.` +
          ' Nothing is taken away, so some records may be there twice.',
      );
    }
    const at = interrupted && !overtaken ? Math.min(end, interrupted.at) : end;
    const first = run.extended.has(key) ? run.progress.appendedAt[key]!.at : at;
    run.progress.appendedAt[key] = { at: first, version };
    run.extended.add(key);
    run.checkpoint();
    return at;
  }

  /**
   * Where an interrupted run of this step began to add records. Undefined once this run has gone
   * back there.
   */
  protected get interrupted(): Progress['appendedAt'][string] | undefined {
    return this.run.extended.has(this.key) ? undefined : this.run.progress.appendedAt[this.key];
  }

  private get key(): string {
    const { volume, name, tape } = this.placement;
    return `${volume} ${tape?.file ?? name}`;
  }
}
