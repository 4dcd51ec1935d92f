import type { Diagnostic } from './api';
import { MAX_DIAGNOSTICS } from './limits';

/** A card and a column in one number, as there is one for every character of the source. */
export type Position = number;

const COLUMN_SPAN = 128;

export const position = (line: number, column: number): Position => line * COLUMN_SPAN + column;
export const lineOf = (at: Position): number => Math.floor(at / COLUMN_SPAN);
export const lineAndColumn = (at: Position) => ({ line: lineOf(at), column: at % COLUMN_SPAN });

/** The G compiler's messages, by their own words. */
export const IEY_NUMBERS = {
  'ILLEGAL TYPE': 1,
  LABEL: 2,
  'NAME LENGTH': 3,
  COMMA: 4,
  'ILLEGAL LABEL': 5,
  'DUPLICATE LABEL': 6,
  'ID CONFLICT': 7,
  ALLOCATION: 8,
  ORDER: 9,
  SIZE: 10,
  UNDIMENSIONED: 11,
  SUBSCRIPT: 12,
  SYNTAX: 13,
  CONVERT: 14,
  'NO END CARD': 15,
  'ILLEGAL STA.': 16,
  'NUMBER ARG': 18,
  'FUNCTION ENTRIES UNDEFINED': 19,
  'UNCLOSED DO LOOPS': 21,
  'UNDEFINED LABELS': 22,
  'EQUIVALENCE ALLOCATION ERRORS': 23,
  'DUMMY DIMENSION ERRORS': 25,
  'BLOCK DATA PROGRAM ERRORS': 26,
  'CONTINUATION CARDS DELETED': 27,
  'ROLL SIZE EXCEEDED': 31,
  'NULL PROGRAM': 32,
  'SIZE WRN.': 38,
} as const;

/** Our own messages, for faults that the G compiler had none for. */
const OWN_IDS = {
  'STATEMENT CUT': 'NSH540I',
  'BCD LABEL': 'NSH541I',
  'TOO MANY ERRORS': 'NSH542I',
};

export type Complaint = keyof typeof IEY_NUMBERS | keyof typeof OWN_IDS;

const isOwn = (complaint: Complaint): complaint is keyof typeof OWN_IDS => complaint in OWN_IDS;

function idOf(complaint: Complaint): string {
  if (isOwn(complaint)) return OWN_IDS[complaint];
  return `IEY${String(IEY_NUMBERS[complaint]).padStart(3, '0')}I`;
}

/** Abandons one statement. */
export class SourceError extends Error {
  constructor(
    readonly at: Position,
    readonly complaint: Complaint,
    message: string,
  ) {
    super(message);
  }
}

/** Abandons the compilation, once the reason has been reported. */
export class GivenUp extends Error {}

export class Diagnostics {
  private readonly found: Diagnostic[] = [];
  errorCount = 0;

  error(at: Position, complaint: Complaint, message: string): void {
    this.add(at, complaint, message, 8);
    if (++this.errorCount >= MAX_DIAGNOSTICS) {
      this.giveUp(at, `The compiler stops after ${MAX_DIAGNOSTICS} errors.`, 'TOO MANY ERRORS');
    }
  }

  warn(at: Position, complaint: Complaint, message: string, conditionCode: 0 | 4 = 4): void {
    if (this.found.length < MAX_DIAGNOSTICS) this.add(at, complaint, message, conditionCode);
  }

  giveUp(at: Position, message: string, complaint: Complaint = 'ROLL SIZE EXCEEDED'): never {
    this.add(at, complaint, message, 16);
    throw new GivenUp(message);
  }

  /** Runs `work`, and reports the SourceError that ends it, if one does. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.error(error.at, error.complaint, error.message);
      return undefined;
    }
  }

  hasErrorIn(firstLine: number, lastLine: number): boolean {
    return this.found.some(
      ({ line, severity }) => severity === 'error' && line >= firstLine && line <= lastLine,
    );
  }

  inCardOrder(): Diagnostic[] {
    return this.found.toSorted((a, b) => a.line - b.line || a.column - b.column);
  }

  private add(at: Position, complaint: Complaint, message: string, code: 0 | 4 | 8 | 16): void {
    this.found.push({
      ...lineAndColumn(at),
      severity: code >= 8 ? 'error' : 'note',
      message,
      iey: `${idOf(complaint)} ${complaint}`,
      conditionCode: code,
    });
  }
}
