import { CARD_COLUMNS } from '../../media/deck';
import type { DownstairsSystem, JobView } from '../../protocol';
import { assertMove, invariant, type Moves } from '../../sim/transitions';
import type { Store } from '../../store/store';
import type { Card } from '../jcl/model';
import type { Progress } from '../job/progress';
import { type WaitingJob, WaitingLine } from './waiting-line';

type JobState = JobView['state'];

/** A job enters as waiting or held. Once it has ended it can only be purged. */
const JOB_MOVES: Moves<JobState> = {
  // An initiator takes it, the operator holds it, or it is cancelled.
  waiting: ['running', 'held', 'ended'],
  // It is released or cancelled.
  held: ['waiting', 'ended'],
  // It ends, its system stops, or it gives way to an interrupted job that has what it needs.
  running: ['ended', 'held', 'waiting'],
  ended: [],
};

export interface JobRow extends WaitingJob {
  state: JobState;
  system: DownstairsSystem | null;
  conditionCode: number | null;
  abend: string | null;
  jclError: number;
  failed: number;
  summary: string;
  printed: number;
  submittedAtUs: number;
  endedAtUs: number | null;
}

export type NewJob = Pick<
  JobRow,
  | 'name'
  | 'jobClass'
  | 'priority'
  | 'affinity'
  | 'state'
  | 'summary'
  | 'submittedAtUs'
  | 'readyAtUs'
>;

export type Ending = Pick<JobView, 'conditionCode' | 'abend' | 'jclError' | 'failed' | 'summary'>;

/** The one job queue that all the systems downstairs share. */
export class JobQueue {
  readonly waiting = new WaitingLine();

  constructor(private readonly store: Store) {
    for (const job of this.notEnded()) if (job.state === 'waiting') this.waiting.add(job);
  }

  /** How many jobs have not ended. */
  get length(): number {
    return this.store.value("SELECT count(*) FROM jobs WHERE state <> 'ended'")!;
  }

  add(job: NewJob, cards: readonly Card[]): number {
    const number = this.store.run(
      `INSERT INTO jobs (name, job_class, priority, affinity, state, summary, submitted_at_us, ready_at_us)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      job.name,
      job.jobClass,
      job.priority,
      job.affinity,
      job.state,
      job.summary,
      job.submittedAtUs,
      job.readyAtUs,
    );
    this.store.run(
      'INSERT INTO job_decks VALUES (?, ?, ?)',
      number,
      Buffer.concat(cards.map(({ bytes }) => bytes)),
      JSON.stringify(cards.map(({ line }) => line)),
    );
    this.follow(number);
    return number;
  }

  cards(number: number): Card[] {
    const sql = 'SELECT cards, lines FROM job_decks WHERE job = ?';
    const { cards, lines } = this.store.get<{ cards: Uint8Array; lines: string }>(sql, number)!;
    return (JSON.parse(lines) as number[]).map((line, index) => ({
      line,
      bytes: cards.subarray(index * CARD_COLUMNS, (index + 1) * CARD_COLUMNS),
    }));
  }

  find(number: number): JobRow | undefined {
    return this.store.get('SELECT * FROM jobs WHERE number = ?', number);
  }

  /** Oldest first. */
  named(name: string): JobRow[] {
    return this.store.all('SELECT * FROM jobs WHERE name = ? ORDER BY number', name);
  }

  between(first: number, last: number): JobRow[] {
    return this.store.all(
      'SELECT * FROM jobs WHERE number BETWEEN ? AND ? ORDER BY number',
      first,
      last,
    );
  }

  notEnded(): JobRow[] {
    return this.store.all("SELECT * FROM jobs WHERE state <> 'ended' ORDER BY number");
  }

  /** The jobs of one class that have not ended, oldest first. */
  inClass(jobClass: string): JobRow[] {
    const sql = "SELECT * FROM jobs WHERE state <> 'ended' AND job_class = ? ORDER BY number";
    return this.store.all(sql, jobClass);
  }

  newest(limit: number): JobRow[] {
    return this.store.all('SELECT * FROM jobs ORDER BY number DESC LIMIT ?', limit);
  }

  /** In the order in which they ended. A negative limit is none. */
  toPrint(limit: number): JobRow[] {
    return this.store.all(
      "SELECT * FROM jobs WHERE state = 'ended' AND printed = 0 ORDER BY ended_at_us, number LIMIT ?",
      limit,
    );
  }

  numbersToPrint(): number[] {
    return this.store.column(
      "SELECT number FROM jobs WHERE state = 'ended' AND printed = 0 ORDER BY ended_at_us, number",
    );
  }

  setState(number: number, state: 'waiting' | 'held', summary = ''): void {
    this.move(number, state);
    this.store.run('UPDATE jobs SET summary = ? WHERE number = ?', summary, number);
  }

  reschedule(number: number, jobClass: string, priority: number): void {
    const sql = 'UPDATE jobs SET job_class = ?, priority = ? WHERE number = ?';
    this.store.run(sql, jobClass, priority, number);
    this.follow(number);
  }

  start(number: number, system: DownstairsSystem): void {
    this.move(number, 'running');
    this.store.run('UPDATE jobs SET system = ? WHERE number = ?', system, number);
  }

  saveProgress(number: number, progress: Progress): void {
    this.store.run(
      'UPDATE jobs SET progress = ? WHERE number = ?',
      JSON.stringify(progress),
      number,
    );
  }

  end(number: number, ending: Ending, atUs: number): void {
    this.move(number, 'ended');
    this.store.run(
      `UPDATE jobs SET progress = NULL, condition_code = ?, abend = ?, jcl_error = ?,
         failed = ?, summary = ?, ended_at_us = ? WHERE number = ?`,
      ending.conditionCode,
      ending.abend,
      Number(ending.jclError),
      Number(ending.failed),
      ending.summary,
      atUs,
      number,
    );
    this.store.run('DELETE FROM job_decks WHERE job = ?', number);
  }

  markPrinted(number: number): void {
    this.store.run('UPDATE jobs SET printed = 1 WHERE number = ?', number);
  }

  /** Forgets the job. The database takes its listing from it, and the spool deletes that later. */
  remove(number: number): void {
    invariant(this.find(number)?.state === 'ended', `job ${number} has ended before it is purged`);
    this.store.run('DELETE FROM jobs WHERE number = ?', number);
  }

  /** The one place where a job's state changes. */
  private move(number: number, to: JobState): void {
    assertMove(JOB_MOVES, `Job ${number}`, this.find(number)!.state, to);
    this.store.run('UPDATE jobs SET state = ? WHERE number = ?', to, number);
    this.follow(number);
  }

  /** Brings the waiting line into step with a job's row. */
  private follow(number: number): void {
    this.waiting.remove(number);
    const job = this.find(number);
    if (job?.state === 'waiting') this.waiting.add(job);
  }
}
