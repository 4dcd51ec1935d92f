/** The two drums of M91, and the TRINITY calculation. */

import type { JobView, NoFields, Query } from '../protocol';

export const DRUM_NAMES = ['drum1', 'drum2'] as const;
export type DrumName = (typeof DRUM_NAMES)[number];

/** The first is what a bare `fail` gives. */
export const DRUM_FAULTS = {
  'not-ready': 'It runs down. A job waits for it, and loses nothing.',
  'data-check': 'It misreads one record in fifty, which is then read again.',
  'bad-track': 'The track in use can be neither read nor written. Its data is lost.',
  'dead-channel': 'Its channel does not answer, so every transfer fails.',
  slow: 'It turns at a third of its speed, and the CPU has to wait.',
} as const;
export type DrumFault = keyof typeof DRUM_FAULTS;

/** The eight variables in their order in storage, then what is derived from them. */
export const TRINITY_FIELDS = {
  rho: 'Density',
  vx: 'Velocity, x',
  vy: 'Velocity, y',
  vz: 'Velocity, z',
  bx: 'Magnetic field, x',
  by: 'Magnetic field, y',
  bz: 'Magnetic field, z',
  tem: 'Temperature',
  speed: 'Speed',
  field: 'Field strength',
  current: 'Current through the slice',
  vorticity: 'Vorticity about the slice',
} as const;
export type TrinityField = keyof typeof TRINITY_FIELDS;

export const TRINITY_STARTS = ['vortex', 'wave'] as const;
export type TrinityStart = (typeof TRINITY_STARTS)[number];

export interface CcwView {
  address: number;
  /** Its eight bytes: `86 012340 40 00 4B00`. */
  text: string;
  name: string;
  /** The channel is at it now, or for a program that has ended, ended at it. */
  current: boolean;
}

export interface DrumView {
  name: DrumName;
  unit: string;
  volser: string;
  fault: DrumFault | null;
  state: 'idle' | 'searching' | 'reading' | 'writing' | 'stopped';
  revolutionUs: number;
  /** How far it is past its index point, from 0 to 1. */
  turn: number;
  /** Where its heads are selected. */
  track: number;
  /** A character a track: `L` cylinder 0, `.` free, `a` allocated, `D` holding data, `X` bad. */
  tracks: string;
  /** The channel program that is running, or ran last. */
  program: CcwView[];
  excps: number;
  retries: number;
}

/** A stretch of time on the CPU (lane 0) or a channel. A CPU with a job computes between its spans. */
export interface DrumSpan {
  lane: 0 | 1 | 2;
  kind: 'job' | 'excp' | 'wait' | 'disk' | 'search' | 'read' | 'write';
  fromUs: number;
  toUs: number;
}

/** One step's figures for Tables IV and V, in the installation's time. */
export interface TrinityTiming {
  pointsUs: number;
  peripheralUs: number;
  excpUs: number;
  waitUs: number;
  /** For one plane, from the EXCPs until both drums have finished. */
  readUs: number;
  writeUs: number;
}

export interface TrinityRunView {
  /** The name of its job. If a later run takes that, an unfinished one becomes `NAME#jobNumber`. */
  name: string;
  jobNumber: number;
  /**
   * `broken`: its job abended. `interrupted`: its job is held after a power cut. `stopped`: it was
   * cancelled or given up. The first three states are those of a job that is running.
   */
  state:
    | 'loading'
    | 'computing'
    | 'checkpointing'
    | 'suspended'
    | 'broken'
    | 'interrupted'
    | 'stopped'
    | 'unstable'
    | 'complete';
  /** One plain sentence. */
  summary: string;
  mesh: [number, number, number];
  start: TrinityStart;
  /** The steps that are done, of how many. */
  step: number;
  steps: number;
  /** Null before its first. */
  checkpointStep: number | null;
  /** The SHA-256 of the state in its last checkpoint, as `save trinity` writes it. */
  digest: string | null;
  chained: boolean;
  /** How many times faster than a 360/91 its CPU is. */
  speed: number;
  /** The records in half a plane. */
  records: number;
  /** Of its latest step. */
  timing: TrinityTiming | null;
  /** `S TRINITY` would continue it. */
  resumable: boolean;
}

export interface TrinityBufferView {
  /** The quarter of the buffer that is O. S is the one before it, N the next, and M the last. */
  own: number;
  /** The plane that is being computed, from 0. */
  plane: number;
  /** In stage 1, M goes out to the drums. In stage 2 it is refilled. */
  stage: 1 | 2;
}

/** The jobs of class D that are not among the runs. */
export interface DrumQueueView {
  /** The first few that have not ended, oldest first, and how many more there are. */
  jobs: JobView[];
  more: number;
  /** The last to end, if TRINITY refused it or it made no run. */
  ended: JobView | null;
}

export interface DrumsView {
  nowUs: number;
  drums: DrumView[];
  /** The job that the drums are allocated to. */
  jobName: string | null;
  /** The latest first. */
  runs: TrinityRunView[];
  queue: DrumQueueView;
  /** Null unless TRINITY is computing. */
  buffer: TrinityBufferView | null;
}

export interface DrumTimelineView {
  fromUs: number;
  toUs: number;
  spans: DrumSpan[];
}

/** Sums over the mesh after a step, and the largest div B. */
export interface TrinityHistoryEntry {
  step: number;
  time: number;
  mass: number;
  kinetic: number;
  magnetic: number;
  thermal: number;
  divB: number;
}

export interface TrinitySliceView {
  /** The run whose planes are on the drums. */
  name: string;
  width: number;
  height: number;
  /** Which slice this is, of how many. */
  index: number;
  slices: number;
  /** Row by row, from the lowest. NaN where a track cannot be read. */
  values: Float32Array;
}

export interface DrumsCommands {
  /** Punches and submits a TRINITY job with these parameters. */
  trinity: { parameters: string };
}

export interface DrumsQueries {
  drums: Query<NoFields, DrumsView>;
  /** The last `spanUs` in which the drums were in use. */
  drumTimeline: Query<{ spanUs: number }, DrumTimelineView>;
  trinityHistory: Query<{ name: string }, TrinityHistoryEntry[]>;
  /** Null unless the drums hold a run's planes. `depth` is how far along `axis`, from 0 to 1. */
  trinitySlice: Query<
    { field: TrinityField; axis: 'x' | 'y' | 'z'; depth: number },
    TrinitySliceView | null
  >;
}

declare module '../protocol/commands' {
  interface Commands extends DrumsCommands {}
}

declare module '../protocol/queries' {
  interface Queries extends DrumsQueries {}
}

declare module '../protocol/topics' {
  interface Topics {
    drums: true;
  }
}
