import { appendFileSync } from 'node:fs';
import { type Action, type Mark, markOf, recordPieces, type ShiftRun } from '../../core/shifts';
import type { Shelf } from './shelf';

/** How much of the host's time in a shift a kill can undo. Commands are kept as they are given. */
const MARK_PERIOD_MS = 5000;
/** A line that takes longer to write, as one with a tape image does, is finished on later turns. */
const WRITING_MS = 10;

/** Writes a run's record and its standing on the shelf while it is played. */
export class RecordKeeper {
  /** A disk that is full must not end the shift. After a gap, though, the record cannot go on. */
  failure: string | null = null;
  private marked: Mark;
  private readonly timer = setInterval(() => this.mark(), MARK_PERIOD_MS).unref();
  /** The lines that are not yet written whole, the oldest first. */
  private unwritten: Iterator<string>[] = [];

  /** `number` is the run's among the kept runs of its shift. With null it is given a new one. */
  constructor(
    private readonly shelf: Shelf,
    private readonly run: ShiftRun,
    public number: number | null,
  ) {
    this.marked = markOf(run);
    this.keep((kept) => shelf.beginRecord(run, kept));
    run.onAction = (action) => {
      // The standing comes first, so that a kill cannot leave a worked run noted as untouched.
      if (run.actions.length === 1) this.keep((kept) => shelf.noteStanding(run, kept));
      this.append(action);
    };
    run.subscribe(() => void (run.idle && this.mark()));
  }

  close(): void {
    clearInterval(this.timer);
    this.mark();
    this.write(Infinity);
  }

  private mark(): void {
    const { run, marked } = this;
    if (marked.atUs === run.nowUs && marked.over === run.idle) return;
    this.marked = markOf(run);
    this.append(this.marked);
    this.keep((kept) => this.shelf.noteStanding(run, kept));
  }

  private append(entry: Action | Mark): void {
    if (this.unwritten.push(recordPieces(entry)) === 1) this.write(WRITING_MS);
  }

  private write(forMs: number): void {
    const endMs = performance.now() + forMs;
    this.keep((kept) => {
      const path = this.shelf.recordPath(this.run.shift.name, kept);
      while (this.unwritten.length > 0) {
        const piece = this.unwritten[0]!.next();
        if (piece.done) this.unwritten.shift();
        else appendFileSync(path, piece.value);
        if (!piece.done && !piece.value.endsWith('\n') && performance.now() >= endMs)
          return void setImmediate(() => this.write(WRITING_MS));
      }
    });
    if (this.failure) this.unwritten = [];
  }

  private keep(write: (number: number) => void): void {
    try {
      if (!this.failure) write((this.number ??= this.shelf.newRun(this.run.shift.name)));
    } catch (error) {
      this.failure = `Your place and your score cannot be saved: ${(error as Error).message}`;
    }
  }
}
