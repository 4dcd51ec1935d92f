import { MARK, MARK_WORDS } from '../protocol/screen-marks';

const FIRST_CAPACITY = 256;

/** Gathers the marks of a picture as they are drawn. */
export class Marks {
  count = 0;
  private words = new Int16Array(FIRST_CAPACITY * MARK_WORDS);

  add(kind: number, x: number, y: number, third: number, fourth: number): void {
    const at = this.count++ * MARK_WORDS;
    if (at === this.words.length) {
      const larger = new Int16Array(2 * at);
      larger.set(this.words);
      this.words = larger;
    }
    const { words } = this;
    words[at] = kind;
    words[at + 1] = x;
    words[at + 2] = y;
    words[at + 3] = third;
    words[at + 4] = fourth;
  }

  /** It returns a copy, which later drawing does not change. */
  slice(from = 0, to = this.count): Int16Array {
    return this.words.slice(from * MARK_WORDS, Math.min(to, this.count) * MARK_WORDS);
  }

  dropOldest(count: number): void {
    this.words.copyWithin(0, count * MARK_WORDS, this.count * MARK_WORDS);
    this.count -= count;
  }
}

export type MarkVisitor = (
  kind: number,
  x: number,
  y: number,
  third: number,
  fourth: number,
) => void;

export function eachMark(marks: Int16Array, visit: MarkVisitor): void {
  for (let at = 0; at < marks.length; at += MARK_WORDS) {
    visit(marks[at]!, marks[at + 1]!, marks[at + 2]!, marks[at + 3]!, marks[at + 4]!);
  }
}

export const isVector = (kind: number): boolean => kind < MARK.point;
