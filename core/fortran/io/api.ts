/**
 * What compiled code sees of input, output and the error monitor: the part that IBM's library
 * called IBCOM#. `createFortranIo(program, step)` in ./fortran-io makes one, which a loaded program
 * shows as its `io` so that a host or a supplied routine can attach a device. The compiler's check
 * of a FORMAT is `checkFormat(text)` in ./format-parser.
 */

import type { Task } from '../../sim/task';

export type ItemType = 'I2' | 'I4' | 'R4' | 'R8' | 'C8' | 'C16' | 'L1' | 'L4';

export const ITEM_BYTES: Readonly<Record<ItemType, number>> = {
  I2: 2,
  I4: 4,
  R4: 4,
  R8: 8,
  C8: 8,
  C16: 16,
  L1: 1,
  L4: 4,
};

/** The running program, as the input and output routines see it. */
export interface ProgramState {
  /** Big-endian, EBCDIC, hexadecimal floating point. An address beyond it is an S0C4. */
  readonly storage: Uint8Array;
  /** Where the program is now: the innermost routine first, then its callers as far as known. */
  traceback(): SourcePlace[];
}

export interface SourcePlace {
  readonly routine: string;
  /** The statement's first card, counted from 1 in its source. */
  readonly line: number;
  /** That card's text. */
  readonly text?: string;
}

export interface NamelistGroup {
  readonly name: string;
  readonly variables: readonly NamelistVariable[];
}

export interface NamelistVariable {
  readonly name: string;
  readonly type: ItemType;
  readonly address: number;
  /** Empty for a scalar. */
  readonly dimensions: readonly number[];
}

export type Editing =
  /**
   * EBCDIC, from the opening parenthesis; whatever follows the closing one is ignored. Pass the same
   * object each time, as its parsed form is remembered.
   */
  | { readonly kind: 'format'; readonly text: Uint8Array }
  /** A format held in an array, read from storage up to its closing parenthesis. */
  | { readonly kind: 'stored-format'; readonly address: number }
  | { readonly kind: 'unformatted' }
  | { readonly kind: 'list' }
  /** Takes no `transfer`: just `begin` and `end`. */
  | { readonly kind: 'namelist'; readonly group: NamelistGroup };

/** The units of `READ f`, PRINT and PUNCH. */
export const READER_UNIT = 5;
export const PRINTER_UNIT = 6;
export const PUNCH_UNIT = 7;

export interface IoStatement {
  readonly direction: 'read' | 'write';
  readonly unit: number;
  readonly editing: Editing;
  /** The r of `READ (u'r)`, from 1. */
  readonly record?: number;
  /** The statement has END=. Without it, the end of data is an IHC217I. */
  readonly hasEnd?: boolean;
  /** The statement has ERR=. Without it, a bad block is an IHC218I. */
  readonly hasErr?: boolean;
}

/**
 * Anything but `ok` finishes the statement: make no more calls for it. `end` and `error` branch to
 * END= and ERR=, and come only if the statement has them. `skip` is the standard fix-up that ignores
 * the rest of the list: go on to the next statement.
 */
export type IoOutcome = 'ok' | 'end' | 'error' | 'skip';

export interface DirectDefinition {
  readonly unit: number;
  readonly records: number;
  /** In bytes for L and E, in words for U. */
  readonly size: number;
  readonly form: 'L' | 'E' | 'U';
  readonly associated: { readonly address: number; readonly type: 'I2' | 'I4' };
}

/** Any call may throw an Abend or a Termination. */
export interface FortranIo {
  begin(statement: IoStatement): Task<IoOutcome>;
  /**
   * Moves `count` adjacent items. The value of an expression goes through a scratch address. A
   * literal in an output list is one `text` item of `count` characters.
   */
  transfer(type: ItemType | 'text', address: number, count: number): Task<IoOutcome>;
  end(): Task<IoOutcome>;

  rewind(unit: number): Task;
  backspace(unit: number): Task;
  endfile(unit: number): Task;
  /** The first definition of a unit holds; later ones are ignored. */
  defineFile(definition: DirectDefinition): void;
  find(unit: number, record: number): Task;

  /** A READ or WRITE has begun and not ended. */
  readonly isInStatement: boolean;
  readonly errors: ErrorMonitor;
  /**
   * Puts a device in place of a unit's DD statement, or with null takes it away. Taking it away
   * forgets a statement in progress on it, so a device that fails can call routines that do I/O of
   * their own before it throws.
   */
  attach(unit: number, device: RecordDevice | null): void;
  /** Writes the messages that wait. Statements do so themselves; call it when charging CPU time. */
  flush(): Task;
  /**
   * Writes waiting messages and the summary of errors, and closes every unit. Call it after STOP or
   * a Termination. After an Abend call `abandon` instead.
   */
  close(): Task;
  /** Hands the messages that wait to the system's listing, without letting time pass. */
  abandon(): void;
}

/** Something other than a data set that a unit can stand for, such as a terminal. */
export interface RecordDevice {
  /** The longest record that may be written. */
  readonly recordBytes: number;
  /** Null at the end of data. */
  read(): Task<Uint8Array | null>;
  write(record: Uint8Array): Task;
}

/** One entry of the option table. */
export interface ErrorOptions {
  /** The occurrence that ends the run. */
  allowed: number;
  printed: number;
  trace: boolean;
  /** The user's subroutine, by the number that stands for it as an argument. */
  exit: number | null;
}

/** A call that is owed to a user's exit, for an error that has had its standard fix-up. */
export interface DueExit {
  readonly exit: number;
  readonly number: number;
  /** A word that says more about the error. */
  readonly datum: number;
}

/** The extended error handling facility. */
export interface ErrorMonitor {
  /**
   * Counts error `number` (206 to 301) and queues its message, as in
   * `report(251, 'SQRT NEGATIVE ARGUMENT=-0.1000000E+01')`, with the place and the fix-up line. When
   * it returns, the caller takes the standard fix-up. At the error's limit it throws a Termination.
   * It never waits, so arithmetic can call it directly. `datum` is by default the unit last named.
   */
  report(number: number, text: string, details?: readonly string[], datum?: number): void;
  /** As `report`, but first asks the error's exit, if it has one. True if that made the fix-up. */
  refer(
    number: number,
    text: string,
    consult: ((exit: number) => Task<boolean>) | null,
  ): Task<boolean>;
  /** Those that `report` has left since it was last asked. */
  takeDueExits(): DueExit[];
  get(number: number): Readonly<ErrorOptions & { count: number }>;
  /** Numbers that are not in the table are passed over. */
  set(first: number, last: number, changes: Partial<ErrorOptions>): void;
  /** CALL ERRTRA: queues a traceback. */
  trace(): void;
  /** Sends messages to a device in place of unit 6, or with null back again. */
  divert(device: RecordDevice | null): void;
  /** The error that ended the run, if one has. */
  readonly fatal: { readonly message: string; readonly place: SourcePlace | undefined } | null;
}

/** The error monitor has ended the run. Catch it, `close`, and end the step with its code. */
export class Termination extends Error {
  readonly conditionCode = 16;
}

/** A fault in a FORMAT, `offset` bytes from its opening parenthesis. */
export interface FormatProblem {
  readonly offset: number;
  readonly message: string;
}
