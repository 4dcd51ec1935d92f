import { printableText } from '../../media/ebcdic';
import { formatJulian, formatTime } from '../../protocol/time';
import type { Compilation, Diagnostic, ProgramUnit } from '../api';
import { hex } from './printer';

export interface ListingOptions {
  /** The compiler's name, at the head of each page. */
  readonly title: string;
  readonly nowUs: number;
  readonly source: boolean;
  readonly map: boolean;
  readonly linesPerPage: number;
  /** The options in effect, as the listing prints them. */
  readonly inEffect: string;
}

/** The carriage control, the line and statement numbers, and the blanks after them. */
const MARGIN = 16;
const MESSAGE_COLUMNS = 110;
const MAP_ENTRIES_PER_LINE = 4;

/** Neither a comment, a blank card nor a continuation. */
function startsStatement(card: string): boolean {
  return /^[^Cc*].{4}[ 0]/.test(card) && card.slice(0, 72).trim() !== '';
}

function wrap(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${MESSAGE_COLUMNS - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}

/** A dollar sign under each fault, as the G compiler marked them, and then the messages. */
function* diagnosticLines(diagnostics: readonly Diagnostic[]): Generator<string> {
  if (diagnostics.length === 0) return;
  const marks: string[] = [];
  for (const { column } of diagnostics) marks[column - 1] = '$';
  yield ' '.repeat(MARGIN) + Array.from(marks, (mark) => mark ?? ' ').join('');
  for (const [index, { iey, line, column, message }] of diagnostics.entries()) {
    const number = String(index + 1).padStart(2, '0');
    yield ` ********* ${number})  ${iey}  (LINE ${line}, COLUMN ${column})`;
    for (const part of wrap(message)) yield ' '.repeat(MARGIN) + part;
  }
}

function* table(heading: string, entries: readonly string[]): Generator<string> {
  if (entries.length === 0) return;
  yield `0${heading}`;
  for (let at = 0; at < entries.length; at += MAP_ENTRIES_PER_LINE) {
    const row = entries.slice(at, at + MAP_ENTRIES_PER_LINE);
    yield `    ${row.map((entry) => entry.padEnd(28)).join('')}`.trimEnd();
  }
}

function* storageMap(unit: ProgramUnit): Generator<string> {
  const entries = (block: string | null, wanted = [false, true]) =>
    unit.variables
      .filter((variable) => variable.block === block && wanted.includes(variable.isArray))
      .sort((a, b) => a.offset - b.offset)
      .map(({ name, type, offset }) => {
        return `${name.padEnd(8)} ${`${type[0]}*${type.slice(1)}`.padEnd(4)} ${hex(offset, 6)}`;
      });
  for (const { name, sizeBytes } of unit.commonBlocks) {
    yield* table(`COMMON BLOCK /${name}/ MAP    SIZE ${hex(sizeBytes, 1)}`, entries(name));
  }
  yield* table('SUBPROGRAMS CALLED', unit.externals);
  yield* table('SCALAR MAP', entries(null, [false]));
  yield* table('ARRAY MAP', entries(null, [true]));
}

function* unitLines(
  unit: ProgramUnit,
  faults: Map<number, Diagnostic[]>,
  options: ListingOptions,
): Generator<string> {
  let statements = 0;
  let diagnostics = 0;
  for (const [index, bytes] of unit.cards.entries()) {
    const line = unit.firstLine + index;
    const card = printableText(bytes);
    const isn = startsStatement(card) ? String(++statements).padStart(4, '0') : '';
    const here = faults.get(line) ?? [];
    faults.delete(line);
    diagnostics += here.length;
    if (!options.source && here.length === 0) continue;
    yield `${String(line).padStart(7)}${isn.padStart(6)}   ${card}`.trimEnd();
    yield* diagnosticLines(here);
  }
  if (options.map) yield* storageMap(unit);
  yield `0*OPTIONS IN EFFECT*  ${options.inEffect}`;
  yield ` *STATISTICS*  SOURCE STATEMENTS = ${statements}, DATA SIZE = ${unit.sizeBytes}`;
  yield ` *STATISTICS*  ${diagnostics || 'NO'} DIAGNOSTIC${diagnostics === 1 ? '' : 'S'} GENERATED`;
}

function* paginate(lines: Iterable<string>, name: string, options: ListingOptions) {
  const when = `DATE = ${formatJulian(options.nowUs)}   ${formatTime(options.nowUs)}`;
  let page = 0;
  let linesLeft = 0;
  for (const line of lines) {
    if (linesLeft <= 0) {
      const number = String(++page).padStart(4, '0');
      yield `1${options.title.padEnd(40)}${name.padEnd(18)}${when.padEnd(34)}PAGE ${number}`;
      yield '0  LINE   ISN';
      linesLeft = options.linesPerPage;
    }
    yield line;
    linesLeft -= line.startsWith('0') ? 2 : 1;
  }
}

/** Lines with carriage control. Each program unit starts a page. */
export function* sourceListing(
  { units, diagnostics, conditionCode }: Compilation,
  options: ListingOptions,
): Generator<string> {
  const faults = new Map<number, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    faults.set(diagnostic.line, [...(faults.get(diagnostic.line) ?? []), diagnostic]);
  }
  for (const unit of units) yield* paginate(unitLines(unit, faults, options), unit.name, options);
  for (const outsideAnyUnit of faults.values()) yield* diagnosticLines(outsideAnyUnit);
  yield diagnostics.length === 0
    ? '0*STATISTICS*  NO DIAGNOSTICS THIS STEP'
    : `0*STATISTICS*  ${diagnostics.length} THIS STEP, HIGHEST SEVERITY CODE IS ${conditionCode}`;
}
