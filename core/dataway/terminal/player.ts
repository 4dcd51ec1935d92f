import { TEK, TekDecoder } from '../../media/tek';
import type { TekFile } from '../../media/tek-file';
import type { Clock } from '../../sim/clock';
import { Process } from '../../sim/process';
import { Signal, type Task } from '../../sim/task';
import type { Screen } from './screen';
import type { Terminal } from './terminal';

/** Sends a file to a screen. It stops before each erase, so that the page can be looked at. */
export class Player {
  page = 1;
  waitsForKey = false;
  private readonly keyPressed = new Signal();
  private readonly process: Process;

  constructor(
    clock: Clock,
    private readonly terminal: Terminal,
    readonly title: string,
    private readonly file: TekFile,
    private readonly onEnd: () => void,
  ) {
    this.process = new Process(clock, this.play(terminal.screen!));
  }

  get pages(): number {
    return this.file.pageEnds.length;
  }

  /** `?` stops it, and any other key turns the page. */
  press(key: string): void {
    if (key === '?') return this.stop();
    this.waitsForKey = false;
    this.keyPressed.raise();
  }

  stop(): void {
    this.process.kill();
    this.terminal.receiving = false;
    this.onEnd();
  }

  private *play(screen: Screen): Task {
    const { terminal, file } = this;
    // A decoder of its own, so that a file cannot leave the terminal in another mode or size.
    const decoder = new TekDecoder(
      { mark: screen.mark.bind(screen), erase: () => screen.erase() },
      'file',
    );
    screen.eraseAll();
    screen.allocate(0, 0);
    terminal.wire?.add(Uint8Array.of(TEK.CAN));
    for (let from = 0; ; this.page++) {
      const end = file.pageEnds[this.page - 1]!;
      yield* terminal.receive(
        file.bytes.subarray(from, end),
        () => true,
        (lot) => {
          decoder.write(lot);
          terminal.wire?.add(lot);
        },
      );
      from = end;
      if (this.page === this.pages) break;
      this.waitsForKey = true;
      yield { signal: this.keyPressed };
    }
    this.onEnd();
  }
}
