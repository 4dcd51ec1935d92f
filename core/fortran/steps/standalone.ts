/** Compiles and runs one source file with no job round it. */

import { deckText, readDeck, type Deck } from '../../media/deck';
import { Abend, explainAbend } from '../../os/abend';
import { DEFAULT_CPU_LIMIT_US, MAX_CONSOLE_LINES } from '../../os/step-limits';
import { SECOND, type CodePage, type DeckProblem } from '../../protocol';
import { finish, done, type Task } from '../../sim/task';
import { compile, firstCall, fromBcd, link, run } from '..';
import type { Executable, Host, SuppliedLibrary } from '../api';
import {
  PRINTER_UNIT,
  READER_UNIT,
  type FortranIo,
  type ProgramState,
  type RecordDevice,
} from '../io/api';
import { PRINT_DCB } from '../io/data-sets';
import { createFortranIo } from '../io/fortran-io';
import { ScratchDataSets } from '../io/scratch-data-sets';
import { TextPrinter, TextReader } from './text-devices';

export interface FortranStreams {
  /** More of standard input, or null at its end. Called only when the program reads. */
  read(): Uint8Array | null;
  write(text: string): void;
  /** One line for standard error. */
  complain(line: string): void;
}

export interface FortranRequest {
  /** The source file's name, for messages. */
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly codePage: CodePage;
  /** Leave carriage control in column 1. */
  readonly raw: boolean;
  /** The source is from a 026 keypunch. */
  readonly bcd?: boolean;
  /** False lifts a job's limits on CPU time and messages. */
  readonly limits?: boolean;
}

export type FortranOutcome = 'ran' | 'failed' | 'unreadable';

const LIFT_LIMITS = '--no-limits lets it run on';
const HIGHEST_GOOD_CODE = 4;
/** A program that has computed this long shows what it has printed. The host takes far less. */
const FLUSH_PERIOD_US = SECOND;

const isError = ({ severity }: { severity: string }) => severity === 'error';

/** Reads the source onto cards. A comment that no card could hold is not treated as an error. */
function readSource(bytes: Uint8Array, page: CodePage): Deck {
  const deck = readDeck(bytes, page);
  if (!deck.problems.some(isError) || deck.cards.length === 0) return deck;
  const text = deckText(bytes, page);
  const withoutComments = text.replace(/^[Cc*].*/gm, 'C');
  return withoutComments === text ? deck : readDeck(withoutComments, page);
}

function build(
  { file, bytes, codePage, bcd }: FortranRequest,
  streams: FortranStreams,
  library: SuppliedLibrary,
): Executable | Exclude<FortranOutcome, 'ran'> {
  const show = ({ line, column, severity, message }: DeckProblem, suffix = '') =>
    streams.complain(`${file}:${line}:${column}: ${severity}: ${message}${suffix}`);

  const deck = readSource(bytes, codePage);
  const unreadable = deck.problems.find(isError);
  if (unreadable) {
    show(unreadable);
    return 'unreadable';
  }
  for (const problem of deck.problems) show(problem);

  // The reader drops blank lines at the top, and every message should give the file's own line.
  const punched = deck.cards.map((card) => card.bytes);
  const cards = bcd ? finish(fromBcd(punched)) : punched;
  const { units, diagnostics } = compile(cards, { firstLine: deck.cards[0]?.line ?? 1 });
  for (const diagnostic of diagnostics) show(diagnostic, ` [${diagnostic.iey}]`);
  if (diagnostics.some(isError)) return 'failed';
  if (!units.some(({ kind }) => kind === 'main')) {
    streams.complain(`${file}: error: There is no main program to run.`);
    return 'failed';
  }

  const { executable, unresolved, problems } = link(units, library);
  for (const { severity, message } of problems)
    streams.complain(`${file}: ${severity}: ${message}`);
  for (const name of unresolved) {
    const message = `Nothing defines the subprogram ${name}.`;
    const { line, column } = firstCall(units, name) ?? { line: units[0]!.firstLine, column: 1 };
    show({ line, column, severity: 'error', message }, ' [IEW0132]');
  }
  return executable ?? 'failed';
}

