/**
 * The Tektronix 4010 and 4014 byte stream. Only seven bits of a byte count. GS starts vector mode,
 * in which bytes are parts of addresses, and US or CR goes back to characters. An address is
 *
 *     high Y (01yyyyy)  extra (110yyxx)  low Y (11yyyyy)  high X (01xxxxx)  low X (10xxxxx)
 *
 * of which only low X is always there; the others keep their last values. The extra byte is the
 * 4014's, and is known by the low Y that follows it.
 */

import { CHARACTER_CELLS, MARK, TUBE_HEIGHT, TUBE_WIDTH } from '../protocol/screen-marks';

export const TEK = {
  /** The T4002's HOME. */
  SOH: 0x01,
  ETX: 0x03,
  BEL: 0x07,
  BS: 0x08,
  HT: 0x09,
  LF: 0x0a,
  VT: 0x0b,
  FF: 0x0c,
  CR: 0x0d,
  /** The T4002's erase. */
  CAN: 0x18,
  SUB: 0x1a,
  ESC: 0x1b,
  FS: 0x1c,
  GS: 0x1d,
  RS: 0x1e,
  US: 0x1f,
  DEL: 0x7f,
} as const;

const SPACE = 0x20;
const HOME_Y = 3068;
const SECOND_MARGIN = TUBE_WIDTH / 2;
/** A control sequence that runs on for longer than this was never one. */
const MAX_SEQUENCE_BYTES = 512;

export interface TekSink {
  mark(kind: number, x: number, y: number, third: number, fourth: number): void;
  erase(): void;
  bell?(): void;
  /** The crosshair is asked for. */
  crosshair?(): void;
  /** Running text and its line ends, without the labels that a vector has placed. */
  text?(code: number): void;
}

/** `file`: as `cat` sends it to xterm, where a line feed returns the carriage. `t4002`: the Dataway's. */
export type TekDialect = 'file' | 't4002';

type Mode = 'alpha' | 'vector' | 'point' | 'special-point' | 'incremental' | 'away';
type Escape = 'none' | 'begun' | 'control' | 'string' | 'one-more';

export class TekDecoder {
  x = 0;
  y = HOME_Y;
  size = 0;
  style: number = MARK.solid;
  /** Where in the bytes of the present `write` it is, for a sink that divides a file. */
  offset = 0;
  private mode: Mode = 'alpha';
  private escape: Escape = 'none';
  private sequenceBytes = 0;
  private margin = 0;
  private beamOn = false;
  private placed = false;
  private wantsIntensity = false;
  private highY = 0;
  private lowY = 0;
  private highX = 0;
  private extra = 0;
  private hasLowY = false;

  constructor(
    private readonly sink: TekSink,
    private readonly dialect: TekDialect,
  ) {}

  get inCharacterMode(): boolean {
    return this.mode === 'alpha';
  }

  write(bytes: Uint8Array): void {
    for (this.offset = 0; this.offset < bytes.length; this.offset++) {
      const code = bytes[this.offset]! & 0x7f;
      if (this.escape !== 'none') this.continueEscape(code);
      else if (code < SPACE) this.control(code);
      else this.graphic(code);
    }
  }

  /** To character mode, at the top left. */
  home(): void {
    this.mode = 'alpha';
    this.x = this.margin = 0;
    this.y = HOME_Y;
    this.placed = false;
  }

  private graphic(code: number): void {
    if (this.mode === 'alpha') this.character(code);
    else if (this.mode === 'incremental') this.step(code);
    else if (this.wantsIntensity) this.wantsIntensity = false;
    else if (this.mode !== 'away') this.address(code);
  }

  private address(code: number): void {
    const bits = code & 0x1f;
    if (code >= 0x60) {
      if (this.hasLowY) this.extra = this.lowY;
      this.lowY = bits;
      this.hasLowY = true;
    } else if (code < 0x40) {
      if (this.hasLowY) this.highX = bits;
      else this.highY = bits;
    } else {
      const x = (this.highX << 7) | (bits << 2) | (this.extra & 3);
      const y = (this.highY << 7) | (this.lowY << 2) | ((this.extra >> 2) & 3);
      if (this.mode !== 'vector') this.sink.mark(MARK.point, x, y, 0, 0);
      else if (this.beamOn) this.sink.mark(this.style, this.x, this.y, x, y);
      this.x = x;
      this.y = y;
      this.beamOn = this.placed = true;
      this.hasLowY = false;
      this.wantsIntensity = this.mode === 'special-point';
    }
  }

