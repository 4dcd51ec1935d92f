/** The statements that describe names. Each parser starts after its keyword. */

import type { DataType } from '../api';
import { SourceError } from '../diagnostics';
import { MAX_ARGUMENTS, MAX_DIMENSIONS } from '../limits';
import type { Cursor } from './cursor';
import { parseExpression, parseInitialConstant, parseList, parseReference } from './expressions';
import type {
  Declaration,
  Declarator,
  Dummy,
  EntryPoint,
  Expression,
  Heading,
  Name,
  RepeatedConstant,
} from './tree';

/** The lengths that each type may be given. 0 stands for none. */
const TYPES: Record<string, Record<number, DataType>> = {
  INTEGER: { 0: 'I4', 2: 'I2', 4: 'I4' },
  REAL: { 0: 'R4', 4: 'R4', 8: 'R8' },
  COMPLEX: { 0: 'C8', 8: 'C8', 16: 'C16' },
  LOGICAL: { 0: 'L4', 1: 'L1', 4: 'L4' },
  DOUBLEPRECISION: { 0: 'R8', 8: 'R8' },
};
const TYPE_WORD = new RegExp(Object.keys(TYPES).join('|'), 'y');
const FUNCTION_FOLLOWS = /FUNCTION(?=[A-Z$][A-Z$\d]*(?:\*\d+)?\((?!\d))/y;
/** In the order of the collating sequence that IMPLICIT uses. */
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ$';

function parseLength(cursor: Cursor, word: string, otherwise = TYPES[word]![0]!): DataType {
  if (!cursor.accept('*')) return otherwise;
  const { at } = cursor;
  const length = cursor.number('a length');
  const type = length === 0 ? undefined : TYPES[word]![length];
  if (type) return type;
  const lengths = Object.keys(TYPES[word]!).slice(1).join(' or ');
  throw new SourceError(at, 'SIZE', `The length of this type is ${lengths}.`);
}

/** Null if no type comes next. */
export function parseTyped(cursor: Cursor): Declaration | Heading | null {
  const word = cursor.match(TYPE_WORD)?.[0];
  if (word === undefined) return null;
  const type = parseLength(cursor, word);
  if (cursor.match(FUNCTION_FOLLOWS)) {
    const name = cursor.name();
    return {
      kind: 'function',
      type: parseLength(cursor, word, type),
      entry: parseEntryPoint(cursor, name),
    };
  }
  const declarators = cursor.list(() => {
    const name = cursor.name();
    const own = parseLength(cursor, word, type);
    const declarator = parseDeclarator(cursor, name);
    return {
      ...declarator,
      type: parseLength(cursor, word, own),
      values: cursor.sees('/') ? parseValues(cursor) : null,
    };
  });
  return { kind: 'type', declarators };
}

export function parseEntryPoint(cursor: Cursor, name: Name = cursor.name()): EntryPoint {
  if (cursor.atEnd || cursor.accept('()')) return { ...name, dummies: [] };
  const parseDummy = (): Dummy[] => {
    if (cursor.accept('*')) return [];
    const byLocation = cursor.accept('/');
    const dummy = { ...cursor.name(), byLocation };
    if (byLocation) cursor.expect('/');
    return [dummy];
  };
  const dummies = cursor.parenthesised(() => cursor.list(parseDummy)).flat();
  const excess = dummies[MAX_ARGUMENTS];
  if (!excess) return { ...name, dummies };
  const message = `A subprogram has at most ${MAX_ARGUMENTS} arguments.`;
  throw new SourceError(excess.at, 'NUMBER ARG', message);
}

function parseBound(cursor: Cursor): Expression {
  cursor.refuse('*', 'FORTRAN IV has no * dimension. Write 1: subscripts are not checked.');
  const bound = parseExpression(cursor);
  cursor.refuse(':', 'In FORTRAN IV every subscript starts at 1.');
  return bound;
}

function parseDeclarator(cursor: Cursor, name: Name = cursor.name()): Declarator {
  if (!cursor.sees('(')) return { ...name, bounds: null };
  const bounds = cursor.parenthesised(() => cursor.list(() => parseBound(cursor)));
  const excess = bounds[MAX_DIMENSIONS];
  if (!excess) return { ...name, bounds };
  const message = `An array has at most ${MAX_DIMENSIONS} dimensions.`;
  throw new SourceError(excess.at, 'SUBSCRIPT', message);
}

function parseValues(cursor: Cursor): RepeatedConstant[] {
  cursor.expect('/');
  const values = cursor.list(() => {
    const { at } = cursor;
    const count = Number(cursor.match(/(\d+)\*/y)?.[1] ?? 1);
    if (count === 0) throw new SourceError(at, 'SIZE', 'A constant cannot be repeated 0 times.');
    return { count, constant: parseInitialConstant(cursor) };
  });
  cursor.expect('/');
  return values;
}

function parseImplicit(cursor: Cursor): Declaration {
  cursor.refuse('NONE', 'FORTRAN IV has no IMPLICIT NONE. Leave it out.');
  const letter = () => {
    const found = cursor.match(/[A-Z$]/y);
    if (!found) throw cursor.expected('a letter');
    return LETTERS.indexOf(found[0]);
  };
  const range = () => {
    const { at } = cursor;
    const first = letter();
    const last = cursor.accept('-') ? letter() : first;
    if (last < first) throw new SourceError(at, 'SYNTAX', 'These letters are out of order.');
    return LETTERS.slice(first, last + 1);
  };
  const rules = cursor.list(() => {
    const word = cursor.match(TYPE_WORD)?.[0];
    if (word === undefined) throw cursor.expected('INTEGER, REAL, COMPLEX or LOGICAL');
    const type = parseLength(cursor, word);
    return { type, letters: cursor.parenthesised(() => cursor.list(range)).join('') };
  });
  return { kind: 'implicit', rules };
}

/** Reads `/NAME/ A,B /OTHER/ C`, with or without commas between the parts. */
function parseNamedLists<Title, Member>(cursor: Cursor, title: () => Title, member: () => Member) {
  const lists: { name: Title; members: Member[] }[] = [];
  do {
    const list = { name: title(), members: [member()] };
    while (cursor.accept(',') && !cursor.sees('/')) list.members.push(member());
    lists.push(list);
  } while (cursor.sees('/'));
  return lists;
}

function parseCommon(cursor: Cursor): Declaration {
  const title = () => {
    if (!cursor.accept('/')) return '';
    const name = cursor.optionalName()?.name ?? '';
    cursor.expect('/');
    return name;
  };
  return { kind: 'common', blocks: parseNamedLists(cursor, title, () => parseDeclarator(cursor)) };
}

function parseNamelist(cursor: Cursor): Declaration {
  const title = () => {
    cursor.expect('/');
    const name = cursor.name();
    cursor.expect('/');
    return name;
  };
  return { kind: 'namelist', groups: parseNamedLists(cursor, title, () => cursor.name()) };
}

function parseData(cursor: Cursor): Declaration {
  const groups = [];
  do groups.push({ targets: parseList(cursor, parseReference), values: parseValues(cursor) });
  while (cursor.accept(',') || !cursor.atEnd);
  return { kind: 'data', groups };
}

export const DECLARATIONS: Record<string, (cursor: Cursor) => Declaration> = {
  COMMON: parseCommon,
  DATA: parseData,
  DIMENSION: (cursor) => ({
    kind: 'dimension',
    declarators: cursor.list(() => {
      const declarator = parseDeclarator(cursor);
      if (!declarator.bounds) throw cursor.expected('"("');
      return declarator;
    }),
  }),
  EQUIVALENCE: (cursor) => ({
    kind: 'equivalence',
    groups: cursor.list(() =>
      cursor.parenthesised(() => {
        const first = parseReference(cursor);
        cursor.expect(',');
        return [first, ...cursor.list(() => parseReference(cursor))];
      }),
    ),
  }),
  EXTERNAL: (cursor) => ({
    kind: 'external',
    names: cursor.list(() => {
      // FORTRAN H marks a name that is not the library's with an ampersand.
      cursor.accept('&');
      return cursor.name();
    }),
  }),
  GENERIC: () => ({ kind: 'generic' }),
  IMPLICIT: parseImplicit,
  NAMELIST: parseNamelist,
};

export const HEADINGS: Record<string, (cursor: Cursor) => Heading> = {
  BLOCKDATA: (cursor) => {
    cursor.optionalName();
    return { kind: 'block-data' };
  },
  FUNCTION: (cursor) => ({ kind: 'function', type: null, entry: parseEntryPoint(cursor) }),
  PROGRAM: (cursor) => {
    const name = cursor.name();
    // Other makers' compilers took a list of files here.
    cursor.match(/\(.*\)/y);
    return { kind: 'program', name };
  },
  SUBROUTINE: (cursor) => ({ kind: 'subroutine', entry: parseEntryPoint(cursor) }),
};
