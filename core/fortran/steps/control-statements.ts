/** The linkage editor's input: object modules and load modules, with control statements between. */

import { printableText } from '../../media/ebcdic';
import {
  DamagedModule,
  kindOfModule,
  ModuleReader,
  type LoadModule,
  type ObjectModule,
} from './module-format';

/** `SYSLIB(A,B)`, `MAIN(R)`, a bare name, or a bare list. */
export interface Operand {
  readonly name: string;
  readonly list: readonly string[];
}

const OPERATIONS = ['INCLUDE', 'LIBRARY', 'NAME', 'ENTRY', 'ALIAS', 'REPLACE'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** These arrange storage or label the module, and change nothing that a program can see. */
const WITHOUT_EFFECT = 'OVERLAY INSERT ORDER PAGE HIARCHY SETSSI SETCODE IDENTIFY'.split(' ');

export type InputItem = { readonly line: number } & (
  | { readonly kind: 'object'; readonly modules: readonly ObjectModule[] }
  | { readonly kind: 'load'; readonly module: LoadModule }
  | {
      readonly kind: 'statement';
      readonly text: string;
      /** Null for one that is accepted and has no effect. */
      readonly operation: Operation | null;
      readonly operands: readonly Operand[];
    }
  | { readonly kind: 'invalid'; readonly text: string; readonly cause: string }
  | { readonly kind: 'damaged'; readonly cause: string }
);

const NAME = '[A-Z$#@][A-Z0-9$#@]{0,7}';
const OPERAND = `(${NAME})?(?:\\((${NAME}(?:,${NAME})*)\\))?`;
const OPERANDS = new RegExp(`^(?:(?=[^,])${OPERAND}(?:,(?=.)|$))+$`);
const LAST_COLUMN = 71;
const MAX_CONTINUATION_CARDS = 100;

/** Blanks next to punctuation are forgiven. Any other starts the comment. */
function operandField(rest: string): string {
  return rest
    .replace(/ +(?=[(),])/g, '')
    .replace(/(?<=[(,]) +/g, '')
    .split(' ')[0]!;
}

function statement(text: string, line: number): InputItem {
  const invalid = (cause: string): InputItem => ({ kind: 'invalid', line, text, cause });
  const [, word = '', rest = ''] = /^ *([A-Z]*) *(.*)$/.exec(text.toUpperCase())!;
  const operation = OPERATIONS.find((each) => each === word);
  if (WITHOUT_EFFECT.includes(word)) {
    return { kind: 'statement', line, text, operation: null, operands: [] };
  }
  if (word === 'CHANGE') return invalid('CHANGE is not available. Rename it in the source.');
  if (!operation) {
    return invalid('This is neither part of an object deck nor a linkage editor statement.');
  }

  const field = operandField(rest).replace(/^\*\(/, '(');
  if (!OPERANDS.test(field)) {
    return invalid(`${operation} takes names of up to 8 characters, with commas between them.`);
  }
  const operands = [...field.matchAll(new RegExp(`(?=[^,])${OPERAND}`, 'g'))].map(
    ([, name = '', list]) => ({ name, list: list?.split(',') ?? [] }),
  );
  if (operation !== 'LIBRARY' && operands.some(({ name }) => name === '')) {
    return invalid(`${operation} needs a name before the parenthesis.`);
  }
  if (operation === 'NAME' && !/^[^,(]+(\(R\))?$/.test(field)) {
    return invalid('NAME takes one name, with (R) after it to replace a member.');
  }
  return { kind: 'statement', line, text, operation, operands };
}

/** Nothing follows a damaged module, since there is no telling where it ends. */
export function* inputItems(cards: readonly Uint8Array[]): Generator<InputItem> {
  const reader = new ModuleReader(cards);
  const nextText = () => printableText(cards[reader.at++]!.subarray(0, LAST_COLUMN)).trimEnd();
  while (reader.at < cards.length) {
    const line = reader.at + 1;
    const kind = kindOfModule(cards[reader.at]);
    try {
      const modules: ObjectModule[] = [];
      while (kindOfModule(cards[reader.at]) === 'object') modules.push(reader.objectModule());
      if (kind === 'object') yield { kind, line, modules };
      if (kind === 'load') yield { kind, line, module: reader.loadModule() };
    } catch (error) {
      if (!(error instanceof DamagedModule)) throw error;
      return yield { kind: 'damaged', line, cause: error.message };
    }
    if (kind) continue;

    let text = nextText();
    if (text === '' || text.startsWith('*')) continue;
    const end = Math.min(reader.at + MAX_CONTINUATION_CARDS, cards.length);
    while (text.endsWith(',') && reader.at < end) text += nextText().trimStart();
    yield statement(text, line);
  }
}
