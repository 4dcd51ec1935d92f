/** Reads an IEBUPDTE deck: function statements, each followed by its details and its data. */

import { BLANK, encodeText } from '../../media/ebcdic';
import {
  ControlError,
  Operands,
  readStatement,
  unknownOperation,
  type ControlStatement,
} from './control-cards';
import {
  OUT_OF_SEQUENCE,
  sequenceKey,
  type Detail,
  type Numbering,
  type SequenceField,
} from './update-records';

const FUNCTIONS = ['ADD', 'REPL', 'CHANGE', 'REPRO'] as const;
const OPERATIONS = [...FUNCTIONS, 'NUMBER', 'DELETE', 'ALIAS', 'ENDUP'];
const [PERIOD, SLASH] = encodeText('./');
const INVALID = 'IEB805I CONTROL STATEMENT ERROR.';
const MAX_SEQUENCE_NUMBER = 99_999_999;

export type DeckEntry = ControlStatement | { number: number; data: Uint8Array };

export interface Update {
  operation: (typeof FUNCTIONS)[number];
  /** The member to read and the member to write. Undefined for a sequential data set. */
  oldName: string | undefined;
  newName: string | undefined;
  aliases: string[];
  listAll: boolean;
  inPlace: boolean;
  field: SequenceField;
  /** A data card replaces the old record from this byte on. */
  replaceFrom: number;
  details: Detail[];
}

/** Cuts the deck before each function statement, and stops at ENDUP. */
export function splitUpdates(cards: readonly Uint8Array[]): DeckEntry[][] {
  const sections: DeckEntry[][] = [];
  for (let index = 0; index < cards.length;) {
    const data = cards[index]!;
    const control = data[0] === PERIOD && data[1] === SLASH;
    const statement = control ? readStatement(cards, index, OPERATIONS, './') : null;
    if (statement?.operation === 'ENDUP') break;
    // A misspelt function must not let its data run on into the member before it.
    const detail = !statement || /^(NUMBER|DELETE|ALIAS)$/.test(statement.operation);
    if (!detail || (sections.length === 0 && (control || data.some((byte) => byte !== BLANK)))) {
      sections.push([]);
    }
    sections.at(-1)?.push(statement ?? { number: index + 1, data });
    index += statement?.cards.length ?? 1;
  }
  return sections;
}

export function readUpdate([first, ...rest]: DeckEntry[]): Update {
  if (!first || 'data' in first || /^(NUMBER|DELETE|ALIAS)$/.test(first.operation)) {
    const plain = `Card ${first?.number} of SYSIN comes before any ./ ADD, REPL, CHANGE or REPRO.`;
    throw new ControlError(OUT_OF_SEQUENCE, plain);
  }
  const operation = FUNCTIONS.find((name) => name === first.operation);
  if (!operation) throw unknownOperation(first, OPERATIONS, 'IEB807I INVALID OPERATION.');
  const operands = new Operands(
    first,
    'NAME= LIST= SEQFLD= NEW= MEMBER= COLUMN= UPDATE= LEVEL= SOURCE= SSI='.split(' '),
    INVALID,
  );
  const member = (keyword: string) => {
    const name = operands.optional(keyword);
    return name && operands.memberName(name);
  };
  const update: Update = {
    operation,
    oldName: member('NAME'),
    newName: operands.optional('NEW') === 'PS' ? undefined : (member('MEMBER') ?? member('NAME')),
    aliases: [],
    listAll: operands.optional('LIST') === 'ALL',
    inPlace: operands.optional('UPDATE') === 'INPLACE',
    field: readSequenceField(operands),
    replaceFrom: operands.number(operands.optional('COLUMN') ?? '1', 1, 80) - 1,
    details: [],
  };
  for (const entry of rest) addDetail(update, entry);
  return update;
}

/** `SEQFLD=738` is eight digits from column 73. */
function readSequenceField(operands: Operands): SequenceField {
  const text = operands.optional('SEQFLD') ?? '738';
  const length = operands.number(text.slice(-1), 1, 8);
  return { start: operands.number(text.slice(0, -1), 1, 81 - length) - 1, length };
}

function addDetail(update: Update, entry: DeckEntry): void {
  const { operation, details, field } = update;
  const card = entry.number;
  const misplaced = (what: string) =>
    new ControlError(OUT_OF_SEQUENCE, `Card ${card} of SYSIN: ${what} cannot follow ${operation}.`);
  if ('data' in entry) {
    if (operation !== 'REPRO') details.push({ kind: 'data', card, record: entry.data });
    else if (entry.data.some((byte) => byte !== BLANK)) throw misplaced('data');
    return;
  }
  if (entry.operation === 'ALIAS') {
    const operands = new Operands(entry, ['NAME='], INVALID);
    update.aliases.push(operands.memberName(operands.required('NAME')));
    return;
  }

  const deletes = entry.operation === 'DELETE';
  if (operation === 'REPRO' || (deletes && operation !== 'CHANGE'))
    throw misplaced(entry.operation);
  const allowed = ['SEQ1=', 'SEQ2=', ...(deletes ? [] : ['NEW1=', 'INCR=', 'INSERT='])];
  const operands = new Operands(entry, allowed, INVALID);
  const key = (keyword: string) => {
    const text = operands.required(keyword).replace(/^0+/, '');
    if (text.length > field.length)
      throw operands.wrong(`${keyword} is longer than the sequence field`);
    return sequenceKey(encodeText(text.padStart(field.length, '0')));
  };
  const range = () => {
    const [first, last] = [key('SEQ1'), key(operands.optional('SEQ2') ? 'SEQ2' : 'SEQ1')];
    if (first <= last) return { first, last };
    const message = deletes ? 'IEB810I DELETE RANGE INVALID' : 'IEB811I NUMBER RANGE INVALID';
    throw operands.wrong('SEQ2 is lower than SEQ1', message);
  };
  if (deletes) return void details.push({ kind: 'delete', card, ...range() });

  const numbering: Numbering = {
    next: operands.number(operands.required('NEW1'), 0, MAX_SEQUENCE_NUMBER),
    increment: operands.number(operands.required('INCR'), 1, MAX_SEQUENCE_NUMBER),
  };
  if (operation !== 'CHANGE' || operands.required('SEQ1') === 'ALL') {
    details.push({ kind: 'number', card, numbering, range: null });
  } else if (operands.optional('INSERT') === 'YES') {
    details.push({ kind: 'insert', card, numbering, after: key('SEQ1') });
  } else details.push({ kind: 'number', card, numbering, range: range() });
}
