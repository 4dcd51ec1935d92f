import { eachMark, isVector } from '../../media/tek-marks';
import type { Os } from '../../os/os';
import { SECOND } from '../../protocol';
import { Setting } from '../../store/setting';
import type { DisplayFile } from './display-file';

/** A drawing is stored this long after a stroke, and not after every one. */
const STORE_DELAY_US = SECOND;

/** The last picture that a person drew with the light pen. It outlasts an erase and a power cut. */
export class KeptDrawing {
  private readonly vectors: Setting<number[]>;
  private isShown = false;
  /** Set while strokes have yet to be stored. */
  private stopWaiting: (() => void) | null = null;

  constructor(
    private readonly os: Os,
    private readonly file: DisplayFile,
  ) {
    this.vectors = new Setting<number[]>(os.store, 'dataway.drawing', []);
  }

  get canRedraw(): boolean {
    return !this.isShown && this.vectors.value.length > 0;
  }

  /** Called when the light pen has added a vector to the display file. */
  strokeAdded(): void {
    this.isShown = true;
    this.stopWaiting ??= this.os.clock.after(STORE_DELAY_US, () => this.store());
  }

  beforeErase(): void {
    if (this.stopWaiting) this.store();
    this.isShown = false;
  }

  /** Adds the kept drawing to the display file. Returns false if there is room for only a part of it. */
  redraw(): boolean {
    let fits = true;
    eachMark(Int16Array.from(this.vectors.value), (...mark) => {
      fits &&= this.file.add(...mark);
    });
    this.isShown = true;
    return fits;
  }

  private store(): void {
    this.stopWaiting?.();
    this.stopWaiting = null;
    const words: number[] = [];
    eachMark(this.file.marks.slice(), (...mark) => {
      if (isVector(mark[0])) words.push(...mark);
    });
    this.vectors.value = words;
  }
}
