import {
  Termination,
  type ErrorMonitor,
  type ProgramState,
  type RecordDevice,
  type SourcePlace,
} from './api';

/** One entry of the option table. */
interface Options {
  /** The occurrence that ends the run. */
  allowed: number;
  printed: number;
  trace: boolean;
  count: number;
}

const FIRST_ERROR = 206;
const LAST_ERROR = 301;
const USUAL = { allowed: 10, printed: 5, trace: true };
const UNUSUAL: Record<number, Partial<Options>> = {
  208: { allowed: Infinity },
  210: { allowed: Infinity, printed: 10 },
  215: { allowed: Infinity },
  217: { allowed: 1, printed: 1 },
};
/** To ERRSET, any larger number of errors or messages means that there is no limit. */
const LARGEST_LIMIT = 255;

/** More messages than this between two chances to write them are counted but not printed. */
const MAX_WAITING_LINES = 10_000;
const INDENT = ' '.repeat(9);

function placeLine({ routine, line, text }: SourcePlace, depth: number): string {
  const place = `${depth === 0 ? 'TRACEBACK  AT' : '  CALLED FROM'} LINE ${line} OF ${routine}`;
  return INDENT + (text ? `${place.padEnd(38)} ${text.slice(0, 72).trim()}` : place);
}

export class Monitor implements ErrorMonitor {
  /** Lines with carriage control, until a statement or the end of the run writes them. */
  readonly waiting: string[] = [];
  device: RecordDevice | null = null;
  fatal: ErrorMonitor['fatal'] = null;
  private readonly table = new Map<number, Options>();

  constructor(private readonly program: ProgramState) {}

  report(number: number, text: string, details: readonly string[] = []): void {
    const options = this.options(number);
    const fatal = ++options.count >= options.allowed;
    if (!fatal && (options.count > options.printed || this.full)) return;
    if (fatal) {
      this.waiting.push(
        `0IHC900I EXECUTION TERMINATING DUE TO ERROR COUNT FOR ERROR NUMBER ${number}`,
      );
    }
    this.waiting.push(`0IHC${number}I ${text}`, ...details.map((line) => INDENT + line));
    if (options.trace || fatal) this.trace();
    if (fatal) this.end(number, text);
    this.waiting.push(`${INDENT}STANDARD FIXUP TAKEN , EXECUTION CONTINUING`);
  }

  /** For an error that has no fix-up. */
  terminate(number: number, text: string): never {
    this.waiting.push(`0IHC${number}I ${text}`);
    this.trace();
    this.end(number, text);
  }

  set(number: number, allowed: number, printed: number, trace: number, last: number): void {
    const limit = (value: number) => (value > LARGEST_LIMIT ? Infinity : value);
    const end = Math.min(Math.max(number, last), LAST_ERROR);
    for (let each = Math.max(number, FIRST_ERROR); each <= end; each++) {
      const options = this.options(each);
      if (allowed > 0) options.allowed = limit(allowed);
      if (printed !== 0) options.printed = limit(Math.max(printed, 0));
      if (trace === 1 || trace === 2) options.trace = trace === 2;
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

  private end(number: number, text: string): never {
    this.fatal = { message: `IHC${number}I ${text}`, place: this.program.traceback()[0] };
    throw new Termination(this.fatal.message);
  }

  private get full(): boolean {
    return this.waiting.length >= MAX_WAITING_LINES;
  }

  private options(number: number): Options {
    let options = this.table.get(number);
    if (!options) this.table.set(number, (options = { ...USUAL, ...UNUSUAL[number], count: 0 }));
    return options;
  }
}
