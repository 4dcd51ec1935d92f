/** A name that fits no button is only warned of, because files with such names have always opened. */

import type { Facts } from '../facts';
import { type ButtonName, REMEDIES } from '../file/buttons';
import { type Shift, stepsOf } from '../file/model';
import { RELEASED_LABELS } from '../file/released-labels';
import { Mistake, quoted } from '../file/shift-error';

/** No right name is as long, and comparing long texts is slow. */
const COMPARED_CHARACTERS = 60;
/** The subjects of remedies that are among the installation's devices. */
const DEVICE_SUBJECT = /DEVICE|PRINTER|TERMINAL/;

/** The Levenshtein distance: how many characters must be added, dropped or changed. */
function distance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (const character of from) {
    const row = [above[0]! + 1];
    for (let at = 0; at < to.length; at++) {
      const changed = above[at]! + Number(character !== to[at]);
      row.push(Math.min(changed, above[at + 1]! + 1, row[at]! + 1));
    }
    above = row;
  }
  return above.at(-1)!;
}

function nearest(text: string, candidates: string[]): string {
  const distances = candidates.map((one) => distance(text.slice(0, COMPARED_CHARACTERS), one));
  return candidates[distances.indexOf(Math.min(...distances))]!;
}

/** The id that was probably meant, or null if the name is right as it stands. */
function correctionOf({ text, ids: [id] }: ButtonName, devices: string[]): string | null {
  if (id === undefined) {
    const [written = ''] = text.toLowerCase().split(':');
    const name = nearest(written, [...Object.keys(REMEDIES), ...RELEASED_LABELS.keys()]);
    return RELEASED_LABELS.get(name) ?? name;
  }
  const [kind = '', subject] = id.split(/:(.*)/);
  if (!subject || !DEVICE_SUBJECT.test(REMEDIES[kind]?.subject ?? '')) return null;
  const right = subject.split('+').map((device) => nearest(device, devices));
  return right.join('+') === subject ? null : `${kind}:${right.join('+')}`;
}

/** Each warning is one line for the user, with the file's name and the line's number. */
export function warningsAbout(shift: Shift, facts: Facts): string[] {
  const steps = stepsOf(shift);
  const pressed = steps.flatMap((step) => (step.do === 'press' ? [step.button] : []));
  // A reel is not a device, but it can be repaired once the shift has made it bad.
  const failed = steps.flatMap((step) =>
    step.do === 'command' && step.command.type === 'fail' ? [step.command.device] : [],
  );
  const devices = [...facts.room.devices.map(({ name }) => name), ...failed].map((name) =>
    name.toLowerCase(),
  );
  return [...shift.withhold, ...shift.routine, ...pressed]
    .sort((one, other) => one.line - other.line)
    .flatMap((name) => {
      const right = correctionOf(name, devices);
      if (right === null) return [];
      const problem = `warning: ${quoted(name.text)} names no button. The nearest id is ${right}`;
      return [new Mistake(name.line, problem).in(shift.file).message];
    });
}
