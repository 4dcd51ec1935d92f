import {
  clearScreenDown,
  createInterface,
  cursorTo,
  moveCursor,
  type Interface,
} from 'node:readline';
import type { ReadStream, WriteStream } from 'node:tty';
import { printLine } from '../output';
import { wrap } from './wrap';

const HISTORY_LINES = 500;
const OWN_PROCESS_GROUP = 0;

/** Lines in and lines out. At a real terminal, output goes above whatever is being typed. */
export class HostTerminal {
  readonly interactive: boolean;
  /** What Ctrl-C does. */
  onInterrupt = (): void => {};
  private readonly editor: Interface;
  private readonly lines: AsyncIterator<string>;
  private prompting = false;
  private closed = false;

  constructor(
    input: ReadStream,
    private readonly output: WriteStream,
  ) {
    this.interactive = Boolean(input.isTTY && output.isTTY);
    this.editor = createInterface({
      input,
      ...(this.interactive && { output }),
      terminal: this.interactive,
      historySize: HISTORY_LINES,
      crlfDelay: Infinity,
      prompt: '',
    });
    this.lines = this.editor[Symbol.asyncIterator]();
    this.editor
      .on('line', () => (this.prompting = false))
      .on('SIGINT', () => this.onInterrupt())
      .on('SIGTSTP', () => this.suspend(input))
      .on('close', () => {
        if (this.prompting) output.write('\n');
        this.prompting = false;
        this.closed = true;
      });
  }

  /** The next line, or null at the end of the input. */
  async read(): Promise<string | null> {
    this.prompting = this.interactive && !this.closed;
    this.redraw();
    const { done, value } = await this.lines.next();
    this.prompting = false;
    return done ? null : value;
  }

  setPrompt(prompt: string): void {
    if (prompt === this.editor.getPrompt()) return;
    this.editor.setPrompt(prompt);
    if (!this.isDumb) this.redraw();
  }

  /** Returns whether there was anything to discard. */
  discardTyping(): boolean {
    if (this.editor.line === '') return false;
    this.editor.write(null, { ctrl: true, name: 'e' });
    this.editor.write(null, { ctrl: true, name: 'u' });
    return true;
  }

  print(line: string): void {
    // Listings hold form feeds and users' text, which must not steer the terminal.
    const text = line.replace(/\f/g, '').replace(/\p{Cc}/gu, '?');
    if (!this.interactive) return printLine(text);
    if (this.isDumb) return void this.output.write(`${text}\n`);
    const rowsAbove = this.prompting ? this.editor.getCursorPos().rows : 0;
    moveCursor(this.output, 0, -rowsAbove);
    cursorTo(this.output, 0);
    clearScreenDown(this.output);
    // To redraw wrapped typing, the editor moves up by its rows first, so that many are left blank.
    const rows = wrap(text, this.output.columns || Infinity);
    this.output.write(rows.join('\n') + '\n'.repeat(1 + rowsAbove));
    this.redraw();
  }

  close(): void {
    this.editor.close();
  }

  /** Ctrl-Z. The editor would stop this process alone, and the shell would go on waiting for npm. */
  private suspend(input: ReadStream): void {
    input.setRawMode(false);
    process.kill(OWN_PROCESS_GROUP, 'SIGTSTP');
    input.setRawMode(true);
    this.redraw();
  }

  /** It cannot move its cursor, so a prompt once shown stays as it is. */
  private get isDumb(): boolean {
    return process.env.TERM === 'dumb';
  }

  private redraw(): void {
    if (this.prompting) this.editor.prompt(true);
  }
}
