import type { Outcome } from '../../protocol';
import type { Task } from '../../sim/task';
import { Setting } from '../../store/setting';
import type { LineKeyboard } from '../../subsystem/subsystem';
import { NORD, type NordQuestion } from '../contract';
import { UserBreak } from '../devices/teletype';
import { NordError } from '../error';
import type { Nord } from '../nord';
import { parseCommand } from './commands';

const MAX_TYPED_AHEAD = 50;
const COMMAND_PROMPT: NordQuestion = {
  prompt: '@',
  hint: 'SINTRAN waits for a command. Any name may be shortened, as LI-FI for LIST-FILES.',
  choices: ['(J-P)IBM-CHAR', '(J-P)IBM-DATA', 'LIST-FILES', 'HELP'],
};
const DOWN = 'The NORD is down. Repair it to bring it back.';

/**
 * SINTRAN's command loop. It is not a Process, because a line is answered as it is typed, even
 * while the clock is paused.
 */
export class Sintran implements LineKeyboard {
  readonly name = NORD;
  private readonly inHand: Setting<string | null>;
  private readonly task: Task;
  private stopWaiting: (() => void) | undefined;
  private lastError: string | null = null;

  constructor(private readonly nord: Nord) {
    this.inHand = new Setting(nord.os.store, 'nord.running', null);
    this.task = this.loop();
    this.resume();
    nord.os.faults.onChange((device) => device === NORD && this.onFault());
  }

  get up(): boolean {
    return this.nord.os.faults.isUp(NORD);
  }

  get running(): string | null {
    return this.inHand.value;
  }

  /** Reports any program that a power cut interrupted, and rescues the editor's text. */
  start(): void {
    if (!this.running) return;
    this.nord.tty.warn(
      'SINTRAN III RESTARTED',
      `${this.running} was cut off. Every file is as it was last written. Start it again, and write again any tape that it was writing.`,
    );
    this.nord.unsaved.rescue();
    this.inHand.value = null;
  }

  ready(text: string): boolean {
    return this.nord.tty.question !== null || this.isBreak(text);
  }

  type(text: string): Outcome {
    const { tty, os } = this.nord;
    if (!this.up) return os.log.refuse(NORD, '(NO RESPONSE)', DOWN);
    if (this.isBreak(text)) return this.pressBreak();
    if (tty.typedAhead.length >= MAX_TYPED_AHEAD) {
      return { ok: false, message: `${this.running} is busy, and no more can be typed ahead.` };
    }
    tty.typedAhead.push(text.replace(/(?!\t)\p{Cc}/gu, ' '));
    if (!tty.question)
      return { ok: true, message: `${this.running} will read that when it is free.` };
    this.lastError = null;
    this.resume();
    return { ok: this.lastError === null, message: this.lastError ?? '' };
  }

  pressBreak(): Outcome {
    const { running } = this;
    if (!running) return { ok: true, message: 'No program is running.' };
    this.resume(new UserBreak());
    return { ok: true, message: `${running} has been stopped.` };
  }

  /**
   * Typing the word BREAK is the same as pressing the key, except while the editor is taking lines
   * of text.
   */
  private isBreak(text: string): boolean {
    return /^\s*(BREAK|ESC)\s*$/i.test(text) && this.nord.tty.question?.prompt !== '';
  }

  private onFault(): void {
    if (this.up) return this.nord.tty.say('SINTRAN III RUNNING', 'The NORD takes commands again.');
    const stop = new NordError('SYSTEM STOP', DOWN);
    if (this.running) this.resume(stop);
    else this.nord.tty.warn(stop.message, stop.plain);
  }

  private resume(error?: Error): void {
    this.stopWaiting?.();
    const { delayUs, signal } = (error ? this.task.throw(error) : this.task.next()).value!;
    const later = (us: number) => this.nord.os.clock.after(us, () => this.resume());
    this.stopWaiting = signal
      ? signal.once(() => (this.stopWaiting = later(0)))
      : delayUs === undefined
        ? undefined
        : later(delayUs);
  }

  private *loop(): Task {
    const { tty, tape } = this.nord;
    for (;;) {
      const line = yield* tty.readLine(COMMAND_PROMPT);
      try {
        const command = parseCommand(line);
        if (!command) continue;
        tty.parameters = command.parameters;
        this.inHand.value = command.program.name;
        yield* command.program.run(this.nord);
      } catch (error) {
        this.report(error);
        this.nord.unsaved.rescue();
      }
      tape.close();
      this.inHand.value = null;
    }
  }

  private report(error: unknown): void {
    const { tty, tape } = this.nord;
    const unfinished = tape.unfinished ? ` What is on ${tape.name} is incomplete.` : '';
    // What was typed ahead was meant for the program, and must not be taken for commands.
    const unread = tty.typedAhead;
    tty.typedAhead = [];
    if (error instanceof UserBreak) {
      tty.say(
        error.message,
        `${this.running} is stopped, and no file is half written.${unfinished}`,
      );
      if (error.nextCommand) tty.typedAhead.push(error.nextCommand);
    } else if (error instanceof NordError) {
      const spared = tape.drive.open && !tape.unfinished ? ' No file has been changed.' : '';
      this.lastError = error.plain + spared + unfinished;
      tty.warn(error.message, this.lastError);
    } else throw error;
    if (unread.length > 0) {
      const quoted = unread.map((line) => line.trim() || 'RETURN').join(' | ');
      tty.say('TYPE-AHEAD CLEARED', `These lines were typed ahead, and were not used: ${quoted}`);
    }
  }
}
