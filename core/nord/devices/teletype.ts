import type { Log } from '../../os/operator/log';
import { SECOND } from '../../protocol';
import { sleep, type Task } from '../../sim/task';
import { NORD, type NordQuestion } from '../contract';
import { matching } from '../sintran/names';

/** A long listing pauses after this many lines, so that BREAK can stop it. */
const LINES_PER_BURST = 500;
const BURST_US = 2 * SECOND;

/** The BREAK key, or a question answered with `@` and the command to give instead. */
export class UserBreak extends Error {
  constructor(readonly nextCommand: string | null = null) {
    super('USER BREAK');
  }
}

/** The terminal, as programs see it. What it prints is the log of the console NORD. */
export class Teletype {
  question: NordQuestion | null = null;
  /** Lines typed and not yet read. */
  typedAhead: string[] = [];
  /** What followed the command on its line. These answer its questions, in order. */
  parameters: string[] = [];
  private linesSinceInput = 0;

  constructor(private readonly log: Log) {}

  say(text: string, plain = ''): void {
    this.log.write(NORD, 'message', text, plain);
  }

  warn(text: string, plain: string): void {
    this.log.write(NORD, 'error', text, plain);
  }

  *print(line: string): Task {
    if (++this.linesSinceInput % LINES_PER_BURST === 0) yield* sleep(BURST_US);
    this.say(line);
  }

  /** A line as it was typed, echoed after `echo`. */
  *readLine(question: NordQuestion, echo = question.prompt): Task<string> {
    this.question = question;
    try {
      // A wait that names no time and no signal lasts until a line is typed.
      while (this.typedAhead.length === 0) yield {};
    } finally {
      this.question = null;
    }
    const line = this.typedAhead.shift()!;
    this.linesSinceInput = 0;
    this.log.write(NORD, 'command', echo && line.startsWith(echo) ? line : echo + line);
    return line;
  }

  /** The next parameter, or else the answer to a question. It is trimmed and in capitals. */
  *ask(prompt: string, hint: string, choices: string[] = []): Task<string> {
    const given = this.parameters.shift();
    if (given !== undefined) return given;
    this.log.write(NORD, 'action', prompt, hint);
    const answer = (yield* this.readLine({ prompt, hint, choices }, '')).trim().toUpperCase();
    if (answer.startsWith('@')) throw new UserBreak(answer);
    return answer;
  }

  /** RETURN gives `usual`, if there is one. */
  *askNumber(
    prompt: string,
    hint: string,
    { least, most, usual }: { least: number; most: number; usual?: number },
  ): Task<number> {
    for (;;) {
      const answer = yield* this.ask(prompt, hint, usual === undefined ? [] : [String(usual)]);
      const value = answer === '' ? usual : /^\d+$/.test(answer) ? Number(answer) : undefined;
      if (value !== undefined && value >= least && value <= most) return value;
      this.reject(`${least}-${most} POSSIBLE`, `Type a whole number from ${least} to ${most}.`);
    }
  }

  *askChoice<T extends string>(prompt: string, hint: string, choices: T[], usual?: T): Task<T> {
    for (;;) {
      const answer = yield* this.ask(prompt, hint, choices);
      const choice = answer === '' ? usual : matching(answer, choices, (one) => one)[0];
      if (choice) return choice;
      this.reject(`ANSWER ${choices.join(' OR ')}`, 'Nothing else will do here.');
    }
  }

  /** RETURN means no. */
  *askYes(prompt: string, hint: string): Task<boolean> {
    return (yield* this.askChoice(prompt, hint, ['YES', 'NO'], 'NO')) === 'YES';
  }

  /**
   * Refuses an answer. Any further parameters are dropped, since they would answer the wrong
   * questions.
   */
  private reject(text: string, plain: string): void {
    this.parameters = [];
    this.warn(text, `${plain} BREAK gives up.`);
  }
}
