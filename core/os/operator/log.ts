import type { LogLine, Outcome } from '../../protocol';
import type { Clock } from '../../sim/clock';
import { Signal } from '../../sim/task';
import type { Store } from '../../store/store';

/** How many lines the log keeps. Older ones are dropped. */
const KEPT_LINES = 200_000;
const PRUNE_EVERY_LINES = 1000;

/** What every console has printed. */
export class Log {
  readonly written = new Signal();
  private unpublished: LogLine[] = [];

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {}

  write(console: string, kind: LogLine['kind'], text: string, plain = ''): void {
    const atUs = this.clock.nowUs;
    const id = this.store.run(
      'INSERT INTO log (at_us, console, kind, text, plain) VALUES (?, ?, ?, ?, ?)',
      atUs,
      console,
      kind,
      text,
      plain,
    );
    if (id % PRUNE_EVERY_LINES === 0)
      this.store.run('DELETE FROM log WHERE id <= ?', id - KEPT_LINES);
    this.unpublished.push({ id, atUs, console, kind, text, plain });
    this.written.raise();
  }

  /** Answers a command that was carried out. */
  accept(console: string, text: string, plain: string): Outcome {
    this.write(console, 'message', text, plain);
    return { ok: true, message: plain };
  }

  /** Answers a command that was not. */
  refuse(console: string, text: string, plain: string): Outcome {
    this.write(console, 'error', text, plain);
    return { ok: false, message: plain };
  }

  /** Answers with several lines, the first of which carries the explanation. */
  display(console: string, lines: string[], plain: string): Outcome {
    lines.forEach((line, index) => this.write(console, 'message', line, index === 0 ? plain : ''));
    return { ok: true, message: plain };
  }

  /** The lines that have been written since `takeUnpublished`. */
  get recent(): readonly LogLine[] {
    return this.unpublished;
  }

  takeUnpublished(): LogLine[] {
    const lines = this.unpublished;
    this.unpublished = [];
    return lines;
  }

  read(console: string | undefined, afterId: number, limit: number): LogLine[] {
    const newestFirst =
      console === undefined
        ? this.store.all<LogLine>(
            'SELECT * FROM log WHERE id > ? ORDER BY id DESC LIMIT ?',
            afterId,
            limit,
          )
        : this.store.all<LogLine>(
            'SELECT * FROM log WHERE console = ? AND id > ? ORDER BY id DESC LIMIT ?',
            console,
            afterId,
            limit,
          );
    return newestFirst.reverse();
  }
}
