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
export function printLines(lines: readonly string[]): string[] {
  const printed: string[] = [];
  for (const line of lines) {
    const [control = ' ', text] = [line[0], line.slice(1)];
    if (control === '+' && printed.length > 0) {
      const under = printed.pop()!;
      const feed = under.startsWith('\f') ? '\f' : '';
      printed.push(feed + overprint(under.slice(feed.length), text));
      continue;
    }
    printed.push(...Array<string>(BLANK_LINES_BEFORE[control] ?? 0).fill(''));
    printed.push(control === '1' && printed.length > 0 ? `\f${text}` : text);
  }
  return printed;
}

/** A whole listing as plain text. */
export function printListing({ job, sections }: ListingView): string[] {
  return [
    `**** JOB ${job.number} ${job.name} **** ${job.summary}`,
    ...sections.flatMap(({ title, lines }) => ['', `---- ${title} ----`, ...printLines(lines)]),
  ];
}
