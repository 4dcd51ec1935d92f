import type { Task } from '../../sim/task';
import type { Allocation } from '../data/allocation';
import type { JobRun } from '../job/job-run';
import type { PlaceRequest } from '../job/place';

export interface ScratchUnitStatus {
  /** The one system that can reach it. */
  system: string;
  unit: string;
  type: string;
  volser: string;
  allocated: boolean;
  ready: boolean;
}

/** Direct-access units that are not packs, and whose data sets last no longer than a job. */
export interface ScratchUnits {
  /** What the operator calls them, in the plural. */
  readonly kind: string;
  /** What the operator is told who tries to vary one. */
  readonly whyAlwaysOnline: string;
  /** Null for a DD statement that is not for one of them. Throws AllocationFailure. */
  allocate(request: PlaceRequest): Allocation | null;
  /** Waits for the transfers that a program has left running, as CLOSE does. */
  quiesce(run: JobRun): Task;
  endStep(run: JobRun): void;
  statuses(): ScratchUnitStatus[];
}
