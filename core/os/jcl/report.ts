/** The converter's messages, and the listing that shows each of them under its card. */

import { describeInternalError } from '../internal-error';
import { MAX_MESSAGES } from './limits';
import type { JclMessage } from './model';

const TEXTS = {
  invalidInProcedure: 'IEF601I INVALID STATEMENT IN PROCEDURE',
  tooManySteps: 'IEF602I EXCESSIVE NUMBER OF EXECUTE STATEMENTS',
  operation: 'IEF605I UNIDENTIFIED OPERATION FIELD',
  misplacedDd: 'IEF606I MISPLACED DD STATEMENT',
  noSteps: 'IEF607I JOB HAS NO STEPS',
  overrideKeyword: 'IEF609I INVALID OVERRIDE KEYWORD',
  emptyProcedure: 'IEF610I PROCEDURE HAS NO STEP',
  overriddenStep: 'IEF611I OVERRIDDEN STEP NOT FOUND IN PROCEDURE',
  noProcedure: 'IEF612I PROCEDURE NOT FOUND',
  nesting: 'IEF613I PROCEDURE WITHIN A PROCEDURE',
  unnamedDd: 'IEF617I NO NAME ON FIRST DD STATEMENT AFTER EXEC STATEMENT',
  operandEnd: 'IEF618I OPERAND FIELD DOES NOT TERMINATE IN COMMA OR BLANK',
  continuation: 'IEF621I EXPECTED CONTINUATION NOT RECEIVED',
  parenthesis: 'IEF622I UNBALANCED PARENTHESIS',
  characters: 'IEF623I SOURCE TEXT CONTAINS UNDEFINED OR ILLEGAL CHARACTERS',
  ampersand: 'IEF627I INCORRECT USE OF AMPERSAND',
  apostrophe: 'IEF629I INCORRECT USE OF APOSTROPHE',
  keyword: 'IEF630I UNIDENTIFIED KEYWORD',
  format: 'IEF632I FORMAT ERROR',
  noJobName: 'IEF635I JOBNAME MISSING ON THE JOB STATEMENT',
  misplacedJoblib: 'IEF636I MISPLACED JOBLIB STATEMENT',
  tooLarge: 'IEF638I SPECIFIED NUMERIC EXCEEDS MAXIMUM ALLOWED',
  class: 'IEF639I INVALID CLASS DESIGNATION',
  tooManyPositionals: 'IEF640I EXCESSIVE NUMBER OF POSITIONAL PARAMETERS',
  tooLong: 'IEF642I EXCESSIVE PARAMETER LENGTH',
  positional: 'IEF643I UNIDENTIFIED POSITIONAL PARAMETER',
  numeric: 'IEF644I INVALID NUMERIC',
  reference: 'IEF645I INVALID REFERBACK',
  missing: 'IEF646I REQUIRED POSITIONAL PARAMETER MISSING',
  firstCharacter: 'IEF647I NON-ALPHABETIC FIRST CHARACTER OF NAME',
  tooManyDds: 'IEF649I EXCESSIVE NUMBER OF DD STATEMENTS',
  exclusive: 'IEF652I MUTUALLY EXCLUSIVE KEYWORDS',
  unusedSymbol: 'IEF657I SYMBOL NOT DEFINED IN PROCEDURE',
  misplacedProc: 'IEF658I PROC VERB STATEMENT OUT OF SEQUENCE',
  noRestartStep: 'IEF661I RESTART STEP NOT FOUND',
  misplacedPend: 'IEF668I PEND VERB STATEMENT OUT OF SEQUENCE',
  // OS/360 had no message for these, so their numbers are our own.
  noPend: 'NSH101I PEND STATEMENT MISSING',
  unsupported: 'NSH102I FEATURE NOT IN THIS SYSTEM',
  internal: 'NSH103I READER ERROR',
  limit: 'NSH104I JOB EXCEEDS A LIMIT OF THE READER',
  ignored: 'NSH105I PARAMETER IGNORED',
  ignoredStatement: 'NSH106I STATEMENT IGNORED',
  assumed: 'NSH107I DEFAULT ASSUMED',
  undefinedSymbol: 'NSH108I SYMBOL HAS NO VALUE',
  duplicateDd: 'NSH109I DUPLICATE DDNAME',
  noDelimiter: 'NSH110I MISSING DELIMITER',
  cut: 'NSH111I STATEMENT CUT AT COLUMN 72',
} as const;

