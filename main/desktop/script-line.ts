/** One line of an operator script, typed in the machine room's journal. */

import { basename } from 'node:path';
import { ScriptError, MAX_SHIFT_RECORD_BYTES, type Outcome } from '../../core/protocol';
import { parseLine } from '../../core/script';
import { readBounded, refusing } from '../files/read';
import { askToOpen } from './dialogs';
import { type Asker, exportTape, saveFile } from './saving';

const refused = (message: string): Outcome => ({ ok: false, message });

/**
 * A window never names a path. So a file's name picks a ready deck if there is one, and otherwise the
 * user is asked for the file. Null means that the user closed that dialog.
 */
export async function playScriptLine(
  { text }: { text: string },
  asker: Asker,
): Promise<Outcome | null> {
  const seat = asker.desktop.connectionOf(asker.window);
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
      return seat.command(line.command);
    case 'read': {
      const { path: name, command } = line;
      const ready = (await seat.query('sampleDecks', {})).find(({ file }) => file === name);
      if (ready) return seat.command(command(Buffer.from(ready.text)));
      const path = await askToOpen(asker.window, `Find ${basename(name)}`, []);
      if (!path) return null;
      return refusing(basename(path), async () => {
        const given = command(await readBounded(path, MAX_SHIFT_RECORD_BYTES, 'a file'));
        return seat.command('file' in given ? { ...given, file: basename(path) } : given);
      });
    }
    case 'save': {
      const { what, name, path } = line;
      return saveFile({ what, name, file: basename(path) }, asker);
    }
    case 'export':
      return exportTape({ volser: line.volser.toUpperCase() }, asker);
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
