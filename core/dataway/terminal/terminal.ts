/** A terminal and the small computer that joins it to the Dataway. */

import { TEK } from '../../media/tek';
import type { Os } from '../../os/os';
import { MS, SECOND } from '../../protocol';
import { sleep, type Task } from '../../sim/task';
import { Setting } from '../../store/setting';
import { asciiBytes, JOB_ATTENTION, MAX_READ_BYTES, REMOTE } from '../codes';
import type { LineSpeed, TerminalKind, TerminalName } from '../contract';
import { KeptDrawing } from './kept-drawing';
import { Keyboard, type Read } from './keyboard';
import { Paper } from './paper';
import { Screen } from './screen';
import { Signals } from './signals';
import { Transcript } from './transcript';
import type { Wire } from './wire';

interface Model {
  kind: TerminalKind;
  title: string;
  /** Among the PDP9L's 128 addresses, 200 to 27F. */
  address: string;
  speed: LineSpeed;
}

const MODELS: Record<TerminalName, Model> = {
  TTY1: { kind: 'teletype', title: 'Teletype 1', address: '269', speed: '300' },
  TTY2: { kind: 'teletype', title: 'Teletype 2', address: '26A', speed: '300' },
  T4002: { kind: 'storage-tube', title: 'Tektronix T4002', address: '270', speed: '9600' },
  GT40: { kind: 'refresh-display', title: 'DEC GT40', address: '274', speed: '38400' },
};

const FULL_SPEED_BYTE_US = 0.5;
/** Bytes reach the paper or the glass in lots that take about this long. */
const LOT_US = 20 * MS;
/** After `?` is pressed during output, the terminal waits this long for a write that it can refuse. */
const NEXT_WRITE_US = 100 * MS;

export interface TerminalOwner {
  /** Offered a key that no read waits for. Gives true if it has a use for it. */
  intercept(terminal: Terminal, key: string): boolean;
  /** The terminal has signalled asynchronous attention with this diagnostic data. */
  attention(terminal: Terminal, data: Uint8Array): void;
}

export class Terminal {
  readonly model: Model;
  readonly speed: Setting<LineSpeed>;
  readonly keyboard: Keyboard;
  readonly transcript: Transcript;
  readonly signals: Signals;
  readonly paper: Paper | null = null;
  readonly screen: Screen | null = null;
  /** Only the GT40 has a light pen. */
  readonly drawing: KeptDrawing | null = null;
  wire: Wire | null = null;
  bells = 0;
  receiving = false;
  /** The diagnostic data that `?` sends. Null while it has no asynchronous attention capability. */
  attentionData: Uint8Array | null = null;
  /** `?` has been pressed, and the next write gets unit exception. */
  refusesWrite = false;
  /** The last display control function, unless something has been written since. */
  lastControl: number | null = null;
  /** When a person last did anything here. */
  touchedAtUs = 0;
  touches = 0;

  constructor(
    private readonly os: Os,
    readonly name: TerminalName,
    private readonly owner: TerminalOwner,
  ) {
    this.model = MODELS[name];
    this.speed = new Setting(os.store, `dataway.speed.${name}`, this.model.speed);
    this.transcript = new Transcript(os, name);
    this.signals = new Signals(os.clock);
    this.keyboard = new Keyboard(
      (key) => owner.intercept(this, key),
      (text) => this.wire?.add(asciiBytes(text)),
    );
    if (this.model.kind === 'teletype') this.paper = new Paper();
    else {
      this.screen = new Screen(this.model.kind === 'refresh-display', {
        text: (code) => this.transcript.print(code),
        bell: () => this.bells++,
        full: (file, sizeBytes) => this.remarkFull(file, sizeBytes),
        stroke: () => this.drawing?.strokeAdded(),
        erasing: () => this.drawing?.beforeErase(),
      });
      if (this.screen.refreshed) this.drawing = new KeptDrawing(os, this.screen.files[0]!);
    }
  }

  get fault(): string | null {
    return this.os.faults.of(this.name);
  }

  touch(): void {
    this.touchedAtUs = this.os.clock.nowUs;
    this.touches++;
  }

