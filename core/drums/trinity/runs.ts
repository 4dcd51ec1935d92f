import type { Os } from '../../os/os';
import type { TrinityHistoryEntry, TrinityTiming } from '../../protocol';
import { parameterFields, type Parameters, readParameters } from './parameters';

/** Older runs are forgotten. Their checkpoints stay on disk, and their decks still resume them. */
const KEPT_RUNS = 20;

/** What the installation remembers of a run. */
export interface Run {
  readonly name: string;
  readonly jobNumber: number;
  state: 'running' | 'suspended' | 'broken' | 'stopped' | 'unstable' | 'complete';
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
}

export type Library = Pick<Run, 'volume' | 'dataSet'>;

type Row = Omit<Run, 'parameters' | 'timing' | 'history'> &
  Record<'parameters' | 'timing' | 'history', string>;

/** The latest run of each job name. */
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
  usersOf({ volume, dataSet }: Library): Run[] {
    return this.all.filter((run) => run.volume === volume && run.dataSet === dataSet);
  }

  begin(run: Run): void {
    this.all = [run, ...this.all.filter(({ name }) => name !== run.name)];
    for (const { name } of this.all.splice(KEPT_RUNS))
      this.os.store.run('DELETE FROM trinity_runs WHERE name = ?', name);
    this.save(run);
  }

  save(run: Run): void {
    this.os.store.run(
      'REPLACE INTO trinity_runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[run.name, run.jobNumber, run.state, parameterFields(run.parameters).join(), run.step],
      ...[run.volume, run.dataSet, run.checkpointStep, run.digest, run.trouble],
      ...[JSON.stringify(run.timing), JSON.stringify(run.history), run.deck],
    );
  }

  /** A job of its name that has not ended: its own, or one that will take its place. */
  jobOf({ name }: Run) {
    return this.os.jobs.notEnded().find((job) => job.name === name);
  }

  /** It is unfinished, and nothing will happen to it until the operator acts. */
  awaitsOperator(run: Run): boolean {
    return (run.state === 'suspended' || run.state === 'broken') && !this.jobOf(run);
  }
}
