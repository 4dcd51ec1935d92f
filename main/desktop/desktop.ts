import { dialog } from 'electron';
import type { Installation } from '../../core/installation';
import type { Command, Outcome } from '../../core/protocol';
import { coalesce } from './coalesce';
import { installMenu } from './menu';
import { Pacer } from './pacer';
import type { Windows } from './windows';

const EVENT_PERIOD_MS = 100;

/** An open installation, joined to its clock, its windows and the menu. */
export class Desktop {
  readonly pacer: Pacer;

  constructor(
    readonly installation: Installation,
    readonly windows: Windows,
  ) {
    const showPace = installMenu({
      open: (kind, target) => windows.open(kind, target),
      setPace: (pace) => this.pacer.setPace(pace),
    });
    const tellClock = coalesce(EVENT_PERIOD_MS, () => {
      const { clock } = this.pacer;
      showPace(clock.pace);
      windows.broadcast({ type: 'clock', clock });
    });
    this.pacer = new Pacer(installation, { onClock: tellClock, onFault: reportFault });
    showPace(this.pacer.clock.pace);
    installation.subscribe(coalesce(EVENT_PERIOD_MS, () => windows.broadcast({ type: 'changed' })));
  }

  execute(command: Command): Outcome {
    return this.pacer.act(() => this.installation.execute(command));
  }

  /** Pausing first stores the time that the clock shows. */
  close(): void {
    this.pacer.setPace('paused');
    this.installation.close();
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
