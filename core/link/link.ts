import type { Os } from '../os/os';
import { Setting } from '../store/setting';
import { Backup } from './backup/backup';
import { ReelReader } from './backup/reel-reader';
import { Monitor195 } from './downstairs/monitor-195';
import { Line } from './line/line';
import { SwitchBox } from './line/switch-box';
import { Trace } from './line/trace';
import { isOver, type Transmission, Transmissions } from './transmissions';
import { Monitor40 } from './upstairs/monitor-40';
import { SubtaskTables } from './upstairs/tables';
import { CoreImageLibrary } from './upstairs/user-code';

/** The parts of Office Note 130's link, and the ways in which a transmission can end. */
export class Link {
  readonly library = new CoreImageLibrary();
  /** The monitor-down flag, which is set in all three queues or in none. */
  readonly flagsSet: Setting<boolean>;
  /** Whether the production schedule is on. */
  readonly production: Setting<boolean>;
  readonly transmissions: Transmissions;
  readonly trace: Trace;
  readonly tables: SubtaskTables;
  readonly switchBox: SwitchBox;
  readonly monitor195: Monitor195;
  readonly monitor40: Monitor40;
  readonly line: Line;
  readonly backup: Backup;
  readonly reelReader: ReelReader;

  constructor(readonly os: Os) {
    this.flagsSet = new Setting(os.store, 'link.flagsSet', false);
    this.production = new Setting(os.store, 'link.production', false);
    this.transmissions = new Transmissions(os.store, os.clock);
    this.trace = new Trace(os.store, os.clock);
    this.tables = new SubtaskTables(os.store);
    this.switchBox = new SwitchBox(os.store);
    this.monitor195 = new Monitor195(this);
    this.monitor40 = new Monitor40(this);
    this.line = new Line(this);
    this.backup = new Backup(this);
    this.reelReader = new ReelReader(this);
    os.dataSets.guard(({ id }) => this.transmissions.needing(id).length > 0);
    os.dataSets.onScratch(({ id }) => {
      for (const one of this.transmissions.failuresOf(id)) this.closeNotice(one);
      for (const one of this.transmissions.needing(id)) {
        this.giveUp(one, 'A job deleted its data set before it could be sent.');
      }
    });
  }

  start(): void {
    for (const one of this.transmissions.at('line'))
      this.putBack(one, 'The installation stopped in mid-file.');
    this.monitor195.start();
    this.monitor40.start();
    this.backup.submitCopies();
    this.line.reconcile();
  }

  /** The console downstairs that hears about the link. */
  get console195(): string {
    return this.os.faults.consoleFor(this.switchBox.position?.system ?? this.monitor195.systems[0]);
  }

  /** Why the data set that was posted can no longer be sent, or null if it can. */
  spoiled({ dataSetId, dataSetVersion }: Transmission): string | null {
    const dataSet = this.os.dataSets.byId(dataSetId ?? 0);
    if (!dataSet) return 'Its data set is no longer on its pack.';
    return dataSet.version === dataSetVersion
      ? null
      : 'A job wrote over its data set before it could be sent.';
  }

  /** Takes a file off the line, to start again from its first block. */
  putBack(one: Transmission, why: string, notBeforeUs = 0): void {
    const place = one.direction === 'down' ? 'outbox' : this.monitor195.running ? 'stack' : 'queue';
    this.transmissions.change(
      one.id,
      { place, via: null, notBeforeUs },
      `${why} It will start again.`,
    );
    if (one.direction === 'up' && this.flagsSet.value) this.backup.divert(one);
    this.monitor195.scheduleScan();
  }

  deliver(one: Transmission, via: 'ctc' | 'tape', outcome: string): void {
    const change = {
      place: 'delivered',
      via,
      outcome,
      deliveredAtUs: this.os.clock.nowUs,
    } as const;
    this.transmissions.change(one.id, change, outcome);
    this.transmissions.dismissEarlierTries(one);
  }

  giveUp(one: Transmission, why: string, console = this.console195): void {
    const { place, job } = this.transmissions.find(one.id)!;
    this.transmissions.change(
      one.id,
      { place: 'not-sent', via: null, outcome: why },
      `Not sent. ${why}`,
    );
    this.os.log.write(console, 'error', `CTC030E ${one.dataSet} NOT SENT`, why);
    if (place === 'backup' && job !== null) this.backup.cancelCopy(job);
    this.letGo();
  }

  /** Makes way for the record that a step posts when it is run again. */
  withdraw(one: Transmission): void {
    if (!isOver(one) && one.place !== 'reel')
      this.giveUp(one, 'Its step was run again, and has posted it afresh.');
    this.transmissions.disown(one.id);
  }

  /** After delivery or a good copy. The last of several records for one data set does it. */
  scratchIfFlagged({
    id,
    dataSet: name,
    dataSetId,
    deleteAfter,
    volume,
    keyword,
  }: Transmission): void {
    const dataSet = this.os.dataSets.byId(dataSetId ?? 0);
    this.letGo();
    if (!deleteAfter || !dataSet || this.transmissions.needing(dataSet.id).length > 0) return;
    // It was also posted for another user code, which has not had it.
    const owed = this.transmissions
      .failuresOf(dataSet.id)
      .find((other) => !other.dismissed && other.keyword !== keyword && !this.spoiled(other));
    if (owed)
      return this.transmissions.note(
        id,
        `Its data set is kept, since file ${owed.id} was not sent.`,
      );
    this.os.dataSets.scratch(dataSet);
    if (this.os.catalogue.find(name)?.volume === volume) this.os.catalogue.remove(name);
    this.transmissions.note(id, `Its data set is scratched from ${volume}.`);
    this.os.log.write(
      this.console195,
      'message',
      `CTC024I ${name} SCRATCHED FROM ${volume}`,
      'Its space is free again.',
    );
  }

  /** With its data set gone there is nothing to send again, and so nothing to ask of the operator. */
  private closeNotice({ id, outcome }: Transmission): void {
    const step = 'Its data set has since been deleted.';
    this.transmissions.change(id, { dismissed: 1, outcome: `${outcome} ${step}` }, step);
  }

  /** The rerun of an interrupted step may be waiting for a data set that it posted. */
  letGo(): void {
    this.os.initiators.dispatchAt(this.os.clock.nowUs);
  }
}
