/** The checks of a shift that need an installation to look at. */

import type { Command } from '../../protocol';
import type { Facts } from '../facts';
import { type Shift, stepsOf } from '../file/model';
import { Mistake } from '../file/shift-error';

/** The one way in which a reel fails. The reel may not exist until the shift has begun. */
const BAD_REEL = 'bad';

function flawIn(command: Command, facts: Facts): string | null {
  if (command.type === 'type')
    return facts.hasKeyboard(command.console) ? null : `there is no console ${command.console}`;
  if (command.type !== 'fail' || command.mode?.toLowerCase() === BAD_REEL) return null;
  const { devices } = facts.room;
  const device = devices.find(({ name }) => name.toUpperCase() === command.device.toUpperCase());
  if (!device) {
    const names = devices.map(({ name }) => name).join(', ');
    return `there is no device ${command.device}. For a reel, add "bad". The devices are ${names}`;
  }
  const modes = device.modes.map(({ name }) => name);
  return command.mode === undefined || modes.includes(command.mode.toLowerCase())
    ? null
    : `${device.name} cannot fail as "${command.mode}". Its modes are ${modes.join(', ')}`;
}

/** Throws a ShiftError if the shift names a console, a device or a display that does not exist. */
export function verify(shift: Shift, facts: Facts): void {
  const { events, objectives } = shift;
  try {
    for (const step of stepsOf(shift)) {
      if (step.do === 'wait-until') step.condition.verify(facts);
      const flaw = step.do === 'command' && flawIn(step.command, facts);
      if (flaw) throw new Mistake(step.line, flaw);
    }
    for (const { when } of [...events, ...objectives]) when?.verify(facts);
    for (const { onlyIf } of events) onlyIf?.verify(facts);
    for (const { condition } of objectives) condition.verify(facts);
  } catch (error) {
    throw error instanceof Mistake ? error.in(shift.file) : error;
  }
}
