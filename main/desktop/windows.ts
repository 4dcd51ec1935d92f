import { join } from 'node:path';
import {
  app,
  BrowserWindow,
  screen,
  type BrowserWindowConstructorOptions,
  type IpcMainInvokeEvent,
} from 'electron';
import type { WindowEvent, WindowKind } from '../../core/protocol';
import { CHANNELS } from './channels';
import { PAGE_ROOT, pageUrl } from './pages';
import { Places } from './places';
import {
  besideClipboard,
  type Box,
  KINDS,
  ontoScreen,
  ownerOf,
  placeWindow,
  windowTitle,
} from './window-kinds';

/** The theme's floor colour, so that a window never flashes white. */
const BACKGROUND = '#14181d';

/** A page that crashes again within this time is left for the user to redraw. */
const CRASH_LOOP_MS = 3000;

/** Every window of the app. */
export class Windows {
  private readonly all = new Set<BrowserWindow>();
  private readonly shown = new Map<string, { kind: WindowKind; window: BrowserWindow }>();

  /** Wayland neither takes a window's position nor tells it. Only sizes count there. */
  private readonly canPlace = app.commandLine.getSwitchValue('ozone-platform') !== 'wayland';
  private readonly places = new Places(
    join(app.getPath('userData'), this.canPlace ? 'places.json' : 'sizes.json'),
  );
  /** The room's own place, while it has made way for the shift's clipboard. */
  private roomWas: Box | null = null;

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
    const remembered = this.places.of(key);
    const workAreas = screen.getAllDisplays().map(({ workArea }) => workArea);
    const window = this.create({
      ...((remembered && ontoScreen(remembered, workAreas)) ??
        placeWindow(kind, this.freeArea(), siblings)),
      minWidth: KINDS[kind].least[0],
      minHeight: KINDS[kind].least[1],
      title: `${windowTitle(kind, owner)} – Nightshift`,
      // The shortcuts work everywhere; the bar itself takes room in one window only.
      autoHideMenuBar: kind !== 'room',
      backgroundColor: BACKGROUND,
    });
    this.shown.set(key, { kind, window });
    window.on('close', () =>
      this.places.keep(key, (kind === 'room' && this.roomWas) || window.getNormalBounds()),
    );
    window.on('closed', () => this.shown.delete(key));
    if (kind === 'shift') this.makeWayFor(window);
    reviveAfterCrash(window);
    window.on('page-title-updated', (event) => event.preventDefault());
    // Loading fails only when the window is closed first, and then nothing is left to do.
    window.loadURL(pageUrl(target ? { kind, target } : { kind })).catch(() => undefined);
    return window;
  }

  /** A sandboxed window that may use the bridge. */
  create(options: BrowserWindowConstructorOptions): BrowserWindow {
    const window = new BrowserWindow({
      icon: join(import.meta.dirname, 'icon.png'),
      ...options,
      webPreferences: {
        preload: this.preloadPath,
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        webviewTag: false,
        spellcheck: false,
        // Compiled code would be kept in the data folder, which may have come from someone else.
        v8CacheOptions: 'none',
      },
    });
    this.all.add(window);
    window.on('closed', () => this.all.delete(window));
    return window;
  }

  /** Draws every window again, as when another installation has taken the place of the last. */
  reloadAll(except: WindowKind): void {
    for (const { kind, window } of this.shown.values()) if (kind !== except) window.reload();
  }

  /** Puts every window back where it first stood. */
  arrange(): void {
    this.places.forget();
    this.roomWas = null;
    const workArea = this.workArea();
    const placed: WindowKind[] = [];
    for (const { kind, window } of this.shown.values()) {
      window.unmaximize();
      window.setBounds(
        placeWindow(kind, workArea, placed.filter((other) => other === kind).length),
      );
      placed.push(kind);
    }
    const clipboard = this.shown.get('shift')?.window;
    if (clipboard) this.makeWayFor(clipboard);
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

  /** Narrows the room to stand beside the shift's window, which a click in the room would otherwise cover. */
  private makeWayFor(clipboard: BrowserWindow): void {
    const room = this.shown.get('room')?.window;
    const narrowed = room && besideClipboard(room.getBounds(), clipboard.getBounds());
    if (!room || !narrowed || !this.canPlace) return;
    this.roomWas = room.getBounds();
    room.unmaximize();
    room.setBounds(narrowed);
    clipboard.once('closed', () => {
      if (this.roomWas && !room.isDestroyed()) room.setBounds(this.roomWas);
      this.roomWas = null;
    });
  }

  /** A window that is opened from the shift's clipboard should not hide it. */
  private freeArea(): Box {
    const area = this.workArea();
    const clipboard = this.shown.get('shift')?.window;
    return (clipboard && besideClipboard(area, clipboard.getBounds())) ?? area;
  }

  /** New windows join the machine room on whichever screen it has been moved to. */
  private workArea() {
    const room = this.shown.get('room')?.window;
    return (room ? screen.getDisplayMatching(room.getBounds()) : screen.getPrimaryDisplay())
      .workArea;
  }
}

/** A window holds no machine state, so a new page is as good as the one that crashed. */
function reviveAfterCrash(window: BrowserWindow): void {
  let crashedAtMs = -Infinity;
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    const looping = performance.now() - crashedAtMs < CRASH_LOOP_MS;
    crashedAtMs = performance.now();
    if (reason === 'clean-exit' || looping) return;
    setImmediate(() => window.isDestroyed() || window.reload());
  });
}

function send(window: BrowserWindow, event: WindowEvent): void {
  if (window.isDestroyed() || window.webContents.isDestroyed()) return;
  if (!window.webContents.isCrashed()) window.webContents.send(CHANNELS.event, event);
}
