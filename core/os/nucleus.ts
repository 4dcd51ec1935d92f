import type { CodePage, DownstairsSystem } from '../protocol';
import type { Clock } from '../sim/clock';
import { Setting } from '../store/setting';
import type { Store } from '../store/store';
import { Catalogue } from './disk/catalogue';
import { DataSets } from './disk/data-sets';
import { Packs } from './disk/packs';
import { JobQueue } from './hasp/job-queue';
import { Spool } from './hasp/spool';
import { Cpu } from './job/cpu';
import { Reservations } from './job/reservations';
import { Faults } from './operator/faults';
import { Log } from './operator/log';
import { Replies } from './operator/replies';
import { announceSystem } from './operator/system-messages';
import type { Loader, Program } from './program';
import { Drives } from './tape/drives';
import { Reels } from './tape/reels';

/** The machines, volumes and queues that a job runs on. `Os` adds the parts that run jobs on them. */
export class Nucleus {
  readonly programs = new Map<string, Program>();
  readonly loaders: Loader[] = [];
  readonly replies = new Replies();
  /** How text outside the installation is punched, and how EBCDIC is shown. */
  readonly codePage: Setting<CodePage>;
  readonly log: Log;
  readonly faults: Faults;
  readonly cpus: Record<DownstairsSystem, Cpu>;
  readonly packs: Packs;
  readonly dataSets: DataSets;
  readonly reservations: Reservations;
  readonly catalogue: Catalogue;
  readonly reels: Reels;
  readonly drives: Drives;
  readonly jobs: JobQueue;
  readonly spool: Spool;

  /** Reads the database and changes nothing. */
  constructor(
    readonly store: Store,
    readonly clock: Clock,
  ) {
    this.codePage = new Setting(store, 'codePage', '037');
    this.log = new Log(store, clock);
    this.faults = new Faults(store);
    // This is the first listener for faults, so that a system's failure is announced before its
    // effects.
    this.faults.onChange((device) => announceSystem(this, device));
    const cpu = (slowness: number): Cpu => new Cpu(clock, slowness);
    this.cpus = { SY1: cpu(1), SY2: cpu(1), SY3: cpu(1), M91: cpu(2) };
    this.dataSets = new DataSets(store, clock);
    this.packs = new Packs(store, this.faults, this.dataSets);
    this.reservations = new Reservations(this.dataSets);
    this.catalogue = new Catalogue(store);
    this.reels = new Reels(store);
    this.drives = new Drives(store, this.reels, this.faults, this.log);
    this.jobs = new JobQueue(store);
    this.spool = new Spool(store, clock);
  }
}
