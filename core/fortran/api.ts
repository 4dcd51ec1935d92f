/**
 * What the rest of the installation sees of the FORTRAN IV compiler. `index.ts` exports these types
 * and the four entry points:
 *
 *     compile(cards, options?)                 -> Compilation
 *     link(units, library, entry?)             -> Linkage
 *     load(executable, host)                   -> Instance
 *     run(executable, host)                    -> Task<number>, the condition code
 *
 * `compileInSlices` and `linkInSlices` do the same as tasks, for source that may be long.
 */

import type { Step } from '../os/program';
import type { DeckProblem } from '../protocol';
import type { Task } from '../sim/task';
import type { FortranIo, ItemType, ProgramState } from './io/api';

export type DataType = ItemType;

export interface CompileOptions {
  /** The name of a main program that has no PROGRAM card. MAIN by default. */
  readonly mainName?: string;
  /** The line of the first card, where the cards are part of a longer source. 1 by default. */
  readonly firstLine?: number;
  /** Subprograms that will be linked with these cards, and so might replace standard functions. */
  readonly companions?: readonly string[];
}

export interface Diagnostic extends DeckProblem {
  /** As the G compiler would print it: `IEY013I SYNTAX`. `message` says it in plain words. */
  readonly iey: string;
  /** 0 for a remark, 4 for a warning, 8 for an error, 16 when compilation was given up. */
  readonly conditionCode: 0 | 4 | 8 | 16;
}

export interface Compilation {
  /** In the order of the deck, those with errors too. */
  readonly units: readonly ProgramUnit[];
  /** In the order of the cards. */
  readonly diagnostics: readonly Diagnostic[];
  /** The highest of the diagnostics' codes. */
  readonly conditionCode: number;
}

export interface ProgramUnit {
  readonly kind: 'main' | 'subroutine' | 'function' | 'block-data';
  /** A BLOCK DATA subprogram takes the name of the first COMMON block that it lists. */
  readonly name: string;
  /** The names by which it can be called: its own, then its ENTRY statements'. */
  readonly entryNames: readonly string[];
  /** The subprograms that it calls or passes on, the standard library's among them. */
  readonly externals: readonly string[];
  /** The line of its first card, from 1. Comments ahead of its first statement belong to it. */
  readonly firstLine: number;
  /** Compiling these again gives the same unit. */
  readonly cards: readonly Uint8Array[];
  /** A unit with errors cannot be linked. */
  readonly hasErrors: boolean;
  /** Its own variables, without COMMON. */
  readonly sizeBytes: number;
  /** Blank COMMON has the empty name. */
  readonly commonBlocks: readonly { readonly name: string; readonly sizeBytes: number }[];
  /** For the listing's storage map. */
  readonly variables: readonly MappedVariable[];
}

export interface MappedVariable {
  readonly name: string;
  readonly type: DataType;
  /** The COMMON block that holds it, or null for the unit's own storage. */
  readonly block: string | null;
  readonly offset: number;
  readonly sizeBytes: number;
  readonly isArray: boolean;
}

/** What the installation adds to the standard library. A user's routine of the same name wins. */
export interface SuppliedLibrary {
  readonly routines: readonly SuppliedRoutine[];
  readonly commonBlocks?: readonly SuppliedCommon[];
}

export interface Linkage {
  /** Null if anything is unresolved, or a problem is an error. */
  readonly executable: Executable | null;
  /** Names that neither a unit, the standard library nor a supplied routine defines. */
  readonly unresolved: readonly string[];
  /** Where two units have one name, the first is kept, with a note here. */
  readonly problems: readonly { readonly severity: 'error' | 'note'; readonly message: string }[];
}

export interface Executable {
  /** Where `run` starts: the entry that `link` was given, else the main program, else the first unit. */
  readonly entry: string;
  readonly entryNames: readonly string[];
  /** For the module map, in the order of their addresses. */
  readonly sections: readonly Section[];
  /** The names that the standard library or a supplied routine resolved. */
  readonly libraryNames: readonly string[];
  readonly sizeBytes: number;
}

export interface Section {
  readonly kind: 'unit' | 'common';
  readonly name: string;
  readonly address: number;
  readonly sizeBytes: number;
}

