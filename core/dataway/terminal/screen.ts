import { TekDecoder, type TekSink } from '../../media/tek';
import { eachMark, isVector } from '../../media/tek-marks';
import {
  CHARACTER_CELLS,
  MARK,
  type QueryArguments,
  SCREEN_POINTS,
  TUBE_WIDTH,
} from '../../protocol';
import type { ScreenView } from '../contract';
import { DisplayFile } from './display-file';
import { PenTrail } from './pen-trail';

/** The GT40's 8K words, which its three display files share. */
const DISPLAY_BYTES = 16_384;
/** Characters closer than this are on top of each other. */
const SAME_PLACE_SHIFT = 4;

interface Listener {
  text(code: number): void;
  bell(): void;
  /** A display file, numbered from 1, has no room for what was sent. */
  full(file: number, sizeBytes: number): void;
  /** A vector has gone into the first file while a person was using the light pen. */
  stroke(): void;
  /** The first file is about to be erased. */
  erasing(): void;
}

/** The T4002's storage tube, or the GT40's display files with its Tektronix simulation. */
export class Screen implements TekSink {
  readonly decoder = new TekDecoder(this, 't4002');
  readonly files: DisplayFile[];
  current = 0;
  pen = { x: SCREEN_POINTS.x / 2, y: SCREEN_POINTS.y / 2 };
  readonly trail = new PenTrail();
  /** The next read gives a key and the pen's position. */
  crosshairUp = false;
  tracking = false;
  switches = 0;
  sync = true;
  /** The GT40's hardware line type, which an erase leaves alone. */
  lineKind: number = MARK.solid;
  private erasures = 0;
  private overprinted = false;
  private readonly written = new Map<number, number>();

  constructor(
    readonly refreshed: boolean,
    private readonly listener: Listener,
  ) {
    this.files = refreshed
      ? [DISPLAY_BYTES, 0, 0].map((bytes, index) => new DisplayFile(bytes, index === 0))
      : [new DisplayFile(null, true)];
  }

  mark(kind: number, x: number, y: number, third: number, fourth: number): void {
    const file = this.files[this.current]!;
    if (!file.add(kind === MARK.solid ? this.lineKind : kind, x, y, third, fourth)) {
      return this.listener.full(this.current + 1, file.sizeBytes!);
    }
    if (this.current > 0) return;
    if (isVector(kind) && this.trail.isUsed) this.listener.stroke();
    if (kind !== MARK.character || this.overprinted) return;
    const place = (y >> SAME_PLACE_SHIFT) * TUBE_WIDTH + (x >> SAME_PLACE_SHIFT);
    this.overprinted = (this.written.get(place) ?? third) !== third;
    this.written.set(place, third);
  }

  erase(file = this.current): void {
    if (file === 0) this.listener.erasing();
    this.files[file]!.erase();
    if (file > 0) return;
    this.erasures++;
    this.overprinted = false;
    this.written.clear();
  }

  bell(): void {
    this.listener.bell();
  }

  text(code: number): void {
    this.listener.text(code);
  }

  crosshair(): void {
    this.crosshairUp = true;
  }

  /** Erases every file, and goes on at the top of the first. */
  eraseAll(): void {
    this.files.forEach((_, file) => this.erase(file));
    this.select(0);
  }

  select(file: number): void {
    this.current = file;
    this.decoder.home();
  }

  /** Files 2 and 3 start empty and off. File 1 has the rest of the space. */
  allocate(secondBytes: number, thirdBytes: number): void {
    if (!this.refreshed) return;
    [DISPLAY_BYTES - secondBytes - thirdBytes, secondBytes, thirdBytes].forEach((bytes, index) => {
      const file = this.files[index]!;
      file.sizeBytes = bytes;
      file.on = index === 0;
      if (index > 0 || file.usedBytes > bytes) this.erase(index);
    });
  }

  /** Turns off whatever modes a job has left on, such as the crosshair. Its picture stays. */
  settle(): void {
    this.tracking = this.crosshairUp = false;
    this.trail.clear();
    this.lineKind = MARK.solid;
    this.sync = true;
    if (this.current > 0 || !this.decoder.inCharacterMode) this.select(0);
  }

  /** The marks of every display file that is switched on. */
  picture(): Int16Array {
    const parts = this.files.filter(({ on }) => on).map(({ marks }) => marks.slice());
    const all = new Int16Array(parts.reduce((length, part) => length + part.length, 0));
    parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
    return all;
  }

  /** The characters that can be seen, row by row from the top. */
  rows(): string[] {
    const rows = new Map<number, string[]>();
    eachMark(this.picture(), (kind, x, y, code, size) => {
      if (kind !== MARK.character) return;
      if (!rows.has(y)) rows.set(y, []);
      rows.get(y)![Math.round(x / CHARACTER_CELLS[size]!.width)] = String.fromCharCode(code);
    });
    return [...rows]
      .sort(([a], [b]) => b - a)
      .map(([, row]) => Array.from(row, (character) => character ?? ' ').join(''));
  }

  view(seen: QueryArguments<'terminalFace'>['seen']): ScreenView {
    const { current, erasures, overprinted, switches, sync, decoder } = this;
    const { x, y, size } = decoder;
    return {
      current,
      erasures,
      overprinted,
      switches,
      sync,
      files: this.files.map((file, index) => file.view(seen[index])),
      cursor: decoder.inCharacterMode ? { x, y, size } : null,
      pen: this.tracking || this.crosshairUp ? this.pen : null,
    };
  }
}
