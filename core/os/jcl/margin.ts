/** The parts of a card that JCL and the utilities do not read, where a typist may not expect it. */

import { fold } from './syntax';

/** A statement's last column. The next marks a continuation, and the rest identify the card. */
export const LAST_COLUMN = 71;

/** Something that was typed as part of a statement and is not read as part of it. */
export interface Unread {
  kind: 'cut' | 'ignored';
  column: number;
  plain: string;
}

/** A continuation mark, alone or with a sequence number that ends in column 80. */
const MARK = /^[^,')](?:[A-Z0-9@#$ ]{5}\d{3})?$/i;

/**
 * Looks at what follows the operands on a card. `end` is the offset at which they stop: that of the
 * first blank outside apostrophes, or of the margin.
 */
export function unreadAfter(card: string, end: number): Unread | null {
  if (end >= LAST_COLUMN) {
    const beyond = card.slice(LAST_COLUMN).trimEnd();
    if (!/^\S/.test(beyond) || MARK.test(beyond)) return null;
    const plain = `The statement runs past column ${LAST_COLUMN}, and "${beyond}" is not read. Break it after an earlier comma.`;
    return { kind: 'cut', column: LAST_COLUMN + 1, plain };
  }
  const comment = card.slice(end, LAST_COLUMN).trim();
  if (!/^,?[A-Z][A-Z0-9.]*=\S/i.test(comment)) return null;
  const plain = `${fold(comment)} follows a blank, which makes it a comment.`;
  return { kind: 'ignored', column: card.indexOf(comment, end) + 1, plain };
}
