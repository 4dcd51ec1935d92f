import { dirname } from 'node:path';
import { app, dialog, Menu, type MenuItemConstructorOptions } from 'electron';
import { TERMINALS } from '../../core/dataway/contract';
import { PACES, SYSTEMS, WINDOW_KINDS, type Pace, type WindowKind } from '../../core/protocol';
import { ONE_FOR_EACH, windowTitle } from './window-kinds';

export interface MenuActions {
  open(kind: WindowKind, target?: string): void;
  setPace(pace: Pace): void;
  arrange(): void;
}

/** Control on every platform: macOS takes Command-Shift-3 and 4 for its screenshots. */
const PACE_ITEMS: Record<Pace, { label: string; accelerator: string }> = {
  paused: { label: 'Paused', accelerator: 'Ctrl+Shift+P' },
  '1x': { label: 'Real time', accelerator: 'Ctrl+Shift+1' },
  '10x': { label: '10 times', accelerator: 'Ctrl+Shift+2' },
  '60x': { label: '60 times', accelerator: 'Ctrl+Shift+3' },
  'flat-out': { label: 'Flat out', accelerator: 'Ctrl+Shift+4' },
};

const WINDOW_KEYS: Partial<Record<WindowKind, string>> = {
  room: 'CommandOrControl+1',
  kcrt: 'CommandOrControl+2',
  reader: 'CommandOrControl+3',
  listings: 'CommandOrControl+4',
  tapes: 'CommandOrControl+5',
  browser: 'CommandOrControl+6',
  teletype: 'CommandOrControl+7',
  fax: 'CommandOrControl+8',
  line: 'CommandOrControl+9',
  nord: 'CommandOrControl+Shift+N',
  drums: 'CommandOrControl+Shift+D',
  shift: 'CommandOrControl+Shift+B',
  manual: 'CommandOrControl+Shift+M',
};

function about(): void {
  void dialog.showMessageBox({
    title: 'Nightshift',
    message: `Nightshift ${app.getVersion()}`,
    detail: `Electron ${process.versions.electron}\nYour installation is kept in ${dirname(app.getPath('userData'))}`,
  });
}

/** Returns the function that moves the tick in the Speed menu. */
export function installMenu(actions: MenuActions): (pace: Pace) => void {
  const item = (kind: WindowKind, owner: string | null, accelerator?: string) => ({
    id: owner ?? kind,
    label: windowTitle(kind, owner),
    accelerator,
    click: () => actions.open(kind, owner ?? undefined),
  });
  const windows = WINDOW_KINDS.filter((kind) => !ONE_FOR_EACH[kind] && kind !== 'manual').map(
    (kind) => item(kind, null, WINDOW_KEYS[kind]),
  );
  const consoles = [
    ...SYSTEMS.map((system) => ['console', system] as const),
    ...TERMINALS.map((terminal) => ['terminal', terminal] as const),
  ].map(([kind, owner], index) => item(kind, owner, `Shift+F${index + 1}`));
  const paces = PACES.map((pace) => ({
    ...PACE_ITEMS[pace],
    id: pace,
    type: 'radio' as const,
    click: () => actions.setPace(pace),
  }));
  const onMac = process.platform === 'darwin';
  const file: MenuItemConstructorOptions[] = [
    {
      id: 'snapshots',
      label: 'Snapshots and reset…',
      click: () => actions.open('shift', 'snapshots'),
    },
    { id: 'record', label: 'Record a test…', click: () => actions.open('shift', 'test') },
    { type: 'separator' },
    { role: 'close' },
    ...(onMac ? [] : [{ role: 'quit', accelerator: 'Ctrl+Q' } as const]),
  ];

  const menu = Menu.buildFromTemplate([
    ...(onMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn', accelerator: 'CommandOrControl+=' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { type: 'separator' },
        { role: 'reload', label: 'Redraw this window' },
        { role: 'togglefullscreen' },
      ],
    },
    { label: '&Speed', submenu: paces },
    { label: '&Consoles', submenu: consoles },
    {
      label: '&Windows',
      submenu: [
        ...windows,
        { type: 'separator' },
        {
          id: 'arrange',
          label: 'Put the windows back in their places',
          click: () => actions.arrange(),
        },
      ],
    },
    {
      label: '&Help',
      role: 'help',
      submenu: [
        item('manual', null, WINDOW_KEYS.manual),
        { label: 'About Nightshift', click: about },
      ],
    },
  ]);
  Menu.setApplicationMenu(menu);

  return (pace) => {
    const item = menu.getMenuItemById(pace)!;
    if (!item.checked) item.checked = true;
  };
}
