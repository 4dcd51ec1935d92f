/** What decides when and where a waiting job may start. */
export interface WaitingJob {
  number: number;
  name: string;
  jobClass: string;
  priority: number;
  affinity: string;
  readyAtUs: number;
  progress: string | null;
}

type Order = (a: WaitingJob, b: WaitingJob) => number;

const inTurn: Order = (a, b) => b.priority - a.priority || a.number - b.number;
const inArrival: Order = (a, b) => a.readyAtUs - b.readyAtUs || a.number - b.number;

/** Jobs in an order in which no two are equal. */
class SortedJobs {
  readonly jobs: WaitingJob[] = [];

  constructor(private readonly order: Order) {}

  add(job: WaitingJob): void {
    this.jobs.splice(this.placeOf(job), 0, job);
  }

  /** False if it was not there. */
  remove(job: WaitingJob): boolean {
    const place = this.placeOf(job);
    if (this.jobs[place] !== job) return false;
    this.jobs.splice(place, 1);
    return true;
  }

  private placeOf(job: WaitingJob): number {
    let [low, high] = [0, this.jobs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.order(this.jobs[middle]!, job) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Jobs of one class and affinity. Of those that share a name, only the first can be next. */
class Lane {
  readonly firsts = new SortedJobs(inTurn);
  private readonly byName = new Map<string, SortedJobs>();

  add(job: WaitingJob): void {
    this.change(job.name, (namesakes) => namesakes.add(job));
  }

  remove(job: WaitingJob): void {
    this.change(job.name, (namesakes) => namesakes.remove(job));
  }

  private change(name: string, change: (namesakes: SortedJobs) => void): void {
    const namesakes = this.byName.get(name) ?? new SortedJobs(inTurn);
    if (namesakes.jobs[0]) this.firsts.remove(namesakes.jobs[0]);
    change(namesakes);
    if (namesakes.jobs[0]) {
      this.firsts.add(namesakes.jobs[0]);
      this.byName.set(name, namesakes);
    } else this.byName.delete(name);
  }
}

const laneKey = ({ jobClass, affinity }: WaitingJob): string => `${jobClass} ${affinity}`;

/** What a job must pass in order to start now. */
export interface Selection {
  /** It may look only at the job's class and affinity. */
  hasInitiator(job: WaitingJob): boolean;
  isRunning(name: string): boolean;
  /** Asked only of a job that has been in an initiator before. */
  mayReturn(job: WaitingJob): boolean;
}

/**
 * The waiting jobs, arranged so that finding the next to start does not mean looking at them all.
 * The database is the truth: `JobQueue` fills this from it and keeps it in step.
 */
export class WaitingLine {
  private readonly all = new Map<number, WaitingJob>();
  /** Those whose cards were still in the reader when a job was last selected, or that came since. */
  private readonly arriving = new SortedJobs(inArrival);
  /** The jobs that have been in an initiator before. Each must be asked whether it may return. */
  private readonly returning = new SortedJobs(inTurn);
  private readonly lanes = new Map<string, Lane>();

  get size(): number {
    return this.all.size;
  }

  add(job: WaitingJob): void {
    this.all.set(job.number, job);
    this.arriving.add(job);
  }

  remove(number: number): void {
    const job = this.all.get(number);
    if (!job) return;
    this.all.delete(number);
    if (this.arriving.remove(job) || this.returning.remove(job)) return;
    const lane = this.lanes.get(laneKey(job))!;
    lane.remove(job);
    if (lane.firsts.jobs.length === 0) this.lanes.delete(laneKey(job));
  }

  /** Of the jobs that could start now, the one of highest priority, and of those the oldest. */
  next(nowUs: number, { hasInitiator, isRunning, mayReturn }: Selection): WaitingJob | undefined {
    this.admit(nowUs);
    const hasNoNamesake = ({ name }: WaitingJob): boolean => !isRunning(name);
    const candidates = [...this.lanes.values()]
      .filter(({ firsts }) => hasInitiator(firsts.jobs[0]!))
      .map(({ firsts }) => firsts.jobs.find(hasNoNamesake));
    candidates.push(
      this.returning.jobs.find((job) => hasInitiator(job) && hasNoNamesake(job) && mayReturn(job)),
    );
    return candidates.filter((job) => job !== undefined).sort(inTurn)[0];
  }

  private admit(nowUs: number): void {
    const { jobs } = this.arriving;
    const late = jobs.findIndex(({ readyAtUs }) => readyAtUs > nowUs);
    for (const job of jobs.splice(0, late < 0 ? jobs.length : late)) {
      if (job.progress !== null) {
        this.returning.add(job);
        continue;
      }
      const lane = this.lanes.get(laneKey(job)) ?? new Lane();
      this.lanes.set(laneKey(job), lane);
      lane.add(job);
    }
  }
}
