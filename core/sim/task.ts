/**
 * A task is a generator that yields whenever virtual time must pass. Between two yields it runs
 * alone and at one instant, so whatever it does there is in one database transaction.
 */
export type Task<T = void> = Generator<Wait, T, void>;

export interface Wait {
  /** Resume after this long at the latest. */
  readonly delayUs?: number;
  /** Resume when this is raised. */
  readonly signal?: Signal;
  /** The wait does not keep the installation from counting as idle. */
  readonly background?: boolean;
}

/** Says that something has changed. It holds no state: a waiter checks its own condition. */
export class Signal {
  private readonly waiters = new Set<() => void>();

  raise(): void {
    // Clearing an empty set allocates, and most signals have nobody waiting.
    if (this.waiters.size === 0) return;
    const woken = [...this.waiters];
    this.waiters.clear();
    for (const wake of woken) wake();
  }

  /** Calls `wake` at the next raise. Returns the function that withdraws it. */
  once(wake: () => void): () => void {
    this.waiters.add(wake);
    return () => this.waiters.delete(wake);
  }
}

export function* sleep(delayUs: number): Task {
  yield { delayUs };
}

/** Waits until `check` gives a truthy value, trying again whenever `signal` is raised. */
export function* until<T>(signal: Signal, check: () => T | null | undefined | false): Task<T> {
  for (;;) {
    const value = check();
    if (value) return value;
    yield { signal };
  }
}

/** A task that is over at once. */
// eslint-disable-next-line require-yield
export function* done<T = void>(value?: T): Task<T> {
  return value as T;
}

/** Runs a task that waits for nothing but time, and skips the time. */
export function finish<T>(task: Iterator<unknown, T>): T {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
  }
}
