import {
  CHARACTER_CELLS,
  characterEm,
  MARK,
  MARK_DASHES,
  TUBE_HEIGHT,
  TUBE_WIDTH,
} from '../protocol/screen-marks';
import { eachMark } from './tek-marks';

const INKS = {
  tube: { ground: '#06140c', ink: '#8dffb0' },
  paper: { ground: '#ffffff', ink: '#000000' },
} as const;

/** Some viewers refuse a longer attribute. */
const MAX_PATH_PARTS = 2000;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

interface Label {
  x: number;
  y: number;
  size: number;
  text: string;
}

/** Puts a character at the end of the last label, if it stands there or one blank further on. */
function extend(label: Label | undefined, next: Label): boolean {
  if (label?.y !== next.y || label.size !== next.size) return false;
  const blanks = (next.x - label.x) / CHARACTER_CELLS[next.size]!.width - label.text.length;
  if (blanks !== 0 && blanks !== 1) return false;
  label.text += ' '.repeat(blanks) + next.text;
  return true;
}

function labelElement({ x, y, size, text }: Label): string {
  const escaped = text.replace(/[&<>]/g, (character) => ENTITIES[character]!);
  const length = text.length * CHARACTER_CELLS[size]!.width;
  return `<text x="${x}" y="${TUBE_HEIGHT - y}" font-size="${Math.round(characterEm(size))}" textLength="${length}">${escaped}</text>`;
}

function pathElements(parts: string[][], kind: number): string[] {
  const dashes = MARK_DASHES[kind]?.length
    ? ` stroke-dasharray="${MARK_DASHES[kind].join(' ')}"`
    : '';
  return parts.map((path) => `<path${dashes} d="${path.join('')}"/>`);
}

export function marksToSvg(marks: Int16Array, inks: keyof typeof INKS = 'tube'): string {
  const kinds = Array.from({ length: MARK.character }, () => ({
    end: '',
    paths: [] as string[][],
  }));
  const labels: Label[] = [];
  eachMark(marks, (kind, x, y, third, fourth) => {
    if (kind === MARK.character) {
      const label = { x, y, size: fourth, text: String.fromCharCode(third) };
      if (!extend(labels.at(-1), label)) labels.push(label);
      return;
    }
    const drawn = kinds[kind]!;
    if ((drawn.paths.at(-1)?.length ?? Infinity) >= MAX_PATH_PARTS) {
      drawn.paths.push([]);
      drawn.end = '';
    }
    const start = `${x} ${TUBE_HEIGHT - y}`;
    const end = kind === MARK.point ? start : `${third} ${TUBE_HEIGHT - fourth}`;
    drawn.paths.at(-1)!.push(`${start === drawn.end ? '' : `M${start}`}L${end}`);
    drawn.end = end;
  });
  const { ground, ink } = INKS[inks];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${TUBE_WIDTH / 4}" height="${TUBE_HEIGHT / 4}" viewBox="0 0 ${TUBE_WIDTH} ${TUBE_HEIGHT}">`,
    `<rect width="100%" height="100%" fill="${ground}"/>`,
    `<g fill="none" stroke="${ink}" stroke-width="4" stroke-linecap="round" stroke-linejoin="round">`,
    ...kinds.flatMap(({ paths }, kind) => pathElements(paths, kind)),
    '</g>',
    `<g fill="${ink}" font-family="monospace">`,
    ...labels.map(labelElement),
    '</g>',
    '</svg>\n',
  ].join('\n');
}
