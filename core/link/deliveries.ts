import type { Os } from '../os/os';
import type { Monitor195 } from './downstairs/monitor-195';
import type { SwitchBox } from './line/switch-box';
import { needsDataSet, type Transmission, type Transmissions } from './transmissions';

/** How a transmission ends, delivered or given up, and what then becomes of its data set. */
export class Deliveries {
  constructor(
    private readonly os: Os,
    private readonly transmissions: Transmissions,
    private readonly switchBox: SwitchBox,
    private readonly monitor195: Monitor195,
  ) {
    os.dataSets.guard(({ id }) => transmissions.needing(id).length > 0);
    os.dataSets.onScratch(({ id }) => {
      for (const one of transmissions.failuresOf(id)) this.closeNotice(one);
      for (const one of transmissions.needing(id))
        this.giveUp(one, 'A job deleted its data set before it could be sent.');
    });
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
    if (place === 'backup' && job !== null) this.cancelCopy(job);
    this.wakeInitiators();
  }

  /** Makes way for the record that a step posts when it is run again. */
  withdraw(one: Transmission): void {
    if (needsDataSet(one)) this.giveUp(one, 'Its step was run again, and has posted it afresh.');
    this.transmissions.disown(one.id);
  }

  /**
   * Scratches the data set of a file that has been delivered or copied to tape, if its delete flag is
   * set. A data set that was posted several times stays until the last of those files has gone.
   */
  scratchIfFlagged(one: Transmission): void {
    const { id, dataSet: name, dataSetId, deleteAfter, volume, keyword } = one;
    const dataSet = this.os.dataSets.byId(dataSetId ?? 0);
    this.wakeInitiators();
    if (!deleteAfter || !dataSet || this.transmissions.needing(dataSet.id).length > 0) return;
    // The data set also stays if it was posted under another keyword, and that file was not sent.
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
    const entry = 'Its data set has since been deleted.';
    this.transmissions.change(id, { dismissed: 1, outcome: `${outcome} ${entry}` }, entry);
  }

  /** The job is cancelled in an event of its own, since one of its steps may be ending now. */
  private cancelCopy(jobNumber: number): void {
    const { clock, jobs, initiators } = this.os;
    clock.after(0, () => {
      const job = jobs.find(jobNumber);
      if (job && job.state !== 'ended') initiators.cancel(job);
    });
  }

  /** Wakes the initiators, since an interrupted job may be waiting for the data set that it posted. */
  wakeInitiators(): void {
    this.os.initiators.dispatchAt(this.os.clock.nowUs);
  }
}
