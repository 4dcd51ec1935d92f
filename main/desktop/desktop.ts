import { type BrowserWindow, dialog } from 'electron';
import { Drafts } from '../drafts';
import { Connection, type Session } from '../session';
import { installMenu } from './menu';
import type { Windows } from './windows';

/** The windows, the menu and the dialogs, as clients of a session. */
export class Desktop {
  /** The desktop's own connection, for the files that the user picks in its dialogs. */
  readonly host: Connection;
  private readonly connections = new WeakMap<BrowserWindow, Connection>();
  private keptDrafts: Drafts | undefined;

  constructor(
    private readonly session: Session,
    readonly windows: Windows,
  ) {
    const host = (this.host = new Connection(session, 'operator'));
    const showPace = installMenu({
      open: (kind, target) => windows.open(kind, target),
      setPace: (pace) => void host.request('setPace', { pace }),
      arrange: () => windows.arrange(),
    });
    void host.request('clock', {}).then(({ pace }) => showPace(pace));
    host.subscribe((event) => {
      if (event.type === 'clock') showPace(event.clock.pace);
      if (event.type === 'clock' || event.type === 'changed') windows.broadcast(event);
      // A window keeps what it has read of a log or a listing. The shift's window keeps nothing.
      if (event.type === 'replaced') windows.reloadAll('shift');
      if (event.type === 'fault') reportFault(event.error);
    });
  }

  get drafts(): Drafts {
    return (this.keptDrafts ??= new Drafts(this.session.home.directory));
  }

  connectionOf(window: BrowserWindow): Connection {
    if (!this.connections.has(window))
      this.connections.set(window, new Connection(this.session, 'operator', { hostFiles: false }));
    return this.connections.get(window)!;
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