  /** Prints or draws at once. */
  show(bytes: Uint8Array): void {
    this.wire?.add(bytes);
    if (this.screen) return this.screen.decoder.write(bytes);
    for (const byte of bytes) {
      const code = byte & 0x7f;
      if (code === TEK.BEL) this.bells++;
      if (code === TEK.GS) {
        const plain = `${this.name} cannot draw, so it prints the bytes of a picture as letters. Run the job at the T4002 or the GT40.`;
        this.transcript.remark('(VECTORS)', plain);
      }
      this.paper!.print(code);
      this.transcript.print(code);
    }
  }

  /** Takes bytes at the speed of the line, until all have arrived or `goesOn` returns false. */
  *receive(bytes: Uint8Array, goesOn: () => boolean, take = this.show.bind(this)): Task {
    this.transcript.hold();
    this.receiving = true;
    for (let at = 0; at < bytes.length && goesOn();) {
      const { byteUs } = this;
      const lot = bytes.subarray(at, at + Math.max(1, Math.floor(LOT_US / byteUs)));
      yield* sleep(lot.length * byteUs);
      take(lot);
      at += lot.length;
    }
    this.receiving = false;
    this.transcript.rest();
  }

  /** Gathers a line. It is stored on the screen or the paper only when it is ended. */
  readLine(kind: Read['kind'], maxLength: number, done: (text: string) => void): void {
    this.transcript.flush();
    this.keyboard.begin({
      kind,
      maxLength: Math.min(maxLength, MAX_READ_BYTES),
      done: (text) => {
        if (kind === 'key') this.transcript.typed(this.describeKey(text));
        else this.enter(kind === 'line' ? text : null);
        done(text);
      },
    });
  }

  /** `?` has been pressed while no read was waiting. */
  pressAttention(): void {
    this.refusesWrite = true;
    if (!this.receiving) return this.signalAttention();
    const ifStillUnheard = (): void => {
      if (this.receiving && this.refusesWrite) this.os.clock.after(NEXT_WRITE_US, ifStillUnheard);
      else this.signalAttention();
    };
    this.os.clock.after(NEXT_WRITE_US, ifStillUnheard);
  }

  /** Drops the read, the tabs and the other settings that the last job or user left behind. */
  settle(): void {
    this.keyboard.cancel();
    this.keyboard.tabs = [];
    this.attentionData = null;
    this.refusesWrite = this.receiving = false;
    this.screen?.settle();
    this.transcript.flush();
  }

  /** A start bit, eight data bits and a stop bit; two stop bits at 110. */
  private get byteUs(): number {
    const speed = this.speed.value;
    if (speed === 'full') return FULL_SPEED_BYTE_US;
    return ((speed === '110' ? 11 : 10) * SECOND) / Number(speed);
  }

  private signalAttention(): void {
    const data = this.attentionData;
    if (!data || !this.refusesWrite) return;
    this.refusesWrite = false;
    const isForJob = Buffer.compare(data, JOB_ATTENTION) === 0;
    this.signals.remote(REMOTE.attention, `attention${isForJob ? " X'CF02'" : ''}`, data.length);
    this.owner.attention(this, data);
  }

  /**
   * Prints a line that has been typed. It is not copied to the wire, which has had it key by key,
   * nor to the log, which has it as a command.
   */
  private enter(echo: string | null): void {
    const { wire, transcript } = this;
    this.wire = null;
    transcript.flush();
    transcript.muted = true;
    this.show(asciiBytes(echo ?? ''));
    transcript.muted = false;
    this.wire = wire;
    transcript.typed(echo ?? '(not echoed)');
    this.show(asciiBytes('\r\n'));
  }

  private describeKey(key: string): string {
    const { x, y } = this.screen!.pen;
    return `${key > ' ' ? key : JSON.stringify(key)} (crosshair at ${x} ${y})`;
  }

  private remarkFull(file: number, sizeBytes: number): void {
    const cure =
      file > 1
        ? 'DWCTLW(1,N2,N3) gives it more.'
        : 'PAGE erases it. The T4002 stores its picture in the glass, and has no such limit.';
    const plain = `Display file ${file} holds ${sizeBytes} bytes and is full, so the rest is not drawn. ${cure}`;
    this.transcript.remark(`(DISPLAY FILE ${file} FULL)`, plain);
  }
}
