/** What a program sees of the operating system. */

import type { Dcb } from '../media/records';
import type { DeckProblem, DownstairsSystem } from '../protocol';
import type { Task } from '../sim/task';

export interface Program {
  /** Returns the step's condition code, or throws an Abend. Files left open are closed for it. */
  run(step: Step): Task<number>;
  /**
   * For the deck editor: remarks on the in-stream cards of one DD, their lines counted from 1. It
   * runs outside the clock, so it may give way but not wait.
   */
  check?(ddname: string, cards: Uint8Array[], parm?: string): Task<DeckProblem[]>;
}

/** Makes a program of a library member's records, or gives null for a member that is not its kind. */
export type Loader = (name: string, records: Uint8Array[]) => Program | null;

export interface Step {
  readonly jobName: string;
  readonly jobNumber: number;
  readonly stepName: string;
  /** The step's place in its job, from 0. */
  readonly stepIndex: number;
  readonly system: DownstairsSystem;
  readonly parm: string;
  readonly nowUs: number;

  /** The step's DD names, in order. */
  readonly ddnames: readonly string[];
  /** What a DD statement was allocated, or for a concatenation its first part. */
  dd(ddname: string): DdInfo | undefined;

  /**
   * The DCB is merged from the DD statement, then the data set's label, then `defaults`. A missing
   * DD statement is an S013, so a program that can do without one asks `dd` first.
   */
  openInput(ddname: string, options?: OpenOptions): Task<InputFile>;
  openOutput(ddname: string, options?: OutputOptions): Task<OutputFile>;
  /** Opens fixed-length records by number. An empty data set is first formatted with `count`. */
  openDirect(ddname: string, recordLength: number, count: number): Task<DirectFile>;
  /** Opens a partitioned data set, or a concatenation of them. */
  openLibrary(ddname: string, defaults?: Partial<Dcb>): Task<Library>;

  /**
   * Charges CPU time, given as the time on a 360/195, and lets the rest of the installation run.
   * A program calls it at least every millisecond or so of the host's time. S322 and S222 arrive
   * as Abends thrown from here, or from any other wait.
   */
  compute(model195Us: number): Task;
  /** Writes to the operator, and to the job log. */
  tell(text: string, plain?: string): void;
  /** Writes to the operator and waits for the reply. */
  ask(text: string, plain: string): Task<string>;
  /** Adds a line to the system's messages in the listing. */
  note(text: string): void;
}

export interface DdInfo {
  readonly kind: 'disk' | 'scratch-unit' | 'tape' | 'in-stream' | 'sysout' | 'dummy';
  /** Null where the statement names none, as when it only points at a pack. */
  readonly dataSetName: string | null;
  readonly member: string | null;
  readonly volume: string | null;
  /** The statement gave no volume, and the catalogue did. */
  readonly foundInCatalogue: boolean;
  readonly temporary: boolean;
  /** What the statement and the label say so far. */
  readonly dcb: Partial<Dcb>;
}

export interface OpenOptions {
  defaults?: Partial<Dcb>;
  /** A member of the library that the DD statement names. */
  member?: string;
}

export interface OutputOptions extends OpenOptions {
  /** Keeps this many records and writes after them, as a WRITE that follows a READ does. */
  keepRecords?: number;
}

/** Records carry no descriptor words, and a spanned record comes whole. */
export interface InputFile {
  readonly dcb: Dcb;
  /** Null at the end of data. Throws IoError for a bad block. */
  read(): Task<Uint8Array | null>;
  close(): Task;
}

export interface OutputFile {
  readonly dcb: Dcb;
  /** A short fixed-length record is filled with blanks; one too long is an IoError. */
  write(record: Uint8Array): Task;
  close(): Task;
}

/** Records count from 0. */
export interface DirectFile {
  readonly count: number;
  read(index: number): Task<Uint8Array>;
  write(index: number, record: Uint8Array): Task;
  close(): Task;
}

export interface Library {
  readonly dcb: Dcb;
  /** In EBCDIC order. */
  members(): string[];
  has(member: string): boolean;
  /** Null if there is no such member. */
  read(member: string): Task<Uint8Array[] | null>;
  /** Adds or replaces a member, in the first library of a concatenation. */
  write(member: string, records: Uint8Array[]): Task;
}
