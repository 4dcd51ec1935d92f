/**
 * What a Tektronix stream leaves on a screen. A picture is a run of marks, each of five numbers:
 * its kind, x and y, and then a vector's far end, or a character's ASCII code and size. Positions
 * are on the 4014's grid of 4096, upwards from the bottom left.
 */

export const MARK_WORDS = 5;

/** The kinds below `point` are vectors, in the order of the 4014's line styles. */
export const MARK = {
  solid: 0,
  dotted: 1,
  dotDash: 2,
  shortDash: 3,
  longDash: 4,
  point: 5,
  character: 6,
} as const;

export const TUBE_WIDTH = 4096;
/** The 780 rows that the glass is made for, and the few above them that files use. */
export const TUBE_HEIGHT = 3136;
/** The Dataway's terminals address 1024 points by 768, each of this many grid units. */
export const GRID_PER_POINT = 4;
export const SCREEN_POINTS = { x: 1024, y: 768 } as const;

/** The lengths of the dashes and gaps of each kind of vector. */
export const MARK_DASHES: readonly (readonly number[])[] = [
  [],
  [4, 16],
  [48, 18, 4, 18],
  [20, 20],
  [64, 24],
];

/** The four sizes of character, from 74 on a line to 133. */
export const CHARACTER_CELLS = [
  { width: 56, height: 88 },
  { width: 51, height: 82 },
  { width: 34, height: 53 },
  { width: 31, height: 48 },
] as const;

/** A monospaced face is 0.6 em wide. */
export const characterEm = (size: number): number => CHARACTER_CELLS[size]!.width / 0.6;

export const MAX_TEK_FILE_BYTES = 16 * 1024 * 1024;
