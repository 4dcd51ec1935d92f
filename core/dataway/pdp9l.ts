/** The control unit between the 360's channel and the Dataway. */

import { TEK } from '../media/tek';
import type { Os } from '../os/os';
import { type Signal, sleep, type Task, until } from '../sim/task';
import {
  asciiBytes,
  CODE,
  halfwords,
  marked,
  OPERATIONS,
  readHalfwords,
  REMOTE,
  STATUS,
  type Status,
} from './codes';
import { CONTROL, controlDisplay, controlProblem } from './terminal/display-control';
import type { Terminal } from './terminal/terminal';

export const CONTROL_UNIT = 'PDP9L';

const SELECTION_US = 50;
const LINE_END = marked([TEK.CR, TEK.LF]);
const NO_DATA = new Uint8Array();
const ATTENTION_BYTES = 2;
const MAX_TABS = 9;
const PEN_ACTION = { none: 0, move: 3, draw: 4 } as const;

export interface ChannelCommand {
  code: number;
  /** What a write sends. For a read, only its length counts. */
  data?: Uint8Array;
  /** Asked during a wait. If it gives true, the command is halted with a unit check. */
  halt?: () => boolean;
}

export interface Completion {
  status: Status;
  /** What was transferred, either way. */
  data: Uint8Array;
  /** Why there was a unit check, in plain words. */
  cause?: string;
}

const done = (data: Uint8Array = NO_DATA): Completion => ({ status: STATUS.done, data });
const check = (cause: string): Completion => ({ status: STATUS.unitCheck, data: NO_DATA, cause });

export class Pdp9l {
  constructor(
    private readonly os: Os,
    /** Raised whenever anything that a command may wait for has happened. */
    private readonly changed: Signal,
  ) {}

  get isUp(): boolean {
    return this.os.faults.isUp(CONTROL_UNIT);
  }

  /** Why nothing can reach this terminal, or null. One that has hung can be reached, but is busy. */
  breakage(terminal: Terminal): string | null {
    if (!this.isUp) return `the ${CONTROL_UNIT} has failed`;
    return terminal.fault === 'dead' ? `${terminal.name} has failed` : null;
  }

  *execute(terminal: Terminal, { code, data = NO_DATA, halt }: ChannelCommand): Task<Completion> {
    const obstacle = () => this.breakage(terminal) ?? (halt?.() ? 'its line was restarted' : null);
    yield* sleep(SELECTION_US);
    if (terminal.fault && !obstacle()) {
      terminal.signals.central(code, 0, STATUS.busy);
      if (code === CODE.test) return { status: STATUS.busy, data: NO_DATA };
      yield* until(this.changed, () => !terminal.fault || obstacle());
      if (!obstacle()) terminal.signals.remote(REMOTE.status, 'ready');
    }
    const sent = data.subarray(0, OPERATIONS.get(code)?.maxBytes ?? 0);
    const cause = obstacle();
    const completion = cause ? check(cause) : yield* this.operate(terminal, code, sent, obstacle);
    terminal.signals.central(code, completion.data.length, completion.status);
    return completion;
  }

  private *operate(
    terminal: Terminal,
    code: number,
    data: Uint8Array,
    obstacle: () => string | null,
  ): Task<Completion> {
    switch (code) {
      case CODE.write:
      case CODE.writeLine: {
        if (terminal.refusesWrite) {
          terminal.refusesWrite = false;
          return { status: STATUS.unitException, data: NO_DATA };
        }
        terminal.lastControl = null;
        const bytes = code === CODE.write ? data : Buffer.concat([data, LINE_END]);
        yield* terminal.receive(bytes, () => !obstacle());
        const cause = obstacle();
        return cause ? check(cause) : done(data);
      }
      case CODE.read:
      case CODE.readSecret:
        return yield* this.read(terminal, code, data.length, obstacle);
      case CODE.rewind:
      case CODE.unload:
        terminal.settle();
        if (code === CODE.rewind) terminal.screen?.allocate(0, 0);
        return done();
      case CODE.writeTabs:
        return writeTabs(terminal, data);
      case CODE.readTabs:
        return done(
          Uint8Array.from([...(terminal.attentionData ?? [0, 0]), ...terminal.keyboard.tabs]).slice(
            0,
            data.length,
          ),
        );
      case CODE.writeControl:
        return writeControl(terminal, data);
      case CODE.readControl:
      case CODE.readPen:
        return readControl(terminal, code, data.length);
      case CODE.test:
      case CODE.illegal:
        return done();
      default:
        return check(`X'${code.toString(16).toUpperCase()}' is not a Dataway command`);
    }
  }

