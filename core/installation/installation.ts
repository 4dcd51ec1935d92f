import type { TapeEntry } from '../media/tape-image';
import { checkDeck } from '../os/hasp/check-deck';
import { IncomingReel } from '../os/tape/incoming-reel';
import {
  type Answers,
  type Command,
  type CommandOf,
  type DeckProblem,
  type InstallationEvent,
  type Outcome,
  type QueryArguments,
  type QueryHandlers,
  type QueryName,
  ROOM,
} from '../protocol';
import { type Advance, type AdvanceOptions, Clock } from '../sim/clock';
import { Setting } from '../store/setting';
import { Store, type StoreOptions } from '../store/store';
import { queryHandlers } from './queries';
import { saved } from '../subsystem/subjects';
import { Site } from './site';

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

/**
 * Commands in, events out. Each call that changes anything is one transaction, and its events are
 * published only when that has been committed.
 */
export class Installation {
  /** For core and its tests. A host uses commands and queries alone. */
  site!: Site;
  private clock!: Clock;
  private readonly savedTime: Setting<number>;
  private handlers!: QueryHandlers;
  private readonly listeners = new Set<(event: InstallationEvent) => void>();
  /** A transaction was rolled back, so memory is ahead of the database and nothing more may be done. */
  private failure: { error: unknown } | null = null;

  constructor(
    private readonly store: Store,
    readOnly: boolean,
  ) {
    this.savedTime = new Setting(store, 'clock', 0);
    this.load();
    if (!readOnly) store.transaction(() => this.site.start());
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
    return this.change(true, () => this.site.perform(command, by));
  }

  /** Writes in the room's journal something that no machine takes part in, and what came of it. */
  note(deed: string, { ok, message }: Outcome): void {
    const { log } = this.site.os;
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
    this.change(true, () => {
      this.load();
      this.site.os.log.write(ROOM, 'command', 'powercut');
      this.site.start();
    });
  }

  query<N extends QueryName>(name: N, args: QueryArguments<N>): Answers[N] {
    return this.store.transaction(() => this.handlers[name](args));
  }

  /** The query `checkDeck` a little at each step, since a long program takes seconds to compile. */
  checkingDeck(text: string): Iterator<unknown, DeckProblem[]> {
    return checkDeck(this.site.os, text);
  }

  /**
   * Does the long part of an import in slices, so that the command itself is quick. Until the command
   * is given, nothing that can be seen has changed.
   */
  readAhead({ volser, image }: CommandOf<'import'>): ReadAhead {
    const { site, store } = this;
    const { reels } = site.os;
    const incoming = store.transaction(() => new IncomingReel(reels, volser.toUpperCase(), image));
    site.incoming = incoming;
    return {
      read: (stop) => store.transaction(() => incoming.read(stop)),
      get damage() {
        return incoming.damage?.message ?? null;
      },
      close(stop) {
        site.incoming = null;
        return store.transaction(() => {
          reels.removeHidden();
          return reels.sweep(stop);
        });
      },
    };
  }

  /** Reading them throws if the reel is written on before the last has been read. */
  reelEntries(volser: string): Iterable<TapeEntry> {
    return this.site.os.reels.steadyEntries(volser);
  }

  /** The bytes that the script line `save WHAT NAME` writes. Throws a ScriptError if there are none. */
  savedFile(what: string, name: string): Uint8Array {
    return saved(this.site, what, name);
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
    this.store.close();
  }

  private load(): void {
    this.clock = new Clock(this.savedTime.value);
    this.site = new Site(this.store, this.clock);
    this.handlers = queryHandlers(this.site);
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
    const events: InstallationEvent[] = this.site.os.log
      .takeUnpublished()
      .map((line) => ({ type: 'log', line }));
    if (byCommand || this.clock.ticks !== ticks) events.push({ type: 'changed' });
    for (const event of events) for (const listener of this.listeners) listener(event);
    return result;
  }
}

/** What a host's windows need. A shift offers the same, around an installation of its own. */
export type Operable = Pick<
  Installation,
  | 'nowUs'
  | 'idle'
  | 'nextEventUs'
  | 'execute'
  | 'advance'
  | 'query'
  | 'checkingDeck'
  | 'readAhead'
  | 'reelEntries'
  | 'savedFile'
  | 'subscribe'
  | 'close'
>;

/** Throws a StoreError if the database cannot be used. */
export function openInstallation(options: StoreOptions): Installation {
  const store = Store.open(options);
  return store.begin(() => new Installation(store, options.readOnly ?? false));
}
