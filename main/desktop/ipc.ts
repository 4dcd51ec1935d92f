import { ipcMain, type BrowserWindow } from 'electron';
import { commandSchema } from '../../core/installation';
import { requestSchemas, type QueryArguments, type QueryName } from '../../core/protocol';
import { CHANNELS } from './channels';
import { DeckChecks } from './deck-checks';
import type { Desktop } from './desktop';
import { checked, checkedByName } from './messages';
import { REQUESTS } from './requests';
import { importTape } from './tapes';

/** Answers the bridge. A message is checked for its sender first, and then against its schema. */
export function serveBridge(desktop: Desktop): void {
  const deckChecks = new DeckChecks();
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

  handle(CHANNELS.command, (_window, message) => {
    const command = checked('command', commandSchema, message);
    return command.type === 'import' ? importTape(desktop, command) : desktop.execute(command);
  });
  handle(CHANNELS.query, (_window, ...message) => {
    const [name, args] = checkedByName(
      'query',
      desktop.installation.querySchemas,
      message[0],
      message[1],
    );
    if (name === 'checkDeck')
      return deckChecks.check(desktop.installation, (args as QueryArguments<'checkDeck'>).text);
    return desktop.installation.query(name as QueryName, args as QueryArguments<QueryName>);
  });
  handle(CHANNELS.request, (window, ...message) => {
    const [name, args] = checkedByName('request', requestSchemas, message[0], message[1]);
    return REQUESTS[name](args as never, desktop, window);
  });
}
