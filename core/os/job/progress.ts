import type { Dd, Disposition } from '../jcl/model';

/** A DD statement that names a data set on disk or tape. */
export type NamingDd = Extract<Dd, { kind: 'data-set' }>;

/** Where a data set is. */
export interface Placement {
  name: string;
  /** Null for a scratch reel that is not chosen yet, or a data set that is nowhere. */
  volume: string | null;
  /** Null for a disk. */
  tape: { unit: string; file: number } | null;
  foundInCatalogue: boolean;
}

export interface StepResult {
  /** Null if it was bypassed, or ended abnormally. */
  conditionCode: number | null;
  abend: string | null;
  /** What went wrong, in plain words. */
  trouble?: string;
}

/**
 * What a job does with each data set and reel that it names. Only jobs that read one may share it.
 * `tapes` means that the job writes a data set of that name on a reel, which leaves any of the same
 * name on disk as it is.
 */
export type Claims = Record<string, 'reads' | 'tapes' | 'changes'>;

/** All that a job needs in order to go on after a power cut. It is stored as JSON. */
export interface Progress {
  /** One for each step that is over. */
  steps: StepResult[];
  /** When its first step began. */
  startedAtUs: number | null;
  cpuUs: number;
  claims: Claims;
  /** The job has not yet been given the data sets that it claims, so no step has begun. */
  unstarted: boolean;
  /** Data sets with DISP=PASS that no later step has disposed of. */
  passed: { placement: Placement; isNew: boolean; abnormal: Disposition | null }[];
  /** By `step.ddname`, for backward references. */
  placed: Record<string, Placement>;
  /** By data set: where DISP=MOD began to write in the step that is under way. */
  appendedAt: Record<string, { at: number; version: number }>;
  /** By DD name: the scratch reels that the step that is under way has taken. */
  scratchReels: Record<string, string>;
  /** Every reel that has been mounted for the job. */
  reels: string[];
}

export function progressOf({ progress }: { progress: string | null }): Progress {
  return {
    steps: [],
    startedAtUs: null,
    cpuUs: 0,
    claims: {},
    unstarted: progress === null,
    passed: [],
    placed: {},
    appendedAt: {},
    scratchReels: {},
    reels: [],
    ...(JSON.parse(progress ?? '{}') as Partial<Progress>),
  };
}
