import type { SystemName } from '../protocol';
import type { Clock } from '../sim/clock';
import { Signal } from '../sim/task';
import { assertMove, type Moves } from '../sim/transitions';
import { Setting } from '../store/setting';
import type { Store } from '../store/store';

export type Place =
  /** In the control queue of the system that posted it. */
  | 'queue'
  /** Taken by the 195 Monitor. */
  | 'stack'
  /** Waiting upstairs to be sent down. */
  | 'outbox'
  | 'line'
  /** Waiting for its copy job, or being copied. */
  | 'backup'
  | 'reel'
  | 'delivered'
  | 'not-sent';

/**
 * Where a transmission may go next. Office Note 130 gives the way up: a control queue, the monitor's
 * stack and the line, or a backup tape while the monitor-down flag is set. It does not say what
 * follows a failure. Here a file that is broken off goes back to wait, and the operator may send
 * again one that was not sent.
 */
const MOVES: Moves<Place> = {
  queue: ['stack', 'backup', 'not-sent'],
  stack: ['line', 'queue', 'backup', 'not-sent'],
  outbox: ['line'],
  line: ['delivered', 'queue', 'stack', 'outbox', 'not-sent'],
  backup: ['reel', 'not-sent'],
  reel: ['delivered', 'not-sent'],
  delivered: [],
  'not-sent': ['queue', 'outbox'],
};

/** The places of a file that has neither arrived nor been given up. */
export const UNDER_WAY: Place[] = ['queue', 'stack', 'outbox', 'line', 'backup', 'reel'];

/** The columns are described in the migration. */
export interface Transmission {
  id: number;
  direction: 'up' | 'down';
  dataSet: string;
  volume: string;
  deleteAfter: number;
  keyword: string;
  tape: string;
  jobName: string;
  tapeGroup: string;
  dataSetId: number | null;
  dataSetVersion: number | null;
  postedBy: string;
  system: SystemName;
  origin: string | null;
  place: Place;
  via: 'ctc' | 'tape' | null;
  outcome: string;
  dismissed: number;
  deferrals: number;
  notBeforeUs: number;
  job: number | null;
  tapeFile: number | null;
  postedAtUs: number;
  placedAtUs: number;
  deliveredAtUs: number | null;
}

type Changeable =
  | 'via'
  | 'outcome'
  | 'dismissed'
  | 'deferrals'
  | 'notBeforeUs'
  | 'job'
  | 'tapeFile'
  | 'deliveredAtUs';
export type NewTransmission = Omit<Transmission, Changeable | 'id' | 'postedAtUs' | 'placedAtUs'>;
type Change = Partial<Pick<Transmission, Changeable | 'place'>>;

/** Whether it has yet to read its data set from the pack. */
export const needsDataSet = ({ place }: Transmission): boolean =>
  UNDER_WAY.includes(place) && place !== 'reel';

/** A record that has been delivered or given up is forgotten once this many more have been posted. */
const KEPT_RECORDS = 10_000;
const PRUNE_EVERY_RECORDS = 100;
/** A journey keeps its first entry and the latest ones, up to this many in all. */
const KEPT_ENTRIES = 200;
/** The most files that can be on their way at one time. */
const MAX_UNDER_WAY = 2000;
export const QUEUES_ARE_FULL = `The queues are full: ${MAX_UNDER_WAY} files are on their way already.`;

/** The control records, and the journey of each. */
export class Transmissions {
  /** Raised when a transmission is added or changed. */
  readonly moved = new Signal();
  /** For each place, how many records have been forgotten there. */
  private readonly forgotten: Setting<Partial<Record<Place, number>>>;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {
    this.forgotten = new Setting(store, 'link.forgotten', {});
  }

  get isFull(): boolean {
    return UNDER_WAY.reduce((sum, place) => sum + this.count(place), 0) >= MAX_UNDER_WAY;
  }

