import type { LogLine } from '../../protocol';
import type { Clock } from '../../sim/clock';
import { Signal } from '../../sim/task';
import type { DrumFault } from '../contract';
import { type ChannelEnding, Sense, Status } from '../hardware/ccw';
import { Channel } from '../hardware/channel';
import { ADDRESS_MASK, type Core } from '../hardware/core';
import { Drum } from '../hardware/drum';
import { type Extent, trackAt } from '../hardware/geometry';
import { causeOf, errorMessage } from './errors';
import { Completion, Iob, recordEnding } from './iob';
import type { Timeline } from './timeline';

const MAX_RETRIES = 10;
const NOT_ERRORS = Status.channelEnd | Status.deviceEnd | Status.modifier;

export interface Request {
  readonly core: Core;
  readonly iob: number;
  readonly extent: Extent;
  /**
   * The channel-end appendage. It may make the IOB ready for a further channel program, and give
   * how long it is until that starts. With null, the ECB is posted.
   */
  onChannelEnd?(): number | null;
  /** The appendage for a program-controlled interruption. */
  onInterrupt?(): void;
  /** `trouble` is null after a normal end, and otherwise gives the cause in plain words. */
  onPost?(trouble: string | null): void;
}

export type Tell = (text: string, plain: string, kind: LogLine['kind']) => void;

/** The I/O supervisor's work for one drum: its queue of requests, and recovery from errors. */
export class Unit {
  readonly drum: Drum;
  readonly posted = new Signal();
  /** The program that is running, or that ran last. */
  channel: Channel | null = null;
  /** When that started or last moved a record. Null while no program runs. */
  busySinceUs: number | null = null;
  /** A request is held until the drum is ready. */
  needsIntervention = false;
  excps = 0;
  retries = 0;
  private queue: (Request & { ecb: number })[] = [];
  private errors = 0;
  private toldOfRetries = false;
  private cancelRestart: (() => void) | null = null;

  constructor(
    private readonly clock: Clock,
    number: 1 | 2,
    private readonly timeline: Timeline,
    private readonly tell: Tell,
  ) {
    this.drum = new Drum(clock, number);
  }

  get idle(): boolean {
    return this.queue.length === 0;
  }

  has(iob: number): boolean {
    return this.queue.some((request) => request.iob === iob);
  }

  /** Execute channel program: queues the request, and returns at once. */
  excp(request: Request): void {
    const { core, iob, extent, onChannelEnd, onInterrupt, onPost } = request;
    const ecb = core.integer(iob + Iob.ecb) & ADDRESS_MASK;
    this.excps++;
    const waiting = this.queue.push({ core, iob, extent, onChannelEnd, onInterrupt, onPost, ecb });
    if (waiting === 1) this.startIo();
  }

  /** Drops every request, as at the end of a step. */
  purge(): void {
    this.channel?.halt();
    this.cancelRestart?.();
    this.queue = [];
    this.errors = 0;
    this.busySinceUs = null;
    this.needsIntervention = false;
  }

  setFault(fault: DrumFault | null, trackInUse?: number): void {
    this.drum.setFault(fault, trackInUse);
    this.toldOfRetries = false;
    if (!this.needsIntervention || fault === 'not-ready') return;
    this.needsIntervention = false;
    this.startIo();
  }

  private startIo(): void {
    const { core, iob, extent, onInterrupt } = this.queue[0]!;
    const address = core.integer(iob + Iob.program) & ADDRESS_MASK;
    const track = trackAt(core.integer(iob + Iob.recordId));
    if (track < extent.firstTrack || track >= extent.firstTrack + extent.tracks) {
      const ending = { ccwAddress: address, status: 0, residualCount: 0, sense: 0, track };
      return this.post(Completion.outsideExtent, ending, 'the record lies outside the data set');
    }
    this.busySinceUs = this.clock.nowUs;
    this.channel = new Channel(this.clock, this.drum, {
      core,
      address,
      track,
      isRetry: this.errors > 0,
      onRecord: this.noteRecord,
      onInterrupt: () => onInterrupt?.(),
      onEnd: this.interruption,
    });
    this.channel.start();
  }

  private readonly noteRecord = (writing: boolean, fromUs: number, toUs: number): void => {
    this.timeline.add(this.drum.number, 'search', this.busySinceUs!, fromUs);
    this.timeline.add(this.drum.number, writing ? 'write' : 'read', fromUs, toUs);
    this.busySinceUs = toUs;
  };

  private readonly interruption = (ending: ChannelEnding): void => {
    this.timeline.add(this.drum.number, 'search', this.busySinceUs!, this.clock.nowUs);
    this.busySinceUs = null;
    if (ending.status & ~NOT_ERRORS) return this.recover(ending);
    const delayUs = this.queue[0]!.onChannelEnd?.() ?? null;
    if (delayUs === null) return this.post(Completion.normal, ending, null);
    this.errors = 0;
    this.excps++;
    this.cancelRestart = this.clock.after(delayUs, () => this.startIo());
  };

  private recover(ending: ChannelEnding): void {
    const { drum } = this;
    if (ending.sense & Sense.interventionRequired) {
      if (drum.fault !== 'not-ready') return this.startIo();
      this.needsIntervention = true;
      const plain = `Drum ${drum.number} is not ready. The job waits, and goes on when ${drum.name} is repaired.`;
      return this.tell(`IEA000A ${drum.unit},INT REQ,,,,,${drum.volser}`, plain, 'action');
    }
    const cause = causeOf(ending);
    if (ending.sense & Sense.dataCheck && this.errors < MAX_RETRIES) {
      this.errors++;
      this.retries++;
      if (!this.toldOfRetries) {
        const plain = `On drum ${drum.number}, ${cause}. The transfer is tried again, and further retries are only counted.`;
        this.tell(`${errorMessage(drum, ending)},RETRY`, plain, 'message');
      }
      this.toldOfRetries = true;
      return this.startIo();
    }
    const trouble = this.errors > 0 ? `${cause}, after ${this.errors} retries too` : cause;
    const plain = `A transfer on drum ${drum.number} has failed for good: ${trouble}.`;
    this.tell(errorMessage(drum, ending), plain, 'error');
    this.post(Completion.permanentError, ending, trouble);
  }

  private post(code: number, ending: ChannelEnding, trouble: string | null): void {
    const { core, iob, ecb, onPost } = this.queue.shift()!;
    recordEnding(core, iob, code, ending, this.errors);
    core.setInteger(ecb, code << 24);
    this.errors = 0;
    onPost?.(trouble);
    this.posted.raise();
    if (!this.idle) this.startIo();
  }
}