/** Units 5 and 6 are the streams, and any other is scratch. */
class Console implements Host {
  readonly step = null;
  readonly scratch = new ScratchDataSets();
  readonly printer: TextPrinter;
  io: FortranIo | null = null;
  private unflushedUs = 0;
  private cpuLeftUs: number;
  private messagesLeft: number;

  constructor(
    private readonly request: FortranRequest,
    private readonly streams: FortranStreams,
  ) {
    this.printer = new TextPrinter((text) => streams.write(text), request.codePage, request.raw);
    const isLimited = request.limits ?? true;
    this.cpuLeftUs = isLimited ? DEFAULT_CPU_LIMIT_US : Infinity;
    this.messagesLeft = isLimited ? MAX_CONSOLE_LINES : Infinity;
  }

  createIo(program: ProgramState): FortranIo {
    const reader = new TextReader(() => {
      this.printer.flush();
      return this.streams.read();
    }, this.request.codePage);
    const terminal: RecordDevice = {
      recordBytes: PRINT_DCB.blksize,
      read: () => done(reader.card()),
      write: (record) => done(this.printer.print(record)),
    };
    this.io = createFortranIo(program, null, this.scratch, (model195Us) =>
      this.compute(model195Us),
    );
    this.io.attach(READER_UNIT, terminal);
    this.io.attach(PRINTER_UNIT, terminal);
    return this.io;
  }

  compute(model195Us: number): Task {
    this.cpuLeftUs -= model195Us;
    if (this.cpuLeftUs < 0) {
      const allowed = `the ${DEFAULT_CPU_LIMIT_US / SECOND} s on a 360/195 that a job is allowed`;
      throw new Abend('S322', `the program has used ${allowed}; ${LIFT_LIMITS}`);
    }
    this.unflushedUs += model195Us;
    if (this.unflushedUs >= FLUSH_PERIOD_US) {
      this.unflushedUs = 0;
      this.printer.flush();
    }
    return done();
  }

  tell(text: string): void {
    if (--this.messagesLeft < 0) {
      const written = `${MAX_CONSOLE_LINES} lines to the operator`;
      throw new Abend('S722', `the program has written ${written}; ${LIFT_LIMITS}`);
    }
    this.complain(text);
  }

  complain(text: string): void {
    this.printer.flush();
    this.streams.complain(text);
  }

  /** There is no operator, and standard input is the program's, so a PAUSE goes straight on. */
  ask(text: string): Task<string> {
    this.tell(text);
    return done('');
  }
}

export function runStandalone(
  request: FortranRequest,
  streams: FortranStreams,
  library: SuppliedLibrary,
): FortranOutcome {
  const executable = build(request, streams, library);
  if (typeof executable === 'string') return executable;

  const { file } = request;
  const host = new Console(request, streams);
  let conditionCode: number;
  try {
    conditionCode = finish(run(executable, host));
  } catch (error) {
    if (!(error instanceof Abend)) throw error;
    if (host.io) finish(host.io.flush());
    host.complain(`${file}: abend ${explainAbend(error)}`);
    return 'failed';
  }
  host.printer.flush();

  const fatal = host.io?.errors.fatal;
  if (fatal) host.complain(`${file}${fatal.place ? `:${fatal.place.line}` : ''}: ${fatal.message}`);
  for (const { ddname, records } of host.scratch.unread()) {
    const what = `${records} record${records === 1 ? '' : 's'} on unit ${Number(ddname.slice(2, 4))}`;
    host.complain(
      `${file}: note: ${what} went unread. Only unit 6 is shown; the rest are scratch.`,
    );
  }
  return conditionCode > HIGHEST_GOOD_CODE ? 'failed' : 'ran';
}
