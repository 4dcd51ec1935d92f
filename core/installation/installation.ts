import type { ZodType } from 'zod';
import type { TapeEntry } from '../media/tape-image';
import { checkDeck } from '../os/hasp/check-deck';
import { Os } from '../os/os';
import { IncomingReel } from '../os/tape/incoming-reel';
import {
  type Answers,
  type Command,
  type CommandOf,
  type DeckProblem,
  type InstallationEvent,
  type Outcome,
  type QueryArguments,
  type QueryName,
  ROOM,
  type Topic,
} from '../protocol';
import { type Advance, type AdvanceOptions, Clock } from '../sim/clock';
import { Setting } from '../store/setting';
import { Store, type StoreOptions } from '../store/store';
import { Dispatch } from '../subsystem/dispatch';
import { install } from '../subsystem/install';
import type { QueryTable } from '../subsystem/queries';
import { saved, shown } from '../subsystem/subjects';
import { type Fittings, keyboardNamed, type LineKeyboard } from '../subsystem/subsystem';
import { TopicWatch } from '../subsystem/topics';
import { withOverview } from './overview';
import { type Parts, SUBSYSTEMS, type Subsystems } from './subsystems';

export interface ReadAhead {
  /** Reads on until `stop` says so. Returns how much of the image is read, or null at its end. */
  read(stop: () => boolean): number | null;
  /** Once it has been read: why the image could not be read to its end, if it could not. */
  readonly damage: string | null;
  /**
   * Call it last, whether or not the command was given. It deletes the blocks that are no longer
   * wanted until `stop` says so, and returns whether they have all gone.
   */
  close(stop?: () => boolean): boolean;
}

/** Is told of each thing that is done to an installation from outside, just before it is done. */
export interface Witness {
  /** It must call `give`, and return its outcome. */
  command(command: Command, give: () => Outcome): Outcome;
  powerCut(): void;
  closing(): void;
}

/**
 * Commands in, events out. Each call that changes anything is one transaction, and its events are
 * published only when that has been committed.
 */
export class Installation {
  /** For core and its tests. A host uses commands and queries alone. */
  parts!: Parts;
  readonly dispatch: Dispatch<Parts>;
  witness: Witness | null = null;
  private clock!: Clock;
  private readonly savedTime: Setting<number>;
  private queries!: QueryTable;
  private readonly topics = new TopicWatch();
  private readonly listeners = new Set<(event: InstallationEvent) => void>();
  /** A transaction was rolled back, so memory is ahead of the database and nothing more may be done. */
  private failure: { error: unknown } | null = null;

  constructor(
    private readonly store: Store,
    readOnly: boolean,
    private readonly subsystems: Subsystems,
  ) {
    this.dispatch = new Dispatch<Parts>(subsystems.commands);
    this.savedTime = new Setting(store, 'clock', 0);
    this.load();
    if (!readOnly) store.transaction(() => this.start());
  }

  get nowUs(): number {
    return this.clock.nowUs;
  }

  /** Nothing more can happen without a person. */
  get idle(): boolean {
    return this.clock.idle;
  }

  get nextEventUs(): number | null {
    return this.clock.nextEventUs;
  }

  /** How many events have happened since it was opened. */
  get ticks(): number {
    return this.clock.ticks;
  }

  /** `by` explains in the journal a command that the user did not give. */
  execute(command: Command, by = ''): Outcome {
    const give = (): Outcome => this.change(true, () => this.perform(command, by));
    return this.witness ? this.witness.command(command, give) : give();
  }

  /** Writes in the room's journal something that no machine takes part in, and what came of it. */
  note(deed: string, { ok, message }: Outcome): void {
    const { log } = this.parts.os;
    this.change(true, () => {
      log.write(ROOM, 'command', deed);
      log.write(ROOM, ok ? 'message' : 'error', message);
    });
  }

  advance(options: AdvanceOptions): Advance {
    return this.change(false, () => this.clock.advance(options));
  }

  /** Loses all that is in memory alone and starts again from the database, as closing and opening do. */
  cutPower(): void {
    this.witness?.powerCut();
    this.change(true, () => {
      this.load();
      this.parts.os.log.write(ROOM, 'command', 'powercut');
      this.start();
    });
  }

  query<N extends QueryName>(name: N, args: QueryArguments<N>): Answers[N] {
    const { follows, answer } = this.queries[name];
    return this.store.transaction(() => {
      this.topics.asked(follows);
      return answer(args);
    });
  }

