import { SourceError } from '../diagnostics';
import { MAX_ARGUMENTS, MAX_EXPRESSION_DEPTH } from '../limits';
import type { Cursor } from './cursor';
import type {
  BinaryOperator,
  Constant,
  Expression,
  ListItem,
  LoopControl,
  NumberConstant,
  Reference,
} from './tree';

/** The point in `1.EQ.2` belongs to the operator. */
const UNSIGNED = String.raw`(?:\d+(?:\.(?![A-Z]+\.)\d*)?|\.\d+)(?:[ED][+-]?\d+)?`;
const NUMBER = new RegExp(UNSIGNED, 'y');
const SIGNED_NUMBER = new RegExp(`[+-]?${UNSIGNED}`, 'y');
const COMPLEX = new RegExp(String.raw`\([+-]?${UNSIGNED},[+-]?${UNSIGNED}\)`, 'y');
const OPERATOR = /\*\*|[-+*/]|\.(LT|LE|EQ|NE|GT|GE|AND|OR)\./y;
const LOOP_CONTROL = /[A-Z$][A-Z$\d]*=/y;

const NOT = 3;
const RELATION = 4;
const SUM = 5;
const PRODUCT = 6;
const POWER = 7;
const PRECEDENCE: Partial<Record<BinaryOperator, number>> = {
  OR: 1,
  AND: 2,
  '+': SUM,
  '-': SUM,
  '*': PRODUCT,
  '/': PRODUCT,
  '**': POWER,
};

export function parseExpression(cursor: Cursor): Expression {
  return parseAbove(cursor, 0, 0);
}

/** Takes the operators that bind more tightly than `floor`. */
function parseAbove(cursor: Cursor, floor: number, depth: number): Expression {
  if (depth > MAX_EXPRESSION_DEPTH) throw tooDeep(cursor.at);
  let left = parseOperand(cursor, floor, depth + 1);
  for (let chained = depth; ; chained++) {
    if (chained > MAX_EXPRESSION_DEPTH) throw tooDeep(cursor.at);
    const found = cursor.peek(OPERATOR);
    if (!found) return left;
    const operator = (found[1] ?? found[0]) as BinaryOperator;
    const precedence = PRECEDENCE[operator] ?? RELATION;
    if (precedence <= floor) return left;
    const { at } = cursor;
    cursor.index += found[0].length;
    // A**B**C is A**(B**C); every other operator groups to the left.
    const right = parseAbove(cursor, precedence === POWER ? PRODUCT : precedence, depth + 1);
    left = { kind: 'binary', at, operator, left, right };
  }
}

export function tooDeep(at: number): SourceError {
  const message = `An expression may be at most ${MAX_EXPRESSION_DEPTH} operators deep.`;
  return new SourceError(at, 'ROLL SIZE EXCEEDED', message);
}

function parseOperand(cursor: Cursor, floor: number, depth: number): Expression {
  const { at } = cursor;
  if (cursor.accept('.NOT.')) {
    return { kind: 'unary', at, operator: 'NOT', operand: parseAbove(cursor, NOT, depth) };
  }
  const sign = cursor.accept('-') ? '-' : cursor.accept('+') ? '+' : null;
  if (sign) {
    const operand = parseAbove(cursor, Math.max(floor, SUM), depth);
    if (operand.kind === 'number' && /^[\d.]/.test(operand.text)) {
      return { kind: 'number', at, text: sign + operand.text };
    }
    return { kind: 'unary', at, operator: sign, operand };
  }
  const name = cursor.optionalName();
  if (name) return { kind: 'reference', ...name, args: parseArguments(cursor, depth) };
  const constant = optionalConstant(cursor, NUMBER);
  if (constant) return constant;
  if (!cursor.sees('(')) throw cursor.expected('a name, a constant or "("');
  const operand = cursor.parenthesised(() => parseAbove(cursor, 0, depth));
  return { kind: 'unary', at, operator: '()', operand };
}

