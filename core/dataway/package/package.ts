/** What the routines of one running program share: its terminal, and the low-level path to it. */

import type {
  Call,
  Instance,
  RoutineResult,
  SuppliedCommon,
  SuppliedRoutine,
} from '../../fortran/api';
import { encodeText } from '../../media/ebcdic';
import { Abend } from '../../os/abend';
import type { Step } from '../../os/program';
import { MINUTE } from '../../protocol';
import { sleep, type Task, until } from '../../sim/task';
import {
  asciiBytes,
  CODE,
  JOB_ATTENTION,
  marked,
  MAX_READ_BYTES,
  MAX_WRITE_BYTES,
  STATUS,
} from '../codes';
import type { Dataway } from '../dataway';
import type { Interaction } from '../interaction';
import type { Completion } from '../pdp9l';
import type { Terminal } from '../terminal/terminal';
import { asciiToEbcdic, ebcdicToAscii, TABLE_BYTES } from './tables';

/** The COMMON block of the report's three status words: IDWEL, DWCS and IDWQM. */
const STATUS_BLOCK = 'DWCOM$';
const TABLES_BLOCK = 'DWTRN$';
export const COMMON_BLOCKS: SuppliedCommon[] = [
  { name: STATUS_BLOCK, sizeBytes: 12 },
  {
    name: TABLES_BLOCK,
    sizeBytes: 2 * TABLE_BYTES,
    initial: Uint8Array.from([...ebcdicToAscii(), ...asciiToEbcdic()]),
  },
];

/** These commands leave the screen as it is. */
const INQUIRIES: number[] = [CODE.test, CODE.readTabs, CODE.readControl, CODE.readPen];
/** The CPU time of an EXCP. */
const COMMAND_US = 20;
/** As for printed output, this stops a program that writes for ever. */
const MAX_UNANSWERED_LINES = 100_000;
const MAX_COMPLAINTS = 20;
/** A program that has only polled for this long is waiting for a person. */
const PATIENCE_US = 10 * MINUTE;

export class Package {
  readonly step: Step;
  interaction: Interaction | null = null;
  /** There is a DCB for the terminal. */
  isOpen = false;
  /** DWEND has been called, and DWSTRT has not been since. */
  hasEnded = false;
  terminator = encodeText('$')[0]!;
  /** DWSETU's units; 0 is none. */
  units = { input: 0, output: 0 };
  /** DWERMS is on. */
  showsErrors = false;
  /** How many commands may have changed the screen's mode, so that a plot can tell it has been disturbed. */
  writes = 0;
  /** The program has asked about the switches, the pen or an attention since it last waited. */
  hasPolled = false;
  private unansweredLines = 0;
  private wroteAtUs = 0;
  private scratchAddress: number | null = null;
  private readonly complaints = new Set<string>();

  constructor(
    readonly dataway: Dataway,
    readonly instance: Instance,
  ) {
    this.step = instance.host.step!;
  }

  /** Null unless commands can be given. */
  get terminal(): Terminal | null {
    return this.isOpen ? this.interaction!.terminal : null;
  }

  /** The address of a work area in the program's storage: one word, and then room for a line. */
  get scratch(): number {
    return (this.scratchAddress ??= this.instance.allocate(4 + MAX_WRITE_BYTES));
  }

  /** Where the EBCDIC to ASCII table is. The other follows it. */
  get tables(): number {
    return this.instance.common(TABLES_BLOCK)!.address;
  }

  toAscii(bytes: Uint8Array): Uint8Array {
    return this.translate(bytes, this.tables);
  }

  toEbcdic(bytes: Uint8Array): Uint8Array {
    return this.translate(bytes, this.tables + TABLE_BYTES);
  }

  *start(call: Call): Task {
    if (this.interaction) return;
    const { dataway, step } = this;
    const { jobNumber, jobName } = step;
    const interaction = dataway.requestTerminal(jobNumber, jobName);
    const run = dataway.os.initiators.runOf(jobNumber)!;
    run.waitingFor = 'Waits for its user to give $RUN at a Dataway terminal.';
    run.awaitsUser = true;
    try {
      yield* until(dataway.changed, () => interaction.terminal);
    } finally {
      run.waitingFor = null;
      run.awaitsUser = false;
    }
    this.interaction = interaction;
    this.isOpen = true;
    this.hasEnded = false;
    const terminal = interaction.terminal!;
    const { address } = terminal.model;
    run.tell(
      `JOB ${jobNumber} ${jobName} INTERACTING ON ${address}`,
      `${jobName} is now talking to ${dataway.dialogues.get(terminal)?.id ?? 'its user'} at ${terminal.name}.`,
    );
    yield* this.perform(call, CODE.rewind);
    yield* this.perform(call, CODE.writeTabs, JOB_ATTENTION);
    terminal.transcript.explain(
      `You are talking to ${jobName}. While it is busy, ? gets its attention.`,
    );
    const greeting = `JOB ${jobNumber} ${jobName} NOW READY (${address})`;
    yield* this.perform(call, CODE.writeLine, marked(asciiBytes(greeting)));
    interaction.begun = true;
  }

