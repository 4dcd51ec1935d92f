/** What `openInstallation` and `startShift` return. */

import { EventEmitter, on } from 'node:events';
import { resolve } from 'node:path';
import type { Message, ReelImage, SessionEvent } from '../../core/protocol';
import { Operator } from './operator';
import type { LogLine, Outcome, ShiftReport, ShiftView, SnapshotView } from './types';

/** The way to a session in this process. */
export interface Link {
  send(message: Message): Promise<unknown>;
  subscribe(listener: (event: SessionEvent) => void): () => void;
  close(): void;
}

async function orThrow(outcome: Promise<Outcome>): Promise<void> {
  const { ok, message } = await outcome;
  if (!ok) throw new Error(message);
}

/** What an installation and a shift have in common. */
class LocalOperator extends Operator {
  private readonly lines = new EventEmitter().setMaxListeners(0);
  private closed = false;

  constructor(private readonly link: Link) {
    super(link.send);
    link.subscribe((event) => {
      if (event.type === 'log') this.lines.emit('line', { ...event.line });
    });
  }

  /** The lines of every console from now on, as they are printed. It ends at `close`. */
  log(): AsyncIterable<LogLine> {
    if (this.closed) throw new Error('This installation has been closed.');
    // It listens from this moment, and not only once the caller begins to read.
    const events = on(this.lines, 'line', { close: ['close'] });
    return (async function* () {
      for await (const [line] of events) yield line as LogLine;
    })();
  }

  /** Puts a deck in the card reader, as text or as a file's bytes. `file` names it in messages. */
  submit(deck: string | Uint8Array, file = 'deck'): Promise<Outcome> {
    return this.command({ type: 'submit', file, deck });
  }

  /** Puts a tape image in the tape library, as the reel with this serial. */
  importReel(volser: string, image: Uint8Array): Promise<Outcome> {
    return this.command({ type: 'import', file: `the image of ${volser}`, volser, image });
  }

  /** A reel of the tape library as an image. Throws if there is no such reel. */
  exportReel(volser: string, format: 'aws' | 'het' | 'tap' = 'aws'): Promise<ReelImage> {
    return this.request('reelImage', { volser, format });
  }

  /** Lets the calls already made finish, and frees the data folder. Closing again does nothing. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      this.closed = true;
      this.link.close();
      this.lines.emit('close');
    });
  }
}

/** An installation for free play. Each of its methods for snapshots throws if it is refused. */
export class Installation extends LocalOperator {
  /** The newest first. Without a data folder they last until `close`. */
  snapshots(): Promise<SnapshotView[]> {
    return this.request('snapshots', {});
  }

  takeSnapshot(name: string): Promise<void> {
    return orThrow(this.request('takeSnapshot', { name }));
  }

  /** It is like a power cut at the moment of the snapshot: a job that was running then is held. */
  restoreSnapshot(name: string): Promise<void> {
    return orThrow(this.request('restoreSnapshot', { name }));
  }

  deleteSnapshot(name: string): Promise<void> {
    return orThrow(this.request('deleteSnapshot', { name }));
  }

  /** Makes the installation as new, after taking a snapshot that can undo this. */
  reset(): Promise<void> {
    return orThrow(this.request('resetInstallation', {}));
  }
}

/** A shift, as its operator has it. */
export class Shift extends LocalOperator {
  constructor(
    link: Link,
    private readonly isOver: () => boolean,
  ) {
    super(link);
  }

  /** True once the shift has ended. */
  get over(): boolean {
    return this.isOver();
  }

  /** What the shift's window shows: the briefing, the objectives and the calls. */
  async view(): Promise<ShiftView> {
    return (await this.request('shift', {})).play!;
  }

  /** Lets the rest of the shift pass, and returns what `nightshift shift play --json` prints. */
  finish(): Promise<ShiftReport> {
    return this.inTurn(async (client) => {
      await orThrow(client.request('finishShift', {}));
      const [mistake] = (await client.request('shift', {})).play!.mistakes;
      if (mistake) throw new Error(mistake);
      return (await client.request('shiftReport', {}))!;
    });
  }

  /** Writes the shift so far to a file, as a record to replay, an operator script or a Playwright test. */
  save(as: 'record' | 'script' | 'test', path: string): Promise<void> {
    return orThrow(this.request('writeShift', { as, path: resolve(path) }));
  }
}
