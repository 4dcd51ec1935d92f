import { turnSwitch } from '../link';
import { typeAtConsole } from '../os/operator/consoles';
import { failDevice, repairDevice } from '../os/operator/devices';
import { importReel, scratchReel } from '../os/tape/import-reel';
import { type Command, formatCommand, type Outcome, ROOM } from '../protocol';
import type { Site } from './site';

function withHands(site: Site, command: Exclude<Command, { type: 'type' }>): Outcome {
  const { os } = site;
  switch (command.type) {
    case 'submit':
      return os.reader.submit(command.file, command.deck);
    case 'switch':
      return turnSwitch(site.link, command);
    case 'fail':
      return failDevice(os, command.device, command.mode);
    case 'repair':
      return repairDevice(os, command.device);
    case 'import':
      return importReel(os, { ...command, volser: command.volser.toUpperCase() }, site.incoming);
    case 'mount':
      return os.drives.mount(
        command.volser.toUpperCase(),
        command.unit.toUpperCase(),
        command.ring,
      );
    case 'unload':
      return os.drives.unload(command.unit.toUpperCase());
    case 'scratch':
      return scratchReel(os, command.volser.toUpperCase());
    case 'auto':
      return site.relief.turn(command.on);
    case 'codepage':
      os.codePage.value = command.codePage;
      return {
        ok: true,
        message: `Text is now punched and shown in code page ${command.codePage}.`,
      };
    case 'demo':
      return site.demonstration.begin();
    default:
      throw new Error(`no subsystem takes the command ${formatCommand(command)}`);
  }
}

/** Carries out any command. What is done with the hands is written in the room's journal. */
export function perform(site: Site, command: Command, by: string): Outcome {
  const { log } = site.os;
  if (command.type === 'type') {
    if (by) log.write(ROOM, 'command', formatCommand(command), by);
    const name = command.console.toUpperCase();
    return site.terminal(name)?.type(command.text) ?? typeAtConsole(site.os, name, command.text);
  }
  for (const plugin of site.plugins) {
    const outcome = plugin.perform?.(command);
    if (outcome) return outcome;
  }
  log.write(ROOM, 'command', formatCommand(command), by);
  const outcome = withHands(site, command);
  log.write(ROOM, outcome.ok ? 'message' : 'error', outcome.message);
  return outcome;
}
