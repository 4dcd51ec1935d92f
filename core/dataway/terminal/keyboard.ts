import { MAX_TYPE_AHEAD } from '../contract';

export interface Read {
  /** `key` ends at the first key, as when the crosshair is up. */
  readonly kind: 'line' | 'secret' | 'key';
  readonly maxLength: number;
  /** `text` is a line without its Return, or the one key. */
  done(text: string): void;
}

const RUBOUTS = '\b\x7f';
const KILL_LINE = '\x15';

/** What a modern keyboard gives for the few characters that have a plain ASCII form. */
function toAscii(keys: string): string {
  return keys
    .replace(/\r?\n/g, '\r')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–]/g, '-')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\P{ASCII}/gu, ' ');
}

/** The remote computer gathers a line, and holds keys that come before the read that wants them. */
export class Keyboard {
  read: Read | null = null;
  line = '';
  /** Columns, from 1. */
  tabs: number[] = [];
  private ahead = '';

  constructor(
    /** Offered each key that no read is waiting for. Gives true if it has a use for it. */
    private readonly intercept: (key: string) => boolean,
    private readonly echo: (text: string) => void,
  ) {}

  get typedAhead(): number {
    return this.ahead.length;
  }

  /** Returns false if keys were lost because too many are waiting. */
  press(keys: string): boolean {
    for (const key of toAscii(keys)) {
      if (this.read) this.take(this.read, key);
      else if (this.intercept(key)) continue;
      else if (this.ahead.length < MAX_TYPE_AHEAD) this.ahead += key;
      else return false;
    }
    return true;
  }

  begin(read: Read): void {
    this.read = read;
    this.line = '';
    while (this.read === read && this.ahead) {
      const key = this.ahead[0]!;
      this.ahead = this.ahead.slice(1);
      this.take(read, key);
    }
  }

  cancel(): void {
    this.read = null;
    this.line = '';
  }

  discardTypeAhead(): void {
    this.ahead = '';
  }

  private take(read: Read, key: string): void {
    if (read.kind === 'key' || key === '\r') {
      const text = read.kind === 'key' ? key : this.line;
      this.cancel();
      return read.done(text);
    }
    const before = this.line;
    this.line = this.edited(key).slice(0, read.maxLength);
    if (read.kind === 'secret') return;
    const removed = Math.max(0, before.length - this.line.length);
    this.echo(this.line.slice(before.length) + '\b \b'.repeat(removed));
  }

  private edited(key: string): string {
    const { line } = this;
    if (RUBOUTS.includes(key)) return line.slice(0, -1);
    if (key === KILL_LINE) return '';
    if (key !== '\t') return key < ' ' ? line : line + key;
    const column = this.tabs.find((tab) => tab > line.length + 1);
    return line.padEnd(column ? column - 1 : line.length + 1);
  }
}
