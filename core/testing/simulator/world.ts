import { type Installation, openInstallation } from '../../installation/installation';
import type { Product } from '../../link/testing/products';
import { Stopwatch } from '../../link/testing/stopwatch';
import { ScriptPlayer } from '../../script/player';
import type { BatchDeck, BatchJob } from './batch-jobs';
import { Inspector, Violation } from './inspector';

/** A simulation has a few thousand. This many mean that something goes round for ever. */
const MAX_EVENTS = 500_000;

/** What has been prepared for the card reader, and what must come of it. */
export class Workload {
  readonly files = new Map<string, string>();
  readonly products: Product[] = [];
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

/** An installation that is worked by script lines alone, and inspected after every event. */
export class World {
  readonly installation: Installation;
  readonly inspector: Inspector;
  /** All that has been done, as an operator script. */
  readonly script: string[] = [];
  /** What `nightshift script` would have printed. */
  readonly printed: string[] = [];
  events = 0;
  private readonly player: ScriptPlayer;
  private readonly stopwatch: Stopwatch;

  constructor(
    readonly workload: Workload,
    nativeBinding: string | undefined,
  ) {
    this.installation = openInstallation({ directory: null, nativeBinding });
    this.inspector = new Inspector(this.installation, workload.products);
    this.stopwatch = new Stopwatch(this.installation);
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
      if (!/^(wait|submit) /.test(line)) this.stopwatch.restart();
      this.player.play(line);
      this.inspector.inspect();
      this.stopwatch.inspect();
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
    if (++this.events > MAX_EVENTS) throw new Violation('drains', 'the work never ends');
    this.inspector.inspect();
    this.stopwatch.inspect();
  }
}
