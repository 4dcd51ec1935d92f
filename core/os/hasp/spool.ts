import { decodeText } from '../../media/ebcdic';
import { type CodePage, formatTime, type ListingView } from '../../protocol';
import type { Clock } from '../../sim/clock';
import type { Store } from '../../store/store';

const JOB_LOG = 'Job log';
const MESSAGES = 'JCL and system messages';
const EBCDIC_BLANK = Uint8Array.of(0x40);

/** Each job's printed output. It stays after printing, as paper would, until the job is purged. */
export class Spool {
  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {}

  beginJob(job: number): void {
    for (const title of [JOB_LOG, MESSAGES]) this.beginSection(job, null, title);
  }

  beginSection(job: number, step: number | null, title: string): number {
    const sql = 'INSERT INTO spool_sections (job, step, title) VALUES (?, ?, ?)';
    return this.store.run(sql, job, step, title);
  }

  /** `line` starts with its carriage control. */
  append(section: number, line: string | Uint8Array): void {
    this.store.run('INSERT INTO spool_lines (section, line) VALUES (?, ?)', section, line);
  }

  logLine(job: number, text: string): void {
    this.append(this.section(job, JOB_LOG), ` ${formatTime(this.clock.nowUs)}  ${text}`);
  }

  message(job: number, text: string | Uint8Array): void {
    const line = typeof text === 'string' ? ` ${text}` : Buffer.concat([EBCDIC_BLANK, text]);
    this.append(this.section(job, MESSAGES), line);
  }

  /** Discards a step's SYSOUT before the step is run again. */
  dropStep(job: number, step: number): void {
    this.store.run('DELETE FROM spool_sections WHERE job = ? AND step = ?', job, step);
  }

  lineCount(job: number): number {
    return this.store.value(
      'SELECT count(*) FROM spool_lines WHERE section IN (SELECT id FROM spool_sections WHERE job = ?)',
      job,
    )!;
  }

  sections(job: number, codePage: CodePage): ListingView['sections'] {
    const asText = (line: string | Uint8Array): string => {
      const text = typeof line === 'string' ? line : decodeText(line, codePage);
      // The print chain has no slug for a control character, which could also upset a terminal.
      return (
        text[0]! +
        text
          .slice(1)
          .replace(/\p{Cc}/gu, ' ')
          .trimEnd()
      );
    };
    return this.store
      .all<{ id: number; title: string }>(
        'SELECT * FROM spool_sections WHERE job = ? ORDER BY id',
        job,
      )
      .map(({ id, title }) => ({
        title,
        lines: this.store
          .column<string | Uint8Array>(
            'SELECT line FROM spool_lines WHERE section = ? ORDER BY id',
            id,
          )
          .map(asText),
      }))
      .filter(({ lines }) => lines.length > 0);
  }

  private section(job: number, title: string): number {
    const sql = 'SELECT id FROM spool_sections WHERE job = ? AND step IS NULL AND title = ?';
    return this.store.value(sql, job, title)!;
  }
}
