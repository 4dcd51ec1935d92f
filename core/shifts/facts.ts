import type { Installation } from '../installation';
import { withPresentNumbers } from '../os/operator/renumbered';
import {
  FAILED,
  ScriptError,
  type Answers,
  type LogLine,
  type QueryArguments,
  type QueryName,
} from '../protocol';
import { ALL } from '../subsystem/conditions';

export const squeeze = (text: string): string => text.toUpperCase().replace(/\s+/g, ' ');

/** The installation's state, as a shift judges it. Answers are kept until `forget` is called. */
export class Facts {
  private readonly answers = new Map<string, unknown>();
  /** For each thing that is listened for, how far the log has been read, or that it was found. */
  private readonly listening = new Map<string, number | 'found'>();
  /** The log's last line when the shift began. Conditions ignore what the set-up printed. */
  private logStartId = 0;

  constructor(private readonly installation: Installation) {}

  forget(): void {
    this.answers.clear();
  }

  ask<N extends QueryName>(name: N, args: QueryArguments<N>): Answers[N] {
    const key = name + JSON.stringify(args);
    if (!this.answers.has(key)) this.answers.set(key, this.installation.query(name, args));
    return this.answers.get(key) as Answers[N];
  }

  get room(): Answers['room'] {
    return this.ask('room', {});
  }

  /** What the script line `show` prints; nothing, if the thing does not exist yet. */
  shown(what: string, name: string): string[] {
    try {
      return this.installation.shown(what.toLowerCase(), name);
    } catch (error) {
      if (error instanceof ScriptError && error.exitCode === FAILED) return [];
      throw error;
    }
  }

  hasKeyboard(name: string): boolean {
    return (
      this.room.systems.some((one) => one.name === name) ||
      this.installation.keyboard(name) !== undefined
    );
  }

  /** Whether a terminal can take this line now. A system's console always can. */
  takes(name: string, text: string): boolean {
    return this.installation.keyboard(name)?.ready(text) ?? true;
  }

  get lastLogId(): number {
    return this.installation.query('log', { afterId: 0, limit: 1 })[0]?.id ?? 0;
  }

  startListening(): void {
    this.logStartId = this.lastLogId;
    this.listening.clear();
  }

  /** Whether a console, or any, has printed these words since `afterId`. Typing does not count. */
  printed(console: string | undefined, words: string, afterId = this.logStartId): boolean {
    const key = JSON.stringify([console, words, afterId]);
    const readToId = this.listening.get(key) ?? afterId;
    if (readToId === 'found') return true;
    const wanted = withPresentNumbers(squeeze(words));
    const matches = ({ kind, text, plain }: LogLine): boolean =>
      kind !== 'command' && squeeze(`${text}\n${plain}`).includes(wanted);
    const lines = this.installation.query('log', { console, afterId: readToId, limit: ALL });
    const found = lines.some(matches);
    this.listening.set(key, found ? 'found' : (lines.at(-1)?.id ?? readToId));
    return found;
  }
}
