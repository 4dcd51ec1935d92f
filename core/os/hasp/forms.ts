/** Lays a section of a listing out on fanfold forms as a line printer would. */

import { type FormRow, type FormStart, PRINT_COLUMNS, PRINT_ROWS } from '../../protocol';

/**
 * Once a line has been overprinted this often it is black, so further printing goes on the next
 * line.
 */
const MAX_STRIKES = 16;

/** Lines skipped before printing. As on the printer, an unknown code spaces one line. */
const SKIPS: Record<string, number> = { '0': 1, '-': 2 };

export interface SpoolLine {
  id: number;
  /** Column 1 is ASA carriage control. */
  text: string;
}

export interface Form {
  start: FormStart;
  rows: FormRow[];
}

/**
 * The forms from one that is known to begin at `from`. `lines` must begin with that form's first line,
 * and is read no further than is needed.
 */
export function* layOut(lines: Iterable<SpoolLine>, from: FormStart): Generator<Form> {
  let form: Form = { start: from, rows: [] };
  function* eject(line: number, column: number): Generator<Form> {
    yield form;
    form = { start: { line, column }, rows: [] };
  }

  for (const { id, text: whole } of lines) {
    // If we start at a later form, its first line's carriage control was obeyed on the form before.
    const resumed = id === from.line;
    const control = resumed ? ' ' : whole.charAt(0);
    const text = whole.slice(1).trimEnd();
    const skip = SKIPS[control] ?? 0;
    const overprint = control === '+' && (form.rows.at(-1)?.length ?? MAX_STRIKES) < MAX_STRIKES;
    const isFull = form.rows.length + skip >= PRINT_ROWS && !overprint;
    if (isFull || (control === '1' && form.rows.length > 0)) yield* eject(id, 0);
    else for (let skipped = 0; skipped < skip; skipped++) form.rows.push([]);

    // A real printer drops what is past its last column. Here it runs on, so nothing is hidden.
    const first = resumed ? from.column : 0;
    for (let column = first; column === first || column < text.length; column += PRINT_COLUMNS) {
      const strike = text.slice(column, column + PRINT_COLUMNS);
      if (overprint && column === 0) form.rows.at(-1)!.push(strike);
      else {
        if (form.rows.length === PRINT_ROWS) yield* eject(id, column);
        form.rows.push([strike]);
      }
    }
  }
  if (form.rows.length > 0) yield form;
}

/** Makes the search for `wanted` on a form, in any case and in reading order. It is text, not a pattern. */
export function searchFor(wanted: string): (rows: FormRow[]) => [row: number, column: number][] {
  if (wanted.trim() === '') return () => [];
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  return (rows) =>
    rows.flatMap((strikes, row) => {
      // A line struck twice to make it bold is still one place.
      const columns = new Set<number>();
      for (const text of strikes)
        for (const { index } of text.matchAll(pattern)) columns.add(index);
      return [...columns].sort((a, b) => a - b).map((column): [number, number] => [row, column]);
    });
}