  add(fields: NewTransmission, entry: string): Transmission {
    const id = this.store.run(
      `INSERT INTO transmissions (direction, data_set, volume, delete_after, keyword, tape, job_name,
         tape_group, data_set_id, data_set_version, posted_by, system, origin, place, posted_at_us, placed_at_us)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      fields.direction,
      fields.dataSet,
      fields.volume,
      fields.deleteAfter,
      fields.keyword,
      fields.tape,
      fields.jobName,
      fields.tapeGroup,
      fields.dataSetId,
      fields.dataSetVersion,
      fields.postedBy,
      fields.system,
      fields.origin,
      fields.place,
      this.clock.nowUs,
      this.clock.nowUs,
    );
    this.note(id, entry);
    if (id % PRUNE_EVERY_RECORDS === 0) this.forgetUpTo(id - KEPT_RECORDS);
    this.moved.raise();
    return this.find(id)!;
  }

  /** The one way to change a transmission's place. `entry` is added to its journey. */
  change(id: number, change: Change, entry: string | null): void {
    const before = this.find(id)!;
    if (change.place) assertMove(MOVES, `Transmission ${id}`, before.place, change.place);
    const now = { ...before, ...change };
    const placedAtUs = change.place ? this.clock.nowUs : before.placedAtUs;
    this.store.run(
      `UPDATE transmissions SET place = ?, via = ?, outcome = ?, dismissed = ?, deferrals = ?,
         not_before_us = ?, job = ?, tape_file = ?, delivered_at_us = ?, placed_at_us = ? WHERE id = ?`,
      now.place,
      now.via,
      now.outcome,
      now.dismissed,
      now.deferrals,
      now.notBeforeUs,
      now.job,
      now.tapeFile,
      now.deliveredAtUs,
      placedAtUs,
      id,
    );
    if (entry !== null) this.note(id, entry);
    this.moved.raise();
  }

  note(id: number, entry: string): void {
    const sql = 'INSERT INTO journeys (transmission, at_us, text) VALUES (?, ?, ?)';
    this.store.run(sql, id, this.clock.nowUs, entry);
    this.store.run(
      `DELETE FROM journeys WHERE id = (SELECT id FROM journeys WHERE transmission = ? ORDER BY id LIMIT 1 OFFSET 1)
         AND (SELECT count(*) FROM journeys WHERE transmission = ?) > ?`,
      id,
      id,
      KEPT_ENTRIES,
    );
  }

  /** Points the record at another data set, in its present version. */
  repoint(id: number, dataSet: { id: number; version: number }): void {
    const sql = 'UPDATE transmissions SET data_set_id = ?, data_set_version = ? WHERE id = ?';
    this.store.run(sql, dataSet.id, dataSet.version, id);
  }

  /** Lets the call that posted it post another record, and takes it off the operator's list. */
  disown(id: number): void {
    this.store.run('UPDATE transmissions SET origin = NULL, dismissed = 1 WHERE id = ?', id);
  }

  find(id: number): Transmission | undefined {
    return this.store.get('SELECT * FROM transmissions WHERE id = ?', id);
  }

  fromOrigin(origin: string): Transmission | undefined {
    return this.store.get('SELECT * FROM transmissions WHERE origin = ?', origin);
  }

  /** Oldest first. */
  at(...places: Place[]): Transmission[] {
    const sql = 'SELECT * FROM transmissions WHERE place = ?';
    return places
      .flatMap((place) => this.store.all<Transmission>(sql, place))
      .sort((a, b) => a.id - b.id);
  }

  /** Those that have been forgotten count too. */
  count(place: Place): number {
    const sql = 'SELECT count(*) FROM transmissions WHERE place = ?';
    return this.store.value<number>(sql, place)! + (this.forgotten.value[place] ?? 0);
  }

  /** Those that have yet to read this data set from its pack. */
  needing(dataSetId: number): Transmission[] {
    return this.store
      .all<Transmission>('SELECT * FROM transmissions WHERE data_set_id = ? ORDER BY id', dataSetId)
      .filter(needsDataSet);
  }

  /** Those that were to read this data set, and were not sent. */
  failuresOf(dataSetId: number): Transmission[] {
    const sql = "SELECT * FROM transmissions WHERE data_set_id = ? AND +place = 'not-sent'";
    return this.store.all(sql, dataSetId);
  }

  /** The newest transmission that was copied to this reel as its first data set. */
  lastToStart(tape: string): Transmission | undefined {
    const sql = `SELECT * FROM transmissions WHERE tape = ? AND tape_file = 1 AND via = 'tape'
      AND place IN ('reel', 'delivered') ORDER BY id DESC`;
    return this.store.get(sql, tape);
  }

  /** Takes off the operator's list the earlier tries at a product that has now arrived. */
  dismissEarlierTries({ id, direction, dataSet, keyword }: Transmission): void {
    this.store.run(
      `UPDATE transmissions SET dismissed = 1 WHERE place = 'not-sent' AND NOT dismissed
         AND id < ? AND direction = ? AND data_set = ? AND keyword = ?`,
      id,
      direction,
      dataSet,
      keyword,
    );
  }

  /** A negative limit means all of them. */
  newest(limit: number): Transmission[] {
    return this.store.all('SELECT * FROM transmissions ORDER BY id DESC LIMIT ?', limit);
  }

  undismissedFailures(limit: number): Transmission[] {
    const sql =
      "SELECT * FROM transmissions WHERE place = 'not-sent' AND NOT dismissed ORDER BY id DESC LIMIT ?";
    return this.store.all(sql, limit);
  }

  journey(id: number): { atUs: number; text: string }[] {
    return this.store.all(
      'SELECT at_us, text FROM journeys WHERE transmission = ? ORDER BY id',
      id,
    );
  }

  /** A record stays until its job has ended, because it keeps a rerun from sending the file again. */
  private forgetUpTo(id: number): void {
    const places = this.store.column<Place>(
      `DELETE FROM transmissions WHERE id <= ? AND place IN ('delivered', 'not-sent') AND NOT EXISTS
         (SELECT 1 FROM jobs WHERE number = CAST(origin AS INTEGER) AND state <> 'ended') RETURNING place`,
      id,
    );
    if (places.length === 0) return;
    const tally = { ...this.forgotten.value };
    for (const place of places) tally[place] = (tally[place] ?? 0) + 1;
    this.forgotten.value = tally;
  }
}
