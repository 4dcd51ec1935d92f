/** A line's own indent, or the time and console that begin a line of the log. */
const MARGIN = /^(\d\d:\d\d:\d\d \S+)? */;

/** Breaks a line between words, and keeps its margin. A word too long for a row is left whole. */
export function wrap(line: string, columns: number): string[] {
  const margin = ' '.repeat(Math.min(MARGIN.exec(line)![0].length, columns >> 1));
  const rows = [];
  let rest = line.trimEnd();
  while (rest.length > columns) {
    const space = rest.lastIndexOf(' ', columns);
    if (space <= margin.length) break;
    rows.push(rest.slice(0, space).trimEnd());
    rest = margin + rest.slice(space).trimStart();
  }
  return [...rows, rest];
}
