/** The script lines `show` and `save`, whose subjects the subsystems give. */

import { FAILED, ScriptError } from '../protocol';
import type { Fittings, Subject } from './subsystem';

function produce<T>(
  verb: string,
  tables: (Record<string, Subject<T>> | undefined)[],
  what: string,
  name: string,
): T {
  const subjects = new Map(tables.flatMap((table) => Object.entries(table ?? {})));
  const subject = subjects.get(what);
  if (!subject || (!name && !subject.operand.startsWith('['))) {
    const usages = [...subjects]
      .filter(([key]) => !subject || key === what)
      .map(([key, { operand }]) => `${verb} ${key} ${operand}`);
    throw new ScriptError(`cannot ${verb} "${what}": write ${usages.join(', or ')}`);
  }
  const made = subject.of(name.toUpperCase());
  if (made === null) throw new ScriptError(`there is no ${what} ${name}`.trimEnd(), FAILED);
  return made;
}

export function shown(fittings: readonly Fittings[], what: string, name: string): string[] {
  const tables = fittings.map(({ displays }) => displays);
  return produce('show', tables, what, name);
}

export function saved(fittings: readonly Fittings[], what: string, name: string): Uint8Array {
  const tables = fittings.map(({ files }) => files);
  return produce('save', tables, what, name);
}
