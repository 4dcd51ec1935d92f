import type { Clock } from './clock';
import type { Task, Wait } from './task';

/** A task that runs on the clock. It starts at once, but after whatever is running now. */
export class Process {
  private withdraw: (() => void)[] = [];
  private pendingError: Error | null = null;
  private started = false;
  private alive = true;

  constructor(
    private readonly clock: Clock,
    private readonly task: Task<unknown>,
  ) {
    this.await({ delayUs: 0 });
  }

  /** Ends the present wait by throwing `error` from it. */
  interrupt(error: Error): void {
    if (!this.alive) return;
    this.pendingError = error;
    this.await({ delayUs: 0 });
  }

  /** Stops it dead, as a power cut would: not even its `finally` blocks run. */
  kill(): void {
    this.alive = false;
    this.stopWaiting();
  }

  private resume(): void {
    this.stopWaiting();
    // A generator cannot catch what is thrown at it before its first wait.
    const error = this.started ? this.pendingError : null;
    if (error) this.pendingError = null;
    this.started = true;
    const result = error ? this.task.throw(error) : this.task.next();
    if (result.done) this.kill();
    else if (this.alive) this.await(this.pendingError ? { delayUs: 0 } : result.value);
  }

  private await({ delayUs, signal, background }: Wait): void {
    this.stopWaiting();
    if (delayUs !== undefined) {
      this.withdraw.push(this.clock.after(delayUs, () => this.resume(), background));
    }
    if (signal) this.withdraw.push(signal.once(() => this.await({ delayUs: 0 })));
  }

  private stopWaiting(): void {
    for (const withdraw of this.withdraw) withdraw();
    this.withdraw = [];
  }
}

/** Runs a task with no time passing. If it would wait for a signal, it is given up there. */
export function hurry(task: Task<unknown>): void {
  for (let step = task.next(); !step.done && !step.value.signal; step = task.next());
}