  *end(): Task {
    if (!this.interaction) return;
    if (this.isOpen) yield* this.transfer(CODE.unload);
    this.interaction = null;
    this.isOpen = false;
    this.hasEnded = true;
    this.dataway.endInteraction(this.step.jobNumber);
  }

  /** One channel command, as DWTRAN gives it. The terminal is open. */
  *transfer(code: number, data?: Uint8Array): Task<Completion> {
    const { dataway, step, instance } = this;
    const interaction = this.interaction!;
    const terminal = interaction.terminal!;
    const reads = code === CODE.read || code === CODE.readSecret;
    if (reads) this.unansweredLines = 0;
    if (code === CODE.writeLine) this.countLine();
    if (!INQUIRIES.includes(code)) {
      this.writes++;
      this.wroteAtUs = step.nowUs;
    }
    yield* step.compute(COMMAND_US);
    const run = dataway.os.initiators.runOf(step.jobNumber)!;
    if (reads) run.waitingFor = `Waits for its user to type at ${terminal.name}.`;
    run.awaitsUser = reads;
    let completion;
    try {
      const halt = () => interaction.lost !== null;
      completion = yield* dataway.pdp9l.execute(terminal, { code, data, halt });
    } finally {
      run.waitingFor = null;
      run.awaitsUser = false;
    }
    const { address } = instance.common(STATUS_BLOCK)!;
    instance.storage.setInteger(address, completion.data.length);
    instance.storage.setInteger(address + 4, completion.status);
    if (completion.status === STATUS.unitException) instance.storage.setInteger(address + 8, 1);
    return completion;
  }

  countLine(): void {
    if (++this.unansweredLines <= MAX_UNANSWERED_LINES) return;
    const cause = `the step has written ${MAX_UNANSWERED_LINES} lines to its terminal without reading one`;
    throw new Abend('S722', cause);
  }

  /** Repeats a write that is refused with unit exception, so that `?` loses nothing. */
  *persist(code: number, data?: Uint8Array): Task<Completion> {
    for (;;) {
      const completion = yield* this.transfer(code, data);
      if (completion.status !== STATUS.unitException) return completion;
    }
  }

  /** Gives what was transferred, or null with no terminal. A permanent error ends the program. */
  *perform(call: Call, code: number, data?: Uint8Array): Task<Uint8Array | null> {
    if (!this.isOpen) {
      if (!this.hasEnded) yield* this.complain(call, 'THE TERMINAL IS NOT OPEN: CALL DWSTRT FIRST');
      return null;
    }
    const completion = yield* this.persist(code, data);
    if (completion.status === STATUS.unitCheck) yield* this.giveUp(call, code, completion.cause!);
    return completion.data;
  }

  /**
   * Shows the error monitor's messages. It would hold them until the next READ or WRITE, and a CALL
   * is neither.
   */
  *showErrors(): Task {
    if (this.showsErrors) yield* this.instance.io.flush();
  }

  /** Reads a line from the terminal, and returns it in EBCDIC. */
  *readLine(call: Call, echo: boolean): Task<Uint8Array | null> {
    yield* this.showErrors();
    const code = echo ? CODE.read : CODE.readSecret;
    const line = yield* this.perform(call, code, new Uint8Array(MAX_READ_BYTES));
    return line && this.toEbcdic(line);
  }

  /** Tests and clears both kinds of attention. */
  takeAttention(): boolean {
    const { storage } = this.instance;
    const flag = this.instance.common(STATUS_BLOCK)!.address + 8;
    const given = storage.integer(flag) !== 0 || this.interaction?.attention === true;
    storage.setInteger(flag, 0);
    if (this.interaction) this.interaction.attention = false;
    this.hasPolled = true;
    return given;
  }