/** Null if no parenthesis follows. */
export function parseArguments(cursor: Cursor, depth = 0): Expression[] | null {
  if (!cursor.sees('(')) return null;
  if (cursor.accept('()')) return [];
  const args = cursor.parenthesised(() =>
    cursor.list((): Expression => {
      const { at } = cursor;
      const isLabel = cursor.accept('&') || cursor.accept('*');
      return isLabel ? { kind: 'label', at, label: cursor.label() } : parseAbove(cursor, 0, depth);
    }),
  );
  const excess = args[MAX_ARGUMENTS];
  if (!excess) return args;
  throw new SourceError(excess.at, 'NUMBER ARG', `A call has at most ${MAX_ARGUMENTS} arguments.`);
}

export function parseReference(cursor: Cursor): Reference {
  return { kind: 'reference', ...cursor.name(), args: parseArguments(cursor) };
}

export function parseVariable(cursor: Cursor): Reference {
  return { kind: 'reference', ...cursor.name(), args: null };
}

function optionalNumber(cursor: Cursor, pattern: RegExp): NumberConstant | null {
  const { at } = cursor;
  const found = cursor.match(pattern);
  return found && { kind: 'number', at, text: found[0] };
}

function optionalConstant(cursor: Cursor, numberPattern: RegExp): Constant | null {
  const { at } = cursor;
  const number = optionalNumber(cursor, numberPattern);
  if (number) return number;
  const bytes = cursor.optionalLiteral();
  if (bytes) return { kind: 'literal', at, bytes };
  if (cursor.accept('.TRUE.')) return { kind: 'logical', at, value: true };
  if (cursor.accept('.FALSE.')) return { kind: 'logical', at, value: false };
  if (!cursor.peek(COMPLEX)) return null;
  const [real, imaginary] = cursor.parenthesised(() =>
    cursor.list(() => optionalNumber(cursor, SIGNED_NUMBER)!),
  );
  return { kind: 'complex', at, real: real!, imaginary: imaginary! };
}

/** Initial values may also be signed, hexadecimal, or T and F. */
export function parseInitialConstant(cursor: Cursor): Constant {
  const { at } = cursor;
  const hexadecimal = cursor.match(/Z([\dA-F]+)/y);
  if (hexadecimal) return { kind: 'hexadecimal', at, digits: hexadecimal[1]! };
  const letter = cursor.match(/[TF](?=[,/])/y);
  if (letter) return { kind: 'logical', at, value: letter[0] === 'T' };
  const constant = optionalConstant(cursor, SIGNED_NUMBER);
  if (!constant) throw cursor.expected('a constant');
  return constant;
}

export function parseLoopControl(cursor: Cursor): LoopControl {
  const variable = parseVariable(cursor);
  cursor.expect('=');
  const first = parseExpression(cursor);
  cursor.expect(',');
  const last = parseExpression(cursor);
  return { variable, first, last, step: cursor.accept(',') ? parseExpression(cursor) : null };
}

/** The list of a READ, a WRITE or a DATA statement, with `leaf` for what is not in parentheses. */
export function parseList(cursor: Cursor, leaf: (cursor: Cursor) => Expression): ListItem[] {
  return cursor.list(() => parseListItems(cursor, leaf)).flat();
}

function parseListItems(cursor: Cursor, leaf: (cursor: Cursor) => Expression): ListItem[] {
  if (!startsSublist(cursor)) return [leaf(cursor)];
  const { at } = cursor;
  return cursor.parenthesised(() => {
    const items = parseListItems(cursor, leaf);
    while (cursor.accept(',')) {
      if (cursor.peek(LOOP_CONTROL)) {
        return [{ kind: 'implied-do', at, items, control: parseLoopControl(cursor) }];
      }
      items.push(...parseListItems(cursor, leaf));
    }
    return items;
  });
}

/** Tells `(A,B)` and `(A(I),I=1,N)` from `(A+B)*C` and `(1.,2.)`. */
function startsSublist(cursor: Cursor): boolean {
  if (!cursor.sees('(') || cursor.peek(COMPLEX)) return false;
  if (cursor.findOutside(',', cursor.index + 1) >= 0) return true;
  const close = cursor.findOutside(')', cursor.index + 1);
  const standsAlone = ',)'.includes(cursor.text[close + 1] ?? ',');
  return (
    (standsAlone && !cursor.sees('((')) || cursor.text.slice(cursor.index, close).includes('=')
  );
}
