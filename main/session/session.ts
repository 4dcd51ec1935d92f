import type { Installation } from '../../core/installation';
import type { Command, Outcome, Pace, Seat, SessionEvent, Topic } from '../../core/protocol';
import type { ShiftRun } from '../../core/shifts';
import { serveDatawayLines } from '../dataway/lines';
import { coalesce } from './coalesce';
import { Home, type HomeOptions } from './home';
import { type Governor, Pacer } from './pacer';
import { Scripts } from './scripts';
import { Shifts } from './shifts';
import { Stretches } from './stretches';
import { LongWork } from './work';

const EVENT_PERIOD_MS = 100;

export interface SessionOptions extends HomeOptions {
  /** The data folder. With null, the installation is in memory and nothing outlasts the session. */
  directory: string | null;
  /** The clock starts in real time, and a shift sets its own pace. Otherwise both start paused. */
  running?: boolean;
  /** A Dataway terminal that is told to listen gets a loopback port. */
  ports?: boolean;
}

/**
 * One running installation: the user's own, or a shift's in its place. A host opens it, makes
 * Connections to it and closes it. The rest is for the handlers of its messages.
 */
export class Session {
  readonly home: Home;
  readonly pacer: Pacer;
  readonly shifts: Shifts;
  readonly stretches: Stretches;
  readonly work = new LongWork(() => {
    this.changed('work');
    // Long work may be moving the clock.
    this.tellClock();
  });
  scripts!: Scripts;
  closed = false;
  private readonly listeners = new Set<(event: SessionEvent) => void>();
  private readonly topics = new Set<Topic>();
  private stopFollowing!: () => void;

  /** Throws a StoreError if the database cannot be used. */
  constructor(private readonly options: SessionOptions) {
    this.home = new Home(options.directory, options);
    this.shifts = new Shifts(this, options.running ?? false);
    this.pacer = new Pacer(
      this.home.installation,
      { onClock: this.tellClock, onFault: (error) => this.publish({ type: 'fault', error }) },
      options.running ? '1x' : 'paused',
    );
    this.follow();
    this.stretches = new Stretches(this.home, (topic) => this.changed(topic), options.readOnly);
  }

  /** Pausing first stores the time that the clock shows. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.stopFollowing();
    this.work.cancel();
    this.pacer.setPace('paused');
    this.shifts.putAway();
    this.home.close();
  }

  /** The open installation. Its commands, queries and time go through `front`. */
  get installation(): Installation {
    return this.shifts.run?.installation ?? this.home.installation;
  }

  /** A shift stands in front of its installation, to record commands and to withhold answers. */
  get front(): Installation | ShiftRun {
    return this.shifts.run ?? this.home.installation;
  }

  execute(command: Command, seat: Seat): Outcome {
    const { run } = this.shifts;
    return this.pacer.act(() => {
      this.scripts.player.forgetPrinted();
      return run ? run.execute(command, seat) : this.installation.execute(command);
    });
  }

  /** Call it when `front` has become another. The clock of the last must have been stopped. */
  replaced(pace: Pace | Governor): void {
    this.stopFollowing();
    this.follow();
    this.pacer.attach(this.front, pace);
    this.publish({ type: 'replaced' });
    this.changed('installation', 'shift', 'shelf');
  }

  changed(...topics: Topic[]): void {
    for (const topic of topics) this.topics.add(topic);
    this.tellChanges();
  }

  publish(event: SessionEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  subscribe(listener: (event: SessionEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private readonly tellChanges = coalesce(EVENT_PERIOD_MS, () => {
    if (this.closed) return;
    const topics = [...this.topics, ...this.installation.takeTopics()];
    this.topics.clear();
    this.publish({ type: 'changed', topics });
  });

  private readonly tellClock = coalesce(EVENT_PERIOD_MS, () => {
    if (this.closed) return;
    this.shifts.watchTempo();
    this.publish({ type: 'clock', clock: this.pacer.clock });
  });

  private follow(): void {
    const { front } = this;
    const scripts = (this.scripts = new Scripts(this));
    const unsubscribe = front.subscribe((event) => {
      if (event.type === 'log') this.publish(event);
      else if (this.shifts.run) this.changed(...event.topics, 'shift');
      else this.changed(...event.topics);
    });
    const closePorts = this.options.ports
      ? serveDatawayLines(front, (command) => this.execute(command, 'operator'))
      : null;
    this.stopFollowing = () => {
      scripts.player.close();
      unsubscribe();
      closePorts?.();
    };
  }
}
