import type { Chore } from '../../os/operator/registrations';
import { MINUTE, type Outcome } from '../../protocol';
import { Process } from '../../sim/process';
import { sleep, type Task, until } from '../../sim/task';
import { Setting } from '../../store/setting';
import type { Surroundings } from '../subsystem';

/** A chore that was refused is left for this long, and tried again only if something else happens. */
const REFUSED_US = 10 * MINUTE;

/** The relief operator, who does the subsystems' chores one at a time with ordinary commands. */
export class Relief {
  private readonly onDuty: Setting<boolean>;
  private readonly refusedAtUs = new Map<string, number>();
  private noticedAtUs = new Map<string, number>();
  private process: Process | null = null;

  constructor(private readonly around: Surroundings) {
    this.onDuty = new Setting(around.os.store, 'relief', false);
  }

  get on(): boolean {
    return this.onDuty.value;
  }

  start(): void {
    if (this.on) this.process ??= new Process(this.around.os.clock, this.work());
  }

  turn(on: boolean): Outcome {
    this.onDuty.value = on;
    this.refusedAtUs.clear();
    if (!on) {
      this.process?.kill();
      this.process = null;
      return { ok: true, message: 'The relief operator has gone. The reels are yours.' };
    }
    this.start();
    return {
      ok: true,
      message: 'The relief operator will answer mounts and carry backup tapes upstairs.',
    };
  }

  private chores(): Chore[] {
    const { clock } = this.around.os;
    return this.around.fittings
      .flatMap((one) => one.chores?.() ?? [])
      .filter(({ id }) => clock.nowUs - (this.refusedAtUs.get(id) ?? -Infinity) > REFUSED_US);
  }

  /** The one that is due first, so that no chore is crowded out by others that keep coming. */
  private next(): Chore | undefined {
    const { nowUs } = this.around.os.clock;
    const chores = this.chores();
    this.noticedAtUs = new Map(chores.map(({ id }) => [id, this.noticedAtUs.get(id) ?? nowUs]));
    const dueAt = ({ id, dueAtUs }: Chore): number => dueAtUs ?? this.noticedAtUs.get(id)!;
    return chores.sort((a, b) => dueAt(a) - dueAt(b))[0];
  }

  private *work(): Task {
    const { log, clock } = this.around.os;
    for (;;) {
      const { id, durationUs } = yield* until(log.written, () => this.next());
      yield* sleep(durationUs);
      // Somebody else may have done it meanwhile.
      const commands = this.chores().find((chore) => chore.id === id)?.commands ?? [];
      const done = commands.every(
        (command) => this.around.perform(command, 'By the relief operator.').ok,
      );
      this.noticedAtUs.delete(id);
      if (!done) this.refusedAtUs.set(id, clock.nowUs);
      // The job that asked must see its reel first, or the same mount would be begun again.
      yield* sleep(0);
    }
  }
}
