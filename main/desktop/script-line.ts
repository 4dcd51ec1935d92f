/** One line of an operator script, typed in the machine room's journal. */

import { basename } from 'node:path';
import type { BrowserWindow } from 'electron';
import {
  ScriptError,
  type Command,
  MAX_SHIFT_RECORD_BYTES,
  type Outcome,
} from '../../core/protocol';
import { parseLine } from '../../core/script';
import type { Desktop } from './desktop';
import { askToOpen } from './dialogs';
import { readBounded, refusing } from './files';
import { REQUESTS } from './requests';
import { importTape } from './tapes';

const refused = (message: string): Outcome => ({ ok: false, message });

function give(desktop: Desktop, command: Command): Outcome | Promise<Outcome> {
  return command.type === 'import' ? importTape(desktop, command) : desktop.execute(command);
}

/**
 * A window never names a path. So a file's name picks a ready deck if there is one, and otherwise the
 * user is asked for the file. Null means that the user closed that dialog.
 */
export async function playScriptLine(
  text: string,
  desktop: Desktop,
  window: BrowserWindow,
): Promise<Outcome | null> {
  let line;
  try {
    line = parseLine(text);
  } catch (error) {
    if (error instanceof ScriptError) return refused(error.message);
    throw error;
  }
  if (!line) return null;
  switch (line.do) {
    case 'command':
      return give(desktop, line.command);
    case 'read': {
      const { path: name, command } = line;
      const ready = desktop.installation.query('sampleDecks', {}).find(({ file }) => file === name);
      if (ready) return give(desktop, command(Buffer.from(ready.text)));
      const path = await askToOpen(window, `Find ${basename(name)}`, []);
      if (!path) return null;
      return refusing(basename(path), async () => {
        const given = command(await readBounded(path, MAX_SHIFT_RECORD_BYTES, 'a file'));
        return give(desktop, 'file' in given ? { ...given, file: basename(path) } : given);
      });
    }
    case 'save': {
      const { what, name, path } = line;
      return REQUESTS.saveFile({ what, name, file: basename(path) }, desktop, window);
    }
    case 'export':
      return REQUESTS.exportTape({ volser: line.volser.toUpperCase() }, desktop, window);
    case 'wait':
    case 'wait-idle':
    case 'wait-for':
      return refused(
        'Only a script waits. Here, set the speed of the clock at the top of the room.',
      );
    case 'show':
      return refused('Only a script prints with "show". Here, open the window that has it.');
    case 'power-cut':
      return refused('Only a script has "powercut". Here, quitting is a power cut.');
  }
}