  /** A blank lifts the pen, P lowers it, and the bits of a letter are east, west, north and south. */
  private step(code: number): void {
    if (code === SPACE || code === 0x50) this.beamOn = code !== SPACE;
    if (code >> 4 !== 4) return;
    const x = (this.x + (code & 1) - ((code >> 1) & 1)) & (TUBE_WIDTH - 1);
    const y = (this.y + ((code >> 2) & 1) - ((code >> 3) & 1)) & (TUBE_WIDTH - 1);
    if (this.beamOn) this.sink.mark(MARK.solid, this.x, this.y, x, y);
    this.x = x;
    this.y = y;
  }

  private character(code: number): void {
    if (code === TEK.DEL) return;
    if (code !== SPACE) this.sink.mark(MARK.character, this.x, this.y, code, this.size);
    if (!this.placed) this.sink.text?.(code);
    this.advance();
  }

  private advance(): void {
    this.x += CHARACTER_CELLS[this.size]!.width;
    if (this.x < TUBE_WIDTH) return;
    this.x = this.margin;
    this.lineFeed();
  }

  /** Nothing scrolls. From the foot of the screen, text goes on at the top of the other half. */
  private lineFeed(): void {
    this.y -= CHARACTER_CELLS[this.size]!.height;
    if (this.y >= 0) return;
    this.y = HOME_Y;
    this.margin = SECOND_MARGIN - this.margin;
    this.x = (this.x % SECOND_MARGIN) + this.margin;
  }

  private enter(mode: Mode): void {
    this.mode = mode;
    this.beamOn = this.hasLowY = false;
    this.wantsIntensity = mode === 'special-point';
  }

  private erase(): void {
    this.sink.erase();
    this.home();
    this.style = MARK.solid;
  }

  private control(code: number): void {
    if (code === TEK.ESC) this.escape = 'begun';
    else if (code === TEK.GS) this.enter('vector');
    else if (this.mode === 'away') return;
    else if (code === TEK.FS) this.enter('point');
    else if (code === TEK.RS) this.enter('incremental');
    else if (code === TEK.US) this.enter('alpha');
    else if (code === TEK.CR) this.returnCarriage();
    else if (code === TEK.CAN && this.dialect === 't4002') this.erase();
    else if (code === TEK.SOH && this.dialect === 't4002') this.home();
    // After GS, a bell makes the first vector visible.
    else if (code === TEK.BEL && this.mode === 'vector') this.beamOn = true;
    else if (code === TEK.BEL) this.sink.bell?.();
    else if (this.mode === 'alpha') this.moveCursor(code);
  }

  private returnCarriage(): void {
    this.enter('alpha');
    this.x = this.margin;
    this.placed = false;
    this.sink.text?.(TEK.CR);
  }

  private moveCursor(code: number): void {
    const { width, height } = CHARACTER_CELLS[this.size]!;
    if (code === TEK.BS) this.x = Math.max(this.margin, this.x - width);
    else if (code === TEK.HT) this.advance();
    else if (code === TEK.VT) this.y = Math.min(TUBE_HEIGHT, this.y + height);
    else if (code === TEK.LF) {
      if (this.dialect === 'file') this.returnCarriage();
      this.lineFeed();
      this.sink.text?.(code);
    }
  }

  private continueEscape(code: number): void {
    const { escape } = this;
    this.escape = 'none';
    if (escape === 'begun') return this.escaped(code);
    if (escape === 'string' && code === TEK.BEL) return;
    if (code < SPACE) return this.control(code);
    if (escape === 'one-more' || ++this.sequenceBytes > MAX_SEQUENCE_BYTES) return;
    if (escape === 'string' || code < 0x40) this.escape = escape;
    // The end of ESC [ ? 3 8 h, which brings xterm's Tektronix window back.
    else if (code === 0x68 && this.sequenceBytes === 4 && this.mode === 'away') this.enter('alpha');
  }

  private escaped(code: number): void {
    const letter = String.fromCharCode(code);
    this.sequenceBytes = 0;
    // xterm's own sequences, for its window, title, colours and character sets, draw nothing.
    if (letter === '[') this.escape = 'control';
    else if (letter === ']') this.escape = 'string';
    else if (letter === '(' || letter === ')') this.escape = 'one-more';
    else if (code === TEK.ETX) this.enter('away');
    else if (code === TEK.FF) this.erase();
    else if (code === TEK.FS) this.enter('special-point');
    else if (code === TEK.SUB) {
      this.enter('alpha');
      this.sink.crosshair?.();
    } else if (code === 0 || code === TEK.ESC) this.escape = 'begun';
    else if (code >= TEK.GS && code <= TEK.US) this.control(code);
    // For hosts that cannot send DEL, which is a low Y.
    else if (letter === '?') this.graphic(TEK.DEL);
    else if (letter >= '8' && letter <= ';') this.size = code - 0x38;
    // The same five styles come with a sharp beam, a broad one, and one that does not store.
    else if (letter >= '`' && letter <= 'w')
      this.style = (code & 7) <= MARK.longDash ? code & 7 : 0;
  }
}
