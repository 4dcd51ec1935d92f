import type { ListingView } from './views';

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

/** A whole listing as plain text. */
export function printListing({ job, sections }: ListingView): string[] {
  return [
    `**** JOB ${job.number} ${job.name} **** ${job.summary}`,
    ...sections.flatMap(({ title, lines }) => ['', `---- ${title} ----`, ...printLines(lines)]),
  ];
}