  /** The finer topics that have changed since the last call. Only the session may call it. */
  takeTopics(): Topic[] {
    return this.store.transaction(() => this.topics.take());
  }

  /** The schema of each query's arguments, for a host to check what a window sends. */
  get querySchemas(): Record<string, ZodType> {
    return Object.fromEntries(
      Object.entries(this.queries).map(([name, { schema }]) => [name, schema]),
    );
  }

  /** A terminal's keyboard. The systems' consoles are not among them. */
  keyboard(name: string): LineKeyboard | undefined {
    return keyboardNamed(this.parts.fittings, name);
  }

  /** What the script line `show WHAT NAME` prints. Throws a ScriptError if there is no such thing. */
  shown(what: string, name: string): string[] {
    return shown(this.parts.fittings, what, name);
  }

  /** The query `checkDeck` a little at each step, since a long program takes seconds to compile. */
  checkingDeck(text: string): Iterator<unknown, DeckProblem[]> {
    return checkDeck(this.parts.os, text);
  }

  /**
   * Does the long part of an import in slices, so that the command itself is quick. Until the command
   * is given, nothing that can be seen has changed.
   */
  readAhead({ volser, image }: CommandOf<'import'>): ReadAhead {
    const { parts, store } = this;
    const { reels } = parts.os;
    const incoming = store.transaction(() => new IncomingReel(reels, volser.toUpperCase(), image));
    parts.incoming = incoming;
    return {
      read: (stop) => store.transaction(() => incoming.read(stop)),
      get damage() {
        return incoming.damage?.message ?? null;
      },
      close(stop) {
        parts.incoming = null;
        return store.transaction(() => {
          reels.removeHidden();
          return reels.sweep(stop);
        });
      },
    };
  }

  /** Reading them throws if the reel is written on before the last has been read. */
  reelEntries(volser: string): Iterable<TapeEntry> {
    return this.parts.os.reels.steadyEntries(volser);
  }

  /** The bytes that the script line `save WHAT NAME` writes. Throws a ScriptError if there are none. */
  savedFile(what: string, name: string): Uint8Array {
    return saved(this.parts.fittings, what, name);
  }

  /** Copies the database to a new file while it stays in use. `onProgress` may throw to stop it. */
  copyTo(path: string, onProgress: (fraction: number) => void): Promise<void> {
    return this.store.copyTo(path, onProgress);
  }

  /** Returns the function that unsubscribes. The messages of the start come with the first change. */
  subscribe(listener: (event: InstallationEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** There is no orderly shutdown to miss: closing is the same as a power cut. */
  close(): void {
    this.witness?.closing();
    this.store.close();
  }

  private load(): void {
    this.clock = new Clock(this.savedTime.value);
    const os = new Os(this.store, this.clock);
    const fittings: Fittings[] = [];
    const perform = (command: Command, by: string): Outcome => this.perform(command, by);
    const opened = this.subsystems.open({ os, fittings, perform });
    fittings.push(...opened.fittings);
    install(os, fittings);
    this.parts = opened.parts;
    this.queries = withOverview(opened.queries, this.dispatch);
    this.topics.watch(fittings);
  }

  private start(): void {
    const { os, fittings, relief } = this.parts;
    os.start();
    for (const one of fittings) one.start?.();
    relief.start();
  }

  private perform(command: Command, by: string): Outcome {
    return this.dispatch.perform(this.parts, this.parts.os.log, command, by);
  }

  private change<T>(byCommand: boolean, work: () => T): T {
    if (this.failure) throw this.failure.error;
    const { ticks } = this.clock;
    let result: T;
    try {
      result = this.store.transaction(() => {
        const value = work();
        if (this.savedTime.value !== this.nowUs) this.savedTime.value = this.nowUs;
        return value;
      });
    } catch (error) {
      this.failure = { error };
      throw error;
    }
    const events: InstallationEvent[] = this.parts.os.log
      .takeUnpublished()
      .map((line) => ({ type: 'log', line }));
    if (byCommand || this.clock.ticks !== ticks)
      events.push({ type: 'changed', topics: ['installation'] });
    for (const event of events) for (const listener of this.listeners) listener(event);
    return result;
  }
}

/** Throws a StoreError if the database cannot be used. */
export function openInstallation(options: StoreOptions, subsystems = SUBSYSTEMS): Installation {
  const store = Store.open(options);
  return store.begin(() => new Installation(store, options.readOnly ?? false, subsystems));
}
