import { isVector, Marks } from '../../media/tek-marks';
import { CHARACTER_CELLS, MARK } from '../../protocol';
import type { DisplayFileView } from '../contract';

/** A long vector, or a move, is two of the display processor's words. */
const VECTOR_BYTES = 4;
/** A storage tube has no limit, so beyond this its oldest marks fade. */
const MAX_MARKS = 1_000_000;
const MAX_MARKS_PER_VIEW = 250_000;

/** One of the GT40's display files. A storage tube's whole picture is one too, with no limit on its size. */
export class DisplayFile {
  marks = new Marks();
  usedBytes = 0;
  private epoch = 1;
  private beamX = -1;
  private beamY = -1;

  constructor(
    public sizeBytes: number | null,
    public on: boolean,
  ) {}

  /** Returns false if there is no room for it. */
  add(kind: number, x: number, y: number, third: number, fourth: number): boolean {
    if (this.sizeBytes !== null) {
      const move = x === this.beamX && y === this.beamY ? 0 : VECTOR_BYTES;
      const bytes = move + (kind === MARK.character ? 1 : isVector(kind) ? VECTOR_BYTES : 0);
      if (this.usedBytes + Math.max(bytes, 1) > this.sizeBytes) return false;
      this.usedBytes += Math.max(bytes, 1);
      const width = kind === MARK.character ? CHARACTER_CELLS[fourth]!.width : 0;
      this.beamX = isVector(kind) ? third : x + width;
      this.beamY = isVector(kind) ? fourth : y;
    } else if (this.marks.count === MAX_MARKS) {
      this.marks.dropOldest(MAX_MARKS / 4);
      this.epoch++;
    }
    this.marks.add(kind, x, y, third, fourth);
    return true;
  }

  erase(): void {
    this.marks = new Marks();
    this.usedBytes = 0;
    this.beamX = this.beamY = -1;
    this.epoch++;
  }

  view(seen: { epoch: number; marks: number } | undefined): DisplayFileView {
    const { epoch, marks, on, usedBytes, sizeBytes } = this;
    const from = seen?.epoch === epoch && seen.marks <= marks.count ? seen.marks : 0;
    return {
      epoch,
      from,
      on,
      total: marks.count,
      marks: marks.slice(from, from + MAX_MARKS_PER_VIEW),
      space: sizeBytes === null ? null : { usedBytes, sizeBytes },
    };
  }
}