export type Fault = keyof typeof TEXTS;

/** A card as the listing shows it. Each call of a procedure has cards of its own. */
export interface ListedCard {
  text: string;
  readonly line: number;
  /** The catalogued procedure that holds it. */
  readonly procedure: string | null;
  /** Substitutions and messages, printed under it. */
  readonly remarks: string[];
  /** Overriding and added statements are listed where they take effect. */
  readonly before: ListedCard[];
  readonly after: ListedCard[];
}

export interface Place {
  readonly card: ListedCard;
  readonly column: number;
  /** Ends the message: `IN THE DISP FIELD`, `ON THE DD STATEMENT`. */
  readonly where?: string;
}

/** Abandons one parameter or statement. */
export class JclError extends Error {
  constructor(
    readonly place: Place,
    readonly fault: Fault,
    plain: string,
  ) {
    super(plain);
  }
}

/** Abandons the job. */
export class LimitError extends JclError {}

/** The width of the printer's line, less the indent of a remark. */
const REMARK_COLUMNS = 120;

export class Report {
  readonly cards: ListedCard[] = [];
  readonly messages: JclMessage[] = [];
  private readonly counts = { error: 0, note: 0 };
  private readonly said = new Set<string>();

  get errorCount(): number {
    return this.counts.error;
  }

  error(place: Place, fault: Fault, plain: string): void {
    if (this.counts.error === MAX_MESSAGES) {
      throw new LimitError(place, 'limit', `Reading stopped here, after ${MAX_MESSAGES} errors.`);
    }
    this.add('error', place, fault, plain);
  }

  /** The same note is given once in a job, except that each card which is cut has its own. */
  note(place: Place, fault: Fault, plain: string): void {
    const key = fault === 'cut' ? `${place.card.line} ${plain}` : plain;
    if (this.said.has(key) || this.counts.note === MAX_MESSAGES) return;
    this.said.add(key);
    this.add('note', place, fault, plain);
  }

  /** Gives undefined if `work` ends in an error, so that the caller can go on to find more. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof JclError) || error instanceof LimitError) throw error;
      this.error(error.place, error.fault, error.message);
      return undefined;
    }
  }

  /** Runs `work` to its end, or to the first limit or fault of the converter's own that it meets. */
  withinLimits(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof JclError) {
        this.add('error', error.place, error.fault, error.message);
        return;
      }
      const cause = `${describeInternalError(error)}.`;
      if (this.cards.length === 0) this.cards.push(listedCard('', 1, null));
      this.add('error', { card: this.cards.at(-1)!, column: 1 }, 'internal', cause);
    }
  }

  listing(): string[] {
    const print = (card: ListedCard): string[] => [
      ...card.before.flatMap(print),
      card.text.trimEnd(),
      ...card.remarks,
      ...card.after.flatMap(print),
    ];
    return this.cards.flatMap(print);
  }

  private add(severity: JclMessage['severity'], place: Place, fault: Fault, cause: string): void {
    const { card } = place;
    const text = place.where ? `${TEXTS[fault]} ${place.where}` : TEXTS[fault];
    const plain = card.procedure === null ? cause : `In procedure ${card.procedure}: ${cause}`;
    const column = card.procedure === null ? place.column : 1;
    this.counts[severity]++;
    this.messages.push({ severity, line: card.line, column, text, plain });
    const label = severity === 'error' ? 'Error' : 'Note';
    const lines = wrap(`${label}, line ${card.line}: ${plain}`);
    card.remarks.push(text, ...lines.map((line) => `        ${line}`));
  }
}

/** Breaks plain words into lines that fit under a message. */
export function wrap(text: string, columns = REMARK_COLUMNS): string[] {
  const line = new RegExp(`\\S.{0,${columns - 1}}(?= |$)|\\S{${columns}}`, 'gs');
  return text.match(line) ?? [];
}

export function listedCard(text: string, line: number, procedure: string | null): ListedCard {
  return { text, line, procedure, remarks: [], before: [], after: [] };
}