  /** Whether the program has only polled, and its user has done nothing, for a long time. */
  get isDozing(): boolean {
    const { terminal, wroteAtUs, step } = this;
    if (!terminal || !this.hasPolled) return false;
    return step.nowUs - Math.max(wroteAtUs, terminal.touchedAtUs) > PATIENCE_US;
  }

  /** While the program dozes, its waits do not keep the installation from counting as idle. */
  *wait(delayUs: number): Task {
    const endUs = this.step.nowUs + delayUs;
    if (this.isDozing) yield { delayUs, background: true, signal: this.dataway.changed };
    this.hasPolled = false;
    yield* sleep(endUs - this.step.nowUs);
  }

  /** Reports a call that is ignored, once, through DWMSG and to the terminal's user. */
  *complain(call: Call, problem: string): Task<undefined> {
    const { unit, line } = call.source;
    const text = `DW002I LINE ${line} OF ${unit}: ${problem.toUpperCase()}`;
    if (this.complaints.has(text) || this.complaints.size >= MAX_COMPLAINTS) return;
    this.complaints.add(text);
    const plain = `The call at line ${line} of ${unit} is ignored: ${problem}.`;
    this.terminal?.transcript.remark('(CALL IGNORED)', plain);
    yield* this.report(call, text);
  }

  private translate(bytes: Uint8Array, tableAddress: number): Uint8Array {
    const table = this.instance.storage.read(tableAddress, TABLE_BYTES);
    return Uint8Array.from(bytes, (byte) => table[byte]!);
  }

  /** Prints through DWMSG, which may be the user's own. */
  *report(call: Call, text: string): Task {
    const bytes = encodeText(text.slice(0, MAX_WRITE_BYTES));
    this.instance.storage.setInteger(this.scratch, bytes.length);
    this.instance.storage.write(this.scratch + 4, bytes);
    yield* this.callReplaceable(call, 'DWMSG', [this.scratch + 4, this.scratch]);
  }

  private *callReplaceable(call: Call, name: string, addresses: number[]): Task {
    const outcome = yield* this.instance.call(name, addresses);
    if (outcome.kind === 'stopped') call.stop(outcome.conditionCode);
  }

  /** A permanent error: DWEND, then DWMSG, then DWEXIT. */
  *giveUp(call: Call, code: number, channelCause: string): Task<never> {
    const { terminal, lost } = this.interaction!;
    const cause = lost ?? channelCause;
    const command = code.toString(16).toUpperCase().padStart(2, '0');
    const text = `DW001I PERMANENT I/O ERROR ON ${terminal!.model.address}, COMMAND ${command}, STATUS 0E`;
    const plain = `${this.step.jobName} ends through DWEXIT, because ${cause}.`;
    this.dataway.os.initiators.runOf(this.step.jobNumber)!.tell(text, plain, 'error');
    if (!lost) this.dataway.dialogues.get(terminal!)?.messages.push({ text, plain, refused: true });
    // This also ends a READ or WRITE that was under way, so that the user's routines can do I/O.
    for (const unit of Object.values(this.units)) if (unit) this.instance.io.attach(unit, null);
    this.units = { input: 0, output: 0 };
    yield* this.end();
    yield* this.report(call, `${text}: ${cause.toUpperCase()}`);
    yield* this.callReplaceable(call, 'DWEXIT', []);
    throw new Abend('S0C1', 'DWEXIT returned, and the package does not expect it to.');
  }
}

export type Routine = (dw: Package, call: Call) => Task<RoutineResult> | Task | RoutineResult;

/** Links each routine with the package's COMMON blocks, and with DWMSG and DWEXIT. */
export function packageRoutines(
  dataway: Dataway,
  routines: Record<string, Routine>,
): SuppliedRoutine[] {
  const packages = new WeakMap<Instance, Package>();
  return Object.entries(routines).map(([name, routine]) => ({
    name,
    commonBlocks: [STATUS_BLOCK, TABLES_BLOCK],
    uses: ['DWMSG', 'DWEXIT'],
    run(call) {
      let dw = packages.get(call.instance);
      if (!dw) packages.set(call.instance, (dw = new Package(dataway, call.instance)));
      return routine(dw, call) as ReturnType<SuppliedRoutine['run']>;
    },
  }));
}

/** Gives each program its own `make()`, for routines that keep something between calls. */
export function perProgram<State>(make: (dw: Package) => State): (dw: Package) => State {
  const states = new WeakMap<Package, State>();
  return (dw) => {
    if (!states.has(dw)) states.set(dw, make(dw));
    return states.get(dw)!;
  };
}
