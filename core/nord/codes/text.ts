/** Text on its way in from a keyboard or a host, to be lines of printable ASCII. */

const TAB_COLUMNS = 8;
export const MAX_LINE_CHARACTERS = 1024;

/** What word processors put in place of what was typed. */
const LOOK_ALIKES: [RegExp, string][] = [
  [/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' '],
  [/[\u200b-\u200f\u2060\ufeff\u00ad\f]/g, ''],
  [/[\u2018\u2019]/g, "'"],
  [/[\u201c\u201d]/g, '"'],
  [/[\u2010-\u2015\u2212]/g, '-'],
];

/** Expands tabs, restores look-alikes and drops trailing blanks. */
export function plainLine(line: string): string {
  return LOOK_ALIKES.reduce((text, [pattern, plain]) => text.replace(pattern, plain), line)
    .split('\t')
    .reduce((text, next) => text + ' '.repeat(TAB_COLUMNS - (text.length % TAB_COLUMNS)) + next)
    .trimEnd();
}

/** Why the NORD cannot hold a plain line, or null if it can. */
export function lineProblem(line: string): string | null {
  const found = /[^ -~]/u.exec(line);
  if (found) {
    const code = found[0].codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    const shown = /\p{C}/u.test(found[0]) ? `U+${code}` : found[0];
    return `column ${found.index + 1} has ${shown}, which is not printable ASCII`;
  }
  return line.length > MAX_LINE_CHARACTERS
    ? `it has ${line.length} characters, and a line holds ${MAX_LINE_CHARACTERS}`
    : null;
}
