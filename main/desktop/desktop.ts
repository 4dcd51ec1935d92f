import { dialog } from 'electron';
import type { Operable } from '../../core/installation';
import type { Command, Outcome, Pace } from '../../core/protocol';
import { serveDatawayLines } from '../dataway/lines';
import type { Home } from '../shifts/home';
import { ShiftDesk } from '../shifts/shift-desk';
import { WorkBench } from '../work';
import { coalesce } from './coalesce';
import { installMenu } from './menu';
import { type Governor, Pacer } from './pacer';
import type { Windows } from './windows';

const EVENT_PERIOD_MS = 100;

/** The installation that is open, the user's own or a shift's, joined to the clock, windows and menu. */
export class Desktop {
  readonly pacer: Pacer;
  readonly shifts: ShiftDesk;
  readonly work: WorkBench;
  /** Tells the windows that some view may differ now. */
  readonly changed: () => void;
  private open: Operable;
  private unsubscribe: () => void;

  constructor(
    readonly home: Home,
    readonly windows: Windows,
  ) {
    const showPace = installMenu({
      open: (kind, target) => windows.open(kind, target),
      setPace: (pace) => this.pacer.setPace(pace),
      arrange: () => windows.arrange(),
    });
    const tellClock = coalesce(EVENT_PERIOD_MS, () => {
      const { clock } = this.pacer;
      showPace(clock.pace);
      windows.broadcast({ type: 'clock', clock });
    });
    this.changed = coalesce(EVENT_PERIOD_MS, () =>
      windows.broadcast({ type: 'changed', topics: ['installation', 'shift', 'work'] }),
    );
    this.open = home.installation;
    this.unsubscribe = this.follow();
    this.pacer = new Pacer(this.open, { onClock: tellClock, onFault: reportFault });
    this.work = new WorkBench(this.changed);
    this.shifts = new ShiftDesk(this);
    showPace(this.pacer.clock.pace);
  }

  get installation(): Operable {
    return this.open;
  }

  execute(command: Command): Outcome {
    return this.pacer.act(() => this.open.execute(command));
  }

  /** Every window turns to another installation. The clock of the last must have been paused. */
  turnTo(installation: Operable, pace: Pace | Governor): void {
    this.unsubscribe();
    this.open = installation;
    this.unsubscribe = this.follow();
    this.pacer.attach(installation, pace);
    // A window keeps what it has read of a log or a listing. The clipboard keeps nothing.
    this.windows.reloadAll('shift');
    this.changed();
  }

  /** Pausing first stores the time that the clock shows. */
  close(): void {
    this.unsubscribe();
    this.work.cancel();
    this.pacer.setPace('paused');
    this.shifts.putAway();
    this.home.close();
  }

  /** Follows the open installation. Returns the function that stops. */
  private follow(): () => void {
    const unsubscribe = this.open.subscribe(this.changed);
    const closeLines = serveDatawayLines(this.open, (command) => this.execute(command));
    return () => {
      unsubscribe();
      closeLines();
    };
  }
}

function reportFault(error: unknown): void {
  console.error(error);
  void dialog.showMessageBox({
    type: 'error',
    title: 'Nightshift',
    message: 'The installation met a fault, and its clock is paused.',
    detail: `${String(error)}\n\nEverything up to the fault is saved. Quit and start Nightshift again to go on from there.`,
  });
}
