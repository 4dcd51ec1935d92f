import { type ChartHeader, encodeChart } from '../../media/fax';
import { GLYPH_HEIGHT, GLYPH_WIDTH, glyphRows } from './font';

export interface Pen {
  /** In dots. */
  weight: number;
  /** The length of a dash and of the gap after it; 0 for a solid line. */
  dash: number;
}

/** A chart that is being drawn. Positions are dots from the bottom left; what is off the sheet is cut. */
export class Sheet {
  pen: Pen = { weight: 1, dash: 0 };
  /** How many dots have been touched, for charging CPU time. */
  work = 0;
  private readonly dots: Uint8Array;
  private travelled = 0;

  constructor(readonly header: ChartHeader) {
    this.dots = new Uint8Array(header.width * header.lines);
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    const { weight, dash } = this.pen;
    const steps = Math.max(1, Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0))));
    const [first, last] = this.visibleSteps(x0, y0, x1, y1, steps);
    const stride = Math.hypot(x1 - x0, y1 - y0) / steps;
    for (let step = first; step <= last; step++) {
      if (dash > 0 && (this.travelled + step * stride) % (2 * dash) >= dash) continue;
      const [x, y] = [x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps];
      this.fill(
        Math.round(x - (weight - 1) / 2),
        Math.round(y - (weight - 1) / 2),
        weight,
        weight,
        1,
      );
    }
    this.travelled = dash > 0 ? (this.travelled + steps * stride) % (2 * dash) : 0;
  }

  /** From its bottom left corner, on a cleared ground. A character is 6 by 7 dots times `scale`. */
  text(x: number, y: number, scale: number, text: string): void {
    const [left, bottom] = [Math.round(x), Math.round(y)];
    const pitch = (GLYPH_WIDTH + 1) * scale;
    this.fill(
      left - scale,
      bottom - scale,
      text.length * pitch + scale,
      (GLYPH_HEIGHT + 2) * scale,
      0,
    );
    [...text].forEach((character, place) =>
      glyphRows(character).forEach((row, fromTop) => {
        for (let column = row.indexOf('#'); column >= 0; column = row.indexOf('#', column + 1)) {
          this.fill(
            left + place * pitch + column * scale,
            bottom + (GLYPH_HEIGHT - 1 - fromTop) * scale,
            scale,
            scale,
            1,
          );
        }
      }),
    );
  }

  centredText(x: number, y: number, scale: number, text: string): void {
    this.text(
      x - (text.length * (GLYPH_WIDTH + 1) * scale) / 2,
      y - (GLYPH_HEIGHT * scale) / 2,
      scale,
      text,
    );
  }

  encode(): Uint8Array {
    return encodeChart(this.header, this.dots);
  }

  /** The range of a line's steps that can be on the sheet, so that a huge line costs no more. */
  private visibleSteps(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    steps: number,
  ): [number, number] {
    const wide = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
    const [from, to, size] = wide ? [x0, x1, this.header.width] : [y0, y1, this.header.lines];
    if (from === to) return [0, 0];
    const margin = this.pen.weight;
    const ends = [-margin, size + margin].map((edge) => ((edge - from) / (to - from)) * steps);
    const first = Math.max(0, Math.floor(Math.min(...ends)));
    return steps > Number.MAX_SAFE_INTEGER / 2
      ? [1, 0]
      : [first, Math.min(steps, Math.ceil(Math.max(...ends)))];
  }

  private fill(x: number, y: number, width: number, height: number, colour: 0 | 1): void {
    const { width: across, lines } = this.header;
    const [left, right] = [Math.max(0, x), Math.min(across, x + width)];
    for (let row = Math.max(0, y); row < Math.min(lines, y + height) && left < right; row++) {
      const start = (lines - 1 - row) * across;
      for (let at = start + left; at < start + right; at++) this.dots[at] = colour;
      this.work += right - left;
    }
  }
}
