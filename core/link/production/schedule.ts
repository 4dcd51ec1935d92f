/** The production schedule, which enters the timetable's jobs as their times come. */

import { DAY, DOWNSTAIRS, formatTime, type Outcome, type SystemName } from '../../protocol';
import { Setting } from '../../store/setting';
import type { Fittings } from '../../subsystem/subsystem';
import type { Link } from '../link';
import { rawCode } from './observations';
import { PRODUCT_PROGRAMS } from './products';
import { productionJob, TIMETABLE } from './timetable';

class Schedule {
  private cancel: (() => void) | null = null;
  /** The number of the next run. Its time would not be enough, since two runs can be due at one instant. */
  private readonly next: Setting<number>;

  constructor(private readonly link: Link) {
    this.next = new Setting(link.os.store, 'link.production.next', 0);
  }

  resume(): void {
    this.await(this.next.value);
  }

  /** What fell due while the schedule was off is not made up. Returns the time of the next run. */
  private begin(): number {
    const { nowUs } = this.link.os.clock;
    const today = Math.floor(nowUs / DAY);
    const index = TIMETABLE.findIndex(({ atUs }) => atUs > nowUs % DAY);
    return this.await(today * TIMETABLE.length + (index < 0 ? TIMETABLE.length : index));
  }

  turn(system: SystemName, on: boolean): Outcome {
    const { os, production } = this.link;
    production.value = on;
    this.cancel?.();
    if (!on)
      return os.log.accept(
        system,
        'NMC002I PRODUCTION SCHEDULE ENDED',
        'Jobs that are in the queue will still run.',
      );
    const plain = `${TIMETABLE.length} products a day, most of them after 00Z and 12Z. The next is due at ${formatTime(this.begin())}.`;
    return os.log.accept(system, 'NMC001I PRODUCTION SCHEDULE STARTED', plain);
  }

  /**
   * Sets the clock for run `count`, counted from the first day, and returns its time. The wait is
   * in the background, so that an endless schedule does not keep the installation from being idle.
   */
  private await(count: number): number {
    const { clock } = this.link.os;
    const [day, index] = [Math.floor(count / TIMETABLE.length), count % TIMETABLE.length];
    const atUs = day * DAY + TIMETABLE[index]!.atUs;
    this.next.value = count;
    const run = (): void => {
      this.enter(index, day);
      this.await(count + 1);
    };
    this.cancel = clock.after(atUs - clock.nowUs, run, true);
    return atUs;
  }

  /**
   * Submits a run's job, and purges yesterday's job of that name. If that has not ended, none is
   * submitted.
   */
  private enter(index: number, day: number): void {
    const { jobs, reader } = this.link.os;
    const { name, jcl } = productionJob(index, day);
    const earlier = jobs.named(name);
    for (const { number, state } of earlier) if (state === 'ended') jobs.remove(number);
    if (earlier.every(({ state }) => state === 'ended')) reader.submitInternally(jcl);
  }
}

export function openProduction(link: Link): Fittings {
  const schedule = new Schedule(link);
  link.library.supply('RAWD', () => rawCode(link.os.clock));
  return {
    programs: PRODUCT_PROGRAMS,
    consoleCommands: [
      {
        at: DOWNSTAIRS,
        pattern: /^(S|START|P|STOP) PROD$/,
        help: {
          syntax: 'S PROD, P PROD',
          example: 'S PROD',
          summary: "Start or stop the day's schedule of production jobs.",
        },
        run: ([verb], system) => schedule.turn(system, verb === 'S' || verb === 'START'),
      },
    ],
    start() {
      if (link.production.value) schedule.resume();
    },
  };
}
