/** SINTRAN's names: `(USER)NAME:TYPE`, in quotes for a file that is to be created. */

import { NordError } from '../error';

export const OWN_USER = 'OPERATOR';
/** `(J-P)`, who owns the tape programs. */
export const PROGRAM_USER = 'JADE-PROGRAMS';

export interface FileName {
  user: string | null;
  name: string;
  type: string | null;
  quoted: boolean;
}

const FILE_NAME = /^(?:\(([A-Z0-9-]+)\))?([A-Z0-9-]{0,16})(?::([A-Z0-9]{0,4}))?(?:;1)?$/;

/** Each part between hyphens may be cut short or left empty, and the last parts left off. */
export function abbreviates(short: string, full: string): boolean {
  const parts = full.split('-');
  return short.split('-').every((part, index) => parts[index]?.startsWith(part) ?? false);
}

/** What `short` stands for. A name in full is never ambiguous. */
export function matching<T>(short: string, all: readonly T[], nameOf: (one: T) => string): T[] {
  const exact = all.filter((one) => nameOf(one) === short);
  return exact.length > 0 ? exact : all.filter((one) => abbreviates(short, nameOf(one)));
}

/** The name may be empty, as in a pattern for LIST-FILES. */
export function parseFileName(typed: string): FileName {
  const text = typed.trim().toUpperCase();
  const inside = /^["“](.*)["”]$/.exec(text)?.[1];
  const match = FILE_NAME.exec(inside ?? text);
  if (!match) {
    throw new NordError(
      'ILLEGAL CHARACTER IN PARAMETER',
      `${text.slice(0, 40)} is not a file name. A name is up to 16 letters, digits and hyphens, and may end in a colon and a type of up to 4.`,
    );
  }
  const [, user, name, type] = match;
  return { user: user ?? null, name: name!, type: type || null, quoted: inside !== undefined };
}