export interface Host {
  /** Null under `nightshift fortran`, where there is no job. */
  readonly step: Step | null;
  /** Called once, at load. */
  createIo(program: ProgramState): FortranIo;
  /**
   * The same as a job step's `compute`. It is called every millisecond or so of the host's time.
   */
  compute(model195Us: number): Task;
  tell(text: string, plain?: string): void;
  ask(text: string, plain: string): Task<string>;
}

/**
 * A loaded program. Its storage lasts from one call to the next. Whoever loads it ends with
 * `io.close()`, or `io.abandon()` after an Abend, as `run` does.
 */
export interface Instance {
  readonly storage: Storage;
  readonly host: Host;
  readonly io: FortranIo;
  /** Sets aside zeroed storage for the host's arguments, on a doubleword boundary, for good. */
  allocate(sizeBytes: number): number;
  /** Where a COMMON block is, if the program or a linked routine has it. */
  common(name: string): Section | undefined;
  /** Whether `call` can reach this name. */
  defines(name: string): boolean;
  /** Calls a unit's entry or a linked supplied routine. Throws an Abend if the program does. */
  call(entryName: string, argumentAddresses: readonly number[]): Task<CallOutcome>;
}

export type CallOutcome =
  /** `alternate` is the i of RETURN i, or 0. */
  | { readonly kind: 'returned'; readonly alternate: number }
  /** STOP, CALL EXIT, or an error that ended the run. */
  | { readonly kind: 'stopped'; readonly conditionCode: number };

/** The program's region, big-endian. An address outside it throws an S0C4 Abend. */
export interface Storage {
  /** Gives a copy. */
  read(address: number, length: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
  /** Decodes EBCDIC. */
  text(address: number, length: number): string;
  integer(address: number): number;
  setInteger(address: number, value: number): void;
  halfword(address: number): number;
  setHalfword(address: number, value: number): void;
  real(address: number): number;
  /** Truncates, as the machine would. */
  setReal(address: number, value: number): void;
  double(address: number): number;
  setDouble(address: number, value: number): void;
}

export interface SuppliedRoutine {
  readonly name: string;
  /** For a function, the type of its result. */
  readonly result?: DataType;
  /** The COMMON blocks to link with it, each one of the library's `commonBlocks`. */
  readonly commonBlocks?: readonly string[];
  /** Supplied routines to link with it, so that it can `call` them or the user's replacements. */
  readonly uses?: readonly string[];
  /** A subroutine gives the number of its alternate return, if any, and a function its value. */
  run(call: Call): Task<RoutineResult> | RoutineResult;
}

/** A LOGICAL is a boolean and a COMPLEX a pair. */
export type RoutineResult = number | boolean | readonly [number, number] | undefined;

export interface SuppliedCommon {
  readonly name: string;
  readonly sizeBytes: number;
  /** Its first bytes at load, unless the user's BLOCK DATA says otherwise. */
  readonly initial?: Uint8Array;
}

export interface Call {
  /** The same object throughout a run, so a routine can keep its state in a WeakMap under it. */
  readonly instance: Instance;
  /** Without the `&label` arguments, which OS/360 does not pass. */
  readonly args: readonly Argument[];
  /** How many `&label` arguments the CALL has. */
  readonly alternateReturns: number;
  /** Where the call is: the unit's name and the line in its deck. */
  readonly source: { readonly unit: string; readonly line: number };
  /** The argument at `index`, from 0. Throws an S0C4 Abend that says so if the call has too few. */
  arg(index: number): Argument;
  /** Ends the run as STOP does. */
  stop(conditionCode: number): never;
}

export interface Argument {
  readonly address: number;
  /** What the caller wrote. An argument from `Instance.call` is `unknown`. */
  readonly type: DataType | 'literal' | 'subprogram' | 'unknown';
  /** The characters in a literal, or null for anything else. */
  readonly literalLength: number | null;
  /** A fullword, or a halfword where the caller passed an INTEGER*2. */
  integer: number;
  /** A REAL*4, or a REAL*8 where the caller passed one. */
  real: number;
  read(length: number): Uint8Array;
  write(bytes: Uint8Array): void;
  text(length: number): string;
}
