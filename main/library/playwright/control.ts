/**
 * The app's end of the control channel. The app never listens: it connects to the fixture that
 * launched it. Each call arrives as an event of its own, so none can break into the app's work.
 */

import { url as inspectorUrl } from 'node:inspector';
import { connect } from 'node:net';
import { basename } from 'node:path';
import { app, BrowserWindow, dialog, Menu } from 'electron';
import { WINDOW_KINDS, type WindowKind } from '../../../core/protocol';
import { ownerOf } from '../../desktop/window-kinds';
import { type AppCalls, Channel, CONTROL_SWITCH, type FixtureCalls } from './channel';
import type { FileDialog } from './types';

/** What the fixture is given control of. */
interface Controlled {
  send(message: never): Promise<unknown>;
  open(kind: WindowKind, target?: string): unknown;
}

/**
 * Returns null unless the fixture launched the app. Playwright always opens Node's inspector, which
 * already gives it more power than the channel does. A packaged app allows neither.
 */
export function connectControl(): { serve(controlled: Controlled): void } | null {
  const address = app.commandLine.getSwitchValue(CONTROL_SWITCH);
  if (address === '' || app.isPackaged || inspectorUrl() === undefined) return null;

  const calls: Partial<AppCalls> = {};
  // The app must not outlive a test run that is killed.
  const socket = connect(address).on('close', () => app.quit());
  const fixture = new Channel<FixtureCalls>(socket, calls);
  passDialogsTo(fixture);
  return {
    serve(controlled) {
      Object.assign(calls, callsOn(controlled));
      fixture.call('ready', process.pid).catch(console.error);
    },
  };
}

function callsOn({ send, open }: Controlled): AppCalls {
  return {
    send,
    open(kind, target) {
      if (!WINDOW_KINDS.includes(kind))
        throw new Error(`There is no ${kind} window. The kinds are ${WINDOW_KINDS.join(', ')}.`);
      open(kind, target ?? undefined);
      return ownerOf(kind, target ?? undefined);
    },
    close(url) {
      const window = BrowserWindow.getAllWindows().find((one) => one.webContents.getURL() === url);
      // Closing the machine room ends the app, so the answer has to go first.
      setImmediate(() => window?.close());
    },
    menu(id) {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (!item) throw new Error(`The menu has no item "${id}".`);
      item.click();
    },
    quit: () => void setImmediate(() => app.quit()),
  };
}

/** A native dialog would wait for ever, since Playwright cannot reach one. */
function passDialogsTo(fixture: Channel<FixtureCalls>): void {
  // Electron's dialogs take their options last, after a window that may be left out.
  function pickFile(kind: FileDialog['kind'], args: unknown[]): Promise<string | null> {
    const {
      title = '',
      defaultPath = '',
      filters = [],
    } = args.at(-1) as Electron.SaveDialogOptions;
    return fixture.call('pickFile', {
      kind,
      title,
      suggested: kind === 'save' ? basename(defaultPath) : '',
      filters: filters.map(({ extensions }) => extensions),
    });
  }
  const complain = (...parts: string[]) =>
    fixture.call('complain', parts.join(' ')).catch(console.error);

  dialog.showOpenDialog = async (...args: unknown[]) => {
    const path = await pickFile('open', args);
    return { canceled: path === null, filePaths: path === null ? [] : [path] };
  };
  dialog.showSaveDialog = async (...args: unknown[]) => {
    const path = await pickFile('save', args);
    return { canceled: path === null, filePath: path ?? '' };
  };
  dialog.showMessageBox = async (...args: unknown[]) => {
    const { type, message, detail = '', cancelId = 0 } = args.at(-1) as Electron.MessageBoxOptions;
    // The first paragraph gives the cause. The rest explains the buttons.
    if (type === 'error') await complain(message, detail.split('\n\n')[0]!);
    return { response: cancelId, checkboxChecked: false };
  };
  dialog.showErrorBox = (title, content) => void complain(title, content);
}
