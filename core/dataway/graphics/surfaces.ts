/** The two places that a plot can go. Positions are in inches. */

import { TEK } from '../../media/tek';
import { Marks } from '../../media/tek-marks';
import { AddressWriter, marksToTek } from '../../media/tek-writer';
import { Abend } from '../../os/abend';
import { CHARACTER_CELLS, GRID_PER_POINT, MARK, SCREEN_POINTS } from '../../protocol';
import { marked, MAX_WRITE_BYTES } from '../codes';
import type { PlotView } from '../contract';
import { type Box, clip, isInside, type Point } from './geometry';

export const POINTS_PER_INCH = 68.75;
const LABEL_SIZE = 0;
export const LABEL_CHARACTER_INCHES =
  CHARACTER_CELLS[LABEL_SIZE].width / GRID_PER_POINT / POINTS_PER_INCH;

export interface Surface {
  move(to: Point): void;
  line(from: Point, to: Point): void;
  label(at: Point, text: string): void;
}

/** The area, in inches, whose places round to a point that is on the screen. */
const SCREEN: Box = {
  left: -0.49 / POINTS_PER_INCH,
  bottom: -0.49 / POINTS_PER_INCH,
  right: (SCREEN_POINTS.x - 0.51) / POINTS_PER_INCH,
  top: (SCREEN_POINTS.y - 0.51) / POINTS_PER_INCH,
};

const toGrid = (inches: number): number => Math.round(inches * POINTS_PER_INCH) * GRID_PER_POINT;

/** Tektronix bytes, held until there are enough for a write. */
export class Display implements Surface {
  private bytes: number[] = [];
  private readonly addresses = new AddressWriter();
  /** Where the beam will be when the bytes have gone, if in vector mode. */
  private beamX = -1;
  private beamY = -1;

  get waitingBytes(): number {
    return this.bytes.length;
  }

  /** The terminal's mode and position are no longer known. */
  forget(): void {
    this.beamX = -1;
    this.addresses.forget();
  }

  control(...codes: number[]): void {
    this.bytes.push(...codes);
    this.forget();
  }

  /** Takes as many of the waiting bytes as one write can carry. */
  take(): Uint8Array {
    return marked(this.bytes.splice(0, MAX_WRITE_BYTES));
  }

  move(to: Point): void {
    if (isInside(to, SCREEN)) this.reach(to);
  }

  line(from: Point, to: Point): void {
    const seen = clip(from, to, SCREEN);
    if (!seen) return;
    this.reach(seen[0]);
    this.address(seen[1]);
  }

  label(at: Point, text: string): void {
    if (!isInside(at, SCREEN)) return;
    this.reach(at);
    this.control(TEK.US, ...Buffer.from(text, 'latin1'));
  }

  private reach(point: Point): void {
    if (toGrid(point.x) === this.beamX && toGrid(point.y) === this.beamY) return;
    this.bytes.push(TEK.GS);
    this.address(point);
  }

  private address({ x, y }: Point): void {
    this.addresses.append(this.bytes, (this.beamX = toGrid(x)), (this.beamY = toGrid(y)));
  }
}

interface FinishedPlot extends Pick<PlotView, 'vectors' | 'widthInches' | 'heightInches'> {
  travelInches: number;
  stream: Uint8Array;
}

/** A plot on the roll of paper of a pen plotter. */
const PAPER: Box = { left: 0, bottom: 0, right: 120, top: 30 };
const MAX_PLOT_STROKES = 500_000;

/** A plot for the batch plotter. */
export class Drawing implements Surface {
  private readonly lines: number[] = [];
  private readonly labels: (Point & { text: string })[] = [];
  private readonly extent = { x: 0, y: 0 };
  private travelInches = 0;

  get isEmpty(): boolean {
    return this.lines.length + this.labels.length === 0;
  }

  move(): void {}

  line(from: Point, to: Point): void {
    const seen = clip(from, to, PAPER);
    if (!seen) return;
    const [start, end] = seen;
    this.reach(start);
    this.reach(end);
    this.lines.push(start.x, start.y, end.x, end.y);
    this.travelInches += Math.hypot(end.x - start.x, end.y - start.y);
  }

  label(at: Point, text: string): void {
    if (!isInside(at, PAPER)) return;
    const { x, y } = at;
    this.reach({ x: x + text.length * LABEL_CHARACTER_INCHES, y: y + LABEL_CHARACTER_INCHES });
    this.labels.push({ x, y, text });
  }

  /** At the screen's scale, or reduced until it fits the screen. */
  finish(): FinishedPlot {
    const { lines, extent, travelInches } = this;
    const scale =
      GRID_PER_POINT *
      Math.min(POINTS_PER_INCH, (SCREEN_POINTS.x - 1) / extent.x, (SCREEN_POINTS.y - 1) / extent.y);
    const marks = new Marks();
    const grid = (inches: number): number => Math.round(inches * scale);
    for (let at = 0; at < lines.length; at += 4) {
      const [x, y, toX, toY] = lines.slice(at, at + 4).map(grid);
      marks.add(MARK.solid, x!, y!, toX!, toY!);
    }
    const { width } = CHARACTER_CELLS[LABEL_SIZE];
    for (const { x, y, text } of this.labels) {
      const left = Math.min(grid(x), SCREEN_POINTS.x * GRID_PER_POINT - width * text.length);
      [...Buffer.from(text, 'latin1')].forEach((code, index) =>
        marks.add(MARK.character, left + index * width, grid(y), code, LABEL_SIZE),
      );
    }
    return {
      widthInches: extent.x,
      heightInches: extent.y,
      travelInches,
      vectors: lines.length / 4,
      stream: marksToTek(marks.slice()),
    };
  }

  private reach({ x, y }: Point): void {
    if (this.lines.length / 4 + this.labels.length >= MAX_PLOT_STROKES) {
      throw new Abend('S722', `one plot for the batch plotter has ${MAX_PLOT_STROKES} strokes`);
    }
    this.extent.x = Math.max(this.extent.x, x);
    this.extent.y = Math.max(this.extent.y, y);
  }
}
