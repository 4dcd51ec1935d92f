import { decodeText } from '../../media/ebcdic';
import { type CodePage, formatTime, type ListingView } from '../../protocol';
import type { Clock } from '../../sim/clock';
import type { Store } from '../../store/store';
import type { SpoolLine } from './forms';

const JOB_LOG = 'Job log';
const MESSAGES = 'JCL and system messages';
const EBCDIC_BLANK = Uint8Array.of(0x40);

const LINES_READ_TOGETHER = 128;
/** How many discarded lines are deleted for each line that is written. */
const SWEPT_LINES = 4;

function asText(line: string | Uint8Array, codePage: CodePage): string {
  const text = typeof line === 'string' ? line : decodeText(line, codePage);
  // A printer leaves a blank for a control character. Left in, one could also upset a terminal.
  const printed = text.slice(1).replace(/\p{Cc}/gu, ' ');
  return text.charAt(0) + printed.trimEnd();
}

interface SectionOutline {
  id: number;
  title: string;
  firstLine: number;
  lastLine: number;
}

/**
 * Each job's printed output. It stays after printing, as paper would, until the job is purged.
 *
 * Deleting a long listing would hold the host up. So a discarded section is only taken from its job,
 * and later writes delete its lines faster than they add their own.
 */
export class Spool {
  /** Whether there may be a discarded section to delete. */
  private littered = false;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {}

  beginJob(job: number): void {
    for (const title of [JOB_LOG, MESSAGES]) this.beginSection(job, null, title);
  }

  beginSection(job: number, step: number | null, title: string): number {
    const sql = 'INSERT INTO spool_sections (job, step, title) VALUES (?, ?, ?)';
    this.littered = true;
    return this.store.run(sql, job, step, title);
  }

  /** `line` starts with its carriage control. */
  append(section: number, line: string | Uint8Array): void {
    this.store.run('INSERT INTO spool_lines (section, line) VALUES (?, ?)', section, line);
    if (this.littered) this.sweep();
  }

  logLine(job: number, text: string): void {
    this.append(this.section(job, JOB_LOG), ` ${formatTime(this.clock.nowUs)}  ${text}`);
  }

  message(job: number, text: string | Uint8Array): void {
    const line = typeof text === 'string' ? ` ${text}` : Buffer.concat([EBCDIC_BLANK, text]);
    this.append(this.section(job, MESSAGES), line);
  }

  discard(job: number): void {
    this.store.run('UPDATE spool_sections SET job = NULL WHERE job = ?', job);
  }

  /** Discards a step's SYSOUT before the step is run again. */
  discardStep(job: number, step: number): void {
    this.store.run('UPDATE spool_sections SET job = NULL WHERE job = ? AND step = ?', job, step);
  }

  lineCount(job: number): number {
    return this.store.value(
      'SELECT count(*) FROM spool_lines WHERE section IN (SELECT id FROM spool_sections WHERE job = ?)',
      job,
    )!;
  }

  /** The sections that have any line. A line's id is greater than that of every line above it. */
  outline(job: number): SectionOutline[] {
    return this.store.all(
      `SELECT * FROM (SELECT id, title,
         (SELECT min(id) FROM spool_lines WHERE section = sections.id) AS first_line,
         (SELECT max(id) FROM spool_lines WHERE section = sections.id) AS last_line
       FROM spool_sections AS sections WHERE job = ?) WHERE first_line IS NOT NULL ORDER BY id`,
      job,
    );
  }

  /** A section's lines from the one with this id, or the next. Few are read ahead. */
  *lines(section: number, fromLine: number, codePage: CodePage): Generator<SpoolLine> {
    for (let next = fromLine; ;) {
      const rows = this.store.all<{ id: number; line: string | Uint8Array }>(
        `SELECT id, line FROM spool_lines
         WHERE section = (SELECT id FROM spool_sections WHERE id = ? AND job IS NOT NULL)
           AND id >= ? ORDER BY id LIMIT ?`,
        section,
        next,
        LINES_READ_TOGETHER,
      );
      for (const { id, line } of rows) yield { id, text: asText(line, codePage) };
      if (rows.length < LINES_READ_TOGETHER) return;
      next = rows.at(-1)!.id + 1;
    }
  }

  sections(job: number, codePage: CodePage): ListingView['sections'] {
    return this.outline(job).map(({ id, title }) => ({
      title,
      lines: Array.from(this.lines(id, 0, codePage), ({ text }) => text),
    }));
  }

  /** The newest section is spared, so that its id is not used again while a window is reading it. */
  private sweep(): void {
    const { store } = this;
    const section = store.value<number>(
      'SELECT id FROM spool_sections WHERE job IS NULL AND id < (SELECT max(id) FROM spool_sections)',
    );
    this.littered = section !== undefined;
    if (section === undefined) return;
    const swept = store.column(
      `DELETE FROM spool_lines WHERE id IN (SELECT id FROM spool_lines WHERE section = ? LIMIT ?)
       RETURNING id`,
      section,
      SWEPT_LINES,
    );
    if (swept.length < SWEPT_LINES) store.run('DELETE FROM spool_sections WHERE id = ?', section);
  }

  private section(job: number, title: string): number {
    const sql = 'SELECT id FROM spool_sections WHERE job = ? AND step IS NULL AND title = ?';
    return this.store.value(sql, job, title)!;
  }
}
