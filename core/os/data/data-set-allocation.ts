import type { Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import type { JobRun } from '../job/job-run';
import type { NamingDd, Placement } from '../job/progress';
import type { DdInfo, InputFile, OpenOptions, OutputFile } from '../program';
import type { Allocation } from './allocation';

/** A DD statement for a data set on disk or tape. */
export abstract class DataSetAllocation implements Allocation {
  private appended = false;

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

  /** For messages. */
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
   * it is where the end was the first time, so that nothing is added twice.
   */
  protected appendAt(end: number): number {
    if (this.appended) return end;
    this.appended = true;
    const { appendedAt } = this.run.progress;
    const at = Math.min(end, appendedAt[this.ddname] ?? end);
    appendedAt[this.ddname] = at;
    this.run.checkpoint();
    return at;
  }
}
