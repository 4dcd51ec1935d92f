import type { JobRow } from '../../os/hasp/job-queue';
import type { Os } from '../../os/os';
import { assertMove, type Moves } from '../../sim/transitions';
import type { TrinityHistoryEntry, TrinityTiming } from '../contract';
import { CHECKPOINT_MEMBER } from './checkpoint';
import { parameterFields, type Parameters, readParameters } from './parameters';

/**
 * Older runs are forgotten, unless they wait to be continued. Their checkpoints stay on disk, and
 * their decks still resume them.
 */
const KEPT_RUNS = 20;
const MAX_NAME_LENGTH = 8;

export type RunState = 'running' | 'suspended' | 'broken' | 'stopped' | 'unstable' | 'complete';

/**
 * A run belongs to one job step, so it never goes back to `running`: the job that continues it from
 * its checkpoint begins a new run. One that waits to be continued may be given up.
 */
const MOVES: Moves<RunState> = {
  running: ['complete', 'unstable', 'suspended', 'broken', 'stopped'],
  suspended: ['stopped'],
  broken: ['stopped'],
  stopped: [],
  unstable: [],
  complete: [],
};

/** What the installation remembers of a run. */
export interface Run {
  /** Its job's name, unless it has had to give that up to a later run. */
  name: string;
  readonly jobNumber: number;
  /** Only `moveRun` changes it. */
  readonly state: RunState;
  parameters: Parameters;
  step: number;
  readonly volume: string | null;
  readonly dataSet: string | null;
  checkpointStep: number | null;
  digest: string | null;
  trouble: string;
  timing: TrinityTiming | null;
  history: TrinityHistoryEntry[];
  readonly deck: string;
  /**
   * The number of the newest job when the operator suspended the run, or 0. Only a later job may
   * continue it.
   */
  suspendedAfterJob: number;
}

export type Library = Pick<Run, 'volume' | 'dataSet'>;

type Row = Omit<Run, 'parameters' | 'timing' | 'history'> &
  Record<'parameters' | 'timing' | 'history', string>;

export function moveRun(run: Pick<Run, 'name' | 'state'>, state: RunState): void {
  assertMove(MOVES, `Run ${run.name}`, run.state, state);
  Object.assign(run, { state });
}

/** It stopped short of its end, and nobody has given it up. */
const isUnfinished = ({ state }: Run): boolean => state === 'suspended' || state === 'broken';

const jobNameOf = ({ deck }: Run): string | undefined => /^\/\/(\S+)/.exec(deck)?.[1];

const sharesLibrary = (one: Library, other: Library): boolean =>
  one.volume === other.volume && one.dataSet === other.dataSet;

/** The latest run of each job name, and every run that waits to be continued. */
export class Runs {
  /** The latest first. */
  all: Run[];

  constructor(private readonly os: Os) {
    this.all = os.store
      .all<Row>('SELECT * FROM trinity_runs ORDER BY job_number DESC')
      .map((row) => ({
        ...row,
        parameters: readParameters([row.parameters]).parameters,
        timing: JSON.parse(row.timing) as Run['timing'],
        history: JSON.parse(row.history) as Run['history'],
      }));
  }

  find(name: string): Run | undefined {
    return this.all.find((run) => run.name === name);
  }

  /** The runs that have used a checkpoint library, the latest first. */
  usersOf(library: Library): Run[] {
    return this.all.filter((run) => sharesLibrary(run, library));
  }

  /** The unfinished run whose checkpoint is in a library. */
  ownerOf(library: Library): Run | undefined {
    return this.usersOf(library).find((run) => isUnfinished(run) && this.hasCheckpoint(run));
  }

  /** Whether the run has taken a checkpoint that is still on disk. */
  hasCheckpoint({ checkpointStep, volume, dataSet }: Run): boolean {
    const { dataSets } = this.os;
    const library = checkpointStep !== null && dataSets.find(volume ?? '', dataSet ?? '');
    return Boolean(library && dataSets.part(library.id, CHECKPOINT_MEMBER));
  }

  /** The run takes the place of the last one of its name, and of any that it continues. */
  begin(run: Run): void {
    const namesake = this.find(run.name);
    if (namesake) {
      this.forget(namesake);
      const isAnother = !sharesLibrary(namesake, run) && this.hasCheckpoint(namesake);
      if (isAnother && isUnfinished(namesake)) this.setAside(namesake);
    }
    if (run.checkpointStep !== null) this.takeLibrary(run);
    this.all.unshift(run);
    for (const old of this.all.slice(KEPT_RUNS)) if (!isUnfinished(old)) this.forget(old);
    this.save(run);
  }

  /** The checkpoint in its library is now this run's, so no other run can go on from it. */
  takeLibrary(run: Run): void {
    for (const other of this.usersOf(run)) {
      if (other !== run && other.checkpointStep !== null) this.dropCheckpoint(other);
    }
  }

  dropCheckpoint(run: Run): void {
    if (isUnfinished(run)) moveRun(run, 'stopped');
    run.checkpointStep = run.digest = null;
    this.save(run);
  }

  save(run: Run): void {
    this.os.store.run(
      'REPLACE INTO trinity_runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      run.name,
      run.jobNumber,
      run.state,
      parameterFields(run.parameters).join(),
      run.step,
      run.volume,
      run.dataSet,
      run.checkpointStep,
      run.digest,
      run.trouble,
      JSON.stringify(run.timing),
      JSON.stringify(run.history),
      run.deck,
      run.suspendedAfterJob,
    );
  }

  /** A job that has not ended and may go on with the run: its own, or a later one of its name. */
  jobOf(run: Run): JobRow | undefined {
    const lastBarred = run.state === 'suspended' ? run.suspendedAfterJob : 0;
    const jobName = jobNameOf(run) ?? run.name;
    // The job of the run that has taken its name is not this run's.
    const successor = run.name === jobName ? undefined : this.find(jobName);
    return this.os.jobs
      .named(jobName)
      .filter(({ state, number }) => state !== 'ended' && number !== successor?.jobNumber)
      .find(({ number }) => number === run.jobNumber || number > lastBarred);
  }

  /** It is unfinished, and nothing will happen to it until the operator acts. */
  awaitsOperator(run: Run): boolean {
    return isUnfinished(run) && !this.jobOf(run);
  }

  private forget(run: Run): void {
    this.all = this.all.filter((other) => other !== run);
    this.os.store.run('DELETE FROM trinity_runs WHERE name = ?', run.name);
  }

  /** An unfinished run stays in sight, under its name and its job's number. */
  private setAside(run: Run): void {
    const suffix = `#${run.jobNumber}`;
    run.name = run.name.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix;
    this.all.unshift(run);
    this.save(run);
  }
}
