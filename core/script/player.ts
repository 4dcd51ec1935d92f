import type { Installation } from '../installation/installation';
import { plainTyping } from '../media/host-text';
import { tapeFormatOf } from '../media/tape-entry';
import { CopyWatch } from '../media/tape-remarks';
import { withPresentNumbers } from '../os/operator/renumbered';
import {
  type Command,
  DAY,
  formatLogLine,
  FAILED,
  type LineProblem,
  type LogLine,
  type Outcome,
  ScriptError,
  type Seat,
  WRONG_CALL,
} from '../protocol';
import { finish } from '../sim/task';
import type { Spoken, Verb } from '../subsystem/commands';
import { parseLine } from './parse';
import type { ScriptIo } from './script-io';

/** How much of the host's time goes into one transaction. */
const SLICE_MS = 100;
/** How long `wait for` sits through work that would go on for ever. */
const PATIENCE_US = 2 * DAY;

const squeeze = (text: string): string => plainTyping(text).toUpperCase().replace(/\s+/g, ' ');

/** Work that yields between transactions, where a host may attend to other things or abandon it. */
type Slices<Result = void> = Generator<void, Result, void>;

/** A shift, which stands between its operator and its installation. */
interface Shift extends Pick<Installation, 'nextEventUs' | 'advance' | 'query'> {
  execute(command: Command, seat?: Seat): Outcome;
}

type Refused = Pick<LineProblem, 'cause' | 'kind'>;

const refused = (cause: string): Refused => ({ cause, kind: 'refused' });

/** Runs the clock until `untilUs`, or without it until idle, or until `done`. */
function* clockSlices(
  clock: Pick<Installation, 'advance'>,
  io: ScriptIo,
  untilUs?: number,
  done = () => false,
): Slices {
  while (!done()) {
    const endMs = io.now() + SLICE_MS;
    const result = clock.advance({ untilUs, stop: () => done() || io.now() >= endMs });
    if (result !== 'stopped') return;
    yield;
  }
}

/** Runs the clock until it is idle. */
export function runClock(installation: Installation, io: ScriptIo): void {
  finish(clockSlices(installation, io));
}

/** Plays script lines one at a time, and prints every console's log until it is closed. */
export class ScriptPlayer {
  readonly close: () => void;
  /** What `wait for` can match: everything printed since the last command or match. */
  private unseen: LogLine[] = [];
  private begun = false;

  constructor(
    private readonly installation: Installation,
    private readonly io: ScriptIo,
    private readonly shift: Shift | null = null,
  ) {
    this.close = installation.subscribe((event) => {
      if (event.type !== 'log') return;
      if (this.unseen.push(event.line) > 20_000) this.unseen = this.unseen.slice(-10_000);
      for (const line of formatLogLine(event.line)) io.print(line);
    });
  }

  /** Returns why a command was refused, or null. Throws a ScriptError if a script could not go on. */
  play(source: string): string | null {
    const refusal = finish(this.playLine(source));
    return refusal?.kind === 'refused' ? refusal.cause : null;
  }

  /** Plays a script to its end, or to a line that stops it. What goes wrong is added to `problems`. */
  *playAll(script: string, problems: LineProblem[], seat?: Seat): Slices {
    for (const [index, source] of script.split('\n').entries()) {
      const place = { line: index + 1, text: source.trim() };
      try {
        const refusal = yield* this.playLine(source, seat);
        if (refusal) problems.push({ ...place, ...refusal });
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        const wrong = unreadableLine(source, this.installation.dispatch.verbs)
          ? 'unreadable'
          : 'invalid';
        const kind = error.exitCode === FAILED ? 'failed' : wrong;
        return void problems.push({ ...place, cause: error.message, kind });
      }
    }
  }

  /** Call it before a command that is given outside a script, so that `wait for` looks only after it. */
  forgetPrinted(): void {
    this.unseen = [];
  }

  private get front(): Shift | Installation {
    return this.shift ?? this.installation;
  }

  private *playLine(source: string, seat?: Seat): Slices<Refused | null> {
    // The messages of the installation's start are published with its first change.
    if (!this.begun) this.front.advance({ untilUs: this.installation.nowUs });
    this.begun = true;
    const line = parseLine(source, this.installation.dispatch.verbs);
    if (!line) return null;
    const { installation, io } = this;
    switch (line.do) {
      case 'command':
        yield* this.awaitKeyboard(line.command);
        return this.execute(line.command, seat);
      case 'read':
        return this.execute(line.command(withHost(() => readTyped(io, line.path))), seat);
      case 'save': {
        const bytes = installation.savedFile(line.what, line.name);
        withHost(() => io.writeFile(line.path, bytes));
        return null;
      }
      case 'export':
        return this.export(line.volser.toUpperCase(), line.path);
      case 'power-cut':
        if (this.shift) return refused('Cutting the power is for free play.');
        installation.cutPower();
        return null;
      case 'wait':
        yield* clockSlices(this.front, io, installation.nowUs + line.durationUs);
        return null;
      case 'wait-idle':
        yield* this.waitWhileBusy();
        return null;
      case 'wait-for':
        yield* this.waitFor(line.text);
        return null;
      case 'show':
        for (const text of installation.shown(line.what, line.name)) io.print(text);
        return null;
    }
  }

