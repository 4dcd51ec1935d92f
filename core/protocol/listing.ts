import type { JobView, ListingView } from './views';

/** An 11-inch form has 66 lines, of which three at each end stay clear of the fold. */
export const PRINT_ROWS = 60;
export const PRINT_COLUMNS = 132;
export const MAX_FORMS_AT_A_TIME = 25;

/** Each text struck on one line of a form: none for a skipped line, several for an overprint. */
export type FormRow = string[];

/** Where a form begins in its section: the id of a line, and a column if a long line ran on to it. */
export interface FormStart {
  line: number;
  column: number;
}

export const SECTION_START: FormStart = { line: 0, column: 0 };

export interface SectionView {
  id: number;
  title: string;
  /** While this stays the same, the section only grows, so what was read of it still holds. */
  edition: string;
  /** The id of its last line. */
  lastLine: number;
}

/** A listing without its lines. */
export interface OutlineView {
  job: JobView;
  sections: SectionView[];
}

/** Some consecutive forms of a section, without their text. */
export interface LayoutView {
  forms: {
    start: FormStart;
    /** How many of its lines are used. */
    depth: number;
    matches: [row: number, column: number][];
  }[];
  /** Null at the end of the section. */
  next: FormStart | null;
}

/** Some consecutive lines of a section, each with its carriage control. */
export interface LinesView {
  lines: string[];
  /** The id of the line that follows; null at the end of the section. */
  next: number | null;
}

const BLANK_LINES_BEFORE: Record<string, number> = { '0': 1, '-': 2 };

/** Plain text cannot print twice in one place, so the first character to be struck there stays. */
function overprint(under: string, over: string): string {
  const width = Math.max(under.length, over.length);
  return Array.from(under.padEnd(width), (one, column) =>
    one === ' ' ? (over[column] ?? ' ') : one,
  ).join('');
}

/** Obeys ASA carriage control. A new page, unless it is the first, starts with a form feed. */
export class Carriage {
  /** The line under the hammers, which the next may yet overprint. */
  private held: { feed: string; text: string } | null = null;
  private atTop = true;

  /** `emit` is given each line of plain text once the paper has moved past it. */
  constructor(private readonly emit: (line: string) => void) {}

  print(line: string): void {
    const [control = ' ', text] = [line[0], line.slice(1)];
    if (control === '+' && this.held) {
      this.held.text = overprint(this.held.text, text);
      return;
    }
    this.release();
    for (let left = BLANK_LINES_BEFORE[control] ?? 0; left > 0; left--) this.emit('');
    this.held = { feed: control === '1' && !this.atTop ? '\f' : '', text };
    this.atTop = false;
  }

  /** Gives up the last line, so that nothing more can overprint it. */
  release(): void {
    if (this.held) this.emit(this.held.feed + this.held.text);
    this.held = null;
  }
}

export function printLines(lines: readonly string[]): string[] {
  const printed: string[] = [];
  const carriage = new Carriage((line) => printed.push(line));
  for (const line of lines) carriage.print(line);
  carriage.release();
  return printed;
}

export function listingHeading({ number, name, summary }: JobView): string {
  return `**** JOB ${number} ${name} **** ${summary}`;
}

export function sectionHeading(title: string): string[] {
  return ['', `---- ${title} ----`];
}

/** A whole listing as plain text. */
export function printListing({ job, sections }: ListingView): string[] {
  return [
    listingHeading(job),
    ...sections.flatMap(({ title, lines }) => [...sectionHeading(title), ...printLines(lines)]),
  ];
}