  /** The terminal answers busy, and signals ready when the line is typed; the read is then repeated. */
  private *read(
    terminal: Terminal,
    code: number,
    length: number,
    obstacle: () => string | null,
  ): Task<Completion> {
    const { screen, signals } = terminal;
    const kind = screen?.crosshairUp ? 'key' : code === CODE.read ? 'line' : 'secret';
    let answer = null as Uint8Array | null;
    signals.central(code, 0, STATUS.busy);
    terminal.readLine(kind, length, (text) => {
      answer = asciiBytes(text);
      if (kind === 'key') {
        const { x, y } = screen!.pen;
        const address = [x >> 5, x & 0x1f, y >> 5, y & 0x1f].map((bits) => 0x20 | bits);
        answer = Uint8Array.from([...answer, ...address]).slice(0, length);
        screen!.crosshairUp = false;
      }
      signals.remote(REMOTE.status, 'ready');
      this.changed.raise();
    });
    const { read } = terminal.keyboard;
    yield* until(this.changed, () => answer ?? obstacle());
    if (answer) return done(answer);
    // If the user has been signed off, the terminal has begun a new read, which must not be cancelled.
    if (terminal.keyboard.read === read) terminal.keyboard.cancel();
    return check(obstacle()!);
  }
}

/** Two bytes of diagnostic data for an attention, zero for none, and then a byte for each tab. */
function writeTabs(terminal: Terminal, data: Uint8Array): Completion {
  const attention = data.slice(0, ATTENTION_BYTES);
  terminal.attentionData = attention.some(Boolean) ? attention : null;
  const tabs = [...data.subarray(ATTENTION_BYTES)].filter(Boolean).slice(0, MAX_TABS);
  terminal.keyboard.tabs = tabs.sort((a, b) => a - b);
  return done(data);
}

/** The switches and the cursor's place; or the next place on the pen's trail, after its GPLOT code. */
function readControl({ name, screen }: Terminal, code: number, length: number): Completion {
  if (!screen?.refreshed)
    return check(`${name} has no switches or light pen; this program needs the GT40`);
  const place = code === CODE.readPen ? screen.trail.take() : undefined;
  const action = !place ? PEN_ACTION.none : place.lands ? PEN_ACTION.move : PEN_ACTION.draw;
  const { x, y } = place ?? screen.pen;
  return done(halfwords([code === CODE.readPen ? action : screen.switches, x, y]).slice(0, length));
}

/** A terminal with no display files can still erase itself and ring its bell. */
function writeControl(terminal: Terminal, data: Uint8Array): Completion {
  const words = readHalfwords(data);
  const problem = controlProblem(words, terminal.lastControl);
  if (problem) return check(`${terminal.name} refused the control data: ${problem}`);
  const { screen } = terminal;
  terminal.lastControl = words[0]!;
  if (words[0] === CONTROL.bell) terminal.bells++;
  else if (words[0] === CONTROL.eraseAll) screen?.eraseAll();
  else if (screen?.refreshed) controlDisplay(screen, words);
  else {
    const plain = `Only the GT40 has display files. At ${terminal.name} each frame stays on top of the last.`;
    terminal.transcript.remark('(DWCTLW IGNORED)', plain);
  }
  if (words[0] === CONTROL.bell) terminal.wire?.add(Uint8Array.of(TEK.BEL));
  if (words[0] === CONTROL.eraseAll) terminal.wire?.add(Uint8Array.of(TEK.CAN));
  return done(data);
}
