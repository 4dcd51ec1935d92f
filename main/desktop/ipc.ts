import { type BrowserWindow, ipcMain } from 'electron';
import { answerRequest } from '../session/messages';
import { CHANNELS } from './channels';
import type { Desktop } from './desktop';
import { DESKTOP_REQUESTS } from './requests';

/** Answers the bridge. The sender of a message is checked here, and its contents by whoever answers. */
export function serveBridge(desktop: Desktop): void {
  const handle = (
    channel: string,
    answer: (window: BrowserWindow, ...message: unknown[]) => unknown,
  ): void => {
    ipcMain.handle(channel, (event, ...message: unknown[]) => {
      const window = desktop.windows.senderOf(event);
      if (!window) throw new Error('Refused a message from outside the windows of Nightshift.');
      return answer(window, ...message);
    });
  };

  handle(CHANNELS.command, (window, command) =>
    desktop.connectionOf(window).send({ kind: 'command', command }),
  );
  handle(CHANNELS.query, (window, name, args) =>
    desktop.connectionOf(window).send({ kind: 'query', name, args }),
  );
  handle(CHANNELS.request, (window, name, args) =>
    typeof name === 'string' && Object.hasOwn(DESKTOP_REQUESTS, name)
      ? answerRequest(DESKTOP_REQUESTS, { name, args }, { desktop, window })
      : desktop.connectionOf(window).send({ kind: 'request', name, args }),
  );
}
