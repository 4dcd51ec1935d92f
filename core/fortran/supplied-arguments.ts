/** What the routines that a subsystem supplies need of their calls. */

import type { Step } from '../os/program';
import type { Call } from './api';

/** A subsystem's routines are linked only into programs that run in a job. */
export function stepOf(call: Call): Step {
  return call.instance.host.step!;
}

/** An argument's text, read at its stated length. A literal that is shorter counts as filled with blanks. */
export function textArgument(call: Call, index: number, length: number): string {
  const argument = call.arg(index);
  return argument.text(Math.min(length, argument.literalLength ?? length)).trimEnd();
}

/** An argument's value, whether the caller wrote an INTEGER or a REAL. */
export function numberArgument(call: Call, index: number, usual: 'integer' | 'real'): number {
  const argument = call.arg(index);
  if (argument.type === 'I2' || argument.type === 'I4') return argument.integer;
  return argument.type === 'R4' || argument.type === 'R8' ? argument.real : argument[usual];
}
