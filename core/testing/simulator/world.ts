import { type Installation, openInstallation } from '../../installation/installation';
import type { JobRow } from '../../os/hasp/job-queue';
import type { Need } from '../../protocol';
import { ScriptPlayer } from '../../script/player';
import type { BatchDeck, BatchJob } from './batch-jobs';
import { insist } from './rules';

/** A simulation has a few thousand events. This many mean that something goes round for ever. */
const MAX_EVENTS = 500_000;

/** What has been prepared for the card reader, and what must come of it. */
export class Workload {
  readonly files = new Map<string, string>();
  readonly batchJobs: BatchJob[] = [];

  /** Returns the script line that submits the deck. */
  addDeck(job: string, deck: string): string {
    this.files.set(`${job}.jcl`, `${deck}\n`);
    return `submit ${job}.jcl`;
  }

  /** A name for the next batch job. */
  nextName(prefix: string): string {
    return `${prefix}${String(this.batchJobs.length).padStart(5, '0')}`;
  }

  addBatchJob({ deck, ...job }: BatchDeck): string {
    this.batchJobs.push(job);
    return this.addDeck(job.job, deck);
  }
}

/** What one subsystem knows and checks during one simulation. An `inspect` method calls `insist`. */
export interface Watcher {
  /** Each is true at a moment when some work is half done, which is a good time for trouble. */
  moments?: (() => boolean)[];
  devicesAtWork?(): string[];
  /** Called before each script line that does more than wait or submit a deck. */
  operatorActs?(): void;
  /** Called after every event and every script line. */
  inspect?(): void;
  /** Called whenever nothing moves by itself, once the faults have stopped. */
  inspectIdle?(needs: Need[]): void;
  /** Whether a need's first remedy may fail for good, so that its last must be taken instead. */
  mayGiveUp?(need: Need): boolean;
  /** Ends what a person has left open, and returns whether there was any such thing. */
  windUp?(): boolean;
  /** Whether a job had a good reason to fail. */
  excuses?(job: JobRow): boolean;
  inspectTheEnd?(): void;
}

/** An installation that is worked by script lines alone, and inspected after every event. */
export class World {
  readonly installation: Installation;
  readonly watchers: Watcher[];
  /** All that has been done, as an operator script. */
  readonly script: string[] = [];
  /** What `nightshift script` would have printed. */
  readonly printed: string[] = [];
  events = 0;
  private readonly player: ScriptPlayer;

  constructor(
    readonly workload: Workload,
    readonly nativeBinding: string | undefined,
    subsystems: { watch?(world: World): Watcher }[] = [],
  ) {
    this.installation = openInstallation({ directory: null, nativeBinding });
    this.installation.subscribe((event) => {
      const text = event.type === 'log' ? `${event.line.text} ${event.line.plain}` : '';
      insist(!/itself failed|\bundefined\b|\bNaN\b/.test(text), 'no-internal-error', text);
    });
    this.watchers = subsystems.flatMap((one) => one.watch?.(this) ?? []);
    const unused = (): never => {
      throw new Error('a simulation writes no file');
    };
    this.player = new ScriptPlayer(this.installation, {
      readFile: (path) => Buffer.from(workload.files.get(path)!),
      writeFile: unused,
      writeTape: unused,
      print: (line) => void this.printed.push(line),
      // The player asks the time after every event.
      now: () => (this.afterEvent(), 0),
    });
  }

  play(...lines: string[]): void {
    for (const line of lines) {
      this.script.push(line);
      if (!/^(wait|submit) /.test(line)) for (const one of this.watchers) one.operatorActs?.();
      this.player.play(line);
      for (const one of this.watchers) one.inspect?.();
    }
  }

  /** Waits until `reached`, but no longer than `mostUs`, and writes that down as a plain wait. */
  waitUntil(reached: () => boolean, mostUs: number): void {
    const { installation } = this;
    const startUs = installation.nowUs;
    try {
      const stop = (): boolean => (this.afterEvent(), reached());
      installation.advance({ untilUs: startUs + mostUs, stop });
      // A script cannot stop between two events of one instant.
      installation.advance({ untilUs: installation.nowUs, stop: () => (stop(), false) });
    } finally {
      this.script.push(`wait ${(installation.nowUs - startUs) / 1000}ms`);
    }
  }

  private afterEvent(): void {
    insist(++this.events <= MAX_EVENTS, 'drains', 'the work never ends');
    for (const one of this.watchers) one.inspect?.();
  }
}
