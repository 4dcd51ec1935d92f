/** What a window or a host can see of the installation. Views are plain data, made on request. */

import type { Remedy } from './remedies';
import type { CodePage, DownstairsSystem, SystemName } from './systems';

export type { Remedy, RemedyId, RemedyKind, RemedyTable } from './remedies';

export interface LogLine {
  id: number;
  atUs: number;
  /** A system's name, or ROOM. */
  console: string;
  /** `command` echoes what was typed or done; `action` asks for a person. */
  kind: 'command' | 'message' | 'action' | 'error';
  /** The period's wording. */
  text: string;
  /** What it means, in plain words; empty where the text speaks for itself. */
  plain: string;
}

export interface CommandHelp {
  syntax: string;
  example: string;
  summary: string;
}

/** Something that waits for a person, or work that waits for other work. */
export interface Need {
  /** The same for as long as the need lasts. */
  id: string;
  /**
   * `urgent`: work is held up until the operator acts. `waiting`: work stands still, but on purpose
   * or behind other work. `advice`: nothing waits on it yet.
   */
  level: 'urgent' | 'waiting' | 'advice';
  /** The console at which it shows, or ROOM. */
  console: string;
  title: string;
  detail: string;
  /** Ways to meet it, the best first. */
  remedies: Remedy[];
  /** The jobs whose wait it explains. HASP adds a need for each waiting job that no other names. */
  jobs?: number[];
}

/** Anything that `fail` and `repair` take. */
export interface DeviceView {
  /** As commands spell it: `ctc`, `SY1`, `180`, `NWS201`, `PRT1`, `RDR1`. */
  name: string;
  /** `system`, `drive`, `pack`, `printer`, `reader`, or a subsystem's own word. */
  kind: string;
  title: string;
  /** The first is the one that a bare `fail` gives. */
  modes: { name: string; summary: string }[];
  fault: string | null;
}

export interface InitiatorView {
  number: number;
  classes: string;
  state: 'idle' | 'busy' | 'draining' | 'drained';
  job: { number: number; name: string; step: string } | null;
}

export interface SystemView {
  name: SystemName;
  model: string;
  up: boolean;
  /** None upstairs. */
  initiators: InitiatorView[];
}

export interface PrinterView {
  name: string;
  state: 'idle' | 'printing' | 'drained' | 'failed';
  jobName: string | null;
}

export interface JobView {
  number: number;
  name: string;
  jobClass: string;
  priority: number;
  state: 'waiting' | 'held' | 'running' | 'ended';
  system: DownstairsSystem | null;
  /** The highest of its steps; null until it ends, and after a JCL error or an abend. */
  conditionCode: number | null;
  /** `S806`, `U0240`. */
  abend: string | null;
  jclError: boolean;
  /** Ended by a JCL error, an abend, a cancel or a condition code above 4. */
  failed: boolean;
  /** One plain sentence: what it waits for, what it is doing or how it ended. */
  summary: string;
  submittedAtUs: number;
  endedAtUs: number | null;
}

export interface ListingView {
  job: JobView;
  /** The job log, the JCL with the system's messages, then each SYSOUT data set. */
  sections: {
    title: string;
    /** Column 1 is ASA carriage control: blank, `0`, `-`, `+` or `1`. */
    lines: string[];
  }[];
}

export interface DriveView {
  unit: string;
  tracks: 7 | 9;
  /** `downstairs`, `upstairs`, `long-line` (a drive of the 195s that stands upstairs), or a subsystem's own place. */
  place: string;
  volser: string | null;
  ring: boolean;
  motion: 'still' | 'reading' | 'writing' | 'rewinding';
  /** How much of the reel has passed the head, from 0 to 1. */
  wound: number;
  /** The job or system that has the drive. */
  user: string | null;
  /** The reel that its user waits for. */
  wanted: { volser: string; ring: boolean } | null;
  online: boolean;
  failed: boolean;
}

export interface ReelView {
  volser: string;
  /** Null for a blank or imported reel, which any drive takes. */
  tracks: 7 | 9 | null;
  densityBpi: number | null;
  blocks: number;
  bytes: number;
  scratch: boolean;
  /** The drive that it is on. */
  unit: string | null;
  /** Its sticker: where it came from, or which job wrote it. */
  note: string;
}

/** A data set on a reel, or a tape file that no label describes. */
export interface ReelFileView {
  number: number;
  /** Only on a labelled reel, for blocks that belong to no data set: the tape file that holds them. */
  tapeFile?: number;
  name: string | null;
  recfm: string | null;
  lrecl: number | null;
  blksize: number | null;
  blocks: number;
  bytes: number;
}

export interface PackView {
  volser: string;
  unit: string;
  online: boolean;
  tracks: number;
  tracksUsed: number;
  dataSets: number;
}

/** A pack's data sets in order of name. Columns cross the bridge far faster than as many objects. */
export interface PackIndexView {
  names: string[];
  dsorgs: string[];
  /** Whether it holds any block. */
  written: boolean[];
}

export interface DataSetView {
  name: string;
  volume: string;
  catalogued: boolean;
  dsorg: string;
  recfm: string | null;
  lrecl: number | null;
  blksize: number | null;
  tracks: number;
  tracksUsed: number;
  blocks: number;
  createdAtUs: number;
  /** Empty unless it is partitioned. */
  members: string[];
}

/** A page of a data set or tape file, record by record. */
export interface ContentView {
  records: { bytes: Uint8Array; /** One printable character for each byte. */ text: string }[];
  /** Whether records follow this page. */
  more: boolean;
  /** Why the records stop short, or are shown as whole blocks. */
  problem: string | null;
  /** The page lies further on than one query reads. This many records are passed; ask again. */
  passed?: number;
}

export interface SampleDeckView {
  file: string;
  title: string;
  description: string;
  text: string;
}

/** A remark on a deck. Lines and columns count from 1. */
export interface DeckProblem {
  line: number;
  column: number;
  severity: 'error' | 'note';
  message: string;
}

export interface MachinesView {
  relief: boolean;
  systems: SystemView[];
  printers: PrinterView[];
  /** Jobs that have not ended, in the order of their numbers. */
  jobs: JobView[];
  drives: DriveView[];
  packs: PackView[];
  devices: DeviceView[];
  needs: Need[];
}

/** All that the machine room shows. The link's contract adds its part. */
export interface RoomView extends MachinesView {}

export interface SettingsView {
  codePage: CodePage;
  relief: boolean;
}

/** Every job, and every data set of a user's. `time` is in seconds of the installation's. */
export interface HoldingsView {
  time: number;
  jobs: Pick<
    JobView,
    'number' | 'name' | 'state' | 'system' | 'conditionCode' | 'abend' | 'jclError'
  >[];
  dataSets: { name: string; volume: string; catalogued: boolean }[];
}

/** `nightshift status --json`. The link's contract adds its part. */
export interface StatusView extends HoldingsView {}
