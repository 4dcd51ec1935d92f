/**
 * Lays out FORTRAN that is written with no margins, a statement to a line. A statement's number goes
 * in columns 1 to 5 and its text starts in column 7, on as many cards as it needs. A line that starts
 * with `+` continues the one before. Comments, JCL and empty lines stay as they are, and so does
 * whatever follows a `|` at the start of a line.
 */
export function layOut(...lines: string[]): string {
  return lines
    .flatMap((line) => line.split(/\n */))
    .map(cardsFor)
    .join('\n');
}

function cardsFor(line: string): string {
  if (line.startsWith('|')) return line.slice(1);
  if (/^(\/|C (?!=)|$)/.test(line)) return line;
  if (line.startsWith('+')) return `     ${line}`;
  const [, label = '', text = ''] = /^(?:(\d{1,5}) )?(.*)$/.exec(line)!;
  return label.padEnd(6) + (text.match(/.{1,66}/g) ?? []).join('\n     +');
}
