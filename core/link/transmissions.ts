import type { SystemName } from '../protocol';
import type { Clock } from '../sim/clock';
import { Signal } from '../sim/task';
import { Setting } from '../store/setting';
import type { Store } from '../store/store';
import type { JourneyStep } from './contract';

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
export type Change = Partial<Pick<Transmission, Changeable | 'place'>>;

export const isOver = ({ place }: Transmission): boolean =>
  place === 'delivered' || place === 'not-sent';

/** Of those that are over, older ones are forgotten. */
const KEPT_RECORDS = 10_000;
const PRUNE_EVERY_RECORDS = 100;
/** A journey keeps its first step and the latest, up to this many in all. */
const KEPT_STEPS = 200;
/** The files that can be on their way at one time. */
const MAX_UNDER_WAY = 2000;
export const QUEUES_ARE_FULL = `The queues are full: ${MAX_UNDER_WAY} files are on their way already.`;

/** The control records, and the journey of each. */
export class Transmissions {
  /** One has been added, or has moved. */
  readonly moved = new Signal();
  /** By place: how many records are no longer kept. */
  private readonly forgotten: Setting<Partial<Record<Place, number>>>;

  constructor(
    private readonly store: Store,
    private readonly clock: Clock,
  ) {
    this.forgotten = new Setting(store, 'link.forgotten', {});
  }

  get isFull(): boolean {
    const places: Place[] = ['queue', 'stack', 'outbox', 'line', 'backup', 'reel'];
    return places.reduce((sum, place) => sum + this.count(place), 0) >= MAX_UNDER_WAY;
  }

  add(fields: NewTransmission, step: string): Transmission {
    const id = this.store.run(
      `INSERT INTO transmissions (direction, data_set, volume, delete_after, keyword, tape, job_name,
         tape_group, data_set_id, data_set_version, posted_by, system, origin, place, posted_at_us, placed_at_us)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      ...[fields.direction, fields.dataSet, fields.volume, fields.deleteAfter, fields.keyword],
      ...[fields.tape, fields.jobName, fields.tapeGroup, fields.dataSetId, fields.dataSetVersion],
      ...[fields.postedBy, fields.system, fields.origin, fields.place, this.clock.nowUs],
      this.clock.nowUs,
    );
    this.note(id, step);
    if (id % PRUNE_EVERY_RECORDS === 0) this.forgetUpTo(id - KEPT_RECORDS);
    this.moved.raise();
    return this.find(id)!;
  }

  /** `step` is the journey's next line. */
  change(id: number, change: Change, step: string | null): void {
    const before = this.find(id)!;
    const now = { ...before, ...change };
    const placedAtUs = now.place === before.place ? before.placedAtUs : this.clock.nowUs;
    this.store.run(
      `UPDATE transmissions SET place = ?, via = ?, outcome = ?, dismissed = ?, deferrals = ?,
         not_before_us = ?, job = ?, tape_file = ?, delivered_at_us = ?, placed_at_us = ? WHERE id = ?`,
      ...[now.place, now.via, now.outcome, now.dismissed, now.deferrals],
      ...[now.notBeforeUs, now.job, now.tapeFile, now.deliveredAtUs, placedAtUs, id],
    );
    if (step !== null) this.note(id, step);
    this.moved.raise();
  }

  note(id: number, step: string): void {
    const sql = 'INSERT INTO journeys (transmission, at_us, text) VALUES (?, ?, ?)';
    this.store.run(sql, id, this.clock.nowUs, step);
    this.store.run(
      `DELETE FROM journeys WHERE id = (SELECT id FROM journeys WHERE transmission = ? ORDER BY id LIMIT 1 OFFSET 1)
         AND (SELECT count(*) FROM journeys WHERE transmission = ?) > ?`,
      ...[id, id, KEPT_STEPS],
    );
  }

  /** Makes it stand for a data set as that is now. */
  repoint(id: number, dataSet: { id: number; version: number }): void {
    const sql = 'UPDATE transmissions SET data_set_id = ?, data_set_version = ? WHERE id = ?';
    this.store.run(sql, dataSet.id, dataSet.version, id);
  }

  /** Frees its origin for another, and takes it off the operator's list. */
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
      .filter((one) => !isOver(one) && one.place !== 'reel');
  }

  /** Those that were to read this data set, and were not sent. */
  failuresOf(dataSetId: number): Transmission[] {
    const sql = "SELECT * FROM transmissions WHERE data_set_id = ? AND +place = 'not-sent'";
    return this.store.all(sql, dataSetId);
  }

  /** The newest that was copied to the start of this reel. */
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

  /** A negative limit is none. */
  newest(limit: number): Transmission[] {
    return this.store.all('SELECT * FROM transmissions ORDER BY id DESC LIMIT ?', limit);
  }

  undismissedFailures(limit: number): Transmission[] {
    const sql =
      "SELECT * FROM transmissions WHERE place = 'not-sent' AND NOT dismissed ORDER BY id DESC LIMIT ?";
    return this.store.all(sql, limit);
  }

  journey(id: number): JourneyStep[] {
    return this.store.all(
      'SELECT at_us, text FROM journeys WHERE transmission = ? ORDER BY id',
      id,
    );
  }

  /** While its job may yet be rerun, a record stays, since it keeps the rerun from sending again. */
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
