/** DO loops, written and implied. The test is at the foot, so every loop runs at least once. */

import { SourceError } from '../diagnostics';
import { constant, operation } from '../ir';
import { isInteger } from '../names/constants';
import type { LoopControl, Reference } from '../syntax/tree';
import { integer } from './arithmetic';
import type { Builder } from './builder';
import type { Expressions } from './expressions';
import { numberIn, scalar, termOf } from './values';
import { read, type Variable, write } from './variables';

export function integerVariable(expressions: Expressions, reference: Reference): Variable {
  const variable = expressions.variable(reference);
  if (isInteger(variable.type)) return variable;
  throw new SourceError(reference.at, 'ILLEGAL TYPE', `${reference.name} must be an INTEGER here.`);
}

/** Emits the head of a loop, and returns a function that emits its foot. */
export function beginLoop(
  builder: Builder,
  expressions: Expressions,
  control: LoopControl,
): () => void {
  const variable = integerVariable(expressions, control.variable);
  const first = expressions.integer(control.first);
  const last = builder.copy(expressions.integer(control.last), 4);
  const step = control.step ? builder.copy(expressions.integer(control.step), 4) : constant(1);
  if (numberIn(step) === 0)
    throw new SourceError(control.step!.at, 'SIZE', 'A step cannot be zero.');
  const top = Symbol();
  write(builder, variable, scalar(variable.type, first));
  builder.mark(top);

  return () => {
    const sum = integer('+', termOf(read(builder, variable)), step);
    // A halfword is tested before it is stored, or a loop up to 32767 would never end.
    const wide = variable.type === 'I2' ? builder.copy(sum, 4) : null;
    write(builder, variable, scalar(variable.type, wide ?? sum));
    const next = wide ?? termOf(read(builder, variable));
    builder.branch(operation((numberIn(step) ?? 1) < 0 ? 'GE' : 'LE', next, last), top);
  };
}
