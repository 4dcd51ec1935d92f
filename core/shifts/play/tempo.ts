import { MINUTE, type Pace, SECOND } from '../../protocol';
import type { ShiftRun } from './shift-run';

/** The longer that nothing has needed the operator, the faster the clock goes. */
const RAMP: [quietUs: number, pace: Pace][] = [
  [5 * MINUTE, 'flat-out'],
  [20 * SECOND, '60x'],
  [0, '10x'],
];

/** The clock hurries past a waiting need for this long at most, so that one press cannot lose the shift. */
const SKIP_US = 2 * MINUTE;

/** Time to look round the room before the clock starts to hurry. */
const ARRIVAL_US = 6 * SECOND;

/** Chooses the clock's pace in a shift. It changes nothing in the shift itself. */
export class Tempo {
  /** The user's own choice; null while the shift chooses. */
  private chosen: Pace | null = null;
  private demands: string[] = [];
  private skipped = new Set<string>();
  private skipEndsAtUs = 0;
  private calmAtUs: number;
  private seen = { calls: 0, calmAtUs: 0, needs: null as unknown };

  constructor(private readonly run: ShiftRun) {
    this.calmAtUs = run.nowUs + ARRIVAL_US;
  }

  get automatic(): boolean {
    return this.chosen === null;
  }

  /** The time at which the clock must slow down again, if it is hurrying past a waiting need. */
  get reviewAtUs(): number | undefined {
    return this.demands.length > 0 ? Math.max(this.skipEndsAtUs, this.run.nowUs) : undefined;
  }

  /** Null gives the choice back to the shift. */
  choose(pace: Pace | null): void {
    this.look();
    this.chosen = pace;
    this.skipEndsAtUs = this.run.nowUs + SKIP_US;
  }

  /** Hurries past whatever waits for the operator now, until something new does. */
  skip(nowUs: number): void {
    this.choose(null);
    this.skipped = new Set(this.demands);
    this.calmAtUs = nowUs - RAMP[1]![0];
  }

  paceAt(nowUs: number): Pace {
    if (this.run.idle) return 'paused';
    const news = this.look();
    // Whoever has hurried the clock by hand does not want to be carried past an incident.
    if (news && this.chosen !== 'paused' && this.chosen !== '1x') this.chosen = null;
    if (nowUs >= this.skipEndsAtUs) {
      this.skipped.clear();
      const racing = this.chosen === '60x' || this.chosen === 'flat-out';
      if (racing && this.demands.length > 0) this.chosen = null;
    }
    if (this.demands.some((demand) => !this.skipped.has(demand)))
      this.calmAtUs = Math.max(this.calmAtUs, nowUs + SECOND);
    const quietUs = nowUs - this.calmAtUs;
    return this.chosen ?? RAMP.find(([fromUs]) => quietUs >= fromUs)?.[1] ?? '1x';
  }

  /** Returns whether there is a new call or a new demand. */
  private look(): boolean {
    const { floor, director, mode } = this.run;
    // The same answer comes back until the next beat.
    const needs = floor.facts.ask('needs', {});
    if (needs === this.seen.needs) return false;
    const demands = [
      ...needs
        .filter((need) => need.level === 'urgent' && !floor.engineer.holdsUp(need))
        .map(({ id }) => id),
      ...floor.engineer.unreported.map((device) => `report ${device}`),
      ...director.objectives
        .filter(({ open, objective }) => open && !objective.waits)
        .map(({ number }) => `objective ${number}`),
    ].filter(() => mode === 'play');
    const news =
      floor.calls > this.seen.calls || demands.some((demand) => !this.demands.includes(demand));
    if (floor.calmAtUs > this.seen.calmAtUs)
      this.calmAtUs = Math.max(this.calmAtUs, floor.calmAtUs);
    this.demands = demands;
    this.skipped = new Set(demands.filter((demand) => this.skipped.has(demand)));
    this.seen = { calls: floor.calls, calmAtUs: floor.calmAtUs, needs };
    return news;
  }
}