  private *awaitKeyboard(command: Command): Slices {
    if (command.type !== 'type') return;
    const terminal = this.installation.keyboard(command.console);
    if (terminal) yield* this.waitWhileBusy(() => terminal.ready(command.text));
  }

  /** A shift's own clock would go on to the end of the night, so its installation is asked. */
  private waitWhileBusy(done = () => false): Slices {
    const { installation, shift } = this;
    return clockSlices(
      this.front,
      this.io,
      undefined,
      () => done() || (!!shift && installation.idle),
    );
  }

  private execute(command: Command, seat?: Seat): Refused | null {
    this.forgetPrinted();
    const { installation, shift } = this;
    const { ok, invalid, message } = shift?.execute(command, seat) ?? installation.execute(command);
    if (invalid) throw new ScriptError(message);
    return ok ? null : { cause: message, kind: command.type === 'type' ? 'rejected' : 'refused' };
  }

  private export(volser: string, path: string): Refused | null {
    if (!this.installation.parts.os.reels.find(volser))
      return refused(`the tape library has no reel ${volser}`);
    // If the name has no known extension, `writeTape` throws, so this default is never used.
    const copy = new CopyWatch(tapeFormatOf(path) ?? 'aws');
    withHost(() => this.io.writeTape(path, copy.watch(this.installation.reelEntries(volser))));
    for (const remark of copy.remarks()) this.io.print(`${path}: ${remark}`);
    return null;
  }

  private *waitFor(text: string): Slices {
    const { installation } = this;
    const { log } = installation.parts.os;
    const wanted = withPresentNumbers(squeeze(text));
    const matches = (line: LogLine): boolean =>
      line.kind !== 'command' && squeeze(`${line.text}\n${line.plain}`).includes(wanted);
    let match = this.unseen.find(matches);
    let checkedId = 0;
    const found = (): boolean => {
      for (let at = log.recent.length - 1; at >= 0 && log.recent[at]!.id > checkedId; at--) {
        if (matches(log.recent[at]!)) match = log.recent[at];
      }
      checkedId = log.recent.at(-1)?.id ?? checkedId;
      return match !== undefined;
    };
    const giveUp = (): boolean => this.front.nextEventUs === null;
    const untilUs = installation.nowUs + PATIENCE_US;
    yield* clockSlices(this.front, this.io, untilUs, () => found() || giveUp());
    if (!match) {
      const [need] = this.front.query('needs', {}).filter(({ level }) => level === 'urgent');
      throw new ScriptError(
        `no console printed "${text}"${need ? `; waiting for you: ${need.title}` : ''}`,
        FAILED,
      );
    }
    const { id } = match;
    this.unseen = this.unseen.filter((line) => line.id > id);
  }
}

/** The name may have been typed with a hyphen or an apostrophe that a word processor then changed. */
function readTyped(io: ScriptIo, path: string): Uint8Array {
  try {
    return io.readFile(path);
  } catch (error) {
    if (plainTyping(path) === path) throw error;
    try {
      return io.readFile(plainTyping(path));
    } catch {
      throw error;
    }
  }
}

function withHost<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new ScriptError(error instanceof Error ? error.message : String(error));
  }
}

/** The first line of a script that cannot be parsed, if there is one. */
export function unreadableLine(script: string, verbs?: Verb<Spoken>[]): LineProblem | null {
  for (const [index, source] of script.split('\n').entries()) {
    try {
      parseLine(source, verbs);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      return { line: index + 1, text: source.trim(), cause: error.message, kind: 'unreadable' };
    }
  }
  return null;
}

/**
 * Why a script counts as failed: the line that stopped it, or else its first refused command. What a
 * console rejects does not count, since that is part of the play and is in the console's log.
 */
export function scriptFailure(file: string, problems: LineProblem[]): ScriptError | null {
  const counted = problems.filter(({ kind }) => kind !== 'rejected');
  const worst = counted.find(({ kind }) => kind !== 'refused') ?? counted[0];
  if (!worst) return null;
  const exitCode = worst.kind === 'refused' || worst.kind === 'failed' ? FAILED : WRONG_CALL;
  return new ScriptError(`${file}: line ${worst.line}: ${worst.cause}`, exitCode);
}

/** Plays a whole script at once, and throws its failure if it has one. */
export function playScript(
  installation: Installation,
  { file, text }: { file: string; text: string },
  io: ScriptIo,
): void {
  const player = new ScriptPlayer(installation, io);
  const problems: LineProblem[] = [];
  try {
    finish(player.playAll(text, problems));
  } finally {
    player.close();
  }
  const failure = scriptFailure(file, problems);
  if (failure) throw failure;
}
