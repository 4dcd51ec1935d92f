import { TEK } from '../../media/tek';
import type { Os } from '../../os/os';
import { type LogLine, MS } from '../../protocol';

/** A line with no end is logged when nothing more has come for this long. */
const QUIET_US = 250 * MS;
const MAX_LINE = 256;
/**
 * The most lines that are logged between inputs, so that a loop cannot push the other consoles out
 * of the log.
 */
const MAX_UNANSWERED_LINES = 10_000;

/** Copies a terminal's dialogue into the log, under its name. */
export class Transcript {
  /** The last explanation, for the terminal's window. */
  note = '';
  /** Set while an echo is printed. */
  muted = false;
  private line = '';
  /** Some of the present line is in the log already. */
  private begun = false;
  private returned = false;
  private next: { kind: LogLine['kind']; plain: string } | null = null;
  private unanswered = 0;
  /** The remarks that have been made since the user last did anything. None is repeated. */
  private readonly remarks = new Set<string>();
  private stopWaiting: (() => void) | null = null;

  constructor(
    private readonly os: Os,
    private readonly name: string,
  ) {}

  /** Gives the next line its meaning in plain words. */
  explain(plain: string, kind: LogLine['kind'] = 'message'): void {
    this.next = { kind, plain };
  }

  /** Something that the terminal does not print, but that its user should know. */
  remark(text: string, plain: string): void {
    if (this.remarks.has(plain)) return;
    this.remarks.add(plain);
    this.note = plain;
    this.write('error', text, plain);
  }

  dropNote(): void {
    this.note = '';
    this.remarks.clear();
  }

  print(code: number): void {
    if (this.muted) return;
    if (code === TEK.LF) {
      if (this.line.trim() || !this.begun) this.emit();
      this.line = '';
      this.begun = false;
    } else if (code >= 0x20 && code !== TEK.DEL) {
      if (this.returned || this.line.length === MAX_LINE) this.flush();
      this.line += String.fromCharCode(code);
    }
    this.returned = code === TEK.CR;
  }

  /** A write is starting, so the line may go on. */
  hold(): void {
    this.stopWaiting?.();
    this.stopWaiting = null;
  }

  /** A write has ended. */
  rest(): void {
    this.hold();
    if (this.line) this.stopWaiting = this.os.clock.after(QUIET_US, () => this.flush());
  }

  flush(): void {
    this.hold();
    if (!this.line) return;
    if (this.line.trim()) this.emit();
    this.line = '';
    this.begun = true;
  }

  /** What was typed. The line feed that follows it adds nothing to the log. */
  typed(text: string): void {
    this.flush();
    this.begun = true;
    this.unanswered = 0;
    this.dropNote();
    this.os.log.write(this.name, 'command', text);
  }

  private emit(): void {
    const text = this.line.trimEnd();
    const next = text ? this.next : null;
    if (next) {
      this.next = null;
      this.note = next.plain;
      this.unanswered = 0;
    }
    this.write(next?.kind ?? 'message', text, next?.plain ?? '');
  }

  private write(kind: LogLine['kind'], text: string, plain: string): void {
    if (++this.unanswered <= MAX_UNANSWERED_LINES) this.os.log.write(this.name, kind, text, plain);
    else if (this.unanswered === MAX_UNANSWERED_LINES + 1) {
      const why = `After ${MAX_UNANSWERED_LINES} lines, the log leaves out the rest until something is typed.`;
      this.os.log.write(this.name, 'error', '(AND SO ON)', why);
    }
  }
}
