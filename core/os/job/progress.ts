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

/** All that a job needs in order to go on after a power cut. It is stored as JSON. */
export interface Progress {
  /** One for each step that is over. */
  steps: StepResult[];
  cpuUs: number;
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

export function noProgress(): Progress {
  return {
    steps: [],
    cpuUs: 0,
    passed: [],
    placed: {},
    appendedAt: {},
    scratchReels: {},
    reels: [],
  };
}
