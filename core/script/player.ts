import type { Installation } from '../installation/installation';
import { plainTyping } from '../media/host-text';
import { tapeFormatOf } from '../media/tape-entry';
import { CopyWatch } from '../media/tape-remarks';
import { withPresentNumbers } from '../os/operator/renumbered';
import { type Command, DAY, formatTime, type LogLine, FAILED, ScriptError } from '../protocol';
import { finish } from '../sim/task';
import { parseLine } from './parse';
import type { ScriptIo } from './script-io';

/** How much of the host's time goes into one transaction. */
const SLICE_MS = 100;
/** How long `wait for` sits through work that would go on for ever. */
const PATIENCE_US = 2 * DAY;

const squeeze = (text: string): string => plainTyping(text).toUpperCase().replace(/\s+/g, ' ');

/** Work that yields between transactions, where a host may attend to other things or abandon it. */
type Slices<Result = void> = Generator<void, Result, void>;

/** Runs the clock until `untilUs`, or without it until idle, or until `done`. */
function* clockSlices(
  installation: Installation,
  io: ScriptIo,
  untilUs?: number,
  done = () => false,
): Slices {
  while (!done()) {
    const endMs = io.now() + SLICE_MS;
    const result = installation.advance({ untilUs, stop: () => done() || io.now() >= endMs });
    if (result !== 'stopped') return;
    yield;
  }
}

/** Runs the clock until it is idle. */
export function runClock(installation: Installation, io: ScriptIo): void {
  finish(clockSlices(installation, io));
}

export function formatLogLine({ atUs, console, kind, text, plain }: LogLine): string[] {
  const head = `${formatTime(atUs)} ${console.padEnd(4)} `;
  return [
    head + (kind === 'command' ? '> ' : '') + text,
    ...(plain ? [`${' '.repeat(head.length)}  ${plain}`] : []),
  ];
}

/** Plays script lines one at a time, and prints every console's log until it is closed. */
export class ScriptPlayer {
  readonly close: () => void;
  /** What `wait for` can match: everything printed since the last command or match. */
  private unseen: LogLine[] = [];

  constructor(
    private readonly installation: Installation,
    private readonly io: ScriptIo,
  ) {
    this.close = installation.subscribe((event) => {
      if (event.type !== 'log') return;
      if (this.unseen.push(event.line) > 20_000) this.unseen = this.unseen.slice(-10_000);
      for (const line of formatLogLine(event.line)) io.print(line);
    });
    installation.advance({ untilUs: installation.nowUs });
  }

  /** Returns why a person's hands could not do it, or null. Throws a ScriptError if it cannot go on. */
  play(source: string): string | null {
    return finish(this.playInSlices(source));
  }

  /** The same as `play`, for a host that lets a long wait be interrupted. */
  *playInSlices(source: string): Slices<string | null> {
    const line = parseLine(source, this.installation.dispatch.verbs);
    if (!line) return null;
    const { installation, io } = this;
    switch (line.do) {
      case 'command':
        yield* this.awaitKeyboard(line.command);
        return this.execute(line.command);
      case 'read':
        return this.execute(line.command(withHost(() => readTyped(io, line.path))));
      case 'save': {
        const bytes = installation.savedFile(line.what, line.name);
        withHost(() => io.writeFile(line.path, bytes));
        return null;
      }
      case 'export':
        return this.export(line.volser.toUpperCase(), line.path);
      case 'power-cut':
        installation.cutPower();
        return null;
      case 'wait':
        yield* clockSlices(installation, io, installation.nowUs + line.durationUs);
        return null;
      case 'wait-idle':
        yield* clockSlices(installation, io);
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
    if (terminal)
      yield* clockSlices(this.installation, this.io, undefined, () => terminal.ready(command.text));
  }

  private execute(command: Command): string | null {
    this.unseen = [];
    const { ok, invalid, message } = this.installation.execute(command);
    if (invalid) throw new ScriptError(message);
    // A console's refusal is part of the play, and is in its log.
    return ok || command.type === 'type' ? null : message;
  }

  private export(volser: string, path: string): string | null {
    if (!this.installation.parts.os.reels.find(volser))
      return `the tape library has no reel ${volser}`;
    // The host refuses a name that asks for no format.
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
    const giveUp = (): boolean => installation.nextEventUs === null;
    const untilUs = installation.nowUs + PATIENCE_US;
    yield* clockSlices(installation, this.io, untilUs, () => found() || giveUp());
    if (!match) {
      const [need] = installation.query('needs', {}).filter(({ level }) => level === 'urgent');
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

/**
 * Throws a ScriptError that names the line. If only something done with the hands was refused, the
 * script first goes on to its end.
 */
export function playScript(
  installation: Installation,
  { file, text }: { file: string; text: string },
  io: ScriptIo,
): void {
  const player = new ScriptPlayer(installation, io);
  let firstRefusal: string | null = null;
  let place = file;
  try {
    for (const [index, line] of text.split('\n').entries()) {
      place = `${file}: line ${index + 1}`;
      const refusal = player.play(line);
      if (refusal !== null) firstRefusal ??= `${place}: ${refusal}`;
    }
  } catch (error) {
    throw error instanceof ScriptError
      ? new ScriptError(`${place}: ${error.message}`, error.exitCode)
      : error;
  } finally {
    player.close();
  }
  if (firstRefusal !== null) throw new ScriptError(firstRefusal, FAILED);
}
