/** The statements of input and output. Each parser starts after its keyword. */

import { SourceError } from '../diagnostics';
import { PRINTER_UNIT, PUNCH_UNIT, READER_UNIT } from '../io/api';
import type { Cursor } from './cursor';
import { parseExpression, parseList } from './expressions';
import type { FileDefinition, IoAction, Transfer } from './tree';

const EXIT = /(END|ERR)=/y;

function parseFormat(cursor: Cursor): Transfer['format'] {
  if (cursor.accept('*')) return 'list';
  if (cursor.peek(/\d/y)) return cursor.label();
  cursor.refuse("'", 'In FORTRAN IV a format has a numbered FORMAT statement of its own.');
  const name = cursor.optionalName();
  if (!name) throw cursor.expected('the number of a FORMAT statement');
  return name;
}

function parseTransfer(cursor: Cursor, direction: Transfer['direction']): Transfer {
  const control = cursor.parenthesised(() => {
    const unit = parseUnit(cursor, direction);
    const record = cursor.accept("'") ? parseExpression(cursor) : null;
    const options: Pick<Transfer, 'format' | 'end' | 'err'> = {
      format: null,
      end: null,
      err: null,
    };
    for (let first = true; cursor.accept(','); first = false) {
      const { at } = cursor;
      const exit = cursor.match(EXIT)?.[1]?.toLowerCase() as 'end' | 'err' | undefined;
      if (exit && options[exit]) throw new SourceError(at, 'SYNTAX', 'This is given twice.');
      if (!exit && !first) throw cursor.expected('END= or ERR=');
      Object.assign(options, exit ? { [exit]: cursor.label() } : { format: parseFormat(cursor) });
    }
    return { unit, record, ...options };
  });
  cursor.accept(',');
  const items = cursor.atEnd ? [] : parseList(cursor, parseExpression);
  return { kind: 'transfer', direction, ...control, items };
}

function parseUnit(cursor: Cursor, direction: Transfer['direction']): Transfer['unit'] {
  const { at } = cursor;
  if (!cursor.accept('*')) return parseExpression(cursor);
  return { kind: 'number', at, text: String(direction === 'read' ? READER_UNIT : PRINTER_UNIT) };
}

/** `READ f,list`, PRINT and PUNCH, which name no unit. */
function parseShortTransfer(
  cursor: Cursor,
  direction: Transfer['direction'],
  unit: number,
): Transfer {
  return {
    kind: 'transfer',
    direction,
    unit: { kind: 'number', at: cursor.at, text: String(unit) },
    record: null,
    format: parseFormat(cursor),
    end: null,
    err: null,
    items: cursor.accept(',') ? parseList(cursor, parseExpression) : [],
  };
}

function parseFileDefinition(cursor: Cursor): FileDefinition {
  const unit = cursor.number('a unit number');
  const count = () => {
    const { at } = cursor;
    const number = cursor.number();
    if (number < 1 || number >= 2 ** 31) throw new SourceError(at, 'SIZE', 'This is out of range.');
    cursor.expect(',');
    return number;
  };
  return cursor.parenthesised(() => {
    const records = count();
    const size = count();
    const form = cursor.match(/[LEU]/y)?.[0] as FileDefinition['form'] | undefined;
    if (!form) throw cursor.expected('L, E or U');
    cursor.expect(',');
    return { unit, records, size, form, associated: cursor.name() };
  });
}

const positioning =
  (motion: 'rewind' | 'backspace' | 'endfile') =>
  (cursor: Cursor): IoAction => ({ kind: 'position', motion, unit: parseExpression(cursor) });

export const IO_ACTIONS: Record<string, (cursor: Cursor) => IoAction> = {
  BACKSPACE: positioning('backspace'),
  DEFINEFILE: (cursor) => ({
    kind: 'define-file',
    files: cursor.list(() => parseFileDefinition(cursor)),
  }),
  ENDFILE: positioning('endfile'),
  FIND: (cursor) =>
    cursor.parenthesised(() => {
      const unit = parseExpression(cursor);
      cursor.expect("'");
      return { kind: 'find', unit, record: parseExpression(cursor) };
    }),
  PRINT: (cursor) => parseShortTransfer(cursor, 'write', PRINTER_UNIT),
  PUNCH: (cursor) => parseShortTransfer(cursor, 'write', PUNCH_UNIT),
  READ: (cursor) =>
    cursor.sees('(')
      ? parseTransfer(cursor, 'read')
      : parseShortTransfer(cursor, 'read', READER_UNIT),
  REWIND: positioning('rewind'),
  WRITE: (cursor) => parseTransfer(cursor, 'write'),
};
