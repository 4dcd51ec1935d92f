/** NEWLIB's input: `./ VERB name,name` statements, an ADD followed by its member's cards. */

import { decodeText } from '../../media/ebcdic';
import { fold } from '../../os/jcl/syntax';
import { ControlError } from '../../os/utilities/control-cards';

export const TEXT_COLUMNS = 72;
export const MEMBER_NAME = /^[A-Z@#$][A-Z0-9@#$]{0,7}$/;
const VERBS = ['ADD', 'COPY', 'EXPAND', 'LIST'] as const;

export interface Request {
  verb: (typeof VERBS)[number];
  names: string[];
  /** As it was punched. */
  statement: string;
  cards: Uint8Array[];
}

export const cardText = (card: Uint8Array): string =>
  fold(decodeText(card.subarray(0, TEXT_COLUMNS))).trimEnd();

function wrong(number: number, cause: string): ControlError {
  return new ControlError('NLB001 CONTROL STATEMENT ERROR', `Input card ${number}: ${cause}.`);
}

function readStatement(statement: string, number: number): Request {
  const [, word, operands] = /^\.\/\s*(\S*)\s*(.*)$/s.exec(statement)!;
  const verb = VERBS.find((one) => one === word);
  if (!verb) throw wrong(number, `${word || 'a blank'} is not one of ${VERBS.join(', ')}`);
  // The list may have blanks after its commas, and a comma at its end. A comment may follow it.
  const [list] = operands!.replace(/,\s+/g, ',').split(' ');
  const names = list!
    .replace(/^NAME=/, '')
    .split(',')
    .filter(Boolean);
  const bad = names.find((name) => !MEMBER_NAME.test(name));
  if (bad) throw wrong(number, `${bad} is not a name of up to 8 letters and digits`);
  if (names.length === 0 && verb !== 'LIST') throw wrong(number, `${verb} needs a member's name`);
  if (names.length > 1 && verb === 'ADD') throw wrong(number, 'ADD takes one name');
  return { verb, names, statement, cards: [] };
}

export function readRequests(cards: Uint8Array[]): Request[] {
  const requests: Request[] = [];
  for (const [index, card] of cards.entries()) {
    const text = cardText(card);
    const current = requests.at(-1);
    if (/^\.\/\s*END(UP)?$/.test(text)) break;
    if (text.startsWith('./')) requests.push(readStatement(text, index + 1));
    else if (current?.verb === 'ADD') current.cards.push(card);
    else if (text)
      throw wrong(index + 1, 'it is not a ./ statement, and no ./ ADD comes before it');
  }
  if (requests.length > 0) return requests;
  throw new ControlError('NLB002 NO STATEMENTS', 'Neither SYSIN0 nor SYSIN has a ./ statement.');
}
