/** What may stand between the screens or bulletins of a block without being data. */

import { CARD_COLUMNS } from '../../media/deck';

const SEQUENCE_COLUMNS = 8;
const SEQUENCE_NUMBER = /^ [A-Z0-9]{4}\d{4}$/;

/**
 * Where the next data begins at or after `from`, or the length of `text` if there is none. Blanks
 * and zero bytes are padding, and so is a sequence number in columns 73 to 80 of a card.
 */
export function skipPadding(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const end = at + SEQUENCE_COLUMNS;
    if (end % CARD_COLUMNS === 0 && SEQUENCE_NUMBER.test(text.slice(at - 1, end))) at = end - 1;
    else if (text[at] !== ' ' && text[at] !== '\0') return at;
  }
  return text.length;
}
