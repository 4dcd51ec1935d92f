import {
  BrowserWindow,
  screen,
  type BrowserWindowConstructorOptions,
  type IpcMainInvokeEvent,
} from 'electron';
import type { WindowEvent, WindowKind } from '../../core/protocol';
import { CHANNELS } from './channels';
import { PAGE_ROOT, pageUrl } from './pages';
import { KINDS, ownerOf, placeWindow, windowTitle } from './window-kinds';

/** The theme's floor colour, so that a window never flashes white. */
const BACKGROUND = '#14181d';

/** Every window of the app. */
export class Windows {
  private readonly all = new Set<BrowserWindow>();
  private readonly shown = new Map<string, { kind: WindowKind; window: BrowserWindow }>();

  constructor(private readonly preloadPath: string) {}

  /** Opens a window, or brings it to the front and tells it the target. */
  open(kind: WindowKind, wanted?: string): BrowserWindow {
    const owner = ownerOf(kind, wanted);
    const target = owner ?? wanted;
    const key = owner ?? kind;
    const existing = this.shown.get(key)?.window;
    if (existing) {
      if (existing.isMinimized()) existing.restore();
      existing.focus();
      if (target) send(existing, { type: 'target', target });
      return existing;
    }

    const siblings = [...this.shown.values()].filter((other) => other.kind === kind).length;
    const window = this.create({
      ...placeWindow(kind, this.workArea(), siblings),
      minWidth: KINDS[kind].least[0],
      minHeight: KINDS[kind].least[1],
      title: `${windowTitle(kind, owner)} – Nightshift`,
      // The shortcuts work everywhere; the bar itself takes room in one window only.
      autoHideMenuBar: kind !== 'room',
      backgroundColor: BACKGROUND,
    });
    this.shown.set(key, { kind, window });
    window.on('closed', () => this.shown.delete(key));
    window.on('page-title-updated', (event) => event.preventDefault());
    // Loading fails only when the window is closed first, and then nothing is left to do.
    window.loadURL(pageUrl(target ? { kind, target } : { kind })).catch(() => undefined);
    return window;
  }

  /** A sandboxed window that may use the bridge. */
  create(options: BrowserWindowConstructorOptions): BrowserWindow {
    const window = new BrowserWindow({
      ...options,
      webPreferences: {
        preload: this.preloadPath,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        webviewTag: false,
        spellcheck: false,
      },
    });
    this.all.add(window);
    window.on('closed', () => this.all.delete(window));
    return window;
  }

  broadcast(event: WindowEvent): void {
    for (const { window } of this.shown.values()) send(window, event);
  }

  /** The window that sent a message, if it came from the top frame of one of our own pages. */
  senderOf({ sender, senderFrame }: IpcMainInvokeEvent): BrowserWindow | null {
    const window = BrowserWindow.fromWebContents(sender);
    const ownPage = senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_ROOT);
    return ownPage && window && this.all.has(window) ? window : null;
  }

  /** New windows join the machine room on whichever screen it has been moved to. */
  private workArea() {
    const room = this.shown.get('room')?.window;
    return (room ? screen.getDisplayMatching(room.getBounds()) : screen.getPrimaryDisplay())
      .workArea;
  }
}

function send(window: BrowserWindow, event: WindowEvent): void {
  if (window.isDestroyed() || window.webContents.isDestroyed()) return;
  if (!window.webContents.isCrashed()) window.webContents.send(CHANNELS.event, event);
}
