/** What is done at the NORD with the hands. */

import {
  type Command,
  formatCommand,
  NORD_TAPE_UNIT,
  type NordCommand,
  type Outcome,
  ROOM,
} from '../../protocol';
import { NordError } from '../error';
import type { Nord } from '../nord';
import type { Sintran } from '../sintran/sintran';
import { importFile } from './host-files';

const isOurs = (command: Command): command is NordCommand => command.type.startsWith('nord-');

function pressOnline({ os, tape }: Nord, on: boolean): Outcome {
  if (!tape.drive.reel) return { ok: !on, message: 'No reel is on M-T-1, so it is offline.' };
  os.drives.vary(tape.drive, on);
  return { ok: true, message: `M-T-1 is ${on ? 'online' : 'offline'}, with ${tape.name}.` };
}

function carryOut(nord: Nord, session: Sintran, command: NordCommand): Outcome {
  const { drives } = nord.os;
  switch (command.type) {
    case 'nord-load': {
      const outcome = drives.mount(command.volser.toUpperCase(), NORD_TAPE_UNIT, command.ring);
      if (!outcome.ok) return outcome;
      drives.vary(nord.tape.drive, false);
      return { ok: true, message: `${outcome.message} Now press ONLINE.` };
    }
    case 'nord-online':
      return pressOnline(nord, command.on);
    case 'nord-break':
      return session.pressBreak();
    case 'nord-tear':
      nord.printer.tearOff();
      return { ok: true, message: 'The paper is torn off L-P.' };
    case 'nord-import':
      try {
        return { ok: true, message: importFile(nord.disk, command) };
      } catch (error) {
        if (error instanceof NordError) return { ok: false, message: error.plain };
        throw error;
      }
  }
}

export function performAtNord(nord: Nord, session: Sintran, command: Command): Outcome | null {
  if (!isOurs(command)) return null;
  const { log } = nord.os;
  log.write(ROOM, 'command', formatCommand(command));
  const outcome = carryOut(nord, session, command);
  log.write(ROOM, outcome.ok ? 'message' : 'error', outcome.message);
  return outcome;
}
