import type { Os } from '../../os/os';
import { MINUTE } from '../../protocol';
import { sleep, type Task, until } from '../../sim/task';
import { NORD_PRINTER } from '../contract';
import type { Teletype } from './teletype';

const LINE_US = MINUTE / 600;
const COLUMNS = 136;
/** How many lines of paper are kept. Older ones are dropped. */
const PAPER_LINES = 20_000;

/** The NORD's line printer, which SINTRAN calls L-P. */
export class LinePrinter {
  printing = false;
  /** A program waits for it to be repaired. */
  stalled = false;

  constructor(
    private readonly os: Os,
    private readonly tty: Teletype,
  ) {}

  get jammed(): boolean {
    return this.os.faults.of(NORD_PRINTER) !== null;
  }

  get lastLine(): number {
    return this.os.store.value<number | null>('SELECT max(id) FROM nord_paper') ?? 0;
  }

  /** A line too long for the paper runs on to the next. */
  *print(line: string): Task {
    const { store, faults } = this.os;
    try {
      for (let at = 0; at === 0 || at < line.length; at += COLUMNS) {
        if (this.jammed) {
          this.stalled = true;
          this.tty.warn('L-P NOT READY', 'The printer has jammed. It goes on when it is repaired.');
          yield* until(faults.changed, () => !this.jammed);
          this.stalled = false;
        }
        const id = store.run(
          'INSERT INTO nord_paper (line) VALUES (?)',
          line.slice(at, at + COLUMNS),
        );
        store.run('DELETE FROM nord_paper WHERE id <= ?', id - PAPER_LINES);
        this.printing = true;
        yield* sleep(LINE_US);
      }
    } finally {
      this.printing = this.stalled = false;
    }
  }

  paper(lines = PAPER_LINES): string[] {
    return this.os.store
      .column<string>('SELECT line FROM nord_paper ORDER BY id DESC LIMIT ?', lines)
      .reverse();
  }

  tearOff(): void {
    this.os.store.run('DELETE FROM nord_paper');
  }
}
