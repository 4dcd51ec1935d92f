import type { Task } from '../../sim/task';
import {
  Termination,
  type DueExit,
  type ErrorMonitor,
  type ErrorOptions,
  type ProgramState,
  type RecordDevice,
  type SourcePlace,
} from './api';

const FIRST_ERROR = 206;
const LAST_ERROR = 301;
const USUAL = { allowed: 10, printed: 5, trace: true, exit: null };
const UNUSUAL: Record<number, Partial<ErrorOptions>> = {
  208: { allowed: Infinity },
  210: { allowed: Infinity, printed: 10 },
  215: { allowed: Infinity },
  217: { allowed: 1, printed: 1 },
};

/** More messages than this between two chances to write them are counted but not printed. */
const MAX_WAITING_LINES = 10_000;
/** The most errors of one statement that reach their exits. */
const MAX_DUE_EXITS = 10_000;
const INDENT = ' '.repeat(9);

/** OS/360's library has no such errors, and no list-directed input, so these are not IHC messages. */
const OWN_ERRORS = [206, 226, 227];
/** Our own message NSH5nnI is error 2nn to ERRSET. */
const OWN_NUMBERS_OFFSET = 300;

function messageOf(number: number, text: string): string {
  const isOwn = OWN_ERRORS.includes(number) || text.startsWith('LDFIO');
  return isOwn ? `NSH${number + OWN_NUMBERS_OFFSET}I ${text}` : `IHC${number}I ${text}`;
}

const fixUpLine = (isUsers: boolean) =>
  `${INDENT}${isUsers ? 'USER' : 'STANDARD'} FIXUP TAKEN , EXECUTION CONTINUING`;

function placeLine({ routine, line, text }: SourcePlace, depth: number): string {
  const place = `${depth === 0 ? 'TRACEBACK  AT' : '  CALLED FROM'} LINE ${line} OF ${routine}`;
  return INDENT + (text ? `${place.padEnd(38)} ${text.slice(0, 72).trim()}` : place);
}

export class Monitor implements ErrorMonitor {
  /** Lines with carriage control, until a statement or the end of the run writes them. */
  readonly waiting: string[] = [];
  device: RecordDevice | null = null;
  fatal: ErrorMonitor['fatal'] = null;
  /** The unit of the latest statement. */
  unit = 0;
  private readonly table = new Map<number, ErrorOptions & { count: number }>();
  private readonly due: DueExit[] = [];

  constructor(private readonly program: ProgramState) {}

  report(number: number, text: string, details: readonly string[] = [], datum = this.unit): void {
    if (this.announce(number, text, details)) this.waiting.push(fixUpLine(false));
    const { exit } = this.get(number);
    if (exit !== null && this.due.length < MAX_DUE_EXITS) this.due.push({ exit, number, datum });
  }

  *refer(
    number: number,
    text: string,
    consult: ((exit: number) => Task<boolean>) | null,
  ): Task<boolean> {
    const isPrinted = this.announce(number, text, []);
    const { exit } = this.get(number);
    const isMended = exit !== null && consult !== null && (yield* consult(exit));
    if (isPrinted) this.waiting.push(fixUpLine(isMended));
    return isMended;
  }

  takeDueExits(): DueExit[] {
    return this.due.splice(0);
  }

  /** For an error that has no fix-up. */
  terminate(number: number, text: string): never {
    this.waiting.push(`0${messageOf(number, text)}`);
    this.trace();
    this.end(number, text);
  }

  get(number: number): ErrorOptions & { count: number } {
    const options = this.table.get(number) ?? { ...USUAL, ...UNUSUAL[number], count: 0 };
    if (number >= FIRST_ERROR && number <= LAST_ERROR) this.table.set(number, options);
    return options;
  }

  set(first: number, last: number, changes: Partial<ErrorOptions>): void {
    const end = Math.min(last, LAST_ERROR);
    for (let each = Math.max(first, FIRST_ERROR); each <= end; each++) {
      Object.assign(this.get(each), changes);
    }
  }

  trace(): void {
    if (!this.full) this.waiting.push(...this.program.traceback().map(placeLine));
  }

  divert(device: RecordDevice | null): void {
    this.device = device;
  }

  /** Queues the summary of errors, if there were any, and starts the counts again. */
  summarise(): void {
    const counted = [...this.table].filter(([, { count }]) => count > 0).sort(([a], [b]) => a - b);
    if (counted.length === 0) return;
    this.waiting.push('0SUMMARY OF ERRORS FOR THIS JOB   ERROR NUMBER   NUMBER OF ERRORS');
    for (const [number, options] of counted) {
      this.waiting.push(String(number).padStart(42) + String(options.count).padStart(17));
      options.count = 0;
    }
  }

  /** Counts the error, and gives whether its message was queued. */
  private announce(number: number, text: string, details: readonly string[]): boolean {
    const options = this.get(number);
    const fatal = ++options.count >= options.allowed;
    if (!fatal && (options.count > options.printed || this.full)) return false;
    if (fatal) {
      this.waiting.push(
        `0IHC900I EXECUTION TERMINATING DUE TO ERROR COUNT FOR ERROR NUMBER ${number}`,
      );
    }
    this.waiting.push(`0${messageOf(number, text)}`, ...details.map((line) => INDENT + line));
    if (options.trace || fatal) this.trace();
    if (fatal) this.end(number, text);
    return true;
  }

  private end(number: number, text: string): never {
    this.fatal = { message: messageOf(number, text), place: this.program.traceback()[0] };
    throw new Termination(this.fatal.message);
  }

  private get full(): boolean {
    return this.waiting.length >= MAX_WAITING_LINES;
  }
}
